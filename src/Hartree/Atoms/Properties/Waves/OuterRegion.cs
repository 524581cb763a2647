using Hartree.Numerics.Functions;

namespace Hartree.Atoms.Properties.Waves;

/// <summary>A wave and its slope at one radius. Both are to be multiplied by e^LogScale.</summary>
internal readonly record struct WavePoint(double R, double Value, double Slope, double LogScale = 0);

/// <summary>
/// An electron outside the atom, where there is no exchange and P″ + Q P = 0 with Q = Σ c_n/rⁿ. The terms are k², 2z/r,
/// −l(l + 1)/r², and the multipoles of the ion. Waves are carried outward by Taylor's series, to where the WKB form
/// P = A ζ^(−½) sin φ holds. So the threshold, k = 0, needs no special case.
/// </summary>
internal sealed class OuterRegion
{
    // In one step the phase grows by no more than this, and the radius by this share. So many terms then suffice.
    private const double PhasePerStep = 2.5, RadiusShare = 0.22;
    private const int Terms = 26;

    // The WKB form is taken where r √Q has reached this. Its error falls as the third power.
    private const double FarPhase = 150;

    private static readonly GaussLegendre Rule = new(12);

    private readonly int l;
    private readonly double[] coefficients;

    /// <param name="l">The electron's angular momentum.</param>
    /// <param name="momentum">k. It may be 0 only if the charge is positive.</param>
    /// <param name="potential">V = Σ potential[n]/rⁿ. The first element is not used.</param>
    public OuterRegion(int l, double momentum, double[] potential)
    {
        this.l = l;
        coefficients = new double[Math.Max(3, potential.Length)];
        for (int n = 1; n < potential.Length; n++)
            coefficients[n] = -2 * potential[n];
        coefficients[0] = momentum * momentum;
        coefficients[2] -= l * (l + 1);
    }

    /// <summary>The same wave at a radius further out.</summary>
    public WavePoint Carry(WavePoint wave, double radius)
    {
        while (wave.R < radius)
        {
            double bound = 0;
            for (int n = coefficients.Length - 1; n >= 0; n--)
                bound = bound / wave.R + Math.Abs(coefficients[n]);
            double step = Math.Min(RadiusShare * wave.R, PhasePerStep / Math.Sqrt(bound));
            wave = Step(wave, Math.Min(wave.R + step, radius));
        }
        return wave;
    }

    /// <summary>
    /// The phase of a wave beyond that of the regular Coulomb function, modulo 2π; and the factor that gives it the
    /// amplitude √(2/πk) at infinity, which normalises it to δ(E − E′).
    /// </summary>
    public (double Phase, double Factor) Match(WavePoint wave)
    {
        double far = wave.R;
        while (!IsFar(far))
            far *= 1.5;
        var coulomb = new OuterRegion(l, Math.Sqrt(coefficients[0]), [0, -0.5 * coefficients[1]]);
        var (phase, logAmplitude) = PhaseAndAmplitude(Carry(wave, far));
        double reference = coulomb.PhaseAndAmplitude(coulomb.Carry(coulomb.RegularStart(wave.R), far)).Phase;
        return (phase - reference + PhaseBeyond(far, coulomb), Math.Sqrt(2 / Math.PI) * Math.Exp(-logAmplitude));
    }

    // Far from any turning point, Q has most of its attractive part.
    private bool IsFar(double r)
    {
        double q = Derivatives(r).Value;
        return q * r * r > FarPhase * FarPhase && q > 0.75 * coefficients[0];
    }

    private (double Value, double First, double Second) Derivatives(double r)
    {
        double value = 0;
        double first = 0;
        double second = 0;
        double power = 1;
        for (int n = 0; n < coefficients.Length; n++)
        {
            value += coefficients[n] * power;
            first -= n * coefficients[n] * power / r;
            second += n * (n + 1) * coefficients[n] * power / (r * r);
            power /= r;
        }
        return (value, first, second);
    }

    // To second order, ζ² = Q + (5/16) (Q′/Q)² − Q″/4Q.
    private (double Phase, double LogAmplitude) PhaseAndAmplitude(WavePoint wave)
    {
        var (q, first, second) = Derivatives(wave.R);
        double root = Math.Pow(q + 5 * first * first / (16 * q * q) - second / (4 * q), 0.25);
        double sine = root * wave.Value;
        double cosine = (wave.Slope + 0.25 * first / q * wave.Value) / root;
        return (Math.Atan2(sine, cosine), wave.LogScale + Math.Log(double.Hypot(sine, cosine)));
    }

    // What the multipoles add to the phase beyond a radius, ∫ (√Q − √Q_Coulomb) dr, with r = far/u².
    private double PhaseBeyond(double far, OuterRegion coulomb)
    {
        double sum = 0;
        foreach (var (u, weight) in Rule.Nodes.Zip(Rule.Weights))
        {
            double r = far / (u * u);
            double multipoles = 0;
            for (int n = 3; n < coefficients.Length; n++)
                multipoles += coefficients[n] / Math.Pow(r, n);
            double momenta = Math.Sqrt(Derivatives(r).Value) + Math.Sqrt(coulomb.Derivatives(r).Value);
            sum += weight * 2 * r / u * multipoles / momenta;
        }
        return sum;
    }

    // The Coulomb function r^(l+1) Σ a_n rⁿ near the origin, where n (n + 2l + 1) a_n = −2z a_(n−1) − k² a_(n−2).
    private WavePoint RegularStart(double greatestRadius)
    {
        double r = Math.Min(greatestRadius, 1 / (Math.Abs(coefficients[1]) + Math.Sqrt(coefficients[0])));
        double before = 0;
        double term = 1;
        double value = 1;
        double slope = l + 1;
        for (int n = 1; n < Terms; n++)
        {
            double next = -(coefficients[1] * term + coefficients[0] * r * before) * r / (n * (n + 2 * l + 1));
            before = term;
            term = next;
            value += term;
            slope += (n + l + 1) * term;
        }
        return new WavePoint(r, value, slope / r);
    }

    // Both series are in x = (r − r₀)/h, so the step ends at x = 1.
    private WavePoint Step(WavePoint wave, double end)
    {
        double h = end - wave.R;
        Span<double> q = stackalloc double[Terms];
        double leading = h * h;
        for (int n = 0; n < coefficients.Length; n++)
        {
            double term = coefficients[n] * leading;
            for (int j = 0; j < Terms && term != 0; j++)
            {
                q[j] += term;
                term *= -(n + j) * h / ((j + 1) * wave.R);
            }
            leading /= wave.R;
        }
        Span<double> y = stackalloc double[Terms];
        y[0] = wave.Value;
        y[1] = h * wave.Slope;
        double value = y[0] + y[1];
        double slope = y[1];
        for (int j = 2; j < Terms; j++)
        {
            double sum = 0;
            for (int i = 0; i <= j - 2; i++)
                sum += q[i] * y[j - 2 - i];
            y[j] = -sum / (j * (j - 1));
            value += y[j];
            slope += j * y[j];
        }

        // Under a barrier the wave would overflow.
        double size = double.Hypot(value, slope);
        return new WavePoint(end, value / size, slope / (h * size), wave.LogScale + Math.Log(size));
    }
}
