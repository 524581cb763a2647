using Hartree.Chemistry;
using static System.FormattableString;

namespace Hartree.Molecules;

/// <summary>A point nucleus. A ghost has its element's basis functions, but no charge and no electrons.</summary>
/// <param name="AtomicNumber">From 1 to 118.</param>
/// <param name="Position">In bohr.</param>
/// <param name="IsGhost">Whether it is a ghost.</param>
public readonly record struct Nucleus(int AtomicNumber, Position Position, bool IsGhost = false)
{
    /// <summary>
    /// In dalton; null for that of the most abundant isotope. Only vibrations depend on it, and equality ignores it.
    /// </summary>
    public double? Mass { get; init; }

    internal Element Element => new(AtomicNumber);

    /// <summary>It is equal for two centres that the electrons cannot tell apart.</summary>
    internal Nucleus Kind => this with { Position = default };

    internal double MassOrUsual => Mass ?? IsotopeMasses.Of(Element);

    /// <summary>Those that a core potential replaces. Only a molecule that is in a basis has any.</summary>
    internal int CoreElectrons { get; init; }

    /// <summary>Tells apart atoms of one element that have different functions, counting from 0.</summary>
    internal int Variant { get; init; }

    /// <summary>That of the nucleus and its core.</summary>
    internal int Charge => IsGhost ? 0 : AtomicNumber - CoreElectrons;

    private (int, Position, bool, int, int) Identity => (AtomicNumber, Position, IsGhost, CoreElectrons, Variant);

    /// <summary>Isotopes of one element at one place are equal.</summary>
    public bool Equals(Nucleus other) => Identity.Equals(other.Identity);

    /// <inheritdoc/>
    public override int GetHashCode() => Identity.GetHashCode();
}

/// <summary>Fixed nuclei with a charge and a spin. It is immutable.</summary>
public sealed class Molecule
{
    internal const int MaxCentres = 2000;

    // The greatest coordinate, 10 000 Å, and the least distance between two centres; both in bohr.
    private const double MaxCoordinate = 1e4 / Units.AngstromsPerBohr;
    private const double LeastDistance = 0.01;

    private const int MostNegativeCharge = -1000;

    /// <param name="nuclei">In any order; at most 2000, within 10 000 Å of the origin along each axis.</param>
    /// <param name="charge">In units of the proton's.</param>
    /// <param name="multiplicity">2S + 1; null for the lowest possible.</param>
    /// <exception cref="InputException">
    /// A nucleus is out of range, two coincide, or the charge or multiplicity is impossible.
    /// </exception>
    public Molecule(IEnumerable<Nucleus> nuclei, int charge = 0, int? multiplicity = null)
        : this(charge, multiplicity, Bare(nuclei))
    {
    }

    private Molecule(int charge, int? multiplicity, Nucleus[] nuclei)
    {
        Nuclei = [.. nuclei];
        Charge = charge;
        if ((FaultIn(Nuclei)?.Cause ?? FaultIn(Nuclei, charge, multiplicity)) is { } cause)
            throw new InputException($"{char.ToUpperInvariant(cause[0])}{cause[1..]}.");
        Multiplicity = multiplicity ?? 1 + Electrons % 2;
    }

    /// <summary>In the order given.</summary>
    public IReadOnlyList<Nucleus> Nuclei { get; }

    /// <summary>In units of the proton's.</summary>
    public int Charge { get; }

    /// <summary>2S + 1.</summary>
    public int Multiplicity { get; }

    /// <summary>Doubts about the file that it was read from, which every result repeats.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    internal int CoreElectrons => Nuclei.Sum(n => n.CoreElectrons);

    /// <summary>Those that are treated explicitly.</summary>
    internal int Electrons => Nuclei.Sum(n => n.Charge) - Charge;

    internal int Alpha => (Electrons + Multiplicity - 1) / 2;

    internal int Beta => Electrons - Alpha;

    internal bool HasOpenShellMetal => Nuclei.Any(nucleus => !nucleus.IsGhost && nucleus.Element.IsOpenShellMetal);

    /// <summary>
    /// The Coulomb energy of the nuclei, in hartree. In a result, each is less the core that a potential replaces.
    /// </summary>
    public double NuclearRepulsion
    {
        get
        {
            double energy = 0;
            for (int i = 0; i < Nuclei.Count; i++)
            {
                var a = Nuclei[i];
                double withEarlier = 0;
                for (int j = 0; j < i; j++)
                    withEarlier += a.Charge * Nuclei[j].Charge / a.Position.Minus(Nuclei[j].Position).Length;
                energy += withEarlier;
            }
            return energy;
        }
    }

    /// <summary>Solves the Hartree–Fock equations, and checks the solution.</summary>
    /// <returns>The result, also of a solve that failed: see <see cref="MoleculeResult.Converged"/>.</returns>
    /// <exception cref="InputException">The basis or the options cannot be used with this molecule.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public MoleculeResult Solve(
        GaussianBasis basis, MoleculeOptions? options = null, IProgress<Iteration>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(basis);
        var result = MoleculeResult.Solve(this, basis, options ?? new(), Warnings, progress, cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>The same, with each nucleus marked by what it takes from a basis.</summary>
    /// <exception cref="InputException">
    /// The cores leave too few electrons for the charge or the multiplicity.
    /// </exception>
    internal Molecule In(IReadOnlyList<CentreBasis> sets)
    {
        var marked = new Nucleus[Nuclei.Count];
        foreach (var like in Nuclei.Index().GroupBy(n => (n.Item.AtomicNumber, n.Item.IsGhost)))
        {
            var variants = like.Select(n => sets[n.Index].Radials).Distinct().ToList();
            foreach (var (index, nucleus) in like)
            {
                int core = sets[index].Potential?.CoreElectrons ?? 0;
                marked[index] = nucleus with { CoreElectrons = core, Variant = variants.IndexOf(sets[index].Radials) };
            }
        }
        if (marked.SequenceEqual(Nuclei))
            return this;
        if (FaultIn(marked, Charge, Multiplicity) is { } cause)
            throw new InputException($"Without the {marked.Sum(n => n.CoreElectrons)} core electrons, {cause}.");
        return new Molecule(Charge, Multiplicity, marked) { Warnings = Warnings };
    }

    /// <summary>The first centre that cannot be used, and why.</summary>
    internal static (int Index, string Cause)? FaultIn(IReadOnlyList<Nucleus> nuclei)
    {
        if (nuclei.Count > MaxCentres)
            return (MaxCentres, $"there are more centres than the limit of {MaxCentres}");
        foreach (var (i, (number, place, _)) in nuclei.Index())
        {
            if (number is < 1 or > Element.Last)
                return (i, Invariant($"centre {i + 1} has the atomic number {number}; expected 1 to {Element.Last}"));
            double farthest = Math.Max(Math.Abs(place.X), Math.Max(Math.Abs(place.Y), Math.Abs(place.Z)));
            if (!(farthest <= MaxCoordinate))
            {
                const string expected = "finite coordinates within 10000 angstrom of the origin";
                return (i, $"centre {i + 1} is out of range; expected {expected}");
            }
            for (int j = 0; j < i; j++)
            {
                if (place.Minus(nuclei[j].Position).Length < LeastDistance)
                {
                    string pair = $"centres {j + 1} ({nuclei[j].Element}) and {i + 1} ({nuclei[i].Element})";
                    return (i, Invariant($"{pair} coincide; expected at least {LeastDistance} bohr between them"));
                }
            }
        }
        return null;
    }

    /// <summary>Why these nuclei cannot have that charge and multiplicity, if they cannot.</summary>
    internal static string? FaultIn(IReadOnlyList<Nucleus> nuclei, int charge, int? multiplicity)
    {
        int protons = nuclei.Sum(n => n.Charge);
        if (protons == 0)
            return "there is no nucleus; expected at least one atom that is neither a ghost nor a dummy";
        if (charge >= protons)
            return Invariant($"a charge of {charge} leaves no electrons; expected at most {protons - 1}");
        if (charge < MostNegativeCharge)
            return Invariant($"a charge of {charge} is beyond the limit of {MostNegativeCharge}");
        int electrons = protons - charge;
        int lowest = 1 + electrons % 2;
        if (multiplicity is not { } asked)
            return null;
        if (asked >= lowest && asked <= electrons + 1 && (asked - lowest) % 2 == 0)
            return null;
        string parity = lowest == 1 ? "odd" : "even";
        string possible = electrons == 1 ? "2" : $"an {parity} number from {lowest} to {electrons + 1}";
        string system = Invariant($"{Spelling.Count(electrons, "electron")} (charge {charge})");
        return Invariant($"a multiplicity of {asked} is impossible for {system}; expected {possible}");
    }

    // The nuclei of a result bear the marks of its basis.
    private static Nucleus[] Bare(IEnumerable<Nucleus> nuclei)
    {
        ArgumentNullException.ThrowIfNull(nuclei);
        return [.. nuclei.Take(MaxCentres + 1).Select(nucleus => nucleus with { CoreElectrons = 0, Variant = 0 })];
    }
}
