namespace Hartree.Chemistry;

/// <summary>The built-in Gaussian sets, and the ways in which people spell their names.</summary>
internal static class BasisLibrary
{
    /// <summary>Made as they are asked for. The plain sets come first, and so win ties among suggestions.</summary>
    public static IEnumerable<BuiltInBasis> All => Plain().Concat(PopleForms());

    public static BuiltInBasis? Find(string name)
    {
        string key = Key(name);
        return All.FirstOrDefault(set => Key(set.Name) == key);
    }

    /// <exception cref="InputException">There is no such set.</exception>
    public static BuiltInBasis Named(string name) => Find(name) ?? throw new InputException(
        $"Unknown basis {Spelling.Quote(name)}: expected a set that 'hartree basis' lists, such as 6-31G* or cc-pVDZ.{Hint(name)}");

    /// <summary>A sentence that suggests the nearest name, or nothing.</summary>
    public static string Hint(string name) => Spelling.Nearest(Key(name), All.Select(set => Key(set.Name))) is { } key
        ? $" Did you mean '{All.First(set => Key(set.Name) == key).Name}'?"
        : "";

    // Without case and punctuation, and with Pople's stars written out. File names have s for a star and p for a plus: 6-31pgss.
    private static string Key(string name)
    {
        static string Without(string marks, string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c) && !marks.Contains(c)));

        string key = Without("-‐‑", Spelling.Flatten(name).ToLowerInvariant());
        // Outside Pople's names brackets count: def2-SV(P), or def2-sv_p_, is another set than def2-SVP.
        if (key is not [>= '0' and <= '9', ..] || Without("_,()", key).Split('g') is not [var valence, var polarisation])
            return key.EndsWith('_') ? key : Without("_", key);
        return valence.Replace('p', '+') + 'g' + polarisation switch
        {
            "*" or "s" => "d",
            "**" or "ss" => "dp",
            _ => polarisation,
        };
    }

    private static IEnumerable<BuiltInBasis> Plain()
    {
        foreach (string name in (string[])["STO-3G", "3-21G", "4-31G", "6-31G", "6-311G"])
            yield return new(name, name, name is "3-21G" or "4-31G" or "6-31G", [name], [name]);
        foreach (string name in (string[])["cc-pVDZ", "cc-pVTZ", "cc-pVQZ", "def2-SVP", "def2-TZVP", "def2-TZVPP"])
            yield return new(name, name, false, [name], [name]);
        foreach (string name in (string[])["cc-pVDZ", "cc-pVTZ", "cc-pVQZ"])
            yield return new($"aug-{name}", name, false, [name, $"aug-{name}"], [name, $"aug-{name}"]);
    }

    // The first + adds diffuse s and p functions from lithium on, and the second a diffuse s function on hydrogen.
    private static IEnumerable<BuiltInBasis> PopleForms()
    {
        foreach (string family in (string[])["6-31G", "6-311G", "3-21G", "4-31G"])
        {
            foreach (var (suffix, light, heavy) in Polarisations(family))
            {
                for (int plus = suffix == "" ? 1 : 0; plus <= 2; plus++)
                {
                    yield return new($"{family[..^1]}{"++"[..plus]}G{suffix}", family, family != "6-311G",
                        plus > 1 ? [family, "diffuse:H", .. light] : [family, .. light],
                        plus > 0 ? [family, "diffuse", .. heavy] : [family, .. heavy]);
                }
            }
        }
    }

    private static IEnumerable<(string Suffix, string[] Light, string[] Heavy)> Polarisations(string family)
    {
        // 4-31G takes the standard exponents of 6-31G.
        string source = family == "4-31G" ? "6-31G" : family;
        string d = $"{source}:d", p = $"{source}:H:p";
        yield return ("", [], []);
        yield return ("*", [], [d]);
        if (family == "3-21G")
            yield break;
        yield return ("**", [p], [d]);
        if (family == "4-31G")
            yield break;
        (string Name, string[] Parts)[] heavy =
            [("d", [d]), ("2d", ["2d"]), ("3d", ["3d"]), ("df", [d, "f"]), ("2df", ["2d", "f"]), ("3df", ["3d", "f"])];
        (string Name, string[] Parts)[] light =
        [
            ("", []), (",p", [p]), (",2p", ["H:2p"]), (",3p", ["H:3p"]),
            (",pd", [p, "H:d"]), (",2pd", ["H:2p", "H:d"]), (",3pd", ["H:3p", "H:d"]),
        ];
        foreach (var first in heavy)
        {
            // (d) and (d,p) are the stars.
            foreach (var second in light.Skip(first.Name == "d" ? 2 : 0))
                yield return ($"({first.Name}{second.Name})", second.Parts, first.Parts);
        }
    }
}
