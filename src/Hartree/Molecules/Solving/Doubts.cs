using Hartree.Molecules.Model;
using Hartree.Molecules.Solving.Starts;

namespace Hartree.Molecules.Solving;

/// <summary>
/// The signs that a stable solution may not be the lowest. An ordinary closed-shell molecule shows none.
/// </summary>
internal static class Doubts
{
    // In hartree. Ordinary closed shells have a lowest Hessian eigenvalue above 0.12, and a gap above 0.3.
    private const double SoftHessian = 0.08, SmallGap = 0.15;

    // In hartree. A closed shell whose lowest Hessian eigenvalue is above this is an ordinary one.
    private const double StiffHessian = 0.12;

    /// <summary>
    /// Whether a run went as an ordinary closed shell's does, so that only a metal can cast doubt on it.
    /// </summary>
    public static bool IsOrdinary(MolecularRun run, MolecularModel model) =>
        model.Method == Method.Rhf && !run.WasHard && run.Test?.Eigenvalue > StiffHessian;

    /// <summary>The first sign that the run shows, as a clause; null if it shows none.</summary>
    public static string? About(MolecularRun run, MolecularModel model)
    {
        var molecule = model.System.Molecule;
        if (run.WasHard)
            return "the first iteration stalled or met a saddle point";
        if (molecule.HasOpenShellMetal)
            return "a metal's d or f electrons can be arranged in many ways";
        if (run.Test?.Eigenvalue < SoftHessian)
            return "the orbital Hessian is soft";
        if (run.Frame is { } frame && TrialStarts.SmallestGap(frame, model.Method) < SmallGap)
            return "the gap to the virtual orbitals is small";
        // Closed-shell fragments, as in a cluster of waters, have no spins to arrange.
        if (molecule.Multiplicity > 1 && Fragments.Count(molecule.Nuclei) > 1)
            return "a bond is stretched";
        return null;
    }
}
