import os
import pickle
import signal
import subprocess
import sys
import time

import hartree
import pytest
from hartree._program import program

BENZENE = "\n".join(
    f"{element} {radius * x:.4f} {radius * y:.4f} {0.01 * x * y:.4f}"
    for element, radius in [("C", 1.39), ("H", 2.47)]
    for x, y in [(1, 0), (0.5, 0.866), (-0.5, 0.866), (-1, 0), (-0.5, -0.866), (0.5, -0.866)]
)


def test_the_package_and_the_program_have_one_version():
    shown = subprocess.run([program(), "--version"], capture_output=True, text=True, check=True).stdout
    assert shown.split()[:2] == ["hartree", hartree.__version__]


def test_bad_input_raises_with_the_commands_message():
    with pytest.raises(hartree.InputError, match="^Unknown element 'Xx'.*Did you mean 'Xe'"):
        hartree.atom("Xx")
    with pytest.raises(hartree.InputError, match="Did you mean 'dirac'"):
        hartree.atom("Fe", dirak=True)
    with pytest.raises(hartree.InputError, match="hartree.atoms"):
        hartree.atom("H..He")


@pytest.mark.parametrize("text", ["--version", "-h", "Fe; touch x", "$(touch x)", "Fe\0", "--out=x.json"])
def test_text_is_never_taken_for_an_option_or_a_command(text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(hartree.InputError):
        hartree.atom(text)
    with pytest.raises(hartree.InputError):
        hartree.atom("Fe", conf=text)
    with pytest.raises(hartree.InputError):
        hartree.molecule(text, basis="STO-3G")
    assert not list(tmp_path.iterdir())


def test_a_failure_carries_its_result():
    with pytest.raises(hartree.ConvergenceError, match="not bound") as caught:
        hartree.atom("He-")
    error = pickle.loads(pickle.dumps(caught.value))
    assert not isinstance(error, hartree.InputError)
    assert not error.result.converged
    assert error.result.orbital("2s").energy > 0
    with pytest.raises(hartree.ConvergenceError) as caught:
        hartree.atoms("H-", "He-")
    assert [result.converged for result in caught.value.result] == [True, False]


def test_a_warning_points_at_the_caller():
    with pytest.warns(hartree.HartreeWarning, match="^The 1s orbital reaches the wall") as seen:
        hartree.atom("H", box=3)
    assert seen[0].filename == __file__


def test_a_missing_program_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("HARTREE_EXE", str(tmp_path / "none"))
    with pytest.raises(hartree.HartreeError, match="Cannot run .*none"):
        hartree.atom("H")


@pytest.mark.skipif(not os.path.exists("/proc/self/task"), reason="The test finds the command through /proc.")
def test_ctrl_c_stops_the_solve(tmp_path):
    # A job in the background inherits an ignored SIGINT.
    call = "import hartree, signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    call += f"hartree.molecule({BENZENE!r}, basis='cc-pVTZ', frequencies=True, threads=1)"
    python = subprocess.Popen([sys.executable, "-c", call], stderr=subprocess.PIPE, text=True, cwd=tmp_path)
    children = []
    while not children and python.poll() is None:
        time.sleep(0.3)
        with open(f"/proc/{python.pid}/task/{python.pid}/children") as file:
            children = file.read().split()
    python.send_signal(signal.SIGINT)
    assert "KeyboardInterrupt" in python.communicate(timeout=60)[1]
    assert children
    assert not os.path.exists(f"/proc/{children[0]}")
