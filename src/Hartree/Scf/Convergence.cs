namespace Hartree.Scf;

/// <summary>When a descent has arrived.</summary>
/// <param name="Tolerance">The limit on the distance.</param>
/// <param name="Distance">How far a state is from a stationary point.</param>
internal sealed record Convergence(double Tolerance, Func<ScfState, double> Distance)
{
    public static Convergence OfGradient(double tolerance) => new(tolerance, state => state.GradientNorm());

    /// <summary>A change of the energy smaller than this may be lost in rounding or in the screening of integrals.</summary>
    public static double Noise(double energy) => 1e-12 * Math.Max(100, Math.Abs(energy));
}
