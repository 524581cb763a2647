namespace Hartree.Molecules.Structure.Search;

/// <summary>A geometry with its energy and Cartesian gradient.</summary>
internal sealed record SurfacePoint(Nucleus[] Nuclei, double Energy, double[] Gradient);

/// <summary>All that a search knows of the electrons.</summary>
internal interface ISurface
{
    /// <summary>A geometry near the one that was last accepted; null if it has no solution.</summary>
    SurfacePoint? At(Nucleus[] nuclei);

    /// <summary>The same, near the geometry that was evaluated last.</summary>
    SurfacePoint? Onward(Nucleus[] nuclei);

    /// <summary>The search goes on from the point that was evaluated last.</summary>
    void Accept();

    /// <summary>A step has ended.</summary>
    void Record(OptimizationStep step);
}
