using Hartree.Atoms;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Formats.Text;
using Hartree.Numerics.Functions;
using static System.FormattableString;

namespace Hartree.Formats.Orbitals;

/// <summary>
/// The wfn.out and wfn.inp of ATSP's HF and MCHF. An orbital is one record: the atom, the term, its label, M, Z, −2ε,
/// I(nl), the limit of P/r^(l+1) at the nucleus, and P/√r at r_j = exp(−4 + j/16)/Z for j from 0 to M − 1.
/// </summary>
internal static class AtspFile
{
    private const int NameWidth = 6, LabelWidth = 3, HeaderBytes = 51, MeshPoints = 220;

    // n is one character, which runs on from 9 in ASCII order.
    private const int MaxN = '~' - '0';

    /// <summary>The first record must have the length that its M implies.</summary>
    public static bool Matches(FortranRecords file) =>
        file.Peek(sizeof(int) + 2 * NameWidth + LabelWidth) is > 0 and var points
        && file.Peek(0) == HeaderBytes + 8L * points;

    public static OrbitalSet Read(FortranRecords file, string name)
    {
        var orbitals = new List<(Subshell Subshell, RadialFunction Function)>();
        var seen = new HashSet<Subshell>();
        double? charge = null;
        do
        {
            file.Next("an ATSP orbital");
            file.Skip(2 * NameWidth);
            var subshell = ReadLabel(file);
            int points = OrbitalTable.ReadCount(file, subshell);
            double z = file.Real();
            if (z is < 0.1 or > 200)
                throw file.Error(Invariant($"its Z is {z}; expected a number from 0.1 to 200"));
            charge ??= z;
            file.Skip(3 * sizeof(double));
            double[] radii = Mesh(z, points);
            double[] values = [.. file.Reals(points).Zip(radii, (value, r) => value * Math.Sqrt(r))];
            if (seen.Add(subshell))
                orbitals.Add((subshell, OrbitalTable.Function(file, subshell, radii, values)));
        }
        while (!file.AtEnd);
        return new OrbitalSet(Spelling.Quote(name), orbitals) { NuclearCharge = charge };
    }

    public static void Write(string path, AtomResult result)
    {
        var atom = result.Atom;
        double z = atom.NuclearCharge;
        double[] radii = Mesh(z, MeshPoints);
        bool hasTerm = atom.Term is [>= '1' and <= '9', >= 'A' and <= 'Z', ..] && atom.Members.Count == 1;
        string term = hasTerm ? atom.Term[..2] : "AV";
        FortranRecords.Write(path, result.Orbitals.Select(orbital => (Action<BinaryWriter>)(record =>
        {
            double[] values = Array.ConvertAll(radii, orbital.At);
            var fit = TabulatedOrbital.Fit(orbital.L, radii, values);
            if (orbital.N > MaxN || !OrbitalTable.IsFaithful(SplineFit.SquaredNorm(fit.Splines, fit.Coefficients)))
                throw OutputFile.Error(path, $"ATSP's mesh is too coarse or short for {orbital.Label}");
            int points = OrbitalTable.CountToWrite(values);
            record.WriteText(atom.Species.Element.Symbol, NameWidth);
            record.WriteText(term, NameWidth);
            record.WriteText($" {(char)('0' + orbital.N)}{orbital.Label[^1]}", LabelWidth);
            record.Write(points);
            double bareEnergy = orbital.KineticEnergy - z * orbital.Moment(-1).GetValueOrDefault();
            record.WriteReals(z, -2 * orbital.Energy, bareEnergy, orbital.Function.SeriesCoefficient(orbital.L + 1));
            record.WriteReals([.. values.Take(points).Zip(radii, (value, r) => value / Math.Sqrt(r))]);
        })));
    }

    private static double[] Mesh(double z, int points) =>
        [.. Enumerable.Range(0, points).Select(j => Math.Exp(-4 + j / 16.0) / z)];

    // " 2p", ":p " for 10p, "10p", or "2p1" with a set index.
    private static Subshell ReadLabel(FortranRecords file)
    {
        string label = file.Text(LabelWidth).Trim();
        return Subshell.TryParse(label, out var subshell)
            || (label.Length > 1 && Subshell.TryParse($"{label[0] - '0'}{label[1]}", out subshell))
            ? subshell
            : throw file.Error($"its label is {Spelling.Quote(label)}; expected an orbital such as 2p");
    }
}
