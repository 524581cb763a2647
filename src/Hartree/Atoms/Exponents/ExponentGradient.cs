using System.Numerics.Tensors;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Atoms.Solving;
using Hartree.Numerics;

namespace Hartree.Atoms.Exponents;

/// <summary>
/// The derivatives of a self-consistent energy by the logarithms of exponents. A change of ln ζ_i moves the orbital P_a
/// by c_ai (½χ_i + rχ_i′), or half that for a Gaussian. The energy is stationary within the basis, so only the part
/// D_ai outside it counts: dE/dln ζ_i = 2 Σ q_a ⟨D_ai|F_a P_a⟩, and the Hessian is roughly 2 Σ q_a ⟨D_ai|T +
/// |ε_a||D_aj⟩.
/// </summary>
internal static class ExponentGradient
{
    /// <param name="run">A converged run in an <see cref="AnalyticBasis"/>.</param>
    /// <param name="groups">
    /// For each variable, the places in the set of the functions, all of one l, that share that exponent.
    /// </param>
    public static (double[] Gradient, Matrix Curvature) Of(AtomicRun run, int[][] groups)
    {
        var model = run.Model;
        var basis = (AnalyticBasis)run.Model.Basis;
        var grid = run.Model.Grid;
        var gradient = new double[groups.Length];
        var curvature = new Matrix(groups.Length, groups.Length);
        double[] applied = new double[grid.Length];
        double[] potential = new double[grid.Length];
        for (int block = 0; block < model.Blocks.Count; block++)
        {
            int l = model.L(block);
            int[] places = basis.Set.IndicesOf(l);
            int[] own = [.. Enumerable.Range(0, groups.Length).Where(k => places.Contains(groups[k][0]))];
            if (own.Length == 0)
                continue;
            double[][] outside = OutsideParts(basis, l);
            double[][] moves = VectorMath.NewRows(own.Length, 2 * grid.Length);
            foreach (var (row, slot) in model.Blocks[block].Orbitals.Index())
            {
                if (slot.IsFrozen)
                    continue;
                double[] c = basis.Function(l, run.State.Orbitals[block][row]).Coefficients;
                model.ApplyOnGrid(block, row, applied);
                TensorPrimitives.Multiply(grid.Power(-2), 0.5 * l * (l + 1), potential);
                TensorPrimitives.Add(potential, Math.Abs(run.State.Multiplier(block, row, row)), potential);
                for (int k = 0, n = grid.Length; k < own.Length; k++)
                {
                    Array.Clear(moves[k]);
                    foreach (int i in groups[own[k]].Select(place => Array.IndexOf(places, place)))
                        VectorMath.AddScaled(c[i], outside[i], moves[k]);
                    gradient[own[k]] += 2 * slot.Occupation * grid.Integral(moves[k].AsSpan(0, n), applied);
                    for (int j = 0; j <= k; j++)
                    {
                        double element = grid.Integral(moves[k].AsSpan(n), moves[j].AsSpan(n))
                            + 2 * grid.Integral(moves[k].AsSpan(0, n), potential, moves[j].AsSpan(0, n));
                        curvature[own[k], own[j]] += slot.Occupation * element;
                        curvature[own[j], own[k]] = curvature[own[k], own[j]];
                    }
                }
            }
        }
        return (gradient, curvature);
    }

    // For each function of one l, the values and then the slopes of dχ/dln ζ, less its projection on the basis.
    private static double[][] OutsideParts(AnalyticBasis basis, int l)
    {
        var family = basis.Family(l);
        var grid = basis.Grid;
        int n = grid.Length;
        double[][] rows = VectorMath.NewRows(family.Count, 2 * n);
        double[][] at = VectorMath.NewRows(3, family.Count);
        for (int point = 0; point < n; point++)
        {
            double r = grid.R[point];
            family.Evaluate(r, at[0], at[1], at[2]);
            for (int i = 0; i < rows.Length; i++)
            {
                double factor = family.Functions[i].Kind == FunctionKind.Gaussian ? 0.5 : 1;
                rows[i][point] = factor * (0.5 * at[0][i] + r * at[1][i]);
                rows[i][n + point] = factor * (1.5 * at[1][i] + r * at[2][i]);
            }
        }
        double[] weighted = new double[n];
        double[] zero = new double[n];
        double[] inside = new double[2 * n];
        double[] coefficients = new double[basis.Size(l)];
        foreach (double[] row in rows)
        {
            TensorPrimitives.Multiply(row.AsSpan(0, n), grid.Weights, weighted);
            basis.Project(l, weighted, zero, coefficients);
            basis.Tabulate(l, coefficients, inside.AsSpan(0, n), inside.AsSpan(n));
            VectorMath.AddScaled(-1, inside, row);
        }
        return rows;
    }
}
