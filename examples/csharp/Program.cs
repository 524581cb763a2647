// A tour of the library, explained in docs/programming.md. Energies are in hartree and lengths in bohr.
using Hartree;
using Hartree.Atoms;
using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Properties;
using Hartree.Atoms.Radial;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;

// A ground state.
var iron = Atom.Parse("Fe").Solve();
Console.WriteLine(iron.Converged ? iron.Energy : iron.Failure);
foreach (var orbital in iron.Orbitals)
    Console.WriteLine($"{orbital.Label}: {orbital.Energy:F6}, <r> {orbital.MeanRadius:F4}, P(1) {orbital.At(1):F4}");

// Other states.
var excited = Atom.Parse("Fe").In("3d7 4s", "5F").Solve(new() { Start = iron });
Console.WriteLine($"Fe 5F - 5D: {excited.Energy - iron.Energy:F6}");

var carbon = Atom.Parse("C");
var mean = Atom.Mean((carbon.In("2p2", "3P"), 9), (carbon.In("2p2", "1D"), 5)).Solve();
foreach (var state in mean.States)
    Console.WriteLine($"C {state.Term}: {state.Energy:F6}");

var core = Atom.Parse("Na+").Solve();
var sodium = Atom.Parse("Na").Solve(new() { Start = core, Vary = ["3s"] });
Console.WriteLine($"Na 3s over a frozen core: {sodium.Energy - core.Energy:F6}");

// All the terms of a configuration.
var terms = TermLevels.Of(Atom.Parse("N").In("2p3"));
foreach (var term in terms.Levels)
    Console.WriteLine($"N {term.Term}: {term.Energy - terms.Average.Energy:F6} from the average");

// Dirac–Fock.
var thallium = Atom.Parse("Tl").WithDirac(new DiracOptions { MassNumber = 203 }).In("6s2 6p-").Solve();
var spinor = thallium.Orbitals[^1];
Console.WriteLine($"Tl {spinor.Label}: kappa {spinor.Kappa}, P(1) {spinor.At(1):F4}, Q(1) {spinor.SmallAt(1):F4}");

// Properties.
Console.WriteLine($"Fe relativistic shift: {AtomProperties.Of(iron).RelativisticShift:F3}");
var level = Spectrum.Of(sodium, "3s").Levels[1];
Console.WriteLine($"Na {level.Label} quantum defect: {level.QuantumDefect:F3}");
var line = DipoleTransitions.Of(sodium).Transitions[0];
Console.WriteLine($"Na 3s-{line.Final.Label}: f = {line.OscillatorStrength:F3}");

// Observables.
var nickel = Atom.Parse("Ni2+").In("2p5 3d9", "av").Solve();
foreach (var parameter in MultipletParameter.Of(nickel))
    Console.WriteLine($"Ni2+ {parameter.Name}: {parameter.Value:F4}");
Console.WriteLine($"Fe Z(r) at 1 bohr: {RadialFields.Of(iron).EffectiveCharge(1.0):F3}");
var wave = ContinuumOrbital.Of(core, l: 0, momenta: 0.5)[0];
Console.WriteLine($"Na+ s wave: phase shift {wave.PhaseShift:F4}, P(10) {wave.At(10):F4}");
var point = Photoionization.Of(core, "2p", photonEnergies: 3.0).Points[0];
Console.WriteLine($"Na+ 2p: {point.LengthMegabarns:F2} Mb, beta {point.Beta:F2}");

// An analytic basis.
var basis = AtomicBasis.Of([new AnalyticFunction(FunctionKind.Slater, N: 1, L: 0, Exponent: 1.5)], optimise: [0]);
var helium = Atom.Parse("He").Solve(new() { Basis = basis });
Console.WriteLine($"He exponent: {helium.Orbitals[0].Expansion[0].Function.Exponent:F4}");
Console.WriteLine($"He local energy at 1 bohr: {LocalEnergy.Of(helium).At(1.0).Value:F4}");

// Molecules.
var water = GeometryFile.Parse("O; H 1 0.9572; H 1 0.9572 2 104.52");
var small = water.Solve(GaussianBasis.Named("STO-3G"));
var large = water.Solve(GaussianBasis.Named("cc-pVDZ"), new() { Start = small });
Console.WriteLine($"Water: {large.Energy:F6}, stable: {large.IsStable}");

var ion = new Molecule(water.Nuclei, charge: 1);
var cation = ion.Solve(GaussianBasis.Named("cc-pVDZ"), new() { Method = Method.Rohf });
Console.WriteLine($"Its cation: <S2> = {cation.SSquared:F2}");

// Structures and vibrations.
var search = new OptimizationOptions { Constraints = [new Constraint([0, 1], 1.9)] };
var held = water.Solve(GaussianBasis.Named("STO-3G"), new() { Optimization = search });
Console.WriteLine($"Water with one bond held: {held.Energy:F6}, dE/dz of O: {held.Gradient?[0].Z:F4}");

var wanted = new MoleculeOptions { Optimization = new(), Frequencies = new(), Polarizability = true };
var best = water.Solve(GaussianBasis.Named("STO-3G"), wanted);
foreach (var vibration in best.Vibrations ?? [])
    Console.WriteLine($"{vibration.Label}: {vibration.Wavenumber:F0} per cm");
Console.WriteLine($"Zero-point energy: {best.Thermochemistry?.ZeroPointEnergy:F6}");
Console.WriteLine($"Polarisability along z: {best.Polarizability?[2].Z:F3}");

// Matrices and integrals.
var matrices = MolecularMatrices.Of(large);
double[,] density = matrices.Density(Spin.Both);
Console.WriteLine($"Density in {matrices.Functions[0].Label}: {density[0, 0]:F4}");
Console.WriteLine($"MP2 correlation energy: {Tour.Mp2.CorrelationEnergy(large):F6}");

// Files.
string folder = Directory.CreateTempSubdirectory().FullName;
SavedState.Save(iron, Path.Join(folder, "fe.json"));
Console.WriteLine($"Fe, read back: {SavedState.LoadAtom(Path.Join(folder, "fe.json")).Energy:F6}");
MoldenFile.Save(large, Path.Join(folder, "water.molden"));
CubeFile.Save(large, Path.Join(folder, "homo.cube"), "homo", spacing: 0.5);
Directory.Delete(folder, recursive: true);

// Errors and cancellation.
try
{
    using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
    Console.WriteLine(Atom.Parse("He-").Solve(cancellationToken: limit.Token).Failure);
    Atom.Parse("C").In("2p2", "4S").Solve();
}
catch (InputException error)
{
    Console.WriteLine(error.Message);
}
