using System.Globalization;
using System.Text;

namespace Hartree.Chemistry;

/// <summary>Reads GaussianSets.txt, whose header gives its format. Only the line that is asked for is parsed.</summary>
internal static class BasisParts
{
    private static readonly byte[] Table = Load();

    /// <summary>The functions that a part gives an element; null if it does not cover that element.</summary>
    public static List<ContractedGaussian>? Find(string part, Element element)
    {
        byte[] start = Encoding.ASCII.GetBytes($"\n{part} {element}");
        for (ReadOnlySpan<byte> rest = Table; rest.IndexOf(start) is >= 0 and var at;)
        {
            rest = rest[(at + start.Length)..];
            // H also begins He.
            if (rest[0] <= ' ')
                return Parse(Encoding.ASCII.GetString(rest[..rest.IndexOf((byte)'\n')]));
        }
        return null;
    }

    private static List<ContractedGaussian> Parse(string line)
    {
        List<ContractedGaussian> functions = [];
        foreach (string function in line.Split('|', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            string[] halves = function[1..].Split(':');
            double[] exponents = Reals(halves[0]) is [_, ..] own ? own : functions[^1].Exponents;
            functions.Add(new(Spelling.OrbitalLetters.IndexOf(function[0]), exponents, halves.Length > 1 ? Reals(halves[1]) : [1]));
        }
        return functions;
    }

    private static double[] Reals(string text) =>
        Array.ConvertAll(text.Split(' ', StringSplitOptions.RemoveEmptyEntries), word => double.Parse(word, CultureInfo.InvariantCulture));

    private static byte[] Load()
    {
        using var stream = typeof(BasisParts).Assembly.GetManifestResourceStream("GaussianSets.txt")!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
