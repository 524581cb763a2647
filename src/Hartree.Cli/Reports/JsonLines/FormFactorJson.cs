using Hartree.Atoms.Properties;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>
/// Form factors and their fits, which docs/reference.md describes. Scripts rely on these names: add to them, and
/// never change one.
/// </summary>
internal sealed class FormFactorsJson(IEnumerable<FormFactor> factors)
{
    public IEnumerable<FormFactorJson> FormFactors =>
        factors.Select(f => new FormFactorJson(f.S, f.XRay, f.Electron, f.Shells));
}

internal sealed record FormFactorJson(
    double S, double Xray, double? Electron, IReadOnlyList<MagneticFormFactor> Shells);

internal sealed class FormFactorFitsJson(IEnumerable<FormFactorFit> fits)
{
    public IEnumerable<FormFactorFitJson> GaussianFits => fits.Select(fit => new FormFactorFitJson(fit));
}

internal sealed class FormFactorFitJson(FormFactorFit fit)
{
    public string Factor => Name(fit);

    public string? Shell => fit.Shell;

    public double MaxS => fit.MaxS;

    public IReadOnlyList<double> A => fit.A;

    public IReadOnlyList<double> B => fit.B;

    public double C => fit.C;

    public double MaxError => fit.MaxError;

    /// <summary>The field of a form factor that the fit stands for.</summary>
    public static string Name(FormFactorFit fit) => fit.Kind switch
    {
        FormFactorKind.XRay => "xray",
        FormFactorKind.Electron => "electron",
        _ => $"j{fit.Order}",
    };
}
