using Hartree.Numerics;

namespace Hartree.Molecules.Surfaces;

/// <summary>Mayer's bond orders, Chem. Phys. Lett. 97, 270 (1983): 1 in H2, and 0.5 in its cation.</summary>
internal static class BondOrders
{
    /// <summary>B_AB = 2 Σ (DS)_μν (DS)_νμ, over both spins, μ on A and ν on B.</summary>
    public static Matrix Of(MoleculeResult result)
    {
        var (basis, alpha, beta) = result.Occupied;
        var atomOf = new int[basis.Size];
        foreach (var group in basis.Groups)
            atomOf.AsSpan(group.Offset, group.Size).Fill(group.Atom);
        var orders = new Matrix(basis.Centres.Count, basis.Centres.Count);
        foreach (var orbitals in new[] { alpha, beta })
        {
            var product = orbitals.TransposedTimes(orbitals) * result.System.Overlap;
            for (int i = 0; i < basis.Size; i++)
            {
                for (int j = 0; j < basis.Size; j++)
                    orders[atomOf[i], atomOf[j]] += 2 * product[i, j] * product[j, i];
            }
        }
        return orders;
    }
}
