using System.Globalization;

namespace Hartree.Chemistry;

/// <summary>
/// Root-mean-square charge radii of nuclei, in fm: the measured ones of Angeli and Marinova (At. Data Nucl. Data Tables
/// 99, 69), and beyond them Johnson and Soff's fit (At. Data Nucl. Data Tables 33, 405).
/// </summary>
internal static class NuclearRadii
{
    // Its entries read "Fe-56=3.7377".
    private const string Table = "NuclearRadii.txt";
    private const int RadiusWidth = 6;

    /// <summary>The radius of an isotope, and a phrase that says where it comes from.</summary>
    public static (double Radius, string Source) Of(Element element, int massNumber)
    {
        string isotope = $"{element.Symbol}-{massNumber}";
        return Measured(isotope) is { } radius
            ? (radius, $"Angeli and Marinova's for {isotope}")
            : (0.836 * Math.Cbrt(massNumber) + 0.570, $"0.836 A^(1/3) + 0.570 for {isotope}");
    }

    public static int MainMassNumber(Element element) => (int)Math.Round(IsotopeMasses.Of(element));

    // A symbol has one capital, at its start, so no isotope's name is the end of another's.
    private static double? Measured(string isotope)
    {
        using var stream = typeof(NuclearRadii).Assembly.GetManifestResourceStream(Table)
            ?? throw new InvalidOperationException($"The library lacks its resource {Table}.");
        using var reader = new StreamReader(stream);
        string text = reader.ReadToEnd();
        string key = isotope + "=";
        int place = text.IndexOf(key, StringComparison.Ordinal);
        if (place < 0)
            return null;
        return double.Parse(text.AsSpan(place + key.Length, RadiusWidth), CultureInfo.InvariantCulture);
    }
}
