using System.Numerics.Tensors;
using Hartree.Atoms;
using Hartree.Atoms.Model.Dirac;
using Hartree.Atoms.Radial;
using Hartree.Formats.Text;
using Hartree.Numerics.Functions;

namespace Hartree.Formats.Orbitals;

/// <summary>
/// Writes Dirac's orbitals as a <see cref="GraspFile"/>, on the mesh that GRASP takes by default for a finite nucleus:
/// r_i = 2e-6 (exp(0.05 i) − 1)/Z. GRASP interpolates if its own differs.
/// </summary>
internal static class GraspWriter
{
    private const double MeshScale = 2e-6, MeshStep = 0.05;

    // GRASP holds 590 points, and stops if a table ends beyond the last of them, even by rounding.
    private const int MeshPoints = 589;

    // Near the nucleus, values below this share of the largest may be the noise of the splines.
    private const double NoiseLevel = 1e-6;

    public static void Write(string path, AtomResult result)
    {
        if (result.Atom.Dirac is not { } dirac)
            throw OutputFile.Error(path, "GRASP's orbitals have two components; solve the atom with --dirac");
        double z = result.Atom.NuclearCharge;
        double[] mesh = [.. Enumerable.Range(0, MeshPoints).Select(i => MeshScale / z * (Math.Exp(MeshStep * i) - 1))];
        const string signature = GraspFile.Signature;
        List<Action<BinaryWriter>> records = [record => record.WriteText(signature, signature.Length)];
        foreach (var orbital in result.Orbitals)
        {
            var table = Tabulate(orbital, mesh, dirac, z);
            if (!OrbitalTable.IsFaithful(table.SquaredNorm()))
                throw OutputFile.Error(path, $"GRASP's mesh is too coarse for {orbital.Label}");
            records.Add(record =>
            {
                record.Write(orbital.N);
                record.Write(orbital.Subshell.Kappa);
                record.Write(-orbital.Energy);
                record.Write(table.Radii.Length);
            });
            records.Add(record => record.WriteReals([table.Leading, .. table.Large, .. table.Small]));
            records.Add(record => record.WriteReals(table.Radii));
        }
        FortranRecords.Write(path, records);
    }

    private static Table Tabulate(AtomicOrbital orbital, double[] mesh, DiracHamiltonian dirac, double nuclearCharge)
    {
        double[] whole = Array.ConvertAll(mesh, orbital.At);
        double[] radii = mesh[..OrbitalTable.CountToWrite(whole)];
        double[] large = whole[..radii.Length];
        double[] small = Array.ConvertAll(radii, orbital.SmallAt);
        int kappa = orbital.Subshell.Kappa;
        double coupling = nuclearCharge / dirac.SpeedOfLight;
        if (dirac.Nucleus.Shape == NuclearShape.Point)
        {
            double gamma = Math.Sqrt(kappa * kappa - coupling * coupling);
            StartAsPower(gamma, radii, small);
            return new Table(StartAsPower(gamma, radii, large), radii, large, small);
        }

        // Within a nucleus, Q leads for κ > 0. GRASP then scales its limit as it would be for a point.
        double largeLimit = StartAsPower(orbital.L + 1, radii, large);
        double smallLimit = StartAsPower(kappa < 0 ? orbital.L + 2 : orbital.L, radii, small);
        return new Table(kappa < 0 ? largeLimit : coupling / (2 * kappa) * smallLimit, radii, large, small);
    }

    // GRASP divides by powers of r at its first points, where splines hold only noise, and then loses d and f orbitals.
    // So the faint values are replaced by c r^power. Returns c.
    private static double StartAsPower(double power, double[] radii, double[] values)
    {
        double threshold = NoiseLevel * Math.Abs(TensorPrimitives.MaxMagnitude<double>(values));
        int first = Array.FindIndex(values, 1, value => !(Math.Abs(value) < threshold));
        double coefficient = values[first] / Math.Pow(radii[first], power);
        for (int i = 0; i < first; i++)
            values[i] = coefficient * Math.Pow(radii[i], power);
        return coefficient;
    }

    // GRASP starts its outward integration from the leading coefficient, which is an estimate of the limit of P/r^γ.
    private sealed record Table(double Leading, double[] Radii, double[] Large, double[] Small)
    {
        public double SquaredNorm() => SquaredNorm(Large) + SquaredNorm(Small);

        private double SquaredNorm(double[] values)
        {
            var fit = TabulatedOrbital.Fit(0, Radii, values);
            return SplineFit.SquaredNorm(fit.Splines, fit.Coefficients);
        }
    }
}
