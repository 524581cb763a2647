namespace Hartree.Scf;

/// <summary>One occupied orbital, as a solver sees it.</summary>
/// <param name="Occupation">Its electrons, summed over the spins and magnetic sublevels that it stands for.</param>
/// <param name="Shell">Orbitals of a block with the same number have one occupation and one Fock operator.</param>
/// <param name="VirtualsBelow">How many virtual orbitals lie below it. Above 0 the solution is a saddle point.</param>
/// <param name="IsFrozen">It stays as it is, and the others stay orthogonal to it.</param>
/// <param name="Rank">
/// For the classical iteration, which eigenvector to take, from 1; 0 to find it from the orbital's place.
/// </param>
internal readonly record struct OrbitalSlot(
    double Occupation, int Shell, int VirtualsBelow = 0, bool IsFrozen = false, int Rank = 0);

/// <summary>
/// Orbitals that share an orthonormal basis and are orthogonal to one another: an l or κ of an atom, a spin or irrep
/// of a molecule.
/// </summary>
/// <param name="Size">The number of basis functions.</param>
/// <param name="Orbitals">The occupied orbitals, in the order of the rows of the block's coefficient matrix.</param>
/// <param name="Floor">An energy below every level of the block's operators, in hartree.</param>
/// <param name="Capacity">The occupation of a full orbital.</param>
internal sealed record Block(int Size, OrbitalSlot[] Orbitals, double Floor, double Capacity)
{
    /// <summary>
    /// In Dirac's theory, the levels of negative energy: one for each function of the small component, which come last.
    /// They lie below the floor, and make every solution a saddle point.
    /// </summary>
    public int NegativeLevels { get; init; }

    /// <summary>The rows of each shell's orbitals that are not frozen, the closed shell first.</summary>
    public int[][] VariedShells() =>
    [
        .. Enumerable.Range(0, Orbitals.Length).Where(a => !Orbitals[a].IsFrozen).GroupBy(a => Orbitals[a].Shell)
            .OrderBy(shell => shell.Key).Select(shell => shell.ToArray()),
    ];
}
