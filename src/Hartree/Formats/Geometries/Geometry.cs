using Hartree.Chemistry;
using Hartree.Formats.Geometries.Jobs;
using Hartree.Formats.Text;
using Hartree.Molecules;
using static System.FormattableString;

namespace Hartree.Formats.Geometries;

/// <summary>What a geometry file says, whatever its format.</summary>
/// <param name="File">Its name, for errors.</param>
/// <param name="Nuclei">In bohr and in the file's order, without dummy atoms.</param>
/// <param name="Title">The file's title, or empty.</param>
/// <param name="State">The charge and multiplicity, if the file gives them.</param>
/// <param name="Warnings">Whole sentences.</param>
internal sealed record Geometry(
    string File, IReadOnlyList<Nucleus> Nuclei, string Title, StateLine? State, IReadOnlyList<string> Warnings)
{
    /// <summary>The name in errors of a geometry that is typed, and so has no file.</summary>
    public const string Typed = "geometry";

    /// <summary>Whether the file's lengths were read in bohr, and not in ångström.</summary>
    public bool InBohr { get; init; }

    /// <summary>The variables that stand for angles.</summary>
    public IReadOnlySet<string> Angles { get; init; } = new HashSet<string>();

    /// <summary>The mass in dalton, or the mass number, that the file gives a nucleus; by its index.</summary>
    public IReadOnlyDictionary<int, double> Isotopes { get; init; } = new Dictionary<int, double>();

    /// <summary>The method and the basis that the input of another program asks for.</summary>
    public JobRequest Job { get; init; } = new();

    /// <summary>The one of the warnings that holds only if the file's charge and multiplicity are used.</summary>
    public string? StateDoubt { get; init; }

    /// <param name="text">Decoded text.</param>
    /// <param name="file">Its name, for errors.</param>
    /// <param name="bohr">The unit of length; null for the file's, or else ångström.</param>
    /// <param name="overrides">Values for the file's variables, in its unit of length or in degrees.</param>
    public static Geometry Parse(
        string text, string file, bool? bohr = null, IReadOnlyDictionary<string, double>? overrides = null)
    {
        var draft = new GeometryDraft(file, bohr, overrides);
        GeometryFormats.Read(text, draft);
        return draft.ToGeometry();
    }

    /// <summary>The arguments win over the file, whose multiplicity holds only for its own charge.</summary>
    public Molecule ToMolecule(int? charge = null, int? multiplicity = null)
    {
        int netCharge = charge ?? State?.Charge ?? 0;
        int? multiplicityOfFile = multiplicity is null && netCharge == State?.Charge ? State.Multiplicity : null;
        int? chosen = multiplicity ?? multiplicityOfFile;
        if (Molecule.FaultIn(Nuclei, netCharge, chosen) is { } cause)
        {
            bool allFromFile = charge is null && multiplicity is null;
            throw allFromFile && State is not null ? State.Line.Error(cause) : TextFile.Error(File, cause);
        }
        bool usesFile = charge is null || multiplicityOfFile is not null;
        string[] warnings = [.. Warnings.Where(warning => usesFile || warning != StateDoubt), .. MassDoubts()];
        return new(Nuclei.Select(WithMass), netCharge, chosen) { Warnings = warnings };
    }

    // Such a mass may be meant, as for muonium or an atom that is to stand still.
    private IEnumerable<string> MassDoubts()
    {
        foreach (var (index, mass) in Isotopes.OrderBy(pair => pair.Key))
        {
            var element = Nuclei[index].Element;
            if (Nuclei[index].IsGhost || IsotopeMasses.IsPlausible(element, mass))
                continue;
            yield return Invariant($"Atom {index + 1} is given the mass {mass}, far from any isotope of {element}, ")
                + Invariant($"whose usual mass is {IsotopeMasses.Of(element):F3} dalton.");
        }
    }

    private Nucleus WithMass(Nucleus nucleus, int index) => Isotopes.TryGetValue(index, out double isotope)
        ? nucleus with { Mass = IsotopeMasses.Named(nucleus.Element, isotope) }
        : nucleus;
}

/// <summary>A charge and a multiplicity, with the line that gave them. A null multiplicity is the lowest.</summary>
internal sealed record StateLine(TextLine Line, int Charge, int? Multiplicity);
