using System.Globalization;

namespace Hartree.Atoms.Angular;

/// <summary>Reads one configuration. docs/ground-states.md lists the spellings.</summary>
internal sealed class ConfigurationParser(string text)
{
    /// <summary>Allows for rounding in a sum of decimal fractions.</summary>
    private const double CountTolerance = 1e-9;

    /// <summary>Every subshell that the text names, empty ones and those of its core included.</summary>
    private readonly List<Occupancy> named = [];
    private NamedCore? core;
    private int position;

    public Configuration Parse(double electrons)
    {
        while (position < text.Length)
        {
            if (char.IsWhiteSpace(text[position]) || text[position] is '.' or ',')
                position++;
            else if (text[position] == '[')
                ReadCore();
            else
                ReadSubshell();
        }
        if (named.Count == 0)
            throw Error("it is empty; expected subshells such as 3d7 4s");

        double given = named.Sum(s => s.Electrons);
        if (Math.Abs(electrons - given) <= CountTolerance)
            return new Configuration(named);
        Configuration[] readings = core is null ? [.. Completions(electrons - given).Distinct()] : [];
        if (readings.Length == 1)
            return readings[0];
        string counts = $"it has {Math.Round(given, 10)} electron{(given == 1 ? "" : "s")}, but the species has {electrons}";
        if (readings.Length > 1)
            throw Error($"{counts}, and it could mean {string.Join(" or ", readings.Select(r => r.Compact))}; write the one you want");
        throw Error(core is null && given < electrons ? $"{counts}, and no set of leading closed shells makes up the difference" : counts);
    }

    /// <summary>The configurations in which closed shells that fill before a named one hold the missing electrons.</summary>
    private IEnumerable<Configuration> Completions(double missing)
    {
        // The charge is not known here, so the order for every charge is tried. In Madelung's, 4s precedes 3d, but it is
        // an outer shell all the same: "3d6" for Fe is more likely a forgotten charge than 3d6 4s2.
        var outermost = named.Max(s => s.Subshell);
        IEnumerable<Subshell>[] orders =
        [
            Leading(FillingOrder.Hydrogenic),
            Leading(FillingOrder.ByPeriod),
            Leading(FillingOrder.Madelung).TakeWhile(s => s.CompareTo(outermost) < 0),
        ];
        foreach (var order in orders)
        {
            List<Occupancy> filled = [];
            foreach (var subshell in order)
            {
                filled.Add(Occupancy.Closed(subshell));
                if (Math.Abs(missing - filled.Sum(s => s.Electrons)) <= CountTolerance)
                    yield return new Configuration([.. filled, .. named]);
            }
        }
    }

    /// <summary>The unnamed subshells that come before the last named one. One that the order lacks comes after all others.</summary>
    private IEnumerable<Subshell> Leading(IReadOnlyList<Subshell> order) =>
        order.Take(named.Max(s => order.TakeWhile(o => o != s.Subshell).Count())).Where(s => !IsNamed(s));

    private void ReadCore()
    {
        int end = text.IndexOf(']', position);
        if (end < 0)
            throw Error("a '[' is not closed; expected a core such as [Ar]");
        if (core is not null)
            throw Error("it has two cores; expected at most one");
        string symbol = text[(position + 1)..end].Trim();
        core = NamedCore.All.FirstOrDefault(c => c.Symbol.Equals(symbol, StringComparison.OrdinalIgnoreCase))
            ?? throw Error($"{Spelling.Quote(symbol)} is not a core; expected {string.Join(' ', NamedCore.All.Select(c => $"[{c.Symbol}]"))}");
        foreach (var subshell in core.Shells)
            Add(Occupancy.Closed(subshell));
        position = end + 1;
    }

    private void ReadSubshell()
    {
        int start = position, letter = SkipDigits(start);
        if (letter == start || !char.IsAsciiLetter(At(letter)))
            throw Error($"expected a subshell such as 3d7 at {Spelling.Quote(text[start..])}");
        position = letter + 1;
        string label = text[start..position];
        if (!Subshell.TryParse(label, out var subshell))
        {
            string hint = char.IsAsciiDigit(At(start - 1)) ? ". Put a space before a subshell whose n has several digits" : "";
            throw Error($"there is no subshell {Spelling.Quote(label)}; expected l < n, n up to {Subshell.MaxN} and l up to "
                + $"{Subshell.MaxL} (the letters {Subshell.Letters[..(Subshell.MaxL + 1)]}){hint}");
        }

        string count = ReadCount();
        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (!double.TryParse(count, Unsigned, CultureInfo.InvariantCulture, out double q) || !(q >= 0 && q <= subshell.Capacity))
            throw Error($"{subshell} holds 0 to {subshell.Capacity} electrons, not {Spelling.Quote(count)}");
        Add(new Occupancy(subshell, q));
    }

    /// <summary>The occupation after a subshell's letter, as ASCII text: 7, ^7, (7), ^{7}, ⁷, or nothing for one electron.</summary>
    private string ReadCount()
    {
        bool raised = At(position) == '^';
        int start = raised ? position + 1 : position;
        if (At(start) is '(' or '{')
        {
            int end = text.IndexOf(At(start) == '(' ? ')' : '}', start);
            if (end < 0)
                throw Error($"the bracket in {Spelling.Quote(text[start..])} is not closed");
            position = end + 1;
            return text[(start + 1)..end].Trim();
        }

        position = start;
        while ("⁰¹²³⁴⁵⁶⁷⁸⁹".Contains(At(position)))
            position++;
        if (position == start)
            position = SkipNumber(start);
        return position == start && !raised ? "1" : Spelling.Flatten(text[start..position]);
    }

    /// <summary>The end of an occupation in plain digits, where the next subshell may follow with a dot or with no gap.</summary>
    private int SkipNumber(int start)
    {
        int end = SkipDigits(start);
        if (end == start)
            return end;
        if (StartsLetter(end))
            return end - 1; // 3d104s: the last digit is the next n.
        if (At(end) == '.' && SkipDigits(end + 1) is int fractionEnd && fractionEnd > end + 1 && !StartsLetter(fractionEnd))
            end = fractionEnd; // 3d6.5, but not 3d7.4s
        return StartsExponent(end) ? SkipDigits(end + 2) : end;
    }

    private bool StartsLetter(int index) => char.IsAsciiLetter(At(index)) && !StartsExponent(index);

    /// <summary>A tiny occupation is printed as 1E-05; e is not the letter of any l.</summary>
    private bool StartsExponent(int index) => At(index) is 'e' or 'E' && At(index + 1) == '-';

    private int SkipDigits(int index)
    {
        while (char.IsAsciiDigit(At(index)))
            index++;
        return index;
    }

    private char At(int index) => index >= 0 && index < text.Length ? text[index] : '\0';

    private bool IsNamed(Subshell subshell) => named.Exists(s => s.Subshell == subshell);

    private void Add(Occupancy shell)
    {
        if (IsNamed(shell.Subshell))
        {
            throw Error(core is not null && core.Shells.Contains(shell.Subshell)
                ? $"{shell.Subshell} is already part of [{core.Symbol}]; use a smaller core"
                : $"{shell.Subshell} appears twice; expected each subshell once");
        }
        named.Add(shell);
    }

    private InputException Error(string cause) => new($"Configuration {Spelling.Quote(text)}: {cause}.");
}
