import re
import subprocess

import hartree
import numpy as np
import pytest
from hartree._options import SWITCHES
from hartree._program import program

WATER = "O 0 0 0; H 0 0.76 0.59; H 0 -0.76 0.59"


@pytest.mark.parametrize("command", ["atom", "terms", "mol"])
def test_the_switches_are_those_of_the_command(command):
    text = subprocess.run([program(), command, "--help"], capture_output=True, text=True, check=True).stdout
    switches = set(re.findall(r"^  --([a-z-]+)(?:  |$)", text, flags=re.MULTILINE))
    with_value = set(re.findall(r"^  --([a-z-]+) <", text, flags=re.MULTILINE))
    assert switches - SWITCHES == {"json"}
    assert with_value
    assert not with_value & SWITCHES


def test_a_switch_takes_only_a_truth_value():
    assert [result.data["species"] for result in hartree.atoms("He", "Ne", dirac=1)] == ["He", "Ne"]
    assert hartree.atom("He", dirac=np.False_).energy == hartree.atom("He", dirac=0).energy == hartree.atom("He").energy
    with pytest.raises(hartree.InputError, match="is a switch"):
        hartree.atoms("Ne", dirac="no")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"stability": False}, "no switch"),
        ({"optimize": True, "trajectory": True}, "no switch"),
        ({"gradientt": False}, "Did you mean 'gradient'"),
        ({"occupations": ""}, "is empty"),
        ({"cartesian": False}, "spherical=True"),
        ({"optimize": True, "fix": (2, 1, 3)}, "'2-1-3'"),
    ],
)
def test_a_value_that_would_be_misread_is_refused(options, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(hartree.InputError, match=cause):
        hartree.molecule(WATER, basis="STO-3G", **options)
    assert not list(tmp_path.iterdir())


def test_occupations_may_be_a_dict():
    typed = hartree.molecule(WATER, basis="STO-3G", charge=1, occupations="A1=3/2 B1=1 B2=1")
    given = hartree.molecule(WATER, basis="STO-3G", charge=1, occupations={"A1": "3/2", "B1": 1, "B2": 1})
    assert given.energy == pytest.approx(typed.energy, abs=1e-10)


def test_a_list_too_long_for_a_command_is_bad_input():
    with pytest.raises(hartree.InputError, match="range"):
        hartree.atom("He", form_factors=np.linspace(0, 2, 200_000))


def test_a_result_is_not_spoilt_or_saved_under_another_formats_name(tmp_path):
    water = hartree.molecule(WATER, basis="STO-3G")
    with pytest.raises(ValueError, match="read-only"):
        water.density[0, 0] = 0
    with pytest.raises(hartree.InputError, match="out="):
        water.save(tmp_path / "water.xyz")
    assert hartree.atom("Ne").table("orbitals")["occupation"].dtype == float
