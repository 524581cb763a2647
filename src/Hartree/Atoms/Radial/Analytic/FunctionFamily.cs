namespace Hartree.Atoms.Radial.Analytic;

/// <summary>
/// Evaluates the analytic functions of one l together, as χ(r) = r R(r). Laguerre functions come from their recurrence:
/// expanded in powers, ten of them would lose all digits.
/// </summary>
internal sealed class FunctionFamily
{
    /// <summary>
    /// A function that has fallen by so many powers of e counts as zero, even in a nearly dependent set.
    /// </summary>
    public const double Negligible = 36;

    // The ratio of successive radii in the search for the extent.
    private const double ExtentStep = 1.05;

    private readonly double[] logNorms;

    public FunctionFamily(AnalyticFunction[] functions)
    {
        Functions = functions;
        logNorms = Array.ConvertAll(functions, LogNorm);
        double r = AnalyticFunction.LeastScale;
        foreach (var function in functions)
        {
            while (function.Decay(r) < Negligible)
                r *= ExtentStep;
        }
        Extent = r;
    }

    public AnalyticFunction[] Functions { get; }

    public int Count => Functions.Length;

    /// <summary>The radius beyond which all are negligible.</summary>
    public double Extent { get; }

    /// <summary>χ, χ′ and χ″ of every function at an r above 0.</summary>
    public void Evaluate(double r, Span<double> values, Span<double> slopes, Span<double> curvatures)
    {
        double logR = Math.Log(r);
        double inverse = 1 / r;
        var laguerre = default(LaguerreRecurrence);
        for (int i = 0; i < Functions.Length; i++)
        {
            var (kind, n, l, zeta) = Functions[i];
            if (kind == FunctionKind.Laguerre)
            {
                if (!laguerre.Leads(zeta, n - l - 1))
                    laguerre = new LaguerreRecurrence(l, zeta, r, logNorms[i] + (l + 1) * logR);
                var (value, slope, curvature) = laguerre.Advance(n - l - 1);
                values[i] = value;
                slopes[i] = slope;
                curvatures[i] = curvature;
                continue;
            }

            // χ = N r^n exp(−decay), and the rate is the derivative of the decay.
            bool slater = kind == FunctionKind.Slater;
            double decay = slater ? zeta * r : zeta * r * r;
            double rate = slater ? zeta : 2 * zeta * r;
            double rateSlope = slater ? 0 : 2 * zeta;
            values[i] = Math.Exp(logNorms[i] + n * logR - decay);
            slopes[i] = values[i] * (n * inverse - rate);
            curvatures[i] = values[i] * (n * inverse * ((n - 1) * inverse - 2 * rate) + rate * rate - rateSlope);
        }
    }

    /// <summary>The coefficient of r^power in the series of one χ about the nucleus.</summary>
    public double SeriesCoefficient(int index, int power)
    {
        var (kind, n, l, zeta) = Functions[index];
        double norm = Math.Exp(logNorms[index]);
        if (kind == FunctionKind.Slater)
            return norm * Taylor(-zeta, power - n);
        if (kind == FunctionKind.Gaussian)
            return (power - n) % 2 == 0 ? norm * Taylor(-zeta, (power - n) / 2) : 0;

        // The series of L^a_m(2ζr) times that of exp(−ζr). Relative to the norm of L^a_0, its first term is √C(m + a,
        // m).
        int m = n - l - 1;
        int a = 2 * l + 2;
        double term = Math.Exp(0.5 * (LogFactorial(m + a) - LogFactorial(m) - LogFactorial(a)));
        double sum = 0;
        for (int i = 0; i <= Math.Min(m, power - l - 1); i++)
        {
            sum += term * Taylor(-zeta, power - l - 1 - i);
            term *= -2 * zeta * (m - i) / ((i + 1.0) * (i + 1 + a));
        }
        return norm * sum;
    }

    // x^power / power!, a term of the series of exp(x).
    private static double Taylor(double x, int power) =>
        power < 0 ? 0 : Math.Pow(x, power) * Math.Exp(-LogFactorial(power));

    // The logarithm of the normalising factor. A Laguerre function gets that of the nodeless one, which starts its
    // recurrence.
    private static double LogNorm(AnalyticFunction function)
    {
        int n = function.Kind == FunctionKind.Laguerre ? function.L + 1 : function.N;
        double log = Math.Log(2 * function.Exponent);
        if (function.Kind != FunctionKind.Gaussian)
            return 0.5 * ((2 * n + 1) * log - LogFactorial(2 * n));
        double logGamma = LogFactorial(2 * n) - LogFactorial(n) - n * Math.Log(4) + 0.5 * Math.Log(Math.PI);
        return 0.5 * (Math.Log(2) + (n + 0.5) * log - logGamma);
    }

    private static double LogFactorial(int n)
    {
        double sum = 0;
        for (int i = 2; i <= n; i++)
            sum += Math.Log(i);
        return sum;
    }

    // φ_m ∝ x^(a/2) e^(−x/2) L^a_m(x), with x = 2ζr and a = 2l + 2. Half of the exponential is put in last, against
    // underflow.
    internal struct LaguerreRecurrence(int l, double zeta, double r, double logPower)
    {
        private readonly double a = 2 * l + 2;
        private readonly double x = 2 * zeta * r;
        private readonly double half = Math.Exp(-0.5 * zeta * r);

        // φ_m and √(m (m + a)) φ_(m−1), both without the last half of the exponential.
        private double current = Math.Exp(logPower - 0.5 * zeta * r);
        private double lowered;
        private int m;

        /// <summary>Whether advancing this recurrence reaches the function of that exponent and degree.</summary>
        public readonly bool Leads(double exponent, int degree) => exponent == zeta && degree >= m;

        public (double Value, double Slope, double Curvature) Advance(int degree)
        {
            for (; m < degree; m++)
            {
                double step = Math.Sqrt((m + 1) * (m + 1 + a));
                double next = ((2 * m + 1 + a - x) * current - lowered) / step;
                lowered = step * current;
                current = next;
            }
            double value = half * current;
            double slope = half * ((m + 0.5 * (a - x)) * current - lowered) / r;
            double curvature = (value * (0.25 * (a * a + x * x) - x * (m + 0.5 * (a + 1))) / r - slope) / r;
            return (value, slope, curvature);
        }
    }
}
