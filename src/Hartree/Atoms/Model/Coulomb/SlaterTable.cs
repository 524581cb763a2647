namespace Hartree.Atoms.Model.Coulomb;

/// <summary>
/// A number for each Slater integral over numbered orbitals: its coefficient in an energy, or its value.
/// </summary>
internal sealed class SlaterTable(int orbitals, int maxK)
{
    private readonly double[] cells = new double[orbitals * orbitals * (maxK + 1)];

    public int MaxK { get; } = maxK;

    public ref double F(int k, int a, int b) => ref Cell(k, row: Math.Min(a, b), column: Math.Max(a, b));

    /// <summary>G^k(a,a) is F^k(a,a).</summary>
    public ref double G(int k, int a, int b) => ref Cell(k, row: Math.Max(a, b), column: Math.Min(a, b));

    public void Fill(double value) => Array.Fill(cells, value);

    public void CopyTo(SlaterTable other) => cells.CopyTo(other.cells, 0);

    // F fills the upper triangle and G the lower, so they share the diagonal.
    private ref double Cell(int k, int row, int column) => ref cells[(row * orbitals + column) * (MaxK + 1) + k];
}
