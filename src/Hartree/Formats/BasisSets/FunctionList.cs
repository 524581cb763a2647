using System.Text;
using Hartree.Atoms;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Formats.Text;
using static System.FormattableString;

namespace Hartree.Formats.BasisSets;

/// <summary>The plain list of analytic functions. A line is <c>[kind] n[..n] letter exponent [optimise]</c>.</summary>
internal static class FunctionList
{
    private const string Expected =
        "expected a function such as '1s 6.457', 'gaussian 2p 0.2' or 'laguerre 1..20 s 2.0'";

    public static GivenBasis Parse(string text, string file)
    {
        List<AnalyticFunction> functions = [];
        List<int> free = [];
        var counts = new int[AnalyticFunction.MaxL + 1];
        foreach (var line in Tokeniser.Lines(text, file))
        {
            // A spreadsheet separates its cells with commas or semicolons, and may quote them.
            string content = line.WithoutComment("#").Text;
            string plain = string.Concat(content.Select(c => c is ',' or ';' or '"' or '\'' ? ' ' : c));
            var words = new Queue<string>(plain.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            if (words.Count == 0)
                continue;
            var (first, lastN) = ReadFunctions(words, line);
            bool optimise = ReadMark(words, line);
            counts[first.L] += lastN - first.N + 1;
            const int limit = AnalyticSet.MaxPerL;
            if (counts[first.L] > limit)
                throw line.Error($"there are more than {limit} functions of l = {first.L}, which is the limit");
            for (int n = first.N; n <= lastN; n++)
            {
                if (optimise)
                    free.Add(functions.Count);
                functions.Add(first with { N = n });
            }
        }
        return functions.Count > 0
            ? new GivenBasis(new AnalyticSet(functions), free)
            : throw TextFile.Error(file, $"it holds only comments; {Expected}");
    }

    public static bool CanHold(AnalyticSet set) => set.Contractions is null;

    /// <summary>The functions of an analytic result, in their order and with every digit.</summary>
    public static string Render(AtomResult result)
    {
        var basis = (AnalyticBasis)result.Basis;
        var text = new StringBuilder(Invariant($"# {result.Atom}: {basis.Description}, E = {result.Energy} hartree\n"));
        if (!result.Converged)
            text.Append($"# NOT CONVERGED. {result.Failure}\n");
        var functions = basis.Set.Functions;
        for (int start = 0, end; start < functions.Length; start = end)
        {
            var first = functions[start];
            for (end = start + 1; first.Kind == FunctionKind.Laguerre && end < functions.Length; end++)
            {
                if (functions[end] != first with { N = first.N + end - start })
                    break;
            }
            string kind = first.Kind == FunctionKind.Slater ? "" : $"{Name(first.Kind)} ";
            string range = $"{first.N}..{functions[end - 1].N} {Spelling.OrbitalLetters[first.L]}";
            string label = end == start + 1 ? first.Label : range;
            text.Append(Invariant($"{kind}{label} {first.Exponent}\n"));
        }
        return text.ToString();
    }

    private static (AnalyticFunction First, int LastN) ReadFunctions(Queue<string> words, TextLine line)
    {
        string Next(string meaning) =>
            words.TryDequeue(out string? word) ? word : throw line.Error($"the line ends before {meaning}");

        var kind = char.IsLetter(words.Peek()[0]) ? ReadKind(words.Dequeue(), line) : FunctionKind.Slater;
        string label = Next("n and the letter of l");
        if (char.IsAsciiDigit(label[^1]) && words.TryPeek(out string? letter) && letter.Length == 1)
            label += words.Dequeue();
        int l = Spelling.OrbitalLetters.IndexOf(char.ToLowerInvariant(label[^1]));
        string[] ends = label[..^1].Split("..", 2);
        if (l < 0 || !Numbers.TryParseWhole(ends[0], out int firstN) || !Numbers.TryParseWhole(ends[^1], out int lastN))
            throw line.Error(Expected);
        if (lastN < firstN)
            throw line.Error($"the range runs backwards; expected {lastN}..{firstN}");
        string number = Next("the exponent");
        if (!Numbers.TryParse(number, out double exponent))
            throw line.Error($"expected a finite number for the exponent, not {Spelling.Quote(number)}");
        var first = new AnalyticFunction(kind, firstN, l, exponent);
        if ((first.Fault ?? (first with { N = lastN }).Fault) is { } fault)
            throw line.Error(fault);
        return (first, lastN);
    }

    private static string Name(FunctionKind kind) => kind.ToString().ToLowerInvariant();

    private static FunctionKind ReadKind(string word, TextLine line)
    {
        FunctionKind[] kinds = [FunctionKind.Slater, FunctionKind.Laguerre, FunctionKind.Gaussian];
        string[] names = Array.ConvertAll(kinds, Name);
        int found = Array.IndexOf(names, word.ToLowerInvariant());
        if (found >= 0)
            return kinds[found];
        throw line.Error(Spelling.Nearest(word, names) is { } nearest
            ? $"{Spelling.Quote(word)} is no kind of function; expected '{nearest}'"
            : $"{Expected}, or else a whole table in Koga's layout");
    }

    private static bool ReadMark(Queue<string> words, TextLine line)
    {
        bool optimise = words.TryPeek(out string? mark) && mark.ToLowerInvariant() is "optimise" or "optimize";
        if (words.Skip(optimise ? 1 : 0).FirstOrDefault() is not { } extra)
            return optimise;
        string hint = extra.All(char.IsAsciiDigit) && line.Text.Contains($",{extra}") ? "; decimals take a point" : "";
        const string expected = "expected only 'optimise' or a # comment after the exponent";
        throw line.Error($"{expected}, not {Spelling.Quote(extra)}{hint}");
    }
}
