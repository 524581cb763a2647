"""Molecules, and scans of their geometry."""

import functools
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hartree._command import run
from hartree._errors import HartreeError, InputError
from hartree._options import Option, Value, argument_word, option_words
from hartree._results import ARRAYS, REPORT, STATE, Array, Result, read_arrays, start_words

# The scratch files for a geometry of several lines, and for a result to go on from.
GEOMETRY = "typed geometry"
RESUMED = "given result.json"

# Longer text may not fit into one argument.
LONGEST_ARGUMENT = 2000

# With these the command takes a saved state as it is.
UNCHANGED = ["--max-iterations=0", "--stability=off", "--no-optimize", "--no-frequencies"]


class MoleculeResult(Result):
    """A solved molecule. Its matrices are made when the first is asked for, at the cost of a few iterations.

    Matrices are over the functions of `function_labels`, and an orbital is a column. The Fock and density matrices of
    UHF and ROHF, and the orbitals of UHF, have a first axis for alpha and beta.
    """

    @property
    def energy(self) -> float:
        """The total energy."""
        return float(self.data["energy"]["total"])

    @property
    def symbols(self) -> list[str]:
        """The element of each atom."""
        return [atom["element"] for atom in self.data["atoms"]]

    @property
    def positions(self) -> Array:
        """In bohr, a row for each atom. After a search they are those of its end."""
        return np.array([atom["position"] for atom in self.data["atoms"]], dtype=float)

    @property
    def charges(self) -> Array:
        """Mulliken's charges."""
        return np.array([atom["mulliken_charge"] for atom in self.data["atoms"]], dtype=float)

    @property
    def dipole(self) -> Array:
        """The dipole vector about the origin."""
        return np.array(self.data["dipole_vector"], dtype=float)

    @property
    def gradient(self) -> Array:
        """dE/dx, a row for each atom."""
        return np.array(self._needed("gradient", "gradient"), dtype=float)

    @property
    def polarizability(self) -> Array:
        """The static dipole polarisability."""
        return np.array(self._needed("polarizability", "polarizability"), dtype=float)

    @property
    def wavenumbers(self) -> Array:
        """Of the vibrations, in cm⁻¹; negative if imaginary. `table("vibrations")` has their modes and intensities."""
        return np.array([mode["wavenumber_cm"] for mode in self._needed("vibrations", "frequencies")], dtype=float)

    @property
    def thermochemistry(self) -> dict[str, Any]:
        """The ideal gas, with the fields of the JSON."""
        return dict(self._needed("thermochemistry", "frequencies"))

    @property
    def overlap(self) -> Array:
        return self._arrays["overlap"]

    @property
    def core_hamiltonian(self) -> Array:
        return self._arrays["core_hamiltonian"]

    @property
    def fock(self) -> Array:
        return self._arrays["fock"]

    @property
    def density(self) -> Array:
        return self._arrays["density"]

    @property
    def coefficients(self) -> Array:
        return self._arrays["coefficients"]

    @property
    def orbital_energies(self) -> Array:
        return self._arrays["orbital_energies"]

    @property
    def occupations(self) -> Array:
        return self._arrays["occupations"]

    @property
    def function_labels(self) -> list[str]:
        """As in "O1 2px": the element, the atom's number from 1, and the function."""
        return [str(label) for label in self._arrays["function_labels"]]

    def __repr__(self) -> str:
        answer = f"{self.energy:.8f} hartree" if self.converged else "FAILED"
        return f"<MoleculeResult {self.data['formula']} {self.data['method'].upper()}/{self.data['basis']}, {answer}>"

    @functools.cached_property
    def _arrays(self) -> dict[str, NDArray[Any]]:
        outcome = run(["mol", RESUMED, *UNCHANGED], {RESUMED: self._state()}, [ARRAYS], large=True)
        again = outcome.records[0]["energy"]["total"]
        if abs(again - self.energy) > 1e-7:
            raise HartreeError(f"The matrices give the energy {again}, and not this result's {self.energy}.")
        return read_arrays(outcome.files[ARRAYS])


def molecule(
    geometry: MoleculeResult | Value, *, start: MoleculeResult | Value | None = None, **options: Option
) -> MoleculeResult:
    """Solves a molecule, as `hartree mol` does.

    The geometry is a file, atoms as "O 0 0 0; H 0 0 1", the text of any geometry file, or a result to go on from.
    `start` is --from: a result, or a file of orbitals.
    """
    if options.get("scan") is not None:
        raise InputError("A scan has several results; use hartree.scan for it.")
    inputs: dict[str, bytes] = {}
    words = [_geometry_word(geometry, inputs), *option_words("mol", options), *start_words(start, inputs)]
    outcome = run(["mol", *words], inputs, [STATE, REPORT])
    return outcome.conclude(MoleculeResult(outcome.records[0], outcome.files))


def scan(
    geometry: MoleculeResult | Value, scan: str, *, start: MoleculeResult | Value | None = None, **options: Option
) -> list[MoleculeResult]:
    """Solves each point of a scan such as "1-2=0.8..1.4:0.1". `data["scan"]` has its value. These keep no matrices."""
    inputs: dict[str, bytes] = {}
    words = [*option_words("mol", {"scan": scan, **options}), *start_words(start, inputs)]
    outcome = run(["mol", _geometry_word(geometry, inputs), *words], inputs, [])
    return outcome.conclude([MoleculeResult(record, {}) for record in outcome.records])


def _geometry_word(geometry: MoleculeResult | Value, inputs: dict[str, bytes]) -> str:
    if isinstance(geometry, MoleculeResult):
        inputs[RESUMED] = geometry._state()
        return RESUMED
    if isinstance(geometry, str) and ("\n" in geometry or len(geometry) > LONGEST_ARGUMENT):
        # A triple-quoted string opens with a line break, and only one line of atoms has semicolons between them.
        text = geometry.removeprefix("\n") if "\n" in geometry else geometry.replace(";", "\n")
        inputs[GEOMETRY] = text.encode()
        return GEOMETRY
    return argument_word(geometry)
