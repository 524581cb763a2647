using System.Numerics.Tensors;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Numerics;

namespace Hartree.Atoms.Properties.Energies;

/// <summary>A result's orbitals in the conventions of the tables of multiplet parameters, which are Cowan's.</summary>
internal static class MultipletOrbitals
{
    // Each rotation changes the operators a little, so it is repeated.
    private const int Sweeps = 4;

    /// <summary>
    /// The variation mixes a core hole with the closed subshells of its l above it, which changes G¹(2p,3d) by 3 %.
    /// Here it is rotated back, to where the Lagrange multipliers between them vanish.
    /// </summary>
    public static AtomicModel Of(AtomResult result)
    {
        var (model, state) = result.Evaluate();
        var pairs = HolesUnderClosedSubshells(model).ToArray();
        for (int sweep = 0; sweep < Sweeps && pairs.Length > 0; sweep++)
        {
            foreach (var (block, closed, hole) in pairs)
            {
                var (sin, cos) = Math.SinCos(state.CanonicalAngle(block, closed, hole));
                VectorMath.Rotate(cos, sin, state.Orbitals[block][closed], state.Orbitals[block][hole]);
                VectorMath.Rotate(cos, sin, state.Applied[block][closed], state.Applied[block][hole]);
            }
            state.Evaluate();
        }
        return model;
    }

    /// <summary>A non-relativistic average whose orbitals are the normalised means of the large components.</summary>
    public static AtomicModel MeanOverJ(AtomicModel dirac)
    {
        var atom = dirac.Problem.Atom;
        var members = atom.Members.Select(own => own with { State = new(own.State.Configuration.WithoutJ, []) });
        var options = new AtomOptions { Watson = dirac.Problem.Options.Watson };
        var problem = new AtomProblem(atom.With([.. members], dirac: null), options);
        var model = new AtomicModel(problem, new SplineBasis(((SpinorBasis)dirac.Basis).Large.Splines));
        Matrix[] orbitals = [.. model.Blocks.Select(block => new Matrix(block.Orbitals.Length, block.Size))];
        foreach (var (block, indices) in model.OrbitalsOf.Index())
        {
            foreach (var (row, a) in indices.Index())
                WriteMean(dirac, model, a, orbitals[block][row]);
        }
        model.Tabulate(orbitals);
        return model;
    }

    private static void WriteMean(AtomicModel dirac, AtomicModel plain, int a, Span<double> coefficients)
    {
        var subshell = plain.Functional.Subshells[a];
        var sum = new double[plain.Grid.Length];
        foreach (var spinor in subshell.Spinors.Where(spinor => dirac.Functional.IndexOf(spinor) >= 0))
        {
            double[] large = dirac.Field.Orbitals[dirac.Functional.IndexOf(spinor)][..sum.Length];
            VectorMath.AddScaled(spinor.Capacity * RadialFunction.SignNearNucleus(large), large, sum);
        }
        TensorPrimitives.Multiply(sum, plain.Grid.Weights, sum);
        plain.Basis.Project(subshell.L, sum, new double[sum.Length], coefficients);
        VectorMath.Scale(1 / VectorMath.Norm(coefficients), coefficients);
    }

    private static IEnumerable<(int Block, int Closed, int Hole)> HolesUnderClosedSubshells(AtomicModel model)
    {
        foreach (var (index, block) in model.Blocks.Index())
        {
            var varied = block.Orbitals.Index().Where(slot => !slot.Item.IsFrozen);
            int[] closed = [.. varied.Where(slot => slot.Item.Occupation == block.Capacity).Select(slot => slot.Index)];
            foreach (int hole in varied.Select(slot => slot.Index).Except(closed))
            {
                foreach (int above in closed.Where(row => row > hole))
                    yield return (index, above, hole);
            }
        }
    }
}
