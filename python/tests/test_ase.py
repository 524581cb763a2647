import json
from pathlib import Path

import hartree
import numpy as np
import pytest
from ase import Atoms, units
from ase.build import molecule
from ase.calculators.calculator import CalculationFailed, CalculatorSetupError
from ase.md.verlet import VelocityVerlet
from ase.optimize import BFGS
from ase.vibrations import Vibrations
from hartree.ase import Hartree


def water(**options):
    atoms = molecule("H2O")
    atoms.calc = Hartree(basis="STO-3G", threads=1, **options)
    return atoms


def test_bfgs_and_vibrations_agree_with_the_commands_own(tmp_path):
    atoms = water()
    assert BFGS(atoms, logfile=None).run(fmax=1e-4)
    own = hartree.molecule(atoms.calc.result, optimize=True, frequencies=True)
    assert atoms.get_potential_energy() / units.Hartree == pytest.approx(own.energy, abs=1e-8)
    atoms.set_masses(own.thermochemistry["masses_dalton"])
    vibrations = Vibrations(atoms, name=str(tmp_path / "vibrations"), delta=0.005)
    vibrations.run()
    assert vibrations.get_frequencies()[-3:].real == pytest.approx(own.wavenumbers, abs=0.5)


def test_dynamics_conserves_energy():
    atoms = water()
    atoms.positions[1] += [0.05, 0.1, -0.05]
    dynamics = VelocityVerlet(atoms, timestep=0.1 * units.fs)
    energies = [(atoms.get_total_energy(), atoms.get_kinetic_energy()) for _ in dynamics.irun(60)]
    total, kinetic = np.transpose(energies)
    assert kinetic.max() > 0.1
    assert np.ptp(total) < 3e-3 * kinetic.max()


def test_each_geometry_starts_from_the_last_orbitals():
    atoms = water()
    atoms.get_forces()
    first = atoms.calc.result.data["history"][0]["error"]
    atoms.positions[0, 2] += 1e-3
    atoms.get_forces()
    assert atoms.calc.result.data["history"][0]["error"] < 0.02 * first


def test_the_properties_are_in_ases_units():
    atoms = water()
    assert np.linalg.norm(atoms.get_dipole_moment()) / units.Debye == pytest.approx(1.71, abs=0.01)
    assert atoms.get_charges().sum() == pytest.approx(0, abs=1e-9)
    in_volume = atoms.calc.get_property("polarizability", atoms) * units.Hartree * units.Bohr
    assert in_volume == pytest.approx(atoms.calc.result.polarizability * units.Bohr**3)


def test_a_calculator_serves_other_atoms_and_options():
    calculator = Hartree(basis="STO-3G")
    assert calculator.get_magnetic_moments(molecule("H2O")).sum() == 0
    assert calculator.get_magnetic_moments(molecule("CH2_s3B1d")).sum() == pytest.approx(2)
    neutral = calculator.get_potential_energy(molecule("H2O"))
    calculator.set(charge=1)
    assert calculator.get_potential_energy(molecule("H2O")) > neutral + 5


def test_what_cannot_be_solved_raises():
    periodic = water()
    periodic.pbc = True
    with pytest.raises(CalculatorSetupError):
        periodic.get_forces()
    with pytest.raises(hartree.InputError):
        water(optimize=True)
    with pytest.raises(CalculationFailed) as caught:
        water(max_iterations=1).get_forces()
    assert not caught.value.result.converged


def test_a_dummy_atom_is_refused():
    atoms = Atoms("XH2", [(1, 1, 1), (0, 0, 0), (0, 0, 0.74)], calculator=Hartree(basis="STO-3G"))
    with pytest.raises(CalculatorSetupError, match="dummy"):
        atoms.get_forces()


def test_initial_moments_are_explained():
    stretched = Atoms("H2", [(0, 0, 0), (0, 0, 3)], magmoms=[1, -1], calculator=Hartree(basis="STO-3G"))
    with pytest.warns(hartree.HartreeWarning, match="signs"):
        stretched.get_potential_energy()
    assert molecule("O2", calculator=Hartree(basis="STO-3G")).get_magnetic_moment() == 2
    with pytest.raises(hartree.InputError, match="initial magnetic moments"):
        molecule("OH", calculator=Hartree(basis="STO-3G", charge=-1)).get_forces()


def test_the_options_can_be_written_into_a_trajectory():
    assert json.dumps(Hartree(basis=Path("own.gbs")).todict()) == '{"basis": "own.gbs"}'
