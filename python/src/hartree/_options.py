"""From Python's keywords to the words of a command line. No shell ever reads them."""

import numbers
import os
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from hartree._errors import InputError

Value: TypeAlias = str | float | os.PathLike[str]
Option: TypeAlias = Value | Iterable[Value] | Mapping[str, Value] | Mapping[int, Value] | None

# These take a list of words as one value. Any other option is repeated for each word.
COMMA_LISTS = {
    "optimise-exponents",
    "optimize-exponents",
    "photoionisation",
    "photoionization",
    "rank",
    "scattering",
    "vary",
}

# An input file can ask for these, so False must be said aloud to `mol`.
NEGATABLE = {"frequencies", "optimise", "optimize"}


def option_words(command: str, options: Mapping[str, Option]) -> list[str]:
    words = []
    for keyword, value in options.items():
        name = keyword.rstrip("_").replace("_", "-")
        if name in {"json", "help", "version", "h"}:
            raise InputError(f"'{keyword}' is no option here; the result has the JSON as `data`.")
        switch = _as_switch(value)
        if switch:
            words.append(f"--{name}")
        elif switch is False and command == "mol" and name in NEGATABLE:
            words.append(f"--no-{name}")
        elif switch is None and value is not None:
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


def _as_switch(value: object) -> bool | None:
    # NumPy's booleans are no subclass of bool.
    is_switch = isinstance(value, bool) or type(value).__name__ in {"bool", "bool_"}
    return bool(value) if is_switch else None


def _texts(name: str, value: Option) -> list[str]:
    if isinstance(value, Mapping):
        texts = [f"{key}={_text(item)}" for key, item in value.items()]
        is_one_value = name in COMMA_LISTS
    elif isinstance(value, Iterable) and not isinstance(value, str):
        items = list(value)
        texts = [_text(item) for item in items]
        is_one_value = name in COMMA_LISTS or (name != "fix" and all(isinstance(i, numbers.Real) for i in items))
    else:
        texts = [_text(value)]
        is_one_value = True
    if name == "vary" and not texts:
        return ["none"]
    if "" in texts:
        raise InputError(f"--{name} is empty; expected a value, or None for the default.")
    return [",".join(texts)] if is_one_value and texts else texts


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
