namespace Hartree.Atoms.Properties;

/// <summary>The form factor that a fit stands for.</summary>
public enum FormFactorKind
{
    /// <summary>f(s), in electrons.</summary>
    XRay,

    /// <summary>The electron factor, in ångström.</summary>
    Electron,

    /// <summary>⟨j_L⟩ of an open subshell.</summary>
    Magnetic,
}

/// <summary>
/// A form factor as Σ a_i exp(−b_i s²) + c, in a form of the International Tables. For ⟨j₂⟩, ⟨j₄⟩ and ⟨j₆⟩ that sum is
/// multiplied by s². It is immutable.
/// </summary>
/// <example><code>double f = FormFactorFit.Of(Atom.Parse("Fe").Solve())[0].At(0.5);</code></example>
public sealed class FormFactorFit
{
    // Errors are measured at steps of 0.005 up to s = 2, and of 0.02 from there to 6. Every fourth point is fitted.
    private const int Stride = 4;

    // The coefficients are rounded to so many decimals before the error is measured, so it holds for them as printed.
    internal const int Decimals = 6;

    private FormFactorFit(Form form, IReadOnlyList<FormFactor> factors, Func<FormFactor, double> value)
    {
        Kind = form.Kind;
        Shell = form.Shell;
        Order = form.Order;
        MaxS = form.MaxS;
        FormFactor[] inRange = [.. factors.Where(factor => factor.S <= MaxS)];
        FormFactor[] fitted = [.. inRange.Where((_, i) => i % Stride == 0)];
        bool hasConstant = Kind != FormFactorKind.Electron;
        var sum = new GaussianSum([.. fitted.Select(f => f.S)], [.. fitted.Select(value)], Power, hasConstant);
        var (exponents, amplitudes) = sum.Fit(form.Terms);
        int[] order = [.. Enumerable.Range(0, form.Terms).OrderByDescending(i => exponents[i])];
        A = [.. order.Select(i => Math.Round(amplitudes[i], Decimals))];
        B = [.. order.Select(i => Math.Round(exponents[i], Decimals))];
        C = hasConstant ? Math.Round(amplitudes[^1], Decimals) : 0;
        MaxError = inRange.Max(factor => Math.Abs(At(factor.S) - value(factor)));
    }

    /// <summary>What was fitted.</summary>
    public FormFactorKind Kind { get; }

    /// <summary>The subshell of a magnetic form factor; otherwise null.</summary>
    public string? Shell { get; }

    /// <summary>The L of ⟨j_L⟩; otherwise 0.</summary>
    public int Order { get; }

    /// <summary>The fit holds from s = 0 to this, per ångström.</summary>
    public double MaxS { get; }

    /// <summary>The amplitudes.</summary>
    public IReadOnlyList<double> A { get; }

    /// <summary>The exponents, in square ångström, descending.</summary>
    public IReadOnlyList<double> B { get; }

    /// <summary>The constant, which is 0 for the electron factor.</summary>
    public double C { get; }

    /// <summary>The largest difference from the computed form factor within the range.</summary>
    public double MaxError { get; }

    private int Power => Order > 0 ? 2 : 0;

    /// <summary>
    /// The fits of a result, in this order: f with 4 Gaussians to s = 2 and with 5 to s = 6; for a neutral atom, the
    /// electron factor with 5 to s = 2 and to s = 6; and for each open subshell, ⟨j₀⟩ to ⟨j_2l⟩ with 3 to s = 1.5.
    /// </summary>
    /// <exception cref="InputException">The solve failed.</exception>
    public static IReadOnlyList<FormFactorFit> Of(AtomResult result)
    {
        double[] s = [.. Enumerable.Range(0, 601).Select(i => i <= 400 ? i / 200.0 : (i - 300) / 50.0)];
        var factors = FormFactor.Of(result, s);
        List<FormFactorFit> fits =
        [
            new(new Form(FormFactorKind.XRay, Terms: 4, MaxS: 2), factors, f => f.XRay),
            new(new Form(FormFactorKind.XRay, Terms: 5, MaxS: 6), factors, f => f.XRay),
        ];
        foreach (double maxS in factors[0].Electron is null ? [] : new[] { 2.0, 6 })
            fits.Add(new(new Form(FormFactorKind.Electron, Terms: 5, maxS), factors, f => f.Electron ?? 0));
        foreach (var (index, shell) in factors[0].Shells.Index())
        {
            for (int order = 0; order <= shell.HighestOrder; order += 2)
            {
                var form = new Form(FormFactorKind.Magnetic, Terms: 3, MaxS: 1.5, shell.Label, order);
                fits.Add(new(form, factors, f => f.Shells[index].OfOrder(form.Order)));
            }
        }
        return fits.AsReadOnly();
    }

    /// <summary>The value of the fit.</summary>
    /// <param name="s">sin θ/λ, per ångström.</param>
    public double At(double s) => Math.Pow(s, Power) * (C + A.Zip(B, (a, b) => a * Math.Exp(-b * s * s)).Sum());

    private sealed record Form(FormFactorKind Kind, int Terms, double MaxS, string? Shell = null, int Order = 0);
}
