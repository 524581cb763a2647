namespace Hartree.Scf;

/// <summary>
/// (H − ε)⁻¹ in the space orthogonal to a block's orbitals, for an approximate H. It stands in for the sum over H's
/// virtual orbitals where solving an equation costs less than finding them.
/// </summary>
internal interface IResolvent
{
    /// <summary>Writes −(H − ε)⁻¹ residual for an orbital that has no virtual orbital below it.</summary>
    void Step(int orbital, double energy, ReadOnlySpan<double> residual, Span<double> step);
}
