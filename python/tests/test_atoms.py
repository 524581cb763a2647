import pickle

import hartree
import numpy as np
import pytest


def test_iron_has_its_published_energy():
    # Koga, Watanabe, Kanayama, Yasuda and Thakkar, J. Chem. Phys. 103, 3000.
    iron = hartree.atom("Fe")
    assert iron.energy == pytest.approx(-1262.4436654, abs=1e-7)
    assert [orbital.label for orbital in iron.orbitals] == ["1s", "2s", "2p", "3s", "3p", "3d", "4s"]


@pytest.mark.parametrize("basis", ["spline", "slater", "laguerre"])
def test_hydrogens_orbital_is_exact_at_any_radius(basis):
    orbital = hartree.atom(1, basis=basis).orbital("1s")
    r = np.array([[0, 1e-4, 0.3], [2, 9, 1e6]])
    assert orbital.radial(r) == pytest.approx(2 * r * np.exp(-r), abs=2e-6)
    assert isinstance(orbital.radial(1), float)
    assert not orbital.small(r).any()


def test_both_components_together_are_normalised():
    iron = hartree.atom("Fe", dirac=True)
    orbital = iron.orbital("3d-")
    density = orbital.radial(iron.r) ** 2 + orbital.small(iron.r) ** 2
    assert iron.weights @ density == pytest.approx(1, abs=1e-12)
    assert iron.weights @ (iron.r * density) == pytest.approx(orbital.mean_r, abs=1e-12)
    with pytest.raises(hartree.InputError, match="3d-, 3d\\+"):
        iron.orbital("3d")


def test_a_series_over_a_frozen_core_starts_from_a_result_or_its_file(tmp_path):
    core = hartree.atom("Na+")
    core.save(tmp_path / "core.json")
    series = hartree.atoms("Na", conf="3p..5p", start=core, vary="3p..5p")
    single = hartree.atom("Na", conf="4p", start=tmp_path / "core.json", vary=["4p"])
    assert series[1].energy == single.energy
    assert single.energy - core.energy == pytest.approx(single.orbital("4p").energy, abs=1e-8)
    with pytest.raises(hartree.InputError, match="has no orbitals"):
        series[0].orbital("3p").radial(1)


def test_lists_and_arrays_become_options():
    s = np.linspace(0, 2, 5)
    factors = hartree.atom("H", form_factors=s).table("form_factors")
    assert factors["xray"] == pytest.approx((1 + (2 * np.pi * 0.52917721 * s) ** 2) ** -2, abs=1e-7)
    mean = hartree.atom("C", term=["3P", "1D", "1S"], weights=[9, 5, 1])
    assert mean.energy == pytest.approx(hartree.atom("C", term="av").energy, abs=1e-8)


def test_terms_and_levels():
    assert [level["term"] for level in hartree.terms("C").levels] == ["3P", "1D", "1S"]
    lead = hartree.terms("Pb", dirac=True)
    assert list(lead.table("levels")["j"]) == [0, 1, 2, 2, 0]
    assert lead.wavenumbers == pytest.approx((lead.energies - lead.energies[0]) * 219474.6313632, abs=1e-4)


def test_a_result_shows_its_report_and_survives_pickling():
    neon = pickle.loads(pickle.dumps(hartree.atom("Ne")))
    assert "-128.547098" in str(neon)
    assert neon._repr_html_().startswith("<pre>")
    assert "&lt;r&gt;" in neon._repr_html_()
    assert neon.orbital("2p").radial(1) > 0
