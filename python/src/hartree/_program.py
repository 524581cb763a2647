"""Finds the native program."""

import csv
import functools
import os
import shutil
from pathlib import Path

from hartree._errors import HartreeError

NAME = "hartree.exe" if os.name == "nt" else "hartree"


def program() -> str:
    """The one that HARTREE_EXE names, or else the one that came with this package, or else the one on the path."""
    found = os.environ.get("HARTREE_EXE") or _installed() or shutil.which(NAME)
    if found is None:
        raise HartreeError("The hartree program is missing. Install the wheel again, or name it in HARTREE_EXE.")
    return found


@functools.cache
def _installed() -> str | None:
    # The installer's record has the program's place, also if its environment is not activated.
    site = Path(__file__).parent.parent
    places = [site / "bin" / NAME]
    for record in site.glob("hartree-*.dist-info/RECORD"):
        rows = csv.reader(record.read_text(encoding="utf-8").splitlines())
        places += [site / row[0] for row in rows if row and Path(row[0]).name == NAME]
    return next((os.path.abspath(place) for place in places if place.is_file()), None)
