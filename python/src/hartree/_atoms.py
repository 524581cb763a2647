"""Atoms, and the terms or levels of their configurations."""

import functools
from collections.abc import Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hartree._command import run
from hartree._errors import InputError
from hartree._options import Option, Value, argument_word, option_words
from hartree._results import ARRAYS, REPORT, STATE, Array, Result, read_arrays, start_words


class AtomicOrbital:
    """The radial function of one subshell. `data` has all its fields of the JSON."""

    def __init__(self, result: "AtomResult", index: int) -> None:
        self.data: dict[str, Any] = result.data["orbitals"][index]
        self.label: str = self.data["label"]
        self.occupation = float(self.data["occupation"])
        self.energy = float(self.data["energy"])
        self.mean_r = float(self.data["mean_r"])
        self._result = result
        self._index = index

    @overload
    def radial(self, r: float) -> float: ...
    @overload
    def radial(self, r: Array | Sequence[float]) -> Array: ...
    def radial(self, r: ArrayLike) -> Array | float:
        """P(r) = r R(r) at radii in bohr. With relativity it is the large component."""
        return self._interpolate("large", r)

    @overload
    def small(self, r: float) -> float: ...
    @overload
    def small(self, r: Array | Sequence[float]) -> Array: ...
    def small(self, r: ArrayLike) -> Array | float:
        """The small component Q(r), which is zero without relativity."""
        return self._interpolate("small", r)

    def __repr__(self) -> str:
        return f"<AtomicOrbital {self.label}, {self.occupation:g} electrons, {self.energy:.6f} hartree>"

    def _interpolate(self, component: str, r: ArrayLike) -> Array:
        """In each cell of the grid, the orbital is the polynomial through its values at the Gauss points."""
        radii = np.asarray(r, dtype=float)
        if not np.all(radii >= 0):
            raise InputError("A radius is negative or not a number; expected 0 or more, in bohr.")
        arrays = self._result._arrays
        edges = arrays["breakpoints"]
        table = arrays[component][self._index] if component in arrays else np.zeros_like(arrays["r"])
        values = table.reshape(len(edges) - 1, -1)
        nodes, _ = np.polynomial.legendre.leggauss(values.shape[1])
        series = np.linalg.solve(np.polynomial.legendre.legvander(nodes, len(nodes) - 1), values.T)
        inside = np.minimum(radii, edges[-1])
        cell = np.clip(np.searchsorted(edges, inside) - 1, 0, len(edges) - 2)
        x = 2 * (inside - edges[cell]) / (edges[cell + 1] - edges[cell]) - 1
        found = np.polynomial.legendre.legval(x, series[:, cell], tensor=False)
        result: Array = np.where((radii > 0) & (radii <= edges[-1]), found, 0.0)[()]
        return result


class AtomResult(Result):
    """A solved atom or ion."""

    @property
    def energy(self) -> float:
        """The total energy."""
        return float(self.data["energy"]["total"])

    @property
    def orbitals(self) -> list[AtomicOrbital]:
        """The occupied subshells, in order of n, l and j."""
        return [AtomicOrbital(self, index) for index in range(len(self.data["orbitals"]))]

    @property
    def r(self) -> Array:
        """The radii of the atom's own quadrature: the integral of f is `weights @ f(r)`."""
        return self._arrays["r"]

    @property
    def weights(self) -> Array:
        """The weights of that quadrature."""
        return self._arrays["weights"]

    def orbital(self, label: str) -> AtomicOrbital:
        """One subshell: "3d", or with relativity "3d-" or "3d+"."""
        for orbital in self.orbitals:
            if orbital.label == label.strip().lower():
                return orbital
        labels = ", ".join(orbital.label for orbital in self.orbitals)
        raise InputError(f"{self.data['species']} has no orbital {label!r}; expected one of {labels}.")

    def __repr__(self) -> str:
        answer = f"{self.energy:.8f} hartree" if self.converged else "FAILED"
        return f"<AtomResult {self.data['species']} {self.data['configuration']} {self.data['term']}, {answer}>"

    @functools.cached_property
    def _arrays(self) -> dict[str, NDArray[Any]]:
        self._state()
        return read_arrays(self._files[ARRAYS])


class TermsResult(Result):
    """The LS terms of a configuration, or with relativity its levels of J, in rising energy."""

    @property
    def levels(self) -> list[dict[str, Any]]:
        """Each term or level, with the fields of the JSON."""
        return list(self.data["levels"] if "levels" in self.data else self.data["terms"])

    @property
    def energies(self) -> Array:
        """The total energy of each."""
        return np.array([level["energy"] for level in self.levels], dtype=float)

    @property
    def wavenumbers(self) -> Array:
        """The height of each above the lowest, in cm⁻¹."""
        return np.array([level["excitation_wavenumber"] for level in self.levels], dtype=float)

    def __repr__(self) -> str:
        answer = f"{len(self.levels)} levels" if self.converged else "FAILED"
        return f"<TermsResult {self.data['species']} {self.data['configuration']}, {answer}>"


def atom(species: str | int, *, start: AtomResult | Value | None = None, **options: Option) -> AtomResult:
    """Solves one atom or ion, as `hartree atom` does. `start` is --from: a result, or a file of orbitals."""
    words = option_words("atom", options)
    if ".." in str(species) or any(word.startswith("--conf=") and ".." in word for word in words):
        raise InputError("A range or a series has several results; use hartree.atoms for it.")
    inputs: dict[str, bytes] = {}
    words += start_words(start, inputs)
    outcome = run(["atom", argument_word(species), *words], inputs, [STATE, ARRAYS, REPORT])
    return outcome.conclude(AtomResult(outcome.records[0], outcome.files))


def atoms(*species: str | int, start: AtomResult | Value | None = None, **options: Option) -> list[AtomResult]:
    """Solves several species, a range such as "H..Og" or a series, on all cores. These keep no radial functions."""
    inputs: dict[str, bytes] = {}
    words = [*map(argument_word, species), *option_words("atom", options), *start_words(start, inputs)]
    outcome = run(["atom", *words], inputs, [])
    return outcome.conclude([AtomResult(record, {}) for record in outcome.records])


def terms(species: str | int, *, start: AtomResult | Value | None = None, **options: Option) -> TermsResult:
    """Lists the terms or levels of a configuration, as `hartree terms` does."""
    inputs: dict[str, bytes] = {}
    words = [argument_word(species), *option_words("terms", options), *start_words(start, inputs)]
    outcome = run(["terms", *words], inputs, [REPORT])
    return outcome.conclude(TermsResult(outcome.records[0], outcome.files))
