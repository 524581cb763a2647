"""From Python's keywords to the words of a command line. No shell ever reads them."""

import difflib
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from hartree._errors import InputError

Value: TypeAlias = str | float | np.number[Any] | np.bool_ | os.PathLike[str]
Option: TypeAlias = Value | Iterable[Value] | Mapping[str, Value] | Mapping[int, Value] | None

# These take no value. The command would read a value after one as a species, and True elsewhere as a missing value.
SWITCHES = {
    "breit",
    "cartesian",
    "dipoles",
    "dirac",
    "fit-gaussians",
    "frequencies",
    "gradient",
    "local-energy",
    "multiplets",
    "no-frequencies",
    "no-optimise",
    "no-optimize",
    "optimise",
    "optimize",
    "polarisability",
    "polarizability",
    "properties",
    "saddle",
    "slater-integrals",
    "spherical",
    "strong-orthogonality",
    "tight",
    "verbose",
}

# A Gaussian set has a convention of its own, so False for one of these need not mean the other.
OTHER_SHELLS = {"cartesian": "spherical", "spherical": "cartesian"}

# These take a list of words as one value, with this separator. Any other option is repeated for each word.
SEPARATORS = {
    "occupations": " ",
    "optimise-exponents": ",",
    "optimize-exponents": ",",
    "photoionisation": ",",
    "photoionization": ",",
    "rank": ",",
    "scattering": ",",
    "vary": ",",
}

# An input file can ask for these, so False must be said aloud to `mol`.
NEGATABLE = {"frequencies", "optimise", "optimize"}


def option_words(command: str, options: Mapping[str, Option]) -> list[str]:
    words = []
    for keyword, value in options.items():
        name = keyword.rstrip("_").replace("_", "-")
        if name in {"json", "help", "version", "h"}:
            raise InputError(f"'{keyword}' is no option here; the result has the JSON as `data`.")
        if value is None:
            continue
        if name in SWITCHES:
            words += _switch_words(command, name, value)
        elif isinstance(value, bool | np.bool_):
            raise InputError(f"'{keyword}' is no switch, so it cannot be {value}. {_advice(name)}")
        else:
            # With '=', a value that starts with a dash stays a value.
            words += [f"--{name}={text}" for text in _texts(name, value)]
    return words


def argument_word(value: Value) -> str:
    """A species, a geometry or a file's name, which must not be taken for an option."""
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    text = _text(value)
    if text.startswith("-") or text in {"/h", "/?"}:
        raise InputError(f"{text!r} looks like an option; expected a species or a geometry. Options are keywords.")
    return text


def _switch_words(command: str, name: str, value: object) -> list[str]:
    if not isinstance(value, numbers.Integral | np.bool_) or value not in (0, 1):
        raise InputError(f"--{name} is a switch; expected True or False, and not {value!r}.")
    if value:
        return [f"--{name}"]
    if name in OTHER_SHELLS:
        raise InputError(
            f"{name}=False has two readings; write {OTHER_SHELLS[name]}=True, or None for the set's own convention."
        )
    return [f"--no-{name}"] if command == "mol" and name in NEGATABLE else []


def _advice(name: str) -> str:
    near = difflib.get_close_matches(name, SWITCHES, n=1, cutoff=0.8)
    if near:
        return f"Did you mean '{near[0].replace('-', '_')}'?"
    return "Give a value as for the command, or None for the default."


def _texts(name: str, value: Option) -> list[str]:
    if isinstance(value, Mapping):
        texts = [f"{key}={_text(item)}" for key, item in value.items()]
        is_one_value = name in SEPARATORS
    elif isinstance(value, Iterable) and not isinstance(value, str):
        items = list(value)
        texts = [_text(item) for item in items]
        are_numbers = all(isinstance(item, numbers.Real) for item in items)
        if name == "fix" and are_numbers and 2 <= len(items) <= 4:
            raise InputError(
                f"fix={value!r} has two readings; write {'-'.join(texts)!r} for one coordinate, "
                f"or {texts!r} to hold each atom."
            )
        is_one_value = name in SEPARATORS or (name != "fix" and are_numbers)
    else:
        texts = [_text(value)]
        is_one_value = True
    if name == "vary" and not texts:
        return ["none"]
    if "" in texts:
        raise InputError(f"--{name} is empty; expected a value, or None for the default.")
    return [SEPARATORS.get(name, ",").join(texts)] if is_one_value and texts else texts


def _text(value: object) -> str:
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value)).removesuffix(".0")
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"Cannot pass {value!r}; expected text, a number or a path.")
    text = os.fsdecode(value)
    if "\0" in text:
        raise InputError(f"{text!r} has a null character; expected plain text.")
    return text
