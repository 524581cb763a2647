using System.Globalization;
using Hartree.Chemistry;

namespace Hartree.Atoms.Configurations;

/// <summary>An atom or an atomic ion.</summary>
internal readonly record struct Species(Element Element, int Charge)
{
    /// <summary>The most negative charge that input may name. No free atom binds even two extra electrons.</summary>
    public const int LowestCharge = -4;

    private const string MoleculeAdvice = ". A molecule needs 'hartree mol'";
    private const int HighestRoman = 199;

    public int Electrons => Element.Number - Charge;

    /// <summary>
    /// Reads Fe, 26, iron, Fe2+, Fe+2, Fe++, Fe^2+, Fe²⁺, Fe III, O- and the like, in any letter case.
    /// </summary>
    public static Species Parse(string text)
    {
        string plain = Spelling.Flatten(text).Trim();
        if (plain.Length > 0 && plain.All(char.IsAsciiDigit))
        {
            if (Count(plain) is not { } z || z < 1 || z > Element.Last)
                throw Error(text, $"expected an atomic number from 1 to {Element.Last}");
            return new Species(new Element(z), 0);
        }

        if (SpeciesReadings.Isotope(plain) is { } ofIsotope && !MayBeAnion(plain))
            throw IsotopeError(text, plain, ofIsotope);

        int letters = NameLength(plain);
        if (letters == 0)
            throw Error(text, "expected an element and its charge, such as Fe, 26, iron, Fe2+ or O-");
        if (!Element.TryParse(plain[..letters], out var element))
        {
            RefuseJoinedSpectrum(text, plain);
            element = Element.Parse(plain[..letters]);
        }
        if (plain[letters..] is ['-', .. var end] && Element.TryParse(end, out var last))
            throw Error(text, $"a range is written {element}..{last}");
        if (ReadCharge(plain[letters..].TrimStart()) is not { } charge)
        {
            RefuseJoinedSpectrum(text, plain);
            bool mayBeFormula = plain[letters..] is [>= '2' and <= '9', ..] and [.., not ('+' or '-')];
            throw Error(text, $"expected a charge after {element}, as in Fe+, Fe2+ or O-, or a spectrum, as in Fe II"
                + (mayBeFormula ? MoleculeAdvice : ""));
        }
        if (charge >= element.Number)
        {
            RefuseJoinedSpectrum(text, plain);
            string ofMass = charge > element.Number ? ", and an isotope's mass number is left out" : "";
            throw Error(text, $"no electron is left; the highest charge of {element} is {element.Number - 1}{ofMass}");
        }
        if (charge < LowestCharge)
            throw Error(text, $"too many electrons; the lowest charge allowed is {LowestCharge}");
        return new Species(element, charge);
    }

    /// <summary>
    /// Reads one species, or a range of one charge (H..Og), one element (Fe..Fe25+) or one electron count (Li..Ne7+).
    /// </summary>
    public static IReadOnlyList<Species> ParseRange(string text)
    {
        string[] ends = text.Split("..", 3, StringSplitOptions.TrimEntries);
        if (ends.Length == 1)
            return [Parse(text)];
        if (ends is not [[_, ..], [not '.', ..]])
            throw RangeError(text, "expected two species with '..' between them, such as H..Og");

        var first = Parse(ends[0]);
        var last = Parse(ends[1]);
        int elements = last.Element.Number - first.Element.Number;
        int charges = last.Charge - first.Charge;
        if (elements != 0 && charges != 0 && elements != charges)
        {
            throw RangeError(text, "its ends must share a charge (Sc2+..Zn2+), an element (Fe..Fe25+) "
                + "or an electron count (Li..Ne7+)");
        }
        if (elements < 0 || charges < 0)
            throw RangeError(text, $"it runs backwards; expected {last}..{first}");
        var members = new Species[Math.Max(elements, charges) + 1];
        for (int i = 0; i < members.Length; i++)
        {
            var element = new Element(first.Element.Number + i * Math.Sign(elements));
            members[i] = new Species(element, first.Charge + i * Math.Sign(charges));
        }
        return members;
    }

    public override string ToString() => Charge switch
    {
        0 => Element.Symbol,
        1 => $"{Element}+",
        -1 => $"{Element}-",
        > 0 => $"{Element}{Charge}+",
        < 0 => $"{Element}{-Charge}-",
    };

    // The number of leading letters that name the element. FeIII is a spectrum typed without its space.
    private static int NameLength(string text)
    {
        int letters = text.TakeWhile(char.IsLetter).Count();
        int beforeNumeral = text.AsSpan(0, letters).LastIndexOfAnyExcept("IVXL") + 1;
        if (beforeNumeral == 0 || beforeNumeral == letters || Element.TryParse(text[..letters], out _))
            return letters;
        return Element.TryParse(text[..beforeNumeral], out _) ? beforeNumeral : letters;
    }

    // H-1 and He-3 are spelt as O-1 is, so they are anions. Only an isotope is spelt like helium-4.
    private static bool MayBeAnion(string text)
    {
        if (text.Split('-') is not [var name, var digits] || Count(digits) is not { } electrons)
            return false;
        bool isSymbol = name.TrimEnd().Length <= 2;
        return electrons <= (isSymbol ? -LowestCharge : 1);
    }

    private static InputException IsotopeError(string text, string plain, Element element)
    {
        // H2 and He2 are formulas too.
        bool mayBeFormula = plain.Equals($"{element}2", StringComparison.OrdinalIgnoreCase);
        string mass = string.Concat(plain.SkipWhile(c => !char.IsAsciiDigit(c)).TakeWhile(char.IsAsciiDigit));
        if (mass.Length == 0)
            mass = plain.AsSpan() is ['T' or 't', ..] ? "3" : "2";
        return Error(text, "it names an isotope, and all isotopes have the same non-relativistic solution "
            + $"(with --dirac, add --mass-number {mass}); expected {element}, with a charge if it is an ion"
            + (mayBeFormula ? MoleculeAdvice : ""));
    }

    // The symbol of CLII or TIII ends in a letter that could belong to the numeral.
    private static void RefuseJoinedSpectrum(string text, string plain)
    {
        string[] spectra = [.. SpeciesReadings.Spectra(plain).Select(spectrum => $"\"{spectrum.Spelling}\"")];
        if (spectra.Length > 0)
            throw Error(text, $"expected a space before the spectrum number, as in {string.Join(" or ", spectra)}");
    }

    private static int? ReadCharge(string text) => text switch
    {
        "" or "0" => 0,
        ['^', '{', .. var inner, '}'] => ReadSignedCharge(inner),
        ['^', .. var rest] => ReadSignedCharge(rest),
        // The first spectrum is the neutral atom's.
        _ => ReadSignedCharge(text) ?? ReadRoman(text.ToUpperInvariant()) - 1,
    };

    private static int? ReadSignedCharge(string text) => text switch
    {
        ['+' or '-', ..] when text.All(c => c == text[0]) => Sign(text[0]) * text.Length,
        ['+' or '-', .. var digits] => Sign(text[0]) * Count(digits),
        [.. var digits, '+' or '-'] => Sign(text[^1]) * Count(digits),
        _ => null,
    };

    private static int Sign(char sign) => sign == '+' ? 1 : -1;

    private static int? Count(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int n) ? n : null;

    /// <summary>A Roman numeral below 200, in its standard form only.</summary>
    public static int? ReadRoman(string text)
    {
        if (text.AsSpan().ContainsAnyExcept("IVXLC"))
            return null;
        string[] tens = ["", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"];
        string[] units = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
        for (int n = 1; n <= HighestRoman; n++)
        {
            if (text == (n < 100 ? "" : "C") + tens[n / 10 % 10] + units[n % 10])
                return n;
        }
        return null;
    }

    private static InputException Error(string text, string cause) => new($"Species {Spelling.Quote(text)}: {cause}.");

    private static InputException RangeError(string text, string cause) =>
        new($"Range {Spelling.Quote(text)}: {cause}.");
}
