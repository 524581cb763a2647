using Hartree.Atoms;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Formats.Text;
using static System.FormattableString;

namespace Hartree.Formats.BasisSets;

/// <summary>
/// A Slater-type wavefunction in the layout of Koga and co-workers. The state, the energy and the orbitals are worked
/// out on first use, and may throw then: a table whose title cannot be read still serves as a basis.
/// </summary>
internal sealed class KogaTable
{
    public const string EnergiesLabel = "BASIS/ORB.ENERGY", CuspLabel = "CUSP";

    // The published tables keep to 5e-7, and ones with five decimals to 1e-4.
    private const double OverlapTolerance = 1e-3;

    private readonly KogaHeader header;
    private readonly List<Block> blocks = [];

    private KogaTable(string text, string file)
    {
        header = new KogaHeader(file);
        var lines = Tokeniser.Lines(text, file).Select(line => line.WithoutComment("#"));
        foreach (var line in lines.Where(line => !line.IsBlank))
        {
            if (OpensBlock(line))
                blocks.Add(OpenBlock(line));
            else if (blocks.Count == 0)
                header.Add(line);
            else if (line.Fields[0].ToUpperInvariant() is not (EnergiesLabel or CuspLabel))
                blocks[^1].Add(line);
        }
        if (blocks.Count == 0)
        {
            const string expected = "expected a line such as 'S 1S 2S' to open one";
            throw TextFile.Error(file, $"the table has no block of functions; {expected}");
        }
        if (blocks.Find(block => block.Functions.Count < block.Subshells.Length) is { } thin)
        {
            string count = Spelling.Count(thin.Functions.Count, "function");
            throw thin.Heading.Error($"the block has {count}; expected at least one for each orbital");
        }
        header.RequireCounts([.. blocks.Select(block => block.Functions.Count)]);
        if (!char.IsWhiteSpace(text[^1]))
            blocks[^1].RequireWholeLastNumber();
        Set = new AnalyticSet(blocks.SelectMany(block => block.Functions));
    }

    /// <summary>The functions, in the order of the file.</summary>
    public AnalyticSet Set { get; }

    public Atom Atom => field ??= header.ReadAtom();

    /// <summary>The tabulated total energy, in hartree; null if the table gives none.</summary>
    public double? Energy => header.ReadEnergy();

    /// <summary>
    /// One for each occupied subshell of <see cref="Atom"/>, in order of n and l, with the table's own signs and
    /// digits.
    /// </summary>
    public AnalyticExpansion[] Orbitals => field ??= ReadOrbitals();

    public static bool Recognises(string text) => Tokeniser.Lines(text, "")
        .Any(line => line.Text.AsSpan().TrimStart().StartsWith(EnergiesLabel, StringComparison.OrdinalIgnoreCase));

    /// <summary>Reads text that <see cref="TextFile"/> has decoded.</summary>
    public static KogaTable Parse(string text, string file) => new(text, file);

    private static bool OpensBlock(TextLine line) =>
        line.Fields is [[var letter], var label, ..] && char.IsAsciiLetter(letter) && Subshell.TryParse(label, out _);

    private Block OpenBlock(TextLine line)
    {
        int l = Spelling.OrbitalLetters.IndexOf(char.ToLowerInvariant(line.Fields[0][0]));
        List<Subshell> subshells = [];
        foreach (string label in line.Fields.Skip(1))
        {
            if (!Subshell.TryParse(label, out var subshell) || subshell.L != l || subshells.Contains(subshell))
            {
                string quoted = Spelling.Quote(label);
                throw line.Error($"expected each orbital of the {line.Fields[0]} block once, not {quoted}");
            }
            subshells.Add(subshell);
        }
        if (blocks.Find(block => block.L == l)?.Heading.Number is { } earlier)
            throw line.Error($"line {earlier} has opened this block already; expected one table in a file");
        return new Block(line, [.. subshells]);
    }

    private AnalyticExpansion[] ReadOrbitals()
    {
        Subshell[] occupied = [.. Atom.Members[0].State.Configuration.Shells.Select(shell => shell.Subshell)];
        var grid = new AnalyticBasis(Set).Grid;
        var listed = blocks.SelectMany(block => block.Subshells.Zip(block.Expansions(grid)));
        var orbitals = listed.OrderBy(pair => pair.First).ToArray();
        if (!orbitals.Select(pair => pair.First).SequenceEqual(occupied))
        {
            string found = string.Join(' ', orbitals.Select(pair => pair.First));
            throw TextFile.Error(header.File, $"it has the orbitals {found}; "
                + $"expected those of its configuration, {string.Join(' ', occupied)}");
        }
        return Array.ConvertAll(orbitals, pair => pair.Second);
    }

    /// <summary>The functions of one l, with a column of coefficients for each orbital.</summary>
    private sealed class Block(TextLine heading, Subshell[] subshells)
    {
        private readonly List<(TextLine Line, double[] Coefficients)> rows = [];

        public TextLine Heading { get; } = heading;

        public Subshell[] Subshells { get; } = subshells;

        public int L => Subshells[0].L;

        public List<AnalyticFunction> Functions { get; } = [];

        public void Add(TextLine line)
        {
            string label = line.Fields[0];
            char letter = char.ToLowerInvariant(label[^1]);
            if (letter != Spelling.OrbitalLetters[L] || !Numbers.TryParseWhole(label[..^1], out int n))
            {
                var example = new Subshell(L + 1, L);
                throw line.Error($"expected a function such as {example} with its numbers, or a new block");
            }
            var function = new AnalyticFunction(FunctionKind.Slater, n, L, line.Real(1, "the exponent"));
            if (function.Fault is { } fault)
                throw line.Error(fault);
            if (Functions.Count == AnalyticSet.MaxPerL)
                throw line.Error($"the block has more than {AnalyticSet.MaxPerL} functions, which is the limit");
            if (line.Fields.Length > Subshells.Length + 2)
            {
                string count = Spelling.Count(Subshells.Length, "coefficient");
                throw line.Error($"expected {count}, for the orbitals of line {Heading.Number}");
            }
            var coefficients = Subshells.Select((subshell, a) => line.Real(a + 2, $"the coefficient of {subshell}"));
            rows.Add((line, [.. coefficients]));
            Functions.Add(function);
        }

        /// <summary>For a file with no last line end, which may have been cut inside a number.</summary>
        public void RequireWholeLastNumber()
        {
            static int Decimals(TextLine line) => line.Fields[^1].Length - 1 - line.Fields[^1].IndexOf('.');
            if (rows is [var (first, _), .., var (last, _)] && Decimals(last) < Decimals(first)
                && rows.SkipLast(1).All(row => Decimals(row.Line) == Decimals(first)))
            {
                throw last.Error($"the file is cut short; expected {Decimals(first)} decimals, as in the lines above");
            }
        }

        public AnalyticExpansion[] Expansions(RadialGrid grid)
        {
            var family = new FunctionFamily([.. Functions]);
            double[] Column(int a) => [.. rows.Select(row => row.Coefficients[a])];
            AnalyticExpansion[] orbitals = [.. Subshells.Select((_, a) => new AnalyticExpansion(family, Column(a)))];
            double[][] values = Array.ConvertAll(orbitals, orbital => Array.ConvertAll(grid.R, r => orbital.At(r)));
            for (int a = 0; a < values.Length; a++)
            {
                for (int b = a; b >= 0; b--)
                {
                    double overlap = grid.Integral(values[a], values[b]);
                    if (!(Math.Abs(overlap - (a == b ? 1 : 0)) <= OverlapTolerance))
                    {
                        string bracket = $"<{Subshells[b]}|{Subshells[a]}>";
                        throw Heading.Error(Invariant($"{bracket} is {overlap:G6}; expected orthonormal orbitals"));
                    }
                }
            }
            return orbitals;
        }
    }
}
