"""A calculator for the Atomic Simulation Environment."""

import os
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from ase import Atoms, units
from ase.calculators.calculator import CalculationFailed, Calculator, CalculatorSetupError, all_changes

from hartree._errors import ConvergenceError, HartreeWarning, InputError
from hartree._molecules import MoleculeResult, molecule
from hartree._options import Option
from hartree._results import Array

__all__ = ["Hartree"]

# With these the result would be of another geometry than ASE's, or in other units.
RESERVED = {"optimize", "optimise", "saddle", "scan", "units", "set", "start", "from_"}


class CalculationNotConverged(ConvergenceError, CalculationFailed):
    """A ConvergenceError that ASE's own code knows as a failed calculation."""


class Hartree(Calculator):
    """Hartree–Fock in ASE's units. The keywords are those of `hartree.molecule`, and `basis` is needed.

    Each geometry starts from the orbitals of the last, whose whole result is `result`. Without `charge` and
    `multiplicity`, the sums of the atoms' initial charges and magnetic moments give them. Charges and moments are
    Mulliken's, and the polarisability is in e² Å²/eV.
    """

    implemented_properties = [
        "energy",
        "free_energy",
        "forces",
        "dipole",
        "charges",
        "magmom",
        "magmoms",
        "polarizability",
    ]
    discard_results_on_any_change = True

    def __init__(self, atoms: Atoms | None = None, **options: Option) -> None:
        self.result: MoleculeResult | None = None
        super().__init__(atoms=atoms, **options)

    def set(self, **options: Option) -> dict[str, Any]:
        """Changes options, and then forgets the last orbitals."""
        for name in sorted(RESERVED.intersection(options)):
            raise InputError(f"'{name}' is no option of the calculator, since ASE sets the geometry.")
        # ASE writes the options into its trajectories, as JSON, which has no paths.
        plain = {key: os.fspath(value) if isinstance(value, os.PathLike) else value for key, value in options.items()}
        changed: dict[str, Any] = super().set(**plain)
        if changed:
            self.result = None
        return changed

    def calculate(
        self,
        atoms: Atoms | None = None,
        properties: Sequence[str] = ("energy",),
        system_changes: Sequence[str] = all_changes,
    ) -> None:
        """Solves once for the energy and the forces. The polarisability is found only if it is asked for."""
        super().calculate(atoms, properties, system_changes)
        self.results = {}
        if self.atoms is None or self.atoms.pbc.any():
            raise CalculatorSetupError("Hartree solves molecules; expected atoms with pbc=False.")
        if not self.atoms.numbers.all():
            raise CalculatorSetupError("The dummy atom X has no force or charge; expected real elements only.")
        if {"numbers", "initial_charges", "initial_magmoms"}.intersection(system_changes):
            self.result = None
        state = _state_of(self.atoms, self.parameters)
        options = {**state, **self.parameters, "gradient": True, "units": "bohr"}
        if "polarizability" in properties:
            options["polarizability"] = True
        try:
            self.result = molecule(_geometry(self.atoms), start=self.result, **options)
        except ConvergenceError as error:
            raise CalculationNotConverged(str(error), error.result) from None
        except InputError as error:
            if "multiplicity" not in state or "multiplicity" not in str(error):
                raise
            raise InputError(f"{error}\nThe atoms' initial magnetic moments gave that multiplicity.") from None
        self.results = _in_ase_units(self.result)
        _check_moments(self.atoms, self.results["magmoms"])


def _geometry(atoms: Atoms) -> str:
    rows = zip(atoms.get_chemical_symbols(), atoms.positions / units.Bohr, strict=True)
    return "".join(f"{symbol} {x:.14f} {y:.14f} {z:.14f}\n" for symbol, (x, y, z) in rows)


def _state_of(atoms: Atoms, given: dict[str, Any]) -> dict[str, Any]:
    state = {}
    if atoms.has("initial_charges") and "charge" not in given:
        state["charge"] = _whole(atoms.get_initial_charges().sum(), "charges", "charge")
    if atoms.has("initial_magmoms") and not {"multiplicity", "mult"}.intersection(given):
        moment = np.linalg.norm(atoms.get_initial_magnetic_moments().sum(axis=0))
        state["multiplicity"] = _whole(float(moment), "magnetic moments", "multiplicity") + 1
    return state


def _check_moments(atoms: Atoms, found: Array) -> None:
    """In ASE, moments that point down ask for a pattern of spins, which the solve is not told."""
    asked = atoms.get_initial_magnetic_moments()
    if asked.ndim == 1 and (found[asked < 0] >= 0).any():
        warnings.warn(
            "The initial magnetic moments set only the multiplicity, and the solution does not follow their signs. "
            'method="uhf" lets the spins separate.',
            HartreeWarning,
            stacklevel=2,
        )


def _whole(total: float, what: str, option: str) -> int:
    if abs(total - round(total)) > 0.01:
        raise InputError(f"The atoms' initial {what} sum to {total:g}; expected a whole number, or give {option}.")
    return round(total)


def _in_ase_units(result: MoleculeResult) -> dict[str, Any]:
    results = {
        "energy": result.energy * units.Hartree,
        "free_energy": result.energy * units.Hartree,
        "forces": -result.gradient * (units.Hartree / units.Bohr),
        "dipole": result.dipole * units.Bohr,
        "charges": result.charges,
        "magmom": float(result.data["multiplicity"] - 1),
        "magmoms": np.array([atom["mulliken_spin"] for atom in result.data["atoms"]], dtype=float),
    }
    if result.data.get("polarizability") is not None:
        results["polarizability"] = result.polarizability * (units.Bohr**2 / units.Hartree)
    return results
