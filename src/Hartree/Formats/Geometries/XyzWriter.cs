using Hartree.Chemistry;
using Hartree.Molecules;
using static System.FormattableString;

namespace Hartree.Formats.Geometries;

/// <summary>Writes extended XYZ as ASE reads it: lengths in ångström, energies in eV, and forces in eV/Å.</summary>
internal static class XyzWriter
{
    private const double ForceUnit = -Units.ElectronVoltsPerHartree / Units.AngstromsPerBohr;

    /// <summary>The geometry of a result, in the four columns that every program reads; isotopes add one.</summary>
    public static void WriteGeometry(TextWriter writer, MoleculeResult result) => WriteFrame(writer, result, "");

    /// <summary>The same, with the value of what is scanned.</summary>
    public static void WriteScanPoint(TextWriter writer, MoleculeResult result, string name, double value) =>
        WriteFrame(writer, result, Invariant($"scan_name=\"{name}\" scan_value={value} "));

    /// <summary>A frame for each step of a result's search, with its forces.</summary>
    public static void WriteTrajectory(TextWriter writer, MoleculeResult result)
    {
        foreach (var (number, step) in (result.Optimization?.Steps ?? []).Index())
        {
            string state = $"step={number} accepted={(step.Kind == StepKind.Rejected ? 'F' : 'T')}";
            WriteHead(writer, result.Molecule, ":forces:R:3", step.Energy, state);
            foreach (var (atom, nucleus) in result.Molecule.Nuclei.Index())
            {
                string force = Columns(step.Gradient[atom].Times(ForceUnit));
                writer.WriteLine(Row(nucleus, step.Positions[atom]) + force + Mass(nucleus, result.Molecule));
            }
        }
    }

    private static void WriteFrame(TextWriter writer, MoleculeResult result, string place)
    {
        string state = $"{place}converged={(result.Converged ? 'T' : 'F')}";
        WriteHead(writer, result.Molecule, "", result.Energy, state);
        foreach (var nucleus in result.Molecule.Nuclei)
            writer.WriteLine(Row(nucleus, nucleus.Position) + Mass(nucleus, result.Molecule));
    }

    private static bool HasIsotopes(Molecule molecule) => molecule.Nuclei.Any(nucleus => nucleus.Mass is not null);

    private static string Mass(Nucleus nucleus, Molecule molecule) =>
        HasIsotopes(molecule) ? Invariant($" {nucleus.MassOrUsual,16:F11}") : "";

    private static void WriteHead(TextWriter writer, Molecule molecule, string columns, double energy, string state)
    {
        if (HasIsotopes(molecule))
            columns += ":masses:R:1";
        writer.WriteLine(molecule.Nuclei.Count);
        writer.WriteLine(
            Invariant($"Properties=species:S:1:pos:R:3{columns} energy={energy * Units.ElectronVoltsPerHartree:F8} ")
            + Invariant($"energy_hartree={energy:F10} charge={molecule.Charge} multiplicity={molecule.Multiplicity} ")
            + $"{state} pbc=\"F F F\"");
    }

    private static string Row(Nucleus nucleus, Position place) =>
        $"{(nucleus.IsGhost ? "@" : "") + nucleus.Element.Symbol,-3}{Columns(place.Times(Units.AngstromsPerBohr))}";

    private static string Columns(Position v) => Invariant($" {v.X,16:F10} {v.Y,16:F10} {v.Z,16:F10}");
}
