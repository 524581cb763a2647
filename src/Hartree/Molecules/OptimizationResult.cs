using Hartree.Molecules.Structure.Search;

namespace Hartree.Molecules;

/// <summary>How a geometry of a search came about.</summary>
internal enum StepKind
{
    Start,
    Step,

    /// <summary>It raised the energy, so the search went on from the geometry before.</summary>
    Rejected,

    /// <summary>Away from a stationary point of the wrong curvature.</summary>
    Leaving,

    /// <summary>The same geometry, in a lower electronic state.</summary>
    NewState,
}

/// <summary>One geometry of an optimisation, in hartree and bohr. It is immutable.</summary>
public sealed class OptimizationStep
{
    internal OptimizationStep(
        IReadOnlyList<Position> positions, double energy, IReadOnlyList<Position> gradient, double largestForce)
    {
        Positions = positions;
        Energy = energy;
        Gradient = gradient;
        LargestForce = largestForce;
    }

    /// <summary>Of each nucleus.</summary>
    public IReadOnlyList<Position> Positions { get; }

    /// <summary>The total energy.</summary>
    public double Energy { get; }

    /// <summary>The largest Cartesian component, without what constraints bear.</summary>
    public double LargestForce { get; }

    /// <summary>dE/dR of each nucleus.</summary>
    internal IReadOnlyList<Position> Gradient { get; }

    internal StepKind Kind { get; init; }
}

/// <summary>How a geometry was reached. The <see cref="MoleculeResult"/> that has it is of the last geometry.</summary>
public sealed class OptimizationResult
{
    internal OptimizationResult(OptimizationOptions options) => Options = options;

    /// <summary>Whether a stationary point was reached, and its curvature is not known to be wrong.</summary>
    public bool Converged { get; internal init; }

    /// <summary>
    /// Within the constraints: 0 at a minimum and 1 at a first-order saddle point; null if it was not tested.
    /// </summary>
    public int? NegativeCurvatures { get; internal init; }

    /// <summary>The start, and then each geometry that was tried.</summary>
    public IReadOnlyList<OptimizationStep> Steps { get; internal init; } = [];

    internal OptimizationOptions Options { get; }

    /// <summary>The gradients of the search, with those for a saddle search's first Hessian.</summary>
    internal int Gradients { get; init; }

    /// <summary>The gradients of the tests of curvature.</summary>
    internal int CheckGradients { get; init; }

    /// <summary>Whether the surface is so flat along some motion that the kind of point is undecided.</summary>
    internal bool IsFlat { get; init; }

    /// <summary>What an unfinished search needs to go on.</summary>
    internal SearchMemory? Memory { get; init; }
}
