using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Properties;

/// <summary>What is wanted of a result beyond the properties that always come with it.</summary>
internal sealed record PropertyRequest
{
    /// <summary>
    /// Whether a report shows the properties of the orbitals, the core energy and the relativistic shift.
    /// </summary>
    public bool Orbitals { get; init; }

    public bool SlaterIntegrals { get; init; }

    /// <summary>The orbitals whose spectra are wanted, as in "3s".</summary>
    public IReadOnlyList<string> Spectra { get; init; } = [];

    public bool Dipoles { get; init; }

    public bool IsEmpty => !Orbitals && !SlaterIntegrals && !Dipoles && Spectra.Count == 0;

    /// <summary>Refuses, before any solve, what the atom cannot give.</summary>
    public void Validate(Atom atom)
    {
        foreach (string label in Spectra)
            ForSpectrum(atom, label);
        if (Dipoles)
            DipoleTransitions.Valence(atom);
    }

    /// <summary>The subshell whose spectrum a label asks for.</summary>
    public static Subshell ForSpectrum(Atom atom, string label) => atom.Dirac is null
        ? Occupied(atom, label)
        : throw new InputException("The spectrum of an orbital (--spectrum) is non-relativistic. Leave out --dirac, "
            + "or solve the series over a frozen core, as in --conf 6p-..9p- --from core.json --vary 6p..9p.");

    /// <summary>In Dirac's theory, a label with no sign stands for both j.</summary>
    public static Subshell Occupied(Atom atom, string label)
    {
        var shells = atom.Members.SelectMany(member => member.State.Orbitals);
        Subshell[] occupied = [.. shells.Select(shell => shell.Subshell).Distinct().Order()];
        if (Subshell.TryParseWithJ(label, out var subshell) && occupied.Any(subshell.Covers))
            return subshell;
        string choices = string.Join(", ", occupied);
        throw new InputException($"{atom} has no orbital {Spelling.Quote(label)}; expected one of {choices}.");
    }
}
