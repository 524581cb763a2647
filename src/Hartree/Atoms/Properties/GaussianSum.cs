using Hartree.Atoms.Exponents;
using Hartree.Numerics;

namespace Hartree.Atoms.Properties;

/// <summary>
/// Fits s^p [Σ a_i exp(−b_i s²) + c] to values by least squares. The search is over ln b alone, since a and c follow
/// from a linear problem (variable projection, with Kaufman's Jacobian).
/// </summary>
/// <param name="s">The points, ascending.</param>
/// <param name="values">The function at them.</param>
/// <param name="power">p.</param>
/// <param name="hasConstant">Whether there is a c.</param>
internal sealed class GaussianSum(double[] s, double[] values, int power, bool hasConstant)
{
    // Each amplitude times this counts as a residual, so that no two terms grow large in order to cancel.
    private const double Ridge = 1e-4;

    // A search ends after so many steps, or when a step promises less than this share of the misfit.
    private const int MaxSteps = 150;
    private const double LeastGain = 1e-6;

    // Exponents stay within e to the plus or minus this.
    private const double GreatestLogarithm = 9;

    // The starts are geometric series from each least b s², at the last point, to each greatest b, in square ångström.
    private static readonly double[] LeastDecays = [0.1, 1, 6];
    private static readonly double[] GreatestExponents = [12, 50, 200];

    private readonly double[] prefactors = Array.ConvertAll(s, x => Math.Pow(x, power));

    /// <summary>The best fit from all starts: each b, and each a followed by any c.</summary>
    public (double[] Exponents, double[] Amplitudes) Fit(int terms)
    {
        var fits = LeastDecays.SelectMany(_ => GreatestExponents, (decay, greatest) =>
        {
            double first = Math.Log(decay / (s[^1] * s[^1]));
            double step = (Math.Log(greatest) - first) / (terms - 1);
            return Descend([.. Enumerable.Range(0, terms).Select(i => first + i * step)]);
        });
        var best = fits.OrderBy(fit => fit.Value).First();
        return (Array.ConvertAll(best.X, Math.Exp), best.Amplitudes);
    }

    private Trial Descend(double[] start)
    {
        var search = new QuasiNewton<Trial>(
            Evaluate(start), (x, _) => x.All(log => Math.Abs(log) < GreatestLogarithm) ? Evaluate(x) : null);
        for (int step = 0; step < MaxSteps && !search.Finished; step++)
            search.Step(LeastGain * search.Best.Value, stepTolerance: 1e-8);
        return search.Best;
    }

    private Trial Evaluate(double[] logarithms)
    {
        int terms = logarithms.Length;
        int count = terms + (hasConstant ? 1 : 0);
        var functions = new Matrix(count, s.Length + count);
        var slopes = new Matrix(terms, functions.Columns);
        for (int k = 0; k < count; k++)
        {
            double exponent = k < terms ? Math.Exp(logarithms[k]) : 0;
            for (int i = 0; i < s.Length; i++)
            {
                double decay = exponent * s[i] * s[i];
                functions[k, i] = prefactors[i] * Math.Exp(-Math.Min(decay, 100));
                if (k < terms)
                    slopes[k, i] = decay * functions[k, i];
            }
            functions[k, s.Length + k] = Ridge;
        }
        double[] residual = [.. values, .. new double[count]];
        var orthonormal = functions.Clone();
        Orthogonality.Schmidt(orthonormal, [.. Enumerable.Range(0, count)]);
        double[] amplitudes = Solve(functions, orthonormal, residual);
        var gradient = new double[terms];
        for (int k = 0; k < terms; k++)
        {
            VectorMath.Scale(amplitudes[k], slopes[k]);
            Orthogonality.ProjectOut(orthonormal, slopes[k]);
            gradient[k] = VectorMath.Dot(slopes[k], residual);
        }
        var curvature = Matrix.Of(terms, terms, (j, k) => VectorMath.Dot(slopes[j], slopes[k]));
        return new Trial(logarithms, 0.5 * VectorMath.Dot(residual, residual), gradient, curvature, amplitudes);
    }

    // By back substitution: function k has no part along any later orthonormal one. The values become the residual.
    private static double[] Solve(Matrix functions, Matrix orthonormal, double[] rest)
    {
        var amplitudes = new double[functions.Rows];
        for (int k = amplitudes.Length - 1; k >= 0; k--)
        {
            amplitudes[k] = VectorMath.Dot(orthonormal[k], rest) / VectorMath.Dot(orthonormal[k], functions[k]);
            VectorMath.AddScaled(-amplitudes[k], functions[k], rest);
        }
        return amplitudes;
    }

    private sealed record Trial(double[] X, double Value, double[] Gradient, Matrix Curvature, double[] Amplitudes)
        : Sample(X, Value, Gradient, Curvature);
}
