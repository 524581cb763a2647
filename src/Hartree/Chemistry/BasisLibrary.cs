namespace Hartree.Chemistry;

/// <summary>The built-in Gaussian sets, and the ways in which people spell their names.</summary>
/// <remarks>
/// To build in another set, add its name here, with HasPotentials if it has any, and to tools/basis_data.py. Then run
/// that script, which writes GaussianSets.zip.
/// </remarks>
internal static class BasisLibrary
{
    public const string UniversalFit = "def2-universal-JKFIT";

    private const string UncontractedPrefix = "unc-";
    private const string StuttgartSmallCore = "Stuttgart-RSC-1997";
    private const string StuttgartNatural = "Stuttgart-RSC-ANO";
    private const string StuttgartSegmented = "Stuttgart-RSC-Segmented";

    /// <summary>Made as they are asked for. The plain sets come first, and so win ties among suggestions.</summary>
    public static IEnumerable<BuiltInBasis> All => Plain().Concat(MadeForPotentials()).Concat(PopleForms());

    /// <summary>The sets that are made for fitting densities.</summary>
    public static IEnumerable<BuiltInBasis> ForFitting =>
        ((string[])[UniversalFit, "cc-pVTZ-JKFIT", "cc-pVQZ-JKFIT", "cc-pV5Z-JKFIT"])
        .Select(name => new BuiltInBasis(name, name, false, [name], [name]) { IsForFitting = true });

    /// <summary>One of <see cref="All"/> or <see cref="ForFitting"/>, or its uncontracted form.</summary>
    public static BuiltInBasis? Find(string name)
    {
        var (prefix, key) = Split(name);
        key = Aliased(key) is { } meant ? Key(meant) : key;
        var found = All.Concat(ForFitting).FirstOrDefault(set => Key(set.Name) == key);
        return found is null || prefix == "" ? found : found with { Name = prefix + found.Name, IsUncontracted = true };
    }

    /// <exception cref="InputException">There is no such set.</exception>
    public static BuiltInBasis Named(string name)
    {
        if (Find(name) is { } found)
            return found;
        const string expected = "a set that 'hartree basis' lists, such as 6-31G* or cc-pVDZ";
        throw new InputException($"Unknown basis {Spelling.Quote(name)}: expected {expected}.{Hint(name)}");
    }

    /// <summary>As <see cref="Named"/>, but the refusal suggests the sets for fitting.</summary>
    public static BuiltInBasis NamedForFitting(string name)
    {
        if (Find(name) is { } found)
            return found;
        string expected = $"a file, or a set such as {string.Join(", ", ForFitting.Select(set => set.Name))}";
        string hint = Hint(name, isFit: true);
        throw new InputException($"Unknown auxiliary basis {Spelling.Quote(name)}: expected {expected}.{hint}");
    }

    /// <summary>A sentence that suggests the nearest name, or nothing.</summary>
    public static string Hint(string name, bool isFit = false)
    {
        var (prefix, key) = Split(name);
        isFit |= key.Contains("jk", StringComparison.Ordinal) || key.Contains("fit", StringComparison.Ordinal);
        // Gaussian's SDD is a mixture of sets, so it is no alias.
        if (!isFit && key.StartsWith("sdd", StringComparison.Ordinal))
            return $" The Stuttgart sets are {StuttgartSmallCore}, {StuttgartNatural} and {StuttgartSegmented}.";
        var sets = isFit ? ForFitting : All;
        string? nearest = Spelling.Nearest(key, sets.Select(set => Key(set.Name)));
        if (nearest is null && !isFit)
            return "";
        var meant = sets.FirstOrDefault(set => Key(set.Name) == nearest) ?? sets.First();
        return $" Did you mean '{prefix}{meant.Name}'?";
    }

    // The names that other programs and the Basis Set Exchange have for some sets, as keys.
    private static string? Aliased(string key) => key switch
    {
        "def2svpjkfit" or "def2tzvpjkfit" or "def2tzvppjkfit" or "def2qzvpjkfit" or "def2qzvppjkfit"
            or "weigendjkfit" => UniversalFit,
        "stuttgartrsc" or "stuttgartrsc1997ecp" => StuttgartSmallCore,
        "stuttgartrscano/ecp" or "stuttgartrscanoecp" => StuttgartNatural,
        "stuttgartrscsegmented+ecp" or "stuttgartrscsegmented/ecp" or "stuttgartrscsegmentedecp" => StuttgartSegmented,
        "lanl2dzecp" => "LANL2DZ",
        _ => null,
    };

    private static (string Prefix, string Key) Split(string name)
    {
        string plain = Spelling.Flatten(name).Trim();
        string letters = UncontractedPrefix.TrimEnd('-');
        return plain.StartsWith(letters, StringComparison.OrdinalIgnoreCase)
            ? (UncontractedPrefix, Key(plain[letters.Length..].TrimStart('_')))
            : ("", Key(plain));
    }

    // Without case and punctuation, and with Pople's stars written out. File names have s for a star and p for a plus:
    // 6-31pgss.
    private static string Key(string name)
    {
        static string Without(string marks, string text) =>
            string.Concat(text.Where(c => !char.IsWhiteSpace(c) && !marks.Contains(c)));

        string key = Without("-‐‑", Spelling.Flatten(name).ToLowerInvariant());
        // Outside Pople's names brackets count: def2-SV(P), or def2-sv_p_, is another set than def2-SVP.
        bool startsWithDigit = key is [>= '0' and <= '9', ..];
        if (!startsWithDigit || Without("_,()", key).Split('g') is not [var valence, var polarisation])
            return Without("_", key.Replace("_p_", "(p)", StringComparison.Ordinal));
        return valence.Replace('p', '+') + 'g' + polarisation switch
        {
            "*" or "s" => "d",
            "**" or "ss" => "dp",
            _ => polarisation,
        };
    }

    private static BuiltInBasis Whole(string name, string family) => new(name, family, false, [name], [name]);

    private static IEnumerable<BuiltInBasis> Plain()
    {
        foreach (string name in (string[])["STO-3G", "STO-6G", "3-21G", "4-31G", "6-31G", "6-311G"])
            yield return Whole(name, name) with { IsCartesian = name is "3-21G" or "4-31G" or "6-31G" };
        foreach (string prefix in (string[])["", "aug-"])
        {
            foreach (char zeta in "DTQ5")
                yield return Whole($"{prefix}cc-pV{zeta}Z", $"cc-pV{zeta}Z");
        }
        yield return Whole("def2-SV(P)", "def2-SV(P)") with { HasPotentials = true };
        foreach (string name in (string[])["def2-SVP", "def2-TZVP", "def2-TZVPP", "def2-QZVP", "def2-QZVPP"])
        {
            yield return Whole(name, name) with { HasPotentials = true };
            yield return Whole($"{name}D", name) with { HasPotentials = true };
        }
        foreach (string prefix in (string[])["", "aug-"])
        {
            // Hydrogen and helium have no core, and take the valence set.
            foreach (char zeta in "DTQ5")
            {
                string family = $"cc-pCV{zeta}Z";
                yield return Whole(prefix + family, family) with { LightParts = [$"{prefix}cc-pV{zeta}Z"] };
            }
            foreach (char level in "01234")
                yield return Whole($"{prefix}pcseg-{level}", $"pcseg-{level}");
        }
    }

    private static IEnumerable<BuiltInBasis> MadeForPotentials()
    {
        foreach (string prefix in (string[])["", "aug-"])
        {
            foreach (char zeta in "DTQ")
            {
                string family = $"cc-pV{zeta}Z";
                var light = Whole(prefix + family, family);
                yield return Whole($"{light.Name}-PP", $"{family}-PP") with { HasPotentials = true, Companion = light };
            }
        }
        foreach (string name in (string[])["LANL2DZ", StuttgartSmallCore, StuttgartNatural, StuttgartSegmented])
            yield return Whole(name, name) with { HasPotentials = true };
    }

    // The first + adds diffuse s and p functions from lithium on, and the second a diffuse s function on H and He.
    private static IEnumerable<BuiltInBasis> PopleForms()
    {
        foreach (string family in (string[])["6-31G", "6-311G", "3-21G", "4-31G"])
        {
            foreach (var (suffix, light, heavy) in Polarisations(family))
            {
                for (int plus = suffix == "" ? 1 : 0; plus <= 2; plus++)
                {
                    yield return new($"{family[..^1]}{"++"[..plus]}G{suffix}", family, family != "6-311G",
                        plus > 1 ? [family, "H-diffuse", .. light] : [family, .. light],
                        plus > 0 ? [family, "diffuse", .. heavy] : [family, .. heavy]);
                }
            }
        }
    }

    private static IEnumerable<(string Suffix, string[] Light, string[] Heavy)> Polarisations(string family)
    {
        // 4-31G takes the standard exponents of 6-31G.
        string source = family == "4-31G" ? "6-31G" : family;
        string d = $"{source}-d";
        string p = $"{source}-H-p";
        yield return ("", [], []);
        yield return ("*", [], [d]);
        if (family == "3-21G")
            yield break;
        yield return ("**", [p], [d]);
        if (family == "4-31G")
            yield break;
        // Both families take the multiple shells of Frisch, Pople and Binkley.
        (string Name, string[] Parts)[] heavy =
            [("d", [d]), ("2d", ["2d"]), ("3d", ["3d"]), ("df", [d, "f"]), ("2df", ["2d", "f"]), ("3df", ["3d", "f"])];
        (string Name, string[] Parts)[] light =
        [
            ("", []), (",p", [p]), (",2p", ["H-2p"]), (",3p", ["H-3p"]),
            (",pd", [p, "H-d"]), (",2pd", ["H-2p", "H-d"]), (",3pd", ["H-3p", "H-d"]),
        ];
        foreach (var first in heavy)
        {
            // (d) and (d,p) are the stars.
            foreach (var second in light.Skip(first.Name == "d" ? 2 : 0))
                yield return ($"({first.Name}{second.Name})", second.Parts, first.Parts);
        }
    }
}
