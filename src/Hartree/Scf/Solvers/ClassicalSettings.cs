using Hartree.Numerics;
using static System.FormattableString;

namespace Hartree.Scf.Solvers;

/// <summary>The switches of the classical iteration, as in Mitroy's program.</summary>
internal sealed record ClassicalSettings
{
    /// <summary>
    /// The weight of the old orbital in each new one, from 0 to below 1. Null is none, unless the caller may choose.
    /// </summary>
    public double? Damping { get; init; }

    /// <summary>Aitken's extrapolation is made after every so many iterations, 3 or more; 0 for never.</summary>
    public int AitkenPeriod { get; init; }

    /// <summary>
    /// The x of the coupling operators F_st = x ν_s F_s + (1 − x) ν_t F_t (eq. 18), where ν is a shell's filling and s
    /// the closed or lower shell. Null is Roothaan's choice (eq. 48): −ν_t/(ν_s − ν_t), or ½ for equal fillings.
    /// </summary>
    public double? Coupling { get; init; }

    /// <summary>
    /// Project the other shells out of each operator (eq. 54). Rotations between shells are then not optimised.
    /// </summary>
    public bool StrongOrthogonality { get; init; }

    /// <summary>Sees each effective Hamiltonian as it is diagonalised. It must not keep the matrices.</summary>
    public Action<ShellEigenproblem>? Observer { get; init; }

    public void Validate()
    {
        if (Damping is not (null or (>= 0 and < 1)))
            throw Error(Invariant($"damping is {Damping}"), "the old orbital's weight, from 0 to below 1");
        if (AitkenPeriod is not (0 or >= 3))
            throw Error($"period of Aitken's extrapolation is {AitkenPeriod}", "3 or more");
        if (Coupling is { } x && !(Math.Abs(x) <= 100))
            throw Error(Invariant($"coupling parameter is {x}"), "a number from -100 to 100");

        static InputException Error(string found, string expected) => new($"The {found}; expected {expected}.");
    }
}

/// <summary>
/// One shell's effective Hamiltonian in the block's orthonormal basis, and its eigenvalues in rising order.
/// </summary>
/// <param name="State">The run, with the orbitals from which the Hamiltonian was built.</param>
/// <param name="Iteration">Counts from 1.</param>
/// <param name="Block">The block.</param>
/// <param name="Rows">The shell's orbitals in that block.</param>
/// <param name="Hamiltonian">H of eq. 40 or 54.</param>
/// <param name="Eigenvalues">All of them.</param>
internal sealed record ShellEigenproblem(
    ScfState State, int Iteration, int Block, int[] Rows, Matrix Hamiltonian, double[] Eigenvalues);
