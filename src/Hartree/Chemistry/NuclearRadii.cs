namespace Hartree.Chemistry;

/// <summary>Root-mean-square charge radii of nuclei, in fm.</summary>
internal static class NuclearRadii
{
    /// <summary>The radius of an isotope, and a phrase that says where it comes from.</summary>
    public static (double Radius, string Source) Of(Element element, int massNumber) =>
        (0.836 * Math.Cbrt(massNumber) + 0.570, $"0.836 A^(1/3) + 0.570 for {element}-{massNumber}");

    public static int MainMassNumber(Element element) => (int)Math.Round(IsotopeMasses.Of(element));
}
