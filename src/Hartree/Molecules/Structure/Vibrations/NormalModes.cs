using Hartree.Chemistry;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Structure.Vibrations;

/// <summary>The eigenvectors of the mass-weighted Hessian among the internal motions.</summary>
internal static class NormalModes
{
    // CODATA 2018.
    private const double ElectronMassesPerDalton = 1822.888486209;

    // N_A e² / (12 ε₀ c² u): the intensity in km/mol of a dipole derivative of one e/√dalton.
    private const double IntensityUnit = 974.88011;

    // Components of a mode that differ by less than this factor count as equal in the choice of its sign.
    private const double NearlyLargest = 0.99;

    /// <summary>By rising wavenumber, the imaginary ones first.</summary>
    public static Vibration[] Of(ForceField field, RigidBody body, MullikenLabels labels)
    {
        if (body.Masses.Length == 1)
            return [];
        int size = 3 * body.Masses.Length;
        int Row(int i) => 3 * body.Centres[i / 3] + i % 3;
        double Weight(int i) => 1 / Math.Sqrt(body.Masses[i / 3]);
        var weighted = Matrix.Of(size, size, (i, j) => 0.5 * Weight(i) * Weight(j) * field.Hessian[Row(i), Row(j)]);
        weighted.AddTranspose();
        var motions = body.InternalMotions();
        var eigen = SymmetricEigen.Of((motions * weighted).TimesTransposed(motions));
        var modes = eigen.Vectors * motions;
        var dipoles = modes * Matrix.Of(size, 3, (i, k) => Weight(i) * field.DipoleDerivatives[Row(i), k]);

        Vibration Mode(double curvature, int n)
        {
            double frequency = Math.CopySign(Math.Sqrt(Math.Abs(curvature) / ElectronMassesPerDalton), curvature);
            double intensity = IntensityUnit * VectorMath.Dot(dipoles[n], dipoles[n]);
            Position[] own = [.. modes[n].ToArray().Chunk(3).Select(q => new Position(q[0], q[1], q[2]))];
            double reducedMass = 1 / own.Zip(body.Masses, (q, mass) => q.Dot(q) / mass).Sum();
            double sign = SignOfLargest(modes[n].ToArray());
            var moves = new Position[field.Gradient.Count];
            foreach (var (atom, centre) in body.Centres.Index())
                moves[centre] = own[atom].Times(sign * Math.Sqrt(reducedMass / body.Masses[atom]));
            return new(frequency * Units.WavenumbersPerHartree, intensity, reducedMass, labels.Of(own), moves);
        }
        return [.. eigen.Values.Select(Mode)];
    }

    private static double SignOfLargest(double[] mode)
    {
        double largest = mode.Max(Math.Abs);
        return Math.Sign(mode.First(component => Math.Abs(component) >= NearlyLargest * largest));
    }
}
