using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Formats.Text;
using Hartree.Numerics;
using Hartree.Numerics.Functions;
using static System.FormattableString;

namespace Hartree.Formats.Orbitals.Bsr;

/// <summary>
/// Reads a <see cref="BswFile"/>. Most BSR programs end an orbital's first record with the ns + ks knots.
/// BSR_HF does not, and then they are rebuilt from the grid's parameters.
/// </summary>
internal static class BswReader
{
    // The first record without knots, and the places of its ks and ns in the file.
    private const int HeaderBytes = 48, KsOffset = 40, NsOffset = 44;

    // On the right knots a norm is 1 to about 1e-10.
    private const double NormTolerance = 1e-6, NormNoise = 1e-11;

    // Stored knots need no proof, so there a norm has only to show that the file is sound.
    private const double DamagedNorm = 1e-3;

    public static bool Matches(FortranRecords file)
    {
        long? knots = (long?)file.Peek(KsOffset) + file.Peek(NsOffset);
        return file.Peek(0) is { } length && (length == HeaderBytes || length == HeaderBytes + sizeof(double) * knots);
    }

    /// <summary>The orbitals, as splines on the file's own knots.</summary>
    /// <param name="file">At its start.</param>
    /// <param name="name">For messages.</param>
    /// <param name="offered">For a file without knots, a grid to try before those that its parameters give.</param>
    public static OrbitalSet Read(FortranRecords file, string name, BsrGrid? offered = null)
    {
        List<Row> rows = [];
        HashSet<(Subshell, bool)> seen = [];
        Header? header = null;
        double[]? knots = null;
        do
        {
            file.Next("the label and grid of a BSR orbital");
            string label = file.Text(BswFile.LabelWidth).Trim();
            var (subshell, inSet) = ParseLabel(label, file);
            var own = new Header(file.Real(), file.Real(), file.Real(), file.Real(), file.Integer(), file.Integer());
            int last = file.Integer();
            if (own.Ns > BsrGrid.MostSplines || last < 1 || last > own.Ns)
            {
                string expected = $"expected from 1 to all of at most {BsrGrid.MostSplines}";
                throw file.Error($"{label} uses {last} of {own.Ns} B-splines; {expected}");
            }
            header ??= own;
            if (own != header)
                throw file.Error($"{label} has the grid {own}; expected that of the first orbital, {header}");
            double[] ownKnots = ReadKnots(file, own);
            knots ??= ownKnots;
            if (!ownKnots.SequenceEqual(knots))
                throw file.Error($"{label} has other knots than the first orbital; expected one grid for all");
            file.Next($"the coefficients of {label}");
            double[] used = file.Reals(last);
            if (subshell is { } named && seen.Add((named, inSet)))
                rows.Add(new(named, inSet, [.. used, .. new double[own.Ns - last]]));
        }
        while (!file.AtEnd);
        if (rows.Count == 0)
            throw TextFile.Error(name, "none of its orbitals has a principal quantum number; expected some such as 2p");
        var splines = knots.Length > 0 ? SplinesOn(knots, header) : FindGrid(header, rows, name, offered).Splines;
        if (knots.Length > 0)
            rows.ForEach(row => Normalise(row, splines, name));
        List<(Subshell, RadialFunction)> orbitals = [];
        foreach (var row in rows.OrderBy(row => row.InSet))
            orbitals.Add((row.Subshell, new SplineFunction(splines, row.Coefficients)));
        return new OrbitalSet(Spelling.Quote(name), orbitals) { NuclearCharge = header.Z };
    }

    // A set index may follow the letter of l, as in 2p1. The outer function of a channel, such as nd5 or kp1,
    // has a letter in the place of n, and so belongs to no subshell.
    private static (Subshell? Subshell, bool InSet) ParseLabel(string label, FortranRecords file)
    {
        int length = Math.Min(label.Length, label.TakeWhile(char.IsAsciiDigit).Count() + 1);
        if (Subshell.TryParse(label[..length], out var subshell))
            return (subshell, length < label.Length);
        if (label is [var n, var l, ..] && char.IsAsciiLetter(n) && Subshell.TryParse($"{BswFile.MaxN}{l}", out _))
            return (null, true);
        throw file.Error($"its label is {Spelling.Quote(label)}; expected an orbital such as 2p, 2p1 or nd5");
    }

    /// <summary>The rest of a first record, which is empty if the file has no knots.</summary>
    private static double[] ReadKnots(FortranRecords file, Header header)
    {
        if (file.Remaining == 0)
            return [];
        int ks = header.Ks;
        int ns = header.Ns;
        if (ks is < BsrGrid.LeastKs or > BsrGrid.MostKs || ns < ks)
            throw file.Error($"it has {header}; expected ks from {BsrGrid.LeastKs} to {BsrGrid.MostKs}, and ns ≥ ks");
        if (file.Remaining != sizeof(double) * (ns + ks))
            throw file.Error($"{file.Remaining} bytes follow the grid's parameters; expected none, or {ns + ks} knots");
        double[] knots = file.Reals(ns + ks);
        bool rises = Enumerable.Range(ks, ns - ks + 1).All(i => knots[i] > knots[i - 1]);
        if (!rises || knots[0] != 0 || !SplinesOn(knots, header).Knots.SequenceEqual(knots))
            throw file.Error($"its knots are out of order; expected them to rise from 0, with {ks} alike at each end");
        return knots;
    }

    private static BSplines SplinesOn(double[] knots, Header header) =>
        new(knots[(header.Ks - 1)..(header.Ns + 1)], header.Ks);

    private static void Normalise(Row row, BSplines splines, string name)
    {
        double misfit = Misfit(splines, row);
        if (misfit > DamagedNorm)
            throw TextFile.Error(name, Invariant($"the norm of {row.Subshell} is off by {misfit:0.0e+0}; expected 1"));
        VectorMath.Scale(1 / Math.Sqrt(SplineFit.SquaredNorm(splines, row.Coefficients)), row.Coefficients);
    }

    private static BsrGrid FindGrid(Header header, List<Row> rows, string name, BsrGrid? offered)
    {
        var (z, h, hmax, rmax, ks, ns) = header;
        string? refusal = null;
        var keyword = Try(() => BsrGrid.Keyword(z, ks, h, hmax, rmax));
        var positional = Try(() => BsrGrid.Positional(z, ks, h, hmax, rmax));
        BsrGrid?[] grids = [offered, keyword, positional];
        var (best, misfit) = grids.OfType<BsrGrid>()
            .Where(grid => grid.Ks == ks && grid.Ns == ns && Math.Abs(grid.Z - z) < 1e-9)
            .Select(grid => (Grid: grid, Misfit: rows.Max(row => Misfit(grid.Splines, row))))
            .OrderBy(trial => Math.Max(trial.Misfit, NormNoise)).FirstOrDefault();
        if (best is not null && misfit < NormTolerance)
            return best;
        string cause = best is not null ? Invariant($"on the knots that these give, a norm is off by {misfit:0.0e+0}")
            : refusal ?? "neither form of BSR's knot file gives that ns";
        const string Verdict = "It is damaged, or has another kind of grid";
        throw TextFile.Error(name, $"its knots cannot be rebuilt from {header}: {cause}. {Verdict}");

        BsrGrid? Try(Func<BsrGrid> build)
        {
            try
            {
                return build();
            }
            catch (InputException exception)
            {
                refusal = char.ToLowerInvariant(exception.Message[0]) + exception.Message[1..].TrimEnd('.');
                return null;
            }
        }
    }

    private static double Misfit(BSplines splines, Row row)
    {
        double norm = SplineFit.SquaredNorm(splines, row.Coefficients);
        return double.IsFinite(norm) ? Math.Abs(norm - 1) : double.MaxValue;
    }

    private sealed record Row(Subshell Subshell, bool InSet, double[] Coefficients);

    private sealed record Header(double Z, double H, double Hmax, double Rmax, int Ks, int Ns)
    {
        public override string ToString() => Invariant($"z={Z} ks={Ks} ns={Ns} h={H} hmax={Hmax} rmax={Rmax}");
    }
}
