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
    private const int Sweeps = 8;

    /// <summary>
    /// The variation mixes an open subshell with those of its l above it. That changes G¹(2p,3d) by 3 %, and for 2p⁵
    /// 3p⁵ it changes G⁰ fivefold. Here they are rotated back, to where the Lagrange multipliers between them vanish.
    /// </summary>
    public static AtomicModel Of(AtomResult result)
    {
        var (model, state) = result.Evaluate();
        var pairs = MixedPairs(model).ToArray();
        for (int sweep = 0; sweep < Sweeps && pairs.Length > 0; sweep++)
        {
            foreach (var (block, outer, inner) in pairs)
            {
                var (sin, cos) = Math.SinCos(state.CanonicalAngle(block, outer, inner));
                VectorMath.Rotate(cos, sin, state.Orbitals[block][outer], state.Orbitals[block][inner]);
                VectorMath.Rotate(cos, sin, state.Applied[block][outer], state.Applied[block][inner]);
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

    private static IEnumerable<(int Block, int Outer, int Inner)> MixedPairs(AtomicModel model)
    {
        foreach (var (index, block) in model.Blocks.Index())
        {
            int[] varied = [.. Enumerable.Range(0, block.Orbitals.Length).Where(row => !block.Orbitals[row].IsFrozen)];
            foreach (int inner in varied.Where(row => block.Orbitals[row].Occupation < block.Capacity))
            {
                foreach (int outer in varied.Where(row => row > inner))
                    yield return (index, outer, inner);
            }
        }
    }
}
