namespace Hartree.Atoms;

/// <summary>How close to the Hartree–Fock limit the total energy E is brought.</summary>
public enum Precision
{
    /// <summary>The error is below max(1e-8, 1e-11 |E|) hartree.</summary>
    Normal,

    /// <summary>The error is below max(2e-12, 1e-13 |E|) hartree.</summary>
    High,
}

/// <summary>Choices for <see cref="Atom.Solve"/>. The defaults need no tuning.</summary>
public sealed record AtomOptions
{
    /// <summary>The accuracy of the grid and of the iteration.</summary>
    public Precision Precision { get; init; }

    /// <summary>The most iterations, over all grids and restarts.</summary>
    public int MaxIterations { get; init; } = 400;

    internal void Validate()
    {
        if (MaxIterations < 0)
            throw new InputException($"The iteration limit is {MaxIterations}; expected 0 or more.");
        if (Precision is not (Precision.Normal or Precision.High))
            throw new InputException($"The precision is {(int)Precision}; expected Normal or High.");
    }
}
