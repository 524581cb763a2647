using System.Numerics;

namespace Hartree.Benchmarks.Processes;

/// <summary>Idealised molecules as XYZ text, from round bond lengths in ångström. A point of the xy plane is a complex number.</summary>
internal static class Geometries
{
    public static string Benzene =>
        Xyz(Enumerable.Range(0, 6).SelectMany(k => new[] { Line("C", Polar(1.39, 60 * k)), Line("H", Polar(2.48, 60 * k)) }));

    /// <summary>A regular hexagon and pentagon of side 1.39, with each substituent pointing away from its ring.</summary>
    public static string Caffeine
    {
        get
        {
            const double side = 1.39;
            double radius = side / 2 / Math.Sin(Math.PI / 5);
            Complex centre = side * Math.Cos(Math.PI / 6) + radius * Math.Cos(Math.PI / 5);
            IEnumerable<string> Site(string element, string? group, Complex ring, double distance, double degrees)
            {
                Complex place = ring + Polar(distance, degrees), outward = Polar(1, degrees);
                yield return Line(element, place);
                if (group is null)
                    yield break;
                place += outward * group switch { "O" => 1.22, "H" => 1.08, _ => 1.46 };
                yield return Line(group, place);
                for (int k = 0; k < 3 && group == "C"; k++)
                {
                    yield return Line("H", place + outward * new Complex(0.363, Polar(1.028, 120 * k).Real),
                        Polar(1.028, 120 * k).Imaginary);
                }
            }
            return Xyz(
            [
                .. Site("C", null, 0, side, 30), .. Site("C", "O", 0, side, 90), .. Site("N", "C", 0, side, 150),
                .. Site("C", "O", 0, side, 210), .. Site("N", "C", 0, side, 270), .. Site("C", null, 0, side, 330),
                .. Site("N", "C", centre, radius, 72), .. Site("C", "H", centre, radius, 0), .. Site("N", null, centre, radius, -72),
            ]);
        }
    }

    /// <summary>A zigzag of hydrogen bonds with the oxygens 2.8 apart.</summary>
    public static string Waters(int count) => Xyz(Enumerable.Range(0, count).SelectMany(k =>
    {
        double side = k % 2 == 0 ? 1 : -1;
        var oxygen = new Complex(k * Polar(2.8, 35).Real, -side * Polar(1.4, 35).Imaginary);
        return new[] { Line("O", oxygen), Line("H", oxygen + Polar(0.9572, 35 * side)), Line("H", oxygen + Polar(0.9572, -69.52 * side)) };
    }));

    private static Complex Polar(double length, double degrees) => Complex.FromPolarCoordinates(length, double.DegreesToRadians(degrees));

    private static string Line(string element, Complex place, double z = 0) =>
        FormattableString.Invariant($"{element} {place.Real:F10} {place.Imaginary:F10} {z:F10}\n");

    private static string Xyz(IEnumerable<string> lines) => $"{lines.Count()}\n\n{string.Concat(lines)}";
}
