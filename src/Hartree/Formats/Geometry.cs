using Hartree.Chemistry;
using Hartree.Molecules;

namespace Hartree.Formats;

/// <summary>What an XYZ file or a Z-matrix says.</summary>
/// <param name="File">Its name, for errors.</param>
/// <param name="Nuclei">In bohr and in the file's order, without dummy atoms.</param>
/// <param name="Title">The comment line of an XYZ file, or empty.</param>
/// <param name="State">The line of charge and multiplicity, if there is one.</param>
/// <param name="Warnings">Whole sentences.</param>
internal sealed record Geometry(
    string File, IReadOnlyList<Nucleus> Nuclei, string Title, StateLine? State, IReadOnlyList<string> Warnings)
{
    /// <summary>Whether the file's lengths were read in bohr, and not in ångström.</summary>
    public bool InBohr { get; private init; }

    /// <summary>The variables that stand for angles.</summary>
    public IReadOnlySet<string> Angles { get; private init; } = new HashSet<string>();

    /// <param name="text">Decoded text.</param>
    /// <param name="file">Its name, for errors.</param>
    /// <param name="bohr">The unit of length; null for the file's, or else ångström.</param>
    /// <param name="overrides">Values for the file's variables, in its unit of length or in degrees.</param>
    public static Geometry Parse(string text, string file, bool? bohr = null, IReadOnlyDictionary<string, double>? overrides = null)
    {
        var layout = new GeometryLayout(text, file);
        var variables = new GeometryVariables(layout.Definitions, overrides, file);
        var places = layout.IsZMatrix ? ZMatrix.Places(layout.Atoms, variables) : Cartesian(layout, variables);
        bool inBohr = bohr ?? layout.Bohr ?? false;
        List<Nucleus> nuclei = [];
        List<TextLine> lines = [];
        foreach (var (row, place) in layout.Atoms.Zip(places))
        {
            if (AtomLabel.Read(row) is not { IsDummy: false } label)
                continue;
            nuclei.Add(new(label.AtomicNumber, inBohr ? place : place.Times(1 / Units.AngstromsPerBohr), label.IsGhost));
            lines.Add(row.Line);
        }
        if (Molecule.FaultIn(nuclei) is var (index, cause))
            throw lines[index].Error(cause);

        List<string> warnings = [.. layout.Warnings, .. variables.Unused().Select(name => $"The variable {name} is never used.")];
        if (layout.Bohr == !inBohr)
            warnings.Add($"Lengths are read in {(inBohr ? "bohr" : "angstrom")}, as asked, although the file names the other unit.");
        if (BondLengths.Doubt(nuclei, inBohr) is { } doubt)
            warnings.Add(doubt);
        return new(file, nuclei, layout.Title, layout.State, warnings) { InBohr = inBohr, Angles = variables.Angles };
    }

    /// <summary>The arguments win over the file, whose multiplicity holds only for its own charge.</summary>
    public Molecule ToMolecule(int? charge = null, int? multiplicity = null)
    {
        bool allFromFile = charge is null && multiplicity is null;
        charge ??= State?.Charge;
        multiplicity ??= charge == State?.Charge ? State?.Multiplicity : null;
        if (Molecule.FaultIn(Nuclei, charge ?? 0, multiplicity) is { } cause)
            throw allFromFile && State is not null ? State.Line.Error(cause) : TextFile.Error(File, cause);
        return new(Nuclei, charge ?? 0, multiplicity);
    }

    private static Position[] Cartesian(GeometryLayout layout, GeometryVariables variables)
    {
        // Gaussian input may have a column of 0 and −1, for free and frozen, before the coordinates.
        bool flagged = layout.State is not null
            && layout.Atoms.All(row => row.Fields is [_, "0" or "-1", var next, _, _] && next.Contains('.'));
        // GAMESS has the nuclear charge there.
        bool charged = !layout.IsCounted && layout.Atoms.All(row =>
            row.Fields is [_, var charge, _, _, _] && GeometryRow.Number(charge) == AtomLabel.Read(row).AtomicNumber);
        int x = flagged || charged ? 2 : 1;
        return [.. layout.Atoms.Select(row => new Position(
            variables.Value(row, x, "x"), variables.Value(row, x + 1, "y"), variables.Value(row, x + 2, "z")))];
    }
}

/// <summary>A line such as "0 1".</summary>
internal sealed record StateLine(TextLine Line, int Charge, int Multiplicity);
