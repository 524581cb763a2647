import hartree
import numpy as np
import pytest

WATER = "O 0 0 0; H 0 0.76 0.59; H 0 -0.76 0.59"


def test_water_is_optimised_to_its_published_energy():
    # NIST's Computational Chemistry Comparison and Benchmark Database, HF/cc-pVDZ.
    water = hartree.molecule(WATER, basis="cc-pVDZ", optimize=True, frequencies=True)
    assert water.energy == pytest.approx(-76.027054, abs=1e-6)
    assert water.wavenumbers == pytest.approx([1776, 4114, 4212], abs=1)
    assert water.table("vibrations")["mode"].shape == (3, 3, 3)
    assert water.fock.shape == (24, 24)
    assert water.function_labels[0] == "O1 1s"


@pytest.mark.parametrize(
    "options",
    [
        {"basis": "6-31G*"},
        {"basis": "cc-pVDZ", "charge": 1},
        {"basis": "6-31G", "charge": 1, "method": "rohf"},
        {"basis": "def2-SVP", "integrals": "fitted"},
        {"basis": ["STO-3G", "O=6-31G"], "charge": 1, "occupations": "A1=3/2 B1=1/1 B2=1/1"},
    ],
)
def test_the_matrices_give_the_energy_and_solve_roothaans_equations(options):
    water = hartree.molecule(WATER, **options)
    electronic = 0.5 * np.sum(water.density * (water.core_hamiltonian + water.fock))
    assert electronic + water.data["energy"]["nuclear_repulsion"] == pytest.approx(water.energy, abs=1e-9)
    assert np.sum(water.density * water.overlap) == pytest.approx(water.occupations.sum())
    c = water.coefficients
    if options.get("method") != "rohf":
        assert water.fock @ c == pytest.approx(water.overlap @ c * water.orbital_energies[..., None, :], abs=1e-5)


def test_a_geometry_is_text_a_file_or_a_result(tmp_path):
    text = "2\nA title; with a semicolon\nH 0 0 0\nF 0 0 0.92\n"
    path = tmp_path / "-odd name; $(touch x).xyz"
    path.write_text(text)
    first = hartree.molecule("H 0 0 0; F 0 0 0.92", basis="STO-3G")
    for geometry in [text, "\n" + text, path, str(path), first]:
        assert hartree.molecule(geometry, basis="STO-3G").energy == pytest.approx(first.energy, abs=1e-10)
    assert list(tmp_path.iterdir()) == [path]


def test_a_scan_gives_each_point():
    points = hartree.scan("H 0 0 0; H 0 0 0.7", "1-2=0.6..0.8:0.1", basis="STO-3G")
    assert [point.positions[1, 2] - point.positions[0, 2] for point in points] == pytest.approx(
        np.array([0.6, 0.7, 0.8]) / 0.52917721
    )
    assert np.argmin([point.energy for point in points]) == 1


def test_what_was_not_asked_for_says_how_to_ask():
    with pytest.raises(AttributeError, match="gradient=True"):
        _ = hartree.molecule(WATER, basis="STO-3G").gradient


def test_a_search_that_was_stopped_goes_on_from_its_result():
    with pytest.raises(hartree.ConvergenceError) as stopped:
        hartree.molecule(WATER, basis="STO-3G", optimize=True, max_steps=1)
    assert stopped.value.result.fock.shape == (7, 7)
    assert hartree.molecule(stopped.value.result, max_steps=50).energy == pytest.approx(-74.965901, abs=1e-6)
