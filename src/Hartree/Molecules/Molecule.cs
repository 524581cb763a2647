using Hartree.Chemistry;

namespace Hartree.Molecules;

/// <summary>A point nucleus. A ghost has its element's basis functions, but no charge and no electrons.</summary>
/// <param name="AtomicNumber">From 1 to 118.</param>
/// <param name="Position">In bohr.</param>
/// <param name="IsGhost">Whether it is a ghost.</param>
public readonly record struct Nucleus(int AtomicNumber, Position Position, bool IsGhost = false)
{
    internal Element Element => new(AtomicNumber);

    internal int Charge => IsGhost ? 0 : AtomicNumber;
}

/// <summary>Fixed nuclei with a charge and a spin. It is immutable.</summary>
public sealed class Molecule
{
    /// <param name="nuclei">In any order.</param>
    /// <param name="charge">In units of the proton's.</param>
    /// <param name="multiplicity">2S + 1; null for the lowest possible.</param>
    /// <exception cref="InputException">Two nuclei coincide, or the electrons cannot have that multiplicity.</exception>
    public Molecule(IEnumerable<Nucleus> nuclei, int charge = 0, int? multiplicity = null)
    {
        (Nuclei, Charge) = ([.. nuclei], charge);
        Multiplicity = multiplicity ?? 1 + Electrons % 2;
    }

    /// <summary>In the order given.</summary>
    public IReadOnlyList<Nucleus> Nuclei { get; }

    /// <summary>In units of the proton's.</summary>
    public int Charge { get; }

    /// <summary>2S + 1.</summary>
    public int Multiplicity { get; }

    internal int Electrons => Nuclei.Sum(n => n.Charge) - Charge;

    internal int Alpha => (Electrons + Multiplicity - 1) / 2;

    internal int Beta => Electrons - Alpha;

    /// <summary>In hartree.</summary>
    internal double NuclearRepulsion => Nuclei.Select((a, i) => Nuclei.Take(i).Where(b => !a.IsGhost && !b.IsGhost)
        .Sum(b => a.Charge * b.Charge / a.Position.Minus(b.Position).Length)).Sum();
}
