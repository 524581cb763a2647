using Hartree.Molecules;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Molecular;

/// <summary>The tables of a molecule's gradient and polarisability, where it has them.</summary>
internal static class DerivativeReport
{
    // The orbitals' tolerance leaves an error of some 1e-7 in the gradient, and of some 1e-5 in the polarisability.
    private const int GradientDecimals = 6, PolarizabilityDecimals = 3;

    public static IEnumerable<Section> Of(MoleculeResult result)
    {
        if (result.Gradient is { } gradient)
        {
            Column[] columns = [Column.Text("Gradient, hartree/bohr"), new("dE/dx"), new("dE/dy"), new("dE/dz")];
            var names = result.Molecule.Nuclei.Select(MoleculeTables.NameOf);
            yield return new Table(columns, [.. names.Zip(gradient, (name, row) => Row(name, row, GradientDecimals))]);
        }
        if (result.Polarizability is { } tensor)
        {
            Column[] columns = [Column.Text("Polarisability, bohr^3"), new("x"), new("y"), new("z")];
            var rows = tensor.Select((row, axis) => Row($"{"xyz"[axis]}", row, PolarizabilityDecimals));
            double mean = (tensor[0].X + tensor[1].Y + tensor[2].Z) / 3;
            yield return new Table(columns, [.. rows]);
            yield return new Paragraph($"Mean polarisability: {Fixed(mean, PolarizabilityDecimals)} bohr^3.");
        }
    }

    private static string[] Row(string name, Position vector, int decimals) =>
        [name, Fixed(vector.X, decimals), Fixed(vector.Y, decimals), Fixed(vector.Z, decimals)];
}
