"""What all results share: the command's JSON, its report and its saved state."""

import html
import io
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hartree._errors import InputError
from hartree._options import Value, argument_word

Array: TypeAlias = NDArray[np.float64]

# The scratch files of a run.
STATE = "result.json"
REPORT = "result.log"
ARRAYS = "result.npz"
START = "previous result.json"


class Result:
    """One line of the command's JSON. `data` has all of it, and `str` gives the report."""

    def __init__(self, data: dict[str, Any], files: Mapping[str, bytes]) -> None:
        self.data = data
        self._files = dict(files)

    @property
    def converged(self) -> bool:
        """Whether the solve converged and passed its checks. If not, no number here can be trusted."""
        return bool(self.data["converged"])

    @property
    def report(self) -> str:
        """The text that the command prints. A member of a list has only a line."""
        return self._files[REPORT].decode() if REPORT in self._files else repr(self)

    def table(self, name: str) -> dict[str, NDArray[Any]]:
        """A list of the JSON, such as "orbitals" or "form_factors", as an array for each field. Numbers are floats."""
        rows = self.data.get(name)
        if not _is_table(rows):
            names = ", ".join(key for key, value in self.data.items() if _is_table(value))
            raise KeyError(f"This result has no table {name!r}; it has {names}.")
        keys = dict.fromkeys(key for row in self.data[name] for key in row)
        return {key: _column([row.get(key) for row in self.data[name]]) for key in keys}

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the saved state, which the command and `start=` read."""
        target = Path(path)
        if target.suffix.lower() != ".json":
            raise InputError(f"A saved state's name ends in .json, unlike {target.name!r}; out= writes other formats.")
        draft = target.with_name(f".{target.name}.{os.getpid()}")
        try:
            draft.write_bytes(self._state())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)

    def __str__(self) -> str:
        return self.report

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self.report)}</pre>"

    def _state(self) -> bytes:
        if STATE not in self._files:
            raise InputError("This result has no orbitals; only those of atom() and molecule() keep them.")
        return self._files[STATE]

    def _needed(self, key: str, option: str) -> Iterable[Any]:
        if self.data.get(key) is None:
            cause = f"ask for it with {option}=True" if self.converged else "the solve failed"
            raise AttributeError(f"This result has no {key}: {cause}.")
        found: Iterable[Any] = self.data[key]
        return found


def start_words(start: Result | Value | None, inputs: dict[str, bytes]) -> list[str]:
    """The words of --from. A result joins the scratch files."""
    if isinstance(start, Result):
        inputs[START] = start._state()
        return ["--from", START]
    return [] if start is None else [f"--from={argument_word(start)}"]


def read_arrays(content: bytes) -> dict[str, NDArray[Any]]:
    with np.load(io.BytesIO(content)) as file:
        arrays = dict(file)
    # A result hands out the same array each time, so a change to one would spoil it.
    for array in arrays.values():
        array.flags.writeable = False
    return arrays


def _is_table(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(row, dict) for row in value) and bool(value)


def _column(cells: list[Any]) -> NDArray[Any]:
    if all(cell is None or type(cell) in (int, float) for cell in cells):
        return np.array([np.nan if cell is None else cell for cell in cells], dtype=float)
    try:
        return np.array(cells)
    except ValueError:
        # The cells are lists of different lengths.
        return np.array(cells, dtype=object)
