using System.Globalization;
using System.Text;
using Hartree.Formats.Text;
using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Numerics;
using static System.FormattableString;

namespace Hartree.Formats;

/// <summary>
/// Writes the Hamiltonian over a molecule's canonical orbitals, in the FCIDUMP format of Knowles and Handy.
/// </summary>
public static class FcidumpFile
{
    internal const int MaxFunctions = 200;

    // In hartree: a smaller integral is left out; and symmetry is not claimed if a one-electron integral that it
    // forbids is larger.
    private const double Negligible = 1e-13, Forbidden = 1e-4;

    /// <summary>
    /// Writes all orbitals, of a basis of at most 200 functions. UHF has Molpro's layout, marked IUHF=1.
    /// The integrals are exact, also for a fitted result, whose energy they therefore do not give.
    /// </summary>
    /// <exception cref="InputException">The basis is too large, or the file cannot be written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled, and nothing was written.</exception>
    public static void Save(MoleculeResult result, string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(path);
        Check(result.System.Basis);
        OutputFile.WriteText(path, writer => Write(result, writer, cancellationToken));
    }

    internal static void Check(MolecularBasis basis)
    {
        if (basis.Size > MaxFunctions)
        {
            string limit = $"the limit for an FCIDUMP file is {MaxFunctions}";
            throw new InputException($"The basis has {basis.Size} functions; {limit}.");
        }
        const double usableShare = 0.8;
        double needed = sizeof(double) * Math.Pow(OrbitalRepulsion.Pairs(basis.Size), 2);
        double available = usableShare * ProcessMemory.Available();
        if (needed > available)
        {
            string need = Invariant($"{basis.Size} functions needs {needed / 1e9:0.0#} GB of memory");
            throw new InputException(
                Invariant($"An FCIDUMP file of {need}; {available / 1e9:0.0#} GB is available for it."));
        }
    }

    private static void Write(MoleculeResult result, TextWriter writer, CancellationToken cancellation)
    {
        bool unrestricted = result.Method == Method.Uhf;
        Spin[] spins = unrestricted ? [Spin.Alpha, Spin.Beta] : [Spin.Both];
        var orbitals = Array.ConvertAll<Spin, Matrix>(spins, result.Coefficients);
        var cores = Array.ConvertAll(orbitals, c => c * result.System.Core * c.Transposed());
        int[] irreps = Irreps(result, cores) ?? new int[orbitals[0].Rows];
        var molecule = result.Molecule;
        // The symmetry of the state is the product of the irreps of the singly occupied orbitals.
        int state = 0;
        foreach (int irrep in irreps[molecule.Beta..molecule.Alpha])
            state ^= irrep;
        int twiceSpin = molecule.Multiplicity - 1;
        writer.WriteLine(Invariant($" &FCI NORB={irreps.Length},NELEC={molecule.Electrons},MS2={twiceSpin},"));
        writer.WriteLine($"  ORBSYM={string.Join(',', irreps.Select(irrep => irrep + 1))},");
        writer.WriteLine(Invariant($"  ISYM={state + 1},{(unrestricted ? "IUHF=1," : "")}"));
        writer.WriteLine(" &END");

        var pairs = Pairs(irreps);
        const string none = "   0   0";
        using var pool = result.Options.NewPool();
        var repulsion = new OrbitalRepulsion(result.System.Basis, pool, cancellation);
        var line = new StringBuilder();
        foreach (var (bra, ket) in unrestricted ? [(0, 0), (1, 1), (0, 1)] : new[] { (0, 0) })
        {
            var integrals = repulsion.Transform(orbitals[bra], orbitals[ket]);
            for (int ij = 0; ij < pairs.Length; ij++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int kl = 0; kl < (bra == ket ? ij + 1 : pairs.Length); kl++)
                {
                    if (pairs[ij].Irrep == pairs[kl].Irrep && Math.Abs(integrals[ij, kl]) > Negligible)
                        Line(integrals[ij, kl], pairs[ij].Text, pairs[kl].Text);
                }
            }
            EndBlock();
        }
        foreach (var core in cores)
        {
            foreach (var pair in pairs)
            {
                if (pair.Irrep == 0 && Math.Abs(core[pair.I, pair.J]) > Negligible)
                    Line(core[pair.I, pair.J], pair.Text, none);
            }
            EndBlock();
        }
        Line(molecule.NuclearRepulsion, none, none);

        void Line(double value, string bra, string ket) =>
            writer.WriteLine(line.Clear().Append(CultureInfo.InvariantCulture, $"{value,23:E14}{bra}{ket}"));

        void EndBlock()
        {
            if (unrestricted)
                Line(0, none, none);
        }
    }

    // The pairs of orbitals with j ≤ i, in the order of the integrals.
    private static OrbitalPair[] Pairs(int[] irreps)
    {
        List<OrbitalPair> pairs = [];
        for (int i = 0; i < irreps.Length; i++)
        {
            for (int j = 0; j <= i; j++)
                pairs.Add(new(i, j, irreps[i] ^ irreps[j], Invariant($"{i + 1,4}{j + 1,4}")));
        }
        return [.. pairs];
    }

    // Molpro's numbers less one, so that a product is an exclusive or. One list must serve both spins; null if none
    // does.
    private static int[]? Irreps(MoleculeResult result, Matrix[] cores)
    {
        string[] names = (result.Group.Name switch
        {
            "D2h" => "ag b3u b2u b1g b1u b2g b3g au",
            "C2v" => "a1 b1 b2 a2",
            "C2h" => "ag au bu bg",
            "D2" => "a b3 b2 b1",
            "Cs" => "a' a''",
            "C2" => "a b",
            "Ci" => "ag au",
            _ => "a",
        }).Split(' ');
        var labels = result.Orbitals.Select(o => string.Concat((o.Label ?? "").SkipWhile(char.IsAsciiDigit)));
        int[] all = [.. labels.Select(label => Array.IndexOf(names, label))];
        int[] irreps = all[..cores[0].Rows];
        bool spinsAgree = irreps.SequenceEqual(all.AsSpan()[^irreps.Length..]);
        return all.Contains(-1) || !spinsAgree || cores.Any(core => MixesIrreps(core, irreps)) ? null : irreps;
    }

    private static bool MixesIrreps(Matrix core, int[] irreps)
    {
        for (int i = 0; i < irreps.Length; i++)
        {
            for (int j = 0; j < irreps.Length; j++)
            {
                if (irreps[i] != irreps[j] && Math.Abs(core[i, j]) > Forbidden)
                    return true;
            }
        }
        return false;
    }

    /// <summary>Two orbitals, with the irrep of their product and their numbers as the file has them.</summary>
    private readonly record struct OrbitalPair(int I, int J, int Irrep, string Text);
}
