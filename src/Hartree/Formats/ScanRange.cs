using System.Globalization;
using Hartree.Chemistry;
using Hartree.Molecules;

namespace Hartree.Formats;

/// <summary>What a scan varies, and through which values, in the geometry's unit of length or in degrees.</summary>
/// <param name="Name">A variable of the geometry, or the atoms as typed.</param>
/// <param name="Atoms">For a distance, from 0: the atom that stays, the one that moves, and any that move with it.</param>
/// <param name="Values">In the order of solving.</param>
internal sealed record ScanRange(string Name, int[]? Atoms, double[] Values)
{
    public const int MaxPoints = 10_000, DefaultPoints = 11;

    /// <summary>Reads r=0.8..2, r=0.8..2:0.1, r=0.8,1,1.5, or the same for two atoms, 1-2=0.8..2, or for a group, 1-4,5,6=2..4.</summary>
    public static ScanRange Parse(string text)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [[_, ..] name, [_, ..] list])
            throw Error(text, "expected a variable or two atoms, and their values, as in r=0.8..2:0.1 or 1-2=0.8..2");
        int[]? atoms = char.IsLetter(name[0]) ? null : Array.ConvertAll(name.Split('-', ',', '–'), word =>
            Numbers.TryParseWhole(word, out int number) && number > 0 ? number - 1 : -1);
        if (atoms is not null && (atoms.Length < 2 || atoms.Contains(-1) || atoms.Distinct().Count() < atoms.Length))
            throw Error(text, "expected two different atoms by their numbers from 1, as in 1-2");
        double Number(string word) => Numbers.TryParse(word, out double value) && Math.Abs(value) <= 1e6
            ? value : throw Error(text, $"expected a number up to a million, not {Spelling.Quote(word)}");
        double[] values = list.Split("..") is [var from, var rest] && rest.Split(':', 2) is [var to, .. var step]
            ? Steps(text, Number(from), Number(to), step is [var size] ? Number(size) : null)
            : Array.ConvertAll(list.Split(','), Number);
        if (values.Length is < 2 or > MaxPoints)
            throw Error(text, $"expected 2 to {MaxPoints} points");
        return atoms is not null && values.Min() <= 0 ? throw Error(text, "expected distances above 0") : new(name, atoms, values);
    }

    public string UnitIn(Geometry geometry) => geometry.Angles.Contains(Name) ? "degree" : geometry.InBohr ? "bohr" : "angstrom";

    /// <summary>The nuclei at one value. A variable must have been set in the geometry already.</summary>
    public IReadOnlyList<Nucleus> NucleiAt(Geometry geometry, double value)
    {
        var nuclei = geometry.Nuclei;
        if (Atoms is null)
            return nuclei;
        if (Atoms.Max() >= nuclei.Count)
            throw Error(Name, $"there is no atom {Atoms.Max() + 1}; the geometry has {nuclei.Count}");
        var bond = nuclei[Atoms[1]].Position.Minus(nuclei[Atoms[0]].Position);
        var shift = bond.Unit.Times((geometry.InBohr ? value : value / Units.AngstromsPerBohr) - bond.Length);
        Nucleus[] moved = [.. nuclei.Select((n, i) => Array.IndexOf(Atoms, i) > 0 ? n with { Position = n.Position.Plus(shift) } : n)];
        return Molecule.FaultIn(moved) is var (_, cause) ? throw Error(FormattableString.Invariant($"{Name}={value}"), cause) : moved;
    }

    private static double[] Steps(string text, double from, double to, double? size)
    {
        double step = Math.CopySign(size ?? (to - from) / (DefaultPoints - 1), to - from);
        double count = Math.Floor((to - from) / step + 1e-9) + 1;
        if (count is not (>= 2 and <= MaxPoints))
            throw Error(text, $"expected two different ends, and a step that gives 2 to {MaxPoints} points");
        // Rounding makes 0.8 + 3 × 0.1 the 1.1 that was meant.
        return [.. Enumerable.Range(0, (int)count).Select(i =>
            double.Parse((from + i * step).ToString("F12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0)];
    }

    private static InputException Error(string text, string cause) => new($"--scan {Spelling.Quote(text)}: {cause}.");
}
