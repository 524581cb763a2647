"""Hartree–Fock for atoms and molecules: a thin layer over the `hartree` command. Results are in hartree and bohr.

A keyword is the command's option of that name, so `max_iterations=50` is `--max-iterations 50`.
"""

from hartree._atoms import AtomicOrbital, AtomResult, TermsResult, atom, atoms, terms
from hartree._errors import ConvergenceError, HartreeError, HartreeWarning, InputError
from hartree._molecules import MoleculeResult, molecule, scan
from hartree._results import Result

__version__ = "0.2.0"

__all__ = [
    "AtomResult",
    "AtomicOrbital",
    "ConvergenceError",
    "HartreeError",
    "HartreeWarning",
    "InputError",
    "MoleculeResult",
    "Result",
    "TermsResult",
    "atom",
    "atoms",
    "molecule",
    "scan",
    "terms",
]
