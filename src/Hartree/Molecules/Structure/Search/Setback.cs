namespace Hartree.Molecules.Structure.Search;

/// <summary>Why a search gave up.</summary>
internal enum Setback
{
    StepLimit,

    /// <summary>Even the shortest step failed.</summary>
    Stuck,

    /// <summary>A geometry of the curvature test had no solution.</summary>
    NoCurvature,

    /// <summary>A saddle search climbed without end, or kept coming back to a point of the wrong curvature.</summary>
    NoSaddle,
}
