using System.CommandLine;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Formats.Geometries;
using Hartree.Formats.Orbitals;
using Hartree.Formats.Text;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Cli.Options.Molecular;

/// <summary>The file and options that say which molecule is solved, in which basis and from which orbitals.</summary>
internal sealed class MoleculeInputs
{
    private const string MoldenAsGeometry =
        "it is a Molden file; expected a geometry here, and the Molden file after --from";
    private const string VariableOfSavedState =
        "a saved state has no variables to scan; expected two atoms, as in --scan 1-2=0.8..2";

    private readonly Argument<string> file = new("file")
    {
        Description = "XYZ, Z-matrix, PDB, SDF, mol2; Gaussian, ORCA or Psi4 input; a saved state; atoms in quotes",
    };
    private readonly MolecularBasisOptions basis;
    private readonly Option<string> charge, multiplicity, units, from;
    private readonly Option<string> spin = new("--spin") { Hidden = true, Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string[]> set;
    private readonly IsotopeOption isotopes;

    public MoleculeInputs(Command command)
    {
        command.Arguments.Add(file);
        basis = new MolecularBasisOptions(command);
        charge = command.Text("--charge", "N", "The net charge [default: the file's, or 0]");
        multiplicity = command.Text(
            "--multiplicity", "N", "2S + 1 [default: the file's, or the lowest possible]", "--mult");
        command.Options.Add(spin);
        units = command.Text(
            "--units", "angstrom|bohr", "The unit of the file's lengths [default: the one it names, or angstrom]");
        set = command.Repeatable("--set", "name=value", "Give a variable of the geometry another value. May repeat");
        isotopes = new IsotopeOption(command);
        from = command.Text(
            "--from", "file", "Start from a saved state or a Molden file of the same atoms, in any basis");
    }

    public MoleculeInput Read(ParseResult parsed, (string Name, double First)? scanned = null)
    {
        RefuseSpin(parsed);
        int? netCharge = Charge(parsed);
        int? spinStates = parsed.Count(multiplicity, least: 1);
        string argument = parsed.GetRequiredValue(file);
        bool isTyped = !Path.Exists(argument) && PlainGeometry.IsTyped(argument);
        string path = isTyped ? Geometry.Typed : argument;
        string text = isTyped ? argument : TextFile.Read(path);
        if (MoldenReader.Recognises(text))
            throw TextFile.Error(path, MoldenAsGeometry);
        var saved = IsSavedState(text) ? SavedState.ParseMolecule(text, path) : null;
        if (saved is not null && scanned is not null)
            throw TextFile.Error(path, VariableOfSavedState);
        Geometry At(double value) => saved is null
            ? Geometry.Parse(text, path, InBohr(parsed), Variables(parsed, scanned?.Name, value))
            : new(path, saved.Molecule.Nuclei, "", null, []);
        var geometry = isotopes.Apply(parsed, At(scanned?.First ?? 0));
        if (saved is not null)
        {
            parsed.Refuse("a geometry file, not with a saved state", units, set);
            netCharge ??= saved.Molecule.Charge;
            spinStates ??= netCharge == saved.Molecule.Charge ? saved.Molecule.Multiplicity : null;
        }
        var molecule = geometry.ToMolecule(netCharge, spinStates);
        bool resumes = molecule.Charge == saved?.Molecule.Charge
            && molecule.Multiplicity == saved.Molecule.Multiplicity;
        var (start, molden) = parsed.GetValue(from) is { } source ? Start(source) : (saved, null);
        start?.RequireAtomsOf(molecule);
        molden?.RequireAtomsOf(molecule);
        var basisOfFile = basis.LeavesAtoms(parsed, molecule) ? geometry.Job.LoadBasis() : null;
        var functions = basis.Read(parsed, molecule, basisOfFile ?? (saved ?? start)?.Basis ?? molden?.Basis);
        if (basis.IsGiven(parsed) || basisOfFile is not null)
            CheckCovers(functions, molecule, path);
        molecule = molecule.In(MolecularSystem.SetsFor(molecule, functions));
        List<string> warnings = [.. molecule.Warnings];
        bool expectsSpherical = geometry.Job.AssumesSpherical && !basis.AsksForCartesian(parsed);
        if (expectsSpherical && basisOfFile is not null && HasCartesianShells(basisOfFile, functions, molecule))
            warnings.Add($"{basisOfFile.Name} is Cartesian here, and spherical in ORCA; --spherical gives that.");
        // RHF in a file does not stand in the way of an open shell, which --charge may have made.
        bool suits = geometry.Job.Method != Method.Rhf || molecule.Multiplicity == 1;
        if (!suits)
            warnings.Add("The file's method, RHF, is not used, since the molecule is not a singlet.");
        return new(molecule, functions, start, molden, resumes ? saved : null, geometry.Title, warnings)
        {
            GeometryAt = At,
            Job = geometry.Job,
            Source = saved ?? start,
            Method = suits ? geometry.Job.Method : null,
        };
    }

    private static bool IsSavedState(string text) => text.AsSpan().TrimStart() is ['{', ..];

    // Whether the file's set gives any, on the atoms that it still serves.
    private static bool HasCartesianShells(GaussianBasis ofFile, GaussianBasis functions, Molecule molecule) =>
        MolecularSystem.SetsFor(molecule, functions).Where(set => set.SetName == ofFile.Name)
            .Any(set => set.Radials.Any(shell => shell.IsCartesianIn(functions.IsCartesian)));

    private void RefuseSpin(ParseResult parsed)
    {
        if (parsed.GetResult(spin) is null)
            return;
        throw new InputException("There is no --spin, since programs take it for S, for 2S or for 2S + 1. "
            + "Give --multiplicity, which is 2S + 1: 1 for a singlet, 2 for one unpaired electron, 3 for a triplet.");
    }

    private static (MoleculeResult?, MoldenOrbitals?) Start(string path)
    {
        string text = TextFile.Read(path);
        if (MoldenReader.Recognises(text))
            return (null, MoldenOrbitals.Parse(text, path));
        if (IsSavedState(text))
            return (SavedState.ParseMolecule(text, path), null);
        string firstLine = Spelling.Quote(text.TrimStart().Split('\n', 2)[0]);
        throw TextFile.Error(path, $"it is not a saved state or a Molden file, since it starts with {firstLine}");
    }

    // The basis knows what it lacks, but not which file asked for it.
    private static void CheckCovers(GaussianBasis functions, Molecule molecule, string path)
    {
        var uses = molecule.Nuclei.Select((nucleus, i) => (nucleus.Element, functions.SetOn(i, nucleus.Element)));
        foreach (var (element, set) in uses.Distinct())
        {
            try
            {
                set.Of(element);
            }
            catch (InputException refusal)
            {
                throw new InputException($"File {Spelling.Quote(path)} contains {element}. {refusal.Message}");
            }
        }
    }

    private int? Charge(ParseResult parsed) => parsed.GetValue(charge) switch
    {
        null => null,
        var text when Numbers.TryParseWhole(text, out int value) => value,
        var text => throw OptionValues.Error(charge, text, "a whole number, such as 1 or -2"),
    };

    private bool? InBohr(ParseResult parsed) =>
        parsed.GetValue(units) is null ? null : parsed.Choice(units, ("angstrom", false), ("bohr", true));

    private Dictionary<string, double> Variables(ParseResult parsed, string? scanned, double scannedValue)
    {
        Dictionary<string, double> values = new(StringComparer.OrdinalIgnoreCase);
        if (scanned is not null)
            values[scanned] = scannedValue;
        foreach (string item in parsed.GetValue(set) ?? [])
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [[_, ..] name, var number]
                || !Numbers.TryParse(number, out double value))
                throw OptionValues.Error(set, item, "a name and a number, such as r=0.96");
            if (!values.TryAdd(name, value))
                throw OptionValues.Error(set, item, "each variable only once");
        }
        return values;
    }
}
