namespace Hartree;

/// <summary>The iteration that finds the orbitals. All reach the same solution where they converge to the same state.</summary>
public enum Solver
{
    /// <summary>The fastest method that works, with no tuning.</summary>
    Auto,

    /// <summary>Repeated diagonalisation, with Roothaan's coupling operators for open shells.</summary>
    Classical,
}
