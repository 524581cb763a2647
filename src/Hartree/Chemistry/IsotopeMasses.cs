namespace Hartree.Chemistry;

/// <summary>
/// Masses of neutral atoms in dalton, from NIST's Atomic Weights and Isotopic Compositions (Standard Reference Database
/// 144), as ASE and QCElemental list them.
/// </summary>
internal static class IsotopeMasses
{
    private static ReadOnlySpan<double> Commonest =>
    [
        1.00782503223, 4.00260325413, 7.0160034366, 9.012183065, 11.00930536, 12.0, 14.00307400443, 15.99491461957,
        18.99840316273, 19.9924401762, 22.989769282, 23.985041697, 26.98153853, 27.97692653465, 30.97376199842,
        31.9720711744, 34.968852682, 39.9623831237, 38.9637064864, 39.962590863, 44.95590828, 47.94794198, 50.94395704,
        51.94050623, 54.93804391, 55.93493633, 58.93319429, 57.93534241, 62.92959772, 63.92914201, 68.9255735,
        73.921177761, 74.92159457, 79.9165218, 78.9183376, 83.9114977282, 84.9117897379, 87.9056125, 88.9058403,
        89.9046977, 92.906373, 97.90540482, 96.9063667, 101.9043441, 102.905498, 105.9034804, 106.9050916, 113.90336509,
        114.903878776, 119.90220163, 120.903812, 129.906222748, 126.9044719, 131.9041550856, 132.905451961, 137.905247,
        138.9063563, 139.9054431, 140.9076576, 141.907729, 144.9127559, 151.9197397, 152.921238, 157.9241123,
        158.9253547, 163.9291819, 164.9303288, 165.9302995, 168.9342179, 173.9388664, 174.9407752, 179.946557,
        180.9479958, 183.95093092, 186.9557501, 191.961477, 192.9629216, 194.9647917, 196.96656879, 201.9706434,
        204.9744278, 207.9766525, 208.9803991, 208.9824308, 209.9871479, 222.0175782, 223.019736, 226.0254103,
        227.0277523, 232.0380558, 231.0358842, 238.0507884, 237.0481736, 244.0642053, 243.0613813, 247.0703541,
        247.0703073, 251.0795886, 252.08298, 257.0951061, 258.0984315, 259.10103, 262.10961, 267.12179, 268.12567,
        271.13393, 272.13826, 270.13429, 276.15159, 281.16451, 280.16514, 285.17712, 284.17873, 289.19042, 288.19274,
        293.20449, 292.20746, 294.21392,
    ];

    /// <summary>That of the most abundant isotope, or of a long-lived one if the element has none in nature.</summary>
    public static double Of(Element element) => Commonest[element.Number - 1];

    /// <summary>
    /// A whole number is a mass number, and any other is the mass itself. An isotope that is not listed has the mass
    /// excess of the nearest that is, which for a stable one is right to 0.02 dalton.
    /// </summary>
    public static double Named(Element element, double isotope)
    {
        if (!double.IsInteger(isotope) || isotope < 1)
            return isotope;
        double[] listed = [Of(element), .. Rarer(element)];
        double nearest = listed.MinBy(mass => Math.Abs(mass - isotope));
        return nearest + (isotope - Math.Round(nearest));
    }

    /// <summary>
    /// Whether a nucleus of the element could have about this mass. Beyond hydrogen it needs a neutron, and the known
    /// isotopes lie within about 2 + 3√Z dalton of the usual one.
    /// </summary>
    public static bool IsPlausible(Element element, double mass)
    {
        double lightest = element.Number == 1 ? 1 : element.Number + 0.5;
        return mass >= lightest && Math.Abs(mass - Of(element)) <= 2 + 3 * Math.Sqrt(element.Number);
    }

    private static double[] Rarer(Element element) => element.Number switch
    {
        1 => [2.01410177812, 3.0160492779],
        2 => [3.0160293201],
        3 => [6.0151228874],
        4 => [7.016928717, 10.013534695],
        5 => [10.01293695],
        6 => [11.0114336, 13.00335483507, 14.0032419884],
        7 => [13.00573861, 15.00010889888],
        8 => [15.00306562, 16.9991317565, 17.99915961286],
        9 => [18.00093733],
        10 => [20.993846685, 21.991385114],
        11 => [21.99443741],
        12 => [24.985836976, 25.982592968],
        13 => [25.986891904],
        14 => [28.9764946649, 29.973770136],
        15 => [31.973907643, 32.9717257],
        16 => [32.9714589098, 33.967867004, 34.96903231, 35.96708071],
        17 => [35.968306809, 36.965902602],
        18 => [35.967545105, 37.96273211],
        35 => [80.9162897],
        _ => [],
    };
}
