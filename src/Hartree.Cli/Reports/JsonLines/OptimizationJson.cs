using Hartree.Formats.SavedStates;
using Hartree.Molecules;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>The search that led to a geometry, which docs/reference.md describes.</summary>
internal sealed class OptimizationJson(OptimizationResult search)
{
    public string Goal => search.Options.Saddle ? "saddle" : "minimum";

    public bool Converged => search.Converged;

    public int Gradients => search.Gradients;

    public int CheckGradients => search.CheckGradients;

    public int? NegativeCurvatures => search.NegativeCurvatures;

    public bool Flat => search.IsFlat;

    public IEnumerable<OptimizationStepJson> Steps => search.Steps.Select(step => new OptimizationStepJson(step));
}

internal sealed class OptimizationStepJson(OptimizationStep step)
{
    public string Kind => SavedSearch.Name(step.Kind);

    public double Energy => step.Energy;

    public double LargestForce => step.LargestForce;

    public IEnumerable<double[]> Positions => step.Positions.Select(place => new[] { place.X, place.Y, place.Z });
}
