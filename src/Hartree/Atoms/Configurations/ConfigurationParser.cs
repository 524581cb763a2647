using System.Globalization;
using System.Text.RegularExpressions;

namespace Hartree.Atoms.Configurations;

/// <summary>Reads one configuration. docs/atoms.md lists the spellings.</summary>
internal sealed partial class ConfigurationParser(string text)
{
    /// <summary>Allows for rounding in a sum of decimal fractions.</summary>
    private const double CountTolerance = 1e-9;
    private const int CountDecimals = 10;

    /// <summary>Every subshell that the text names, empty ones and those of its core included.</summary>
    private readonly List<Occupancy> named = [];
    private readonly List<ParentTerm> parents = [];
    private readonly List<(Subshell, int, int)> sharedDigits = [];
    private NamedCore? core;
    private int position;

    /// <summary>Parent terms are refused unless the caller goes on to use <see cref="Parents"/>.</summary>
    public bool AllowsParents { get; init; }

    /// <summary>Whether a subshell may name its j, as 6p- and 6p+ do.</summary>
    public bool AllowsJ { get; init; }

    public IReadOnlyList<ParentTerm> Parents => parents;

    /// <summary>Where the occupation of a subshell and the next n are one run of digits, as in 6s16p.</summary>
    public IReadOnlyList<(Subshell Subshell, int Start, int End)> SharedDigits => sharedDigits;

    /// <summary>The subshells as the text lists them, with none supplied.</summary>
    public IReadOnlyList<Occupancy> Listed()
    {
        while (position < text.Length)
        {
            if (char.IsWhiteSpace(text[position]) || text[position] is '.' or ',' or '_')
                position++;
            else if (text[position] == '[')
                ReadCore();
            else if (StartsParent(position))
                ReadParent();
            else
                ReadSubshell();
        }
        if (named.Count == 0)
            throw Error("it is empty; expected subshells such as 3d7 4s");
        return named;
    }

    public Configuration Parse(double electrons)
    {
        double given = Listed().Sum(s => s.Electrons);
        if (Fits(given))
            return new Configuration(named);
        var omitted = core is null ? new OmittedShells(named).Candidates() : [];
        var inner = omitted.FirstOrDefault(c => Fits(given + c.Sum(s => s.Capacity)));
        if (inner is not null)
            return new Configuration([.. inner.Select(Occupancy.Closed), .. named]);
        string counts = $"it has {Math.Round(given, CountDecimals)} electron{(given == 1 ? "" : "s")}, "
            + $"but the species has {electrons}";
        if (core is not null || given > electrons)
            throw Error(counts);
        var reachable = omitted.Select(shells => given + shells.Sum(s => s.Capacity)).Append(given);
        double nearest = reachable.MinBy(n => Math.Abs(n - electrons));
        throw Error($"{counts}, and no set of leading closed shells makes up the difference "
            + $"(the nearest gives {Math.Round(nearest, CountDecimals)})");

        bool Fits(double count) => Math.Abs(electrons - count) <= CountTolerance;
    }

    private void ReadCore()
    {
        int end = text.IndexOf(']', position);
        if (end < 0)
            throw Error("a '[' is not closed; expected a core such as [Ar]");
        if (core is not null)
            throw Error("it has two cores; expected at most one");
        string symbol = text[(position + 1)..end].Trim();
        core = NamedCore.All.FirstOrDefault(c => c.Symbol.Equals(symbol, StringComparison.OrdinalIgnoreCase));
        if (core is null)
        {
            string symbols = string.Join(", ", NamedCore.All.Select(c => c.Symbol));
            throw Error($"{Spelling.Quote(symbol)} is not a core; expected {symbols}");
        }
        foreach (var subshell in core.Shells)
            Add(Occupancy.Closed(subshell));
        position = end + 1;
    }

    private bool StartsParent(int index) => At(index) == '(' && ParentOpening().IsMatch(text, index);

    private void ReadParent()
    {
        int end = text.IndexOf(')', position);
        if (end < 0)
            throw Error($"the bracket in {Spelling.Quote(text[position..])} is not closed");
        string typed = text[position..(end + 1)];
        if (!AllowsParents)
            throw Error($"a parent term such as {Spelling.Quote(typed)} cannot be used here; expected only subshells");
        if (named.Count == 0)
            throw Error($"the parent {Spelling.Quote(typed)} follows no subshell; expected a form such as 3d6(5D)4s");
        var (letter, term) = TermSymbol.SplitLetter(typed[1..^1]);
        if (TermSymbol.ParseAll(term) is not [var symbol])
        {
            throw Error(typed.AsSpan().ContainsAny("</")
                ? $"the parent {Spelling.Quote(typed)} has a J or K, as in jj or jK coupling; {TermSymbol.OnlyLs}, "
                    + "so expected a parent with no J, such as (2P*), and an LS term"
                : $"expected a parent term such as (5D), (4S*) or (3F2) at {Spelling.Quote(typed)}");
        }
        parents.Add(new(typed, symbol, letter, named.Count));
        position = end + 1;
    }

    private string NoSubshellAt(int start)
    {
        string rest = text[start..];
        string quoted = Spelling.Quote(rest);
        if (TermSymbol.IsOfOtherCoupling(rest) || (named.Count > 0 && At(start) is '<' or '+' or '-' or '/'))
        {
            return AllowsJ
                ? $"{quoted} belongs to a level or to another way to write j; expected subshells such as 6p-2 6p+1"
                : $"{quoted} belongs to jj or jK coupling; {TermSymbol.OnlyLs}, so expected subshells such as 6p2. "
                    + "With --dirac, a subshell may name its j, as in 6p-2 6p+1";
        }
        return named.Count > 0 && TermSymbol.SplitLetter(rest).Letter is not null
            ? $"{quoted} is a term; give it separately, with --term"
            : $"expected a subshell such as 3d7 at {quoted}";
    }

    private void ReadSubshell()
    {
        int start = position;
        int letter = SkipDigits(start);
        if (letter == start || !char.IsAsciiLetter(At(letter)))
            throw Error(NoSubshellAt(start));
        position = letter + 1;
        string label = text[start..position];
        if (!Subshell.TryParse(label, out var subshell))
        {
            string letters = Spelling.OrbitalLetters[..(Subshell.MaxL + 1)];
            throw Error($"there is no subshell {Spelling.Quote(label)}; expected l < n, n up to {Subshell.MaxN} "
                + $"and l up to {Subshell.MaxL} (the letters {letters}){HintIfDigit(start - 1)}");
        }

        if (Subshell.IsSign(At(position)))
            subshell = ReadJ(start);
        int digitsEnd = SkipDigits(position);
        if (digitsEnd > position + 1 && StartsLetter(digitsEnd))
            sharedDigits.Add((subshell, position, digitsEnd));
        string count = StartsParent(position) ? "1" : ReadCount();
        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        bool isNumber = double.TryParse(count, Unsigned, CultureInfo.InvariantCulture, out double electrons);
        bool fits = isNumber && electrons >= 0 && electrons <= subshell.Capacity;
        if (!fits)
        {
            string typed = Spelling.Quote(count);
            throw Error($"{subshell} holds 0 to {subshell.Capacity} electrons, not {typed}{HintIfDigit(position)}");
        }
        Add(new Occupancy(subshell, electrons));
    }

    // The subshell whose label begins at the start and ends in the sign at the present position.
    private Subshell ReadJ(int start)
    {
        position++;
        string label = text[start..position];
        if (!AllowsJ)
        {
            throw Error($"{Spelling.Quote(label)} names one j of a subshell, as in jj coupling; {TermSymbol.OnlyLs} "
                + "without relativity, so add --dirac, or write subshells such as 6p2");
        }
        return Subshell.TryParseWithJ(label, out var subshell)
            ? subshell
            : throw Error($"there is no subshell {Spelling.Quote(label)}; an s subshell has only j = 1/2, and no sign");
    }

    /// <summary>
    /// The occupation after a subshell's letter, as ASCII text: 7, ^7, (7), ^{7}, ⁷, or nothing for one electron.
    /// </summary>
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
            return WithoutGraspMark(text[(start + 1)..end].Trim());
        }

        position = start;
        while (TermSymbol.Superscripts.Contains(At(position)))
            position++;
        if (position == start)
            position = SkipNumber(start);
        return position == start && !raised ? "1" : Spelling.Flatten(text[start..position]);
    }

    /// <summary>
    /// GRASP's (10,c) and (2,1) say after the comma which excitations may leave the subshell, or how many electrons
    /// must stay. That does not change the configuration itself.
    /// </summary>
    private static string WithoutGraspMark(string count)
    {
        if (count.Split(',', StringSplitOptions.TrimEntries) is not [var electrons, var mark]
            || !int.TryParse(electrons, NumberStyles.None, CultureInfo.InvariantCulture, out int occupation))
        {
            return count;
        }
        bool isMinimum = int.TryParse(mark, NumberStyles.None, CultureInfo.InvariantCulture, out int least)
            && least <= occupation;
        return isMinimum || mark.ToLowerInvariant() is "c" or "i" or "d" or "*" ? electrons : count;
    }

    // A multiplicity and then a letter or a K. An occupation in brackets has no letter but the e of an exponent.
    [GeneratedRegex(@"\G\(\s*(?:[a-zA-Z]\s*)?\^?\{?[0-9⁰¹²³⁴⁵⁶⁷⁸⁹]+\}?[a-df-zA-DF-Z\[]")]
    private static partial Regex ParentOpening();

    /// <summary>
    /// The end of an occupation in plain digits, where the next subshell may follow with a dot or with no gap.
    /// </summary>
    private int SkipNumber(int start)
    {
        int end = SkipDigits(start);
        if (end == start)
            return end;
        if (StartsLetter(end))
            return end - 1; // 3d104s: the last digit is the next n.
        int fractionEnd = At(end) == '.' ? SkipDigits(end + 1) : end;
        if (fractionEnd > end + 1 && !StartsLetter(fractionEnd))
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

    /// <summary>Advice for an error that may come from an occupation and the next n running together.</summary>
    private string HintIfDigit(int index) =>
        char.IsAsciiDigit(At(index)) ? ". Put a space before an n of several digits" : "";

    private void Add(Occupancy shell)
    {
        var nl = shell.Subshell.WithoutJ;
        int index = named.FindIndex(s => s.Subshell.Covers(shell.Subshell) || shell.Subshell.Covers(s.Subshell));
        if (index >= 0)
            throw Error(Repetition(named[index].Subshell, shell.Subshell));

        // Two full j are one closed subshell.
        int partner = named.FindIndex(s => s.Subshell.WithoutJ == nl && s.IsClosed);
        if (partner >= 0 && shell.IsClosed)
            named[partner] = Occupancy.Closed(nl);
        else
            named.Add(shell);
    }

    private string Repetition(Subshell first, Subshell second)
    {
        var nl = second.WithoutJ;
        if (core is not null && core.Shells.Contains(nl))
            return $"{second} is already part of [{core.Symbol}]; use a smaller core";
        return first == second
            ? $"{second} appears twice; expected each subshell once"
            : $"{nl} stands both with and without a sign. Here {nl} is the mean over both j, but in GRASP it is "
                + $"j = l + 1/2; expected {nl} alone, or {nl}- and {nl}+";
    }

    private InputException Error(string cause) => new($"Configuration {Spelling.Quote(text)}: {cause}.");
}
