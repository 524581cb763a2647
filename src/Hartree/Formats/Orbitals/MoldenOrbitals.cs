using Hartree.Chemistry;
using Hartree.Formats.Text;
using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Molecules.Solving.Starts;
using Hartree.Numerics;
using static System.FormattableString;

namespace Hartree.Formats.Orbitals;

/// <summary>
/// The occupied orbitals of a Molden file, read in the convention that makes its orbitals most nearly orthonormal.
/// </summary>
internal sealed class MoldenOrbitals
{
    // The most by which an overlap of occupied orbitals may miss 0 or 1. Files with four decimals stay below it.
    private const double Tolerance = 2e-3;

    // In bohr. An atom that lies further than this from its place in the file is worth a warning.
    private const double Far = 0.5;

    private readonly string file;
    private readonly List<Nucleus> nuclei;

    private MoldenOrbitals(string file, List<Nucleus> nuclei, OccupiedOrbitals occupied)
    {
        this.file = file;
        this.nuclei = nuclei;
        Occupied = occupied;
    }

    public OccupiedOrbitals Occupied { get; }

    /// <summary>The file's own. It cannot serve an atom with a core potential, whose terms it lacks.</summary>
    public GaussianBasis Basis
    {
        get
        {
            // A ghost whose element is not named takes the functions of the element that it has in the molecule.
            var named = Enumerable.Range(0, nuclei.Count).Where(centre => nuclei[centre].AtomicNumber > 0);
            var substitutes = named.Select(centre => new GaussianBasis.Substitute(null, centre, SetOf(_ => centre)));
            return SetOf(element => nuclei.FindIndex(n => n.AtomicNumber == element.Number), [.. substitutes]);
        }
    }

    public static MoldenOrbitals Parse(string text, string file)
    {
        var read = new MoldenReader(text, file);
        var listed = read.Orbitals;
        if (!listed.Exists(o => o.Occupation >= 0.5))
            throw TextFile.Error(file, "none of its orbitals is occupied; expected an Occup= of 1 or 2");
        var best = Best(Readings(read));
        if (!(best.Worst <= Tolerance))
        {
            throw TextFile.Error(file, "its orbitals are not orthonormal in any known convention: at best "
                + Invariant($"tr(PS) = {best.Electrons:G7} for {listed.Sum(o => o.Occupation):G7} electrons, ")
                + Invariant($"and an overlap is off by {best.Worst:G2}; ")
                + "check that the file is whole, and tags such as [5D]");
        }
        Matrix Rows(Func<MoldenOrbital, bool> wanted)
        {
            int[] chosen = [.. Enumerable.Range(0, listed.Count).Where(i => wanted(listed[i]))];
            return Matrix.Of(chosen.Length, best.Basis.Size, (i, j) => best.Orbitals[chosen[i], j]);
        }
        // Fractional occupations, as of natural orbitals, are rounded.
        var alpha = Rows(o => !o.IsBeta && o.Occupation >= 0.5);
        var beta = Rows(o => o.Occupation >= (o.IsBeta ? 0.5 : 1.5));
        OccupiedOrbitals occupied = alpha.Rows >= beta.Rows
            ? new(best.Basis, alpha, beta)
            : new(best.Basis, beta, alpha);
        return new(file, read.Nuclei, occupied);
    }

    /// <exception cref="InputException">The file is of other atoms.</exception>
    public void RequireAtomsOf(Molecule molecule)
    {
        var wanted = molecule.Nuclei;
        bool Differs(Nucleus own, int i) => own.AtomicNumber != 0 && own.AtomicNumber != wanted[i].AtomicNumber;
        if (nuclei.Count == wanted.Count && !nuclei.Where(Differs).Any())
            return;
        static string Atoms(IEnumerable<Nucleus> all) =>
            Spelling.Quote(string.Join(' ', all.Select(n => n.AtomicNumber > 0 ? n.Element.Symbol : "X")));
        throw TextFile.Error(file, $"it has the atoms {Atoms(nuclei)}; expected {Atoms(wanted)}, in that order");
    }

    /// <summary>The options, with these orbitals rotated as the molecule lies.</summary>
    public MoleculeOptions Start(Molecule molecule, MoleculeOptions options)
    {
        RequireAtomsOf(molecule);
        var wanted = molecule.Nuclei;
        var alignment = Alignment.Of(nuclei.Select(n => n.Position), wanted.Select(n => n.Position));
        var (basis, alpha, beta) = Occupied;
        // Some programs list a closed shell as its alpha half alone.
        if (beta.Rows == 0 && molecule.Multiplicity == 1 && Excess(2 * alpha.Rows, molecule) == 0)
            beta = alpha;
        int electrons = alpha.Rows + beta.Rows;
        double misfit = alignment.Misfit;
        string? doubt = null;
        if (misfit > Far)
        {
            doubt = Invariant($"at the best fit an atom is {misfit:F2} bohr out of place; ")
                + "check the order of the atoms";
        }
        else if (Excess(electrons, molecule) >= 2)
            doubt = $"it has {electrons} electrons, and the molecule has {molecule.Electrons}";
        return options with
        {
            Start = null,
            StartOrbitals = new(basis, alignment.Apply(basis, alpha), alignment.Apply(basis, beta)),
            StartWarning = doubt is null ? null : $"The start from {Spelling.Quote(file)} may be poor: {doubt}.",
        };
    }

    // By how many electrons the file and the molecule differ: with their cores, or without, since not every file
    // tells of them.
    private int Excess(int electrons, Molecule molecule)
    {
        int excess = electrons - molecule.Electrons;
        int withCores = excess + nuclei.Sum(n => n.CoreElectrons) - molecule.CoreElectrons;
        return Math.Min(Math.Abs(excess), Math.Abs(withCores));
    }

    private GaussianBasis SetOf(Func<Element, int> centreOf, params GaussianBasis.Substitute[] substitutes)
    {
        IReadOnlyList<ContractedGaussian> FunctionsOf(Element element)
        {
            const string advice = "name a basis with --basis";
            int centre = centreOf(element);
            if (centre < 0)
                throw TextFile.Error(file, $"it has no functions for {element}; {advice}");
            if (nuclei[centre].CoreElectrons > 0)
                throw TextFile.Error(file, $"a Molden file does not hold the core potential of {element}; {advice}");
            return Occupied.Basis.Centres[centre].Radials;
        }

        return new(Path.GetFileName(file), Occupied.Basis.IsCartesian, FunctionsOf)
        {
            MayLackCores = true,
            Substitutes = substitutes,
        };
    }

    // The earliest reading wins unless a later one is clearly better, so that rounding never decides.
    private static Reading Best(IEnumerable<Reading> readings)
    {
        Reading? best = null;
        foreach (var reading in readings)
        {
            bool fits = reading.Worst <= Tolerance;
            if (best is null || (fits == best.Worst <= Tolerance ? reading.Error < 0.5 * best.Error : fits))
                best = reading;
            if (best.Error < 1e-7)
                break;
        }
        return best ?? throw new InvalidOperationException("A Molden file has at least one reading.");
    }

    private static IEnumerable<Reading> Readings(MoldenReader read)
    {
        bool cartesian = read.Shells.Exists(shell => read.IsCartesian(shell.Radial.L));
        foreach (bool bare in new[] { false, true })
        {
            var shells = read.Shells.ConvertAll(shell =>
                (shell.Atom, Radial: bare ? MoldenConvention.OfBarePrimitives(shell.Radial) : shell.Radial));
            var radials = shells.ToLookup(shell => shell.Atom, shell => shell.Radial);
            // Of a potential, only the size of its core is known.
            CentreBasis[] sets = [.. read.Nuclei.Select((n, atom) =>
                new CentreBasis("", [.. radials[atom]], n.CoreElectrons > 0 ? new(n.CoreElectrons, [], []) : null))];
            var centres = read.Nuclei.Zip(sets, (nucleus, set) => (nucleus.Position, set.Radials));
            var basis = new MolecularBasis([.. centres], cartesian) { Sets = sets };
            var overlap = OneElectron.Between(basis, basis, WorkerPool.Alone).Overlap;
            foreach (var convention in MoldenConvention.For(read, bare))
            {
                var orbitals = new Matrix(read.Orbitals.Count, basis.Size);
                int column = 0;
                foreach (var (_, radial) in shells)
                {
                    int offset = basis.Groups.First(group => ReferenceEquals(group.Radial, radial)).Offset;
                    foreach (double[] function in convention.Functions(radial.L, read.IsCartesian(radial.L)))
                    {
                        foreach (var (i, listed) in read.Orbitals.Index())
                        {
                            var shell = orbitals[i].Slice(offset, function.Length);
                            VectorMath.AddScaled(listed.Coefficients[column], function, shell);
                        }
                        column++;
                    }
                }
                yield return Measure(read.Orbitals, basis, orbitals, orbitals * overlap * orbitals.Transposed());
            }
        }
    }

    private static Reading Measure(List<MoldenOrbital> listed, MolecularBasis basis, Matrix orbitals, Matrix overlaps)
    {
        double electrons = 0;
        double worst = 0;
        double squares = 0;
        for (int i = 0; i < listed.Count; i++)
        {
            electrons += listed[i].Occupation * overlaps[i, i];
            for (int j = 0; j <= i; j++)
            {
                double error = listed[i].IsBeta == listed[j].IsBeta ? Math.Abs(overlaps[i, j] - (i == j ? 1 : 0)) : 0;
                // An orbital that is cut short, or all zeros, must not drown the evidence of the others.
                squares += Math.Min(error * error, 1e-4);
                if (Math.Min(listed[i].Occupation, listed[j].Occupation) >= 0.5)
                    worst = Math.Max(worst, error);
            }
        }
        return new(basis, orbitals, electrons, worst, Math.Sqrt(squares));
    }

    // Electrons is tr(PS); Worst is the greatest error in an overlap of occupied orbitals, and Error the norm of those
    // of all.
    private sealed record Reading(MolecularBasis Basis, Matrix Orbitals, double Electrons, double Worst, double Error);
}
