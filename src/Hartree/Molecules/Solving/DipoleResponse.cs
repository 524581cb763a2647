using Hartree.Molecules.Model;
using Hartree.Molecules.Solving.Starts;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Molecules.Solving;

/// <summary>The static dipole polarisability α = −∂²E/∂F², by coupled-perturbed Hartree–Fock.</summary>
internal static class DipoleResponse
{
    /// <summary>The rows of the tensor; null if the equations could not be solved.</summary>
    /// <param name="solved">The model in which the solution was found.</param>
    /// <param name="solution">Its orbitals.</param>
    /// <param name="pool">The threads.</param>
    public static Position[]? Of(MolecularModel solved, Determinant solution, WorkerPool pool)
    {
        // A field breaks the symmetry that occupations may have kept.
        var system = solved.System;
        var whole = new OrbitalSpace(system.Orthonormal, system.Molecule.Alpha, system.Molecule.Beta);
        var model = new MolecularModel(system, solved.Builder, solved.Method, [whole], pool);
        var state = Anchoring.ExactState(model, new MolecularGuess(model, pool).From(solution.Orbitals));
        var frame = new OrbitalFrame(state);
        double[] GradientOf(Matrix dipole) =>
            frame.GradientOf([.. state.Orbitals.Select((orbitals, block) => orbitals * model.InBlock(block, dipole))]);
        double[][] gradients = Array.ConvertAll(system.Integrals.Dipole, GradientOf);
        var response = new LinearResponse(frame, gradients, start: []);
        if (model.Builder is AnchoredFockBuilder anchored)
        {
            // The fitted solutions leave little for the exact products to do.
            anchored.RespondsExactly = true;
            response = new LinearResponse(frame, gradients, response.Solutions);
            anchored.RespondsExactly = false;
        }
        // Subtracting from zero gives no negative zero.
        double Element(int i, int j) => 0 - response.SecondDerivative(Math.Min(i, j), Math.Max(i, j));
        Position Row(int i) => new(Element(i, 0), Element(i, 1), Element(i, 2));
        return response.IsSettled ? [Row(0), Row(1), Row(2)] : null;
    }
}
