using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Scf.Solvers;

/// <summary>
/// Seeger and Pople's path: the eigenvectors of the generalised Fock matrix ε + λJ (their eq. 23), in the
/// pseudocanonical basis. J is chosen so that each angle starts off as −λ (gap^q/Δ^q) × gradient/|curvature|. For RHF
/// and UHF that is their eq. 32, but with the sign reversed where a virtual orbital lies below an occupied one, so that
/// every angle goes downhill. With q = 0, λ = 1 is the classical step.
/// </summary>
internal sealed class SearchPath
{
    // The share of an orbital that must lie in its shell's space at the last point (eq. 47).
    private const double Continuity = 0.75;

    private readonly ScfState state;
    private readonly Matrix[] couplings;

    public SearchPath(ScfState state, double exponent)
    {
        this.state = state;
        Frame = new OrbitalFrame(state);
        couplings = Array.ConvertAll(Frame.Vectors, u => new Matrix(u.Rows, u.Rows));
        Direction = new double[Frame.Length];
        var weights = Frame.Angles().Select(x => Math.Pow(Math.Abs(Gap(x.Block, x.A, x.P)), exponent));
        double meanWeight = weights.DefaultIfEmpty(1).Average();
        foreach (var (place, b, a, p) in Frame.Angles())
        {
            double gap = Gap(b, a, p);
            // Between open shells the curvature can all but vanish while the gap does not.
            double curvature = Math.Max(Math.Abs(Frame.Curvatures[place]), 0.05 * Math.Abs(gap));
            Direction[place] = -Frame.Gradient[place] / curvature * Math.Pow(Math.Abs(gap), exponent) / meanWeight;
            couplings[b][a, p] = -Direction[place] * gap;
            couplings[b][p, a] = couplings[b][a, p];
        }
        Origin = [.. state.Orbitals.Select(c => Matrix.Identity(c.Columns).Top(c.Rows))];
    }

    public OrbitalFrame Frame { get; }

    /// <summary>The angles' derivatives by λ at the start.</summary>
    public double[] Direction { get; }

    /// <summary>dE/dλ at the start.</summary>
    public double Slope => VectorMath.Dot(Direction, Frame.Gradient);

    /// <summary>The occupied orbitals at λ = 0, in the frame.</summary>
    public Matrix[] Origin { get; }

    /// <summary>
    /// The occupied orbitals at λ, recognised by their overlap with those of a point nearby; null if they have rotated
    /// too far for that.
    /// </summary>
    public Matrix[]? At(double lambda, Matrix[] nearby)
    {
        var point = Array.ConvertAll(Origin, c => c.Clone());
        for (int b = 0; b < point.Length; b++)
        {
            int n = couplings[b].Rows;
            var fock = Matrix.Of(n, n, (i, j) => i == j ? Frame.Levels[b][i] : lambda * couplings[b][i, j]);
            var vectors = SymmetricEigen.Of(fock).Vectors;
            var overlaps = vectors * nearby[b].Transposed();
            foreach (int[] shell in state.Model.Blocks[b].VariedShells())
            {
                int[] found = [.. Enumerable.Range(0, vectors.Rows)
                    .Where(k => shell.Sum(a => overlaps[k, a] * overlaps[k, a]) > Continuity)];
                if (found.Length != shell.Length)
                    return null;
                foreach (var (a, k) in shell.Zip(found))
                    vectors[k].CopyTo(point[b][a]);
            }
        }
        return point;
    }

    /// <summary>Puts the state at a point, and returns its energy.</summary>
    public double Visit(Matrix[] point)
    {
        for (int b = 0; b < point.Length; b++)
            Gemm.Multiply(point[b], Frame.Vectors[b], state.Orbitals[b]);
        state.Orthonormalise();
        state.Evaluate();
        return state.Energy;
    }

    // It is never zero, since it is raised to a power that may be negative.
    private double Gap(int block, int a, int p)
    {
        double gap = Frame.Levels[block][p] - Frame.Levels[block][a];
        return Math.Abs(gap) > 1e-8 ? gap : 1e-8;
    }
}
