using Hartree.Chemistry;

namespace Hartree.Molecules.Integrals.Shells;

/// <summary>One basis function of a shell: which of its radial functions, times which polynomial.</summary>
internal readonly record struct Component(int Radial, Monomial[] Polynomial);

/// <summary>
/// The basis functions on one centre that share primitives, such as an SP shell or a general contraction, so that each
/// primitive integral is computed once for all of them. Every function is normalised.
/// </summary>
internal sealed class Shell
{
    /// <summary>How many components of <see cref="Differentiated"/> come from each function.</summary>
    public const int DerivativeParts = 6;

    public Shell(int atom, Position centre, IReadOnlyList<ContractedGaussian> radials, bool cartesian, int offset)
    {
        Atom = atom;
        Centre = centre;
        Radials = radials;
        Offset = offset;
        Exponents = [.. radials.SelectMany(r => r.Exponents).Distinct()];
        Coefficients = [.. radials.Select(Scaled)];
        var polynomials = radials.Select(r => Harmonics.Of(r.L, r.IsCartesianIn(cartesian)));
        Components = [.. polynomials.SelectMany((own, i) => own.Select(polynomial => new Component(i, polynomial)))];
        MaxL = radials.Max(r => r.L);
        Shape = string.Concat(radials.Select(r => $"{r.SizeIn(cartesian)}{Spelling.OrbitalLetters[r.L]}"));
    }

    // Other functions on the centre of a shell.
    private Shell(Shell host, double[] exponents, double[][] coefficients, Component[] components, int maxL)
    {
        Atom = host.Atom;
        Centre = host.Centre;
        Radials = [];
        Exponents = exponents;
        Coefficients = coefficients;
        Components = components;
        MaxL = maxL;
        Shape = "";
    }

    public int Atom { get; }

    public Position Centre { get; }

    public IReadOnlyList<ContractedGaussian> Radials { get; }

    /// <summary>The number of its first function in the whole basis.</summary>
    public int Offset { get; }

    public double[] Exponents { get; }

    /// <summary>For each radial function, the factor of polynomial × exp(−αr²) for each exponent.</summary>
    public double[][] Coefficients { get; }

    public Component[] Components { get; }

    public int Size => Components.Length;

    public int MaxL { get; }

    /// <summary>Shells of one shape have the same components.</summary>
    public string Shape { get; }

    /// <summary>The function 1, on the same centre.</summary>
    public Shell Unit() => new(this, [0], [[1]], [new Component(0, [new Monomial(1, 0, 0, 0)])], maxL: 0);

    /// <summary>
    /// The derivatives by the centre, laid out [part][axis][function]. That of P exp(−αr²) along x is the sum of two
    /// parts, 2αx P exp(−αr²) and −(∂P/∂x) exp(−αr²).
    /// </summary>
    public Shell Differentiated()
    {
        static Monomial Shifted(Monomial m, double factor, int axis, int by) => new(
            factor * m.Coefficient, m.X + (axis == 0 ? by : 0), m.Y + (axis == 1 ? by : 0), m.Z + (axis == 2 ? by : 0));

        List<Component> raised = [], lowered = [];
        for (int axis = 0; axis < 3; axis++)
        {
            int PowerOf(Monomial m) => axis == 0 ? m.X : axis == 1 ? m.Y : m.Z;
            foreach (var (radial, polynomial) in Components)
            {
                raised.Add(new(Coefficients.Length + radial, [.. polynomial.Select(m => Shifted(m, 1, axis, 1))]));
                var varying = polynomial.Where(m => PowerOf(m) > 0);
                lowered.Add(new(radial, [.. varying.Select(m => Shifted(m, -PowerOf(m), axis, -1))]));
            }
        }
        var steeper = Coefficients.Select(own => own.Zip(Exponents, (c, alpha) => 2 * alpha * c).ToArray());
        return new Shell(this, Exponents, [.. Coefficients, .. steeper], [.. raised, .. lowered], MaxL + 1);
    }

    private double[] Scaled(ContractedGaussian radial)
    {
        var scaled = new double[Exponents.Length];
        double norm = radial.Norm() * Math.Sqrt(Harmonics.Moment(2 * radial.L));
        foreach (var (alpha, c) in radial.Exponents.Zip(radial.Coefficients))
        {
            double coefficient = c / norm * Math.Pow(2 * alpha / Math.PI, 0.75) * Math.Pow(4 * alpha, 0.5 * radial.L);
            scaled[Array.IndexOf(Exponents, alpha)] += coefficient;
        }
        return scaled;
    }
}
