using System.Collections.ObjectModel;
using Hartree.Molecules;
using Hartree.Molecules.Structure.Search;
using Hartree.Numerics;
using static Hartree.Formats.SavedStates.SavedAtomReader;

namespace Hartree.Formats.SavedStates;

/// <summary>Its atoms count from 1.</summary>
internal sealed record SavedConstraint(int[] Atoms, double? Value = null);

/// <summary>Each array has x, y and z of one atom after another.</summary>
internal sealed record SavedStep(
    string Kind, double Energy, double LargestForce, double[] Positions, double[] Gradient);

/// <summary>An optimisation in a saved state. An unfinished one has a trust radius and a Cartesian Hessian.</summary>
internal sealed record SavedSearch(
    bool Saddle, bool Tight, SavedConstraint[] Constraints, bool Converged, int Gradients, int CheckGradients,
    SavedStep[] Steps, int? NegativeCurvatures = null, double? TrustRadius = null, double[]? Hessian = null,
    bool? Flat = null)
{
    // In atomic units. Nothing that a search writes comes near it.
    private const double Largest = 1e9;

    public static string Name(StepKind kind) => kind switch
    {
        StepKind.Start => "start",
        StepKind.Rejected => "rejected",
        StepKind.Leaving => "leaving",
        StepKind.NewState => "new state",
        _ => "step",
    };

    public static SavedSearch? Of(OptimizationResult? search) => search is null ? null : new(
        search.Options.Saddle, search.Options.Tight, [.. search.Options.Constraints.Select(Of)], search.Converged,
        search.Gradients, search.CheckGradients, [.. search.Steps.Select(Of)], search.NegativeCurvatures,
        search.Memory?.TrustRadius, search.Memory?.Hessian?.Data, search.IsFlat ? true : null);

    public OptimizationResult Restore(Molecule molecule)
    {
        int size = 3 * molecule.Nuclei.Count;
        var constraints = Entries(Constraints, "constraints", 0, int.MaxValue)
            .Select(saved => new Constraint([.. saved.Atoms.Select(atom => atom - 1)], saved.Value));
        var goal = new OptimizationOptions { Saddle = Saddle, Tight = Tight, Constraints = [.. constraints] };
        goal.Validate(molecule, new());
        return new(goal)
        {
            Converged = Converged,
            Gradients = Gradients,
            CheckGradients = CheckGradients,
            NegativeCurvatures = NegativeCurvatures,
            IsFlat = Flat ?? false,
            Steps = [.. Entries(Steps, "steps", 0, int.MaxValue).Select(step => Restore(step, size))],
            Memory = TrustRadius switch
            {
                null => null,
                > 0 and <= 1 and var radius => new(RestoreHessian(size), radius),
                _ => throw new InputException("its trust_radius is out of range; expected above 0, and at most 1"),
            },
        };
    }

    private static SavedConstraint Of(Constraint held) => new([.. held.Atoms.Select(atom => atom + 1)], held.Value);

    private static SavedStep Of(OptimizationStep step) =>
        new(Name(step.Kind), step.Energy, step.LargestForce, step.Positions.Flat(), step.Gradient.Flat());

    private static OptimizationStep Restore(SavedStep step, int size)
    {
        ReadOnlyCollection<Position> Vectors(double[] flat, string name) =>
            Enumerable.Range(0, size / 3).Select(Checked(flat, name, size).OfAtom).ToArray().AsReadOnly();
        Checked([step.Energy, step.LargestForce], "step", 2);
        return new(
            Vectors(step.Positions, "step"), step.Energy, Vectors(step.Gradient, "step's gradient"), step.LargestForce)
        {
            Kind = Named(step.Kind, "kind of step", Name, Enum.GetValues<StepKind>()),
        };
    }

    private static double[] Checked(double[] values, string name, int count) =>
        values.Length == count && values.All(value => Math.Abs(value) < Largest)
            ? values
            : throw new InputException($"its {name} does not hold {count} finite numbers");

    private Matrix? RestoreHessian(int size)
    {
        if (Hessian is null)
            return null;
        double[] values = Checked(Hessian, "hessian", size * size);
        return Matrix.Of(size, size, (i, j) => 0.5 * (values[i * size + j] + values[j * size + i]));
    }
}
