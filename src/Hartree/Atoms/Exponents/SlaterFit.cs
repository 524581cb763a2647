using System.Numerics.Tensors;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Atoms.Exponents;

/// <summary>
/// Slater functions, by their n and ln ζ, and how well they fit. The value is the misfit, in hartree, plus penalties.
/// </summary>
internal sealed record FitSample(
    int[] Ns, double[] X, double Value, double[] Gradient, Matrix Curvature, double Misfit)
    : Sample(X, Value, Gradient, Curvature);

/// <summary>
/// The misfit of Slater functions to the spline orbitals of one l, as a function of the exponents alone: the
/// coefficients are projected out (Golub and Pereyra, 1973), and the curvature is Kaufman's. An instance is a workspace
/// for one thread.
/// </summary>
internal sealed class SlaterFit
{
    public const int MaxFunctions = 40;

    // The penalty on a coefficient c is Ridge × Scale × c², so that c = 30 costs about as much as Scale.
    private const double Ridge = 1e-3;

    private readonly double[] radii, logRadii, logFactorials;
    private readonly double[][] values, columns, moves;
    private readonly List<Target> targets = [];

    /// <param name="limit">The orbitals.</param>
    /// <param name="l">Their angular momentum.</param>
    /// <param name="kept">Functions that are in the basis in any case.</param>
    public SlaterFit(SplineLimit limit, int l, AnalyticFunction[] kept)
    {
        var (model, state) = limit.Result.Evaluate();
        int block = Array.IndexOf(limit.Ls, l);
        int highest = model.Functional.Subshells[model.OrbitalsOf[block][^1]].N;
        L = l;
        // High powers of r make the separate lobes of a Rydberg orbital without large coefficients.
        MaxN = Math.Min(AnalyticFunction.MaxN, highest + 2 + 3 * model.Blocks[block].Orbitals[^1].VirtualsBelow);
        Nearest = 0.05 / model.NuclearCharge;
        Farthest = model.Grid.Box;
        // The trapezoidal rule in ln r converges exponentially. The phase of a function of principal number n grows by
        // n radians in a unit of ln r.
        double step = Math.Min(0.15, 1.0 / kept.Select(f => f.N).Append(highest).Max());
        double first = Math.Log(Nearest * (l == 0 ? 2e-3 : 0.05));
        int points = (int)((Math.Log(4 * Farthest) - first) / step);
        logRadii = [.. Enumerable.Range(0, points).Select(i => first + i * step)];
        radii = Array.ConvertAll(logRadii, Math.Exp);
        logFactorials = new double[2 * MaxN + 1];
        for (int i = 2; i < logFactorials.Length; i++)
            logFactorials[i] = logFactorials[i - 1] + Math.Log(i);
        values = VectorMath.NewRows(MaxFunctions, radii.Length);
        columns = VectorMath.NewRows(MaxFunctions, radii.Length + MaxFunctions);
        moves = VectorMath.NewRows(MaxFunctions, radii.Length + MaxFunctions);
        foreach (var (row, a) in model.OrbitalsOf[block].Index())
        {
            if (limit.Orbitals[a] is AnalyticExpansion)
                continue;
            double energy = state.Multiplier(block, row, row);
            var norm = new MisfitNorm(l, energy, radii, Array.ConvertAll(radii, r => step * r));
            double occupation = model.Functional.Occupations[a];
            List<(double[] Samples, double Weight)> wanted = [(norm.Samples(limit.Orbitals[a]), occupation)];
            // An excited orbital is found by its place in the spectrum, so each virtual orbital below it must be
            // present to within their gap.
            if (model.Blocks[block].Orbitals[row] is { IsFrozen: false, VirtualsBelow: > 0 and var below })
            {
                var levels = new VirtualOrbitals(model.Blocks[block]);
                model.OrbitalOperator(block, row, levels.Operator);
                levels.Diagonalise(state.Orbitals[block]);
                for (int level = 0; level < below; level++)
                {
                    double gap = Math.Abs(energy - levels.Energy(level));
                    wanted.Add((norm.Samples(model.Basis.Function(l, levels.Vector(level))), 1 / gap));
                }
            }
            double[][] fixedColumns = Orthonormal(norm, kept);
            wanted.ForEach(function => ProjectOut(fixedColumns, function.Samples));
            targets.Add(new Target(norm, fixedColumns, [.. wanted]));
        }
    }

    public int L { get; }

    public int MaxN { get; }

    /// <summary>The least radius n/ζ at which a function may peak, in bohr.</summary>
    public double Nearest { get; }

    /// <summary>The greatest.</summary>
    public double Farthest { get; }

    /// <summary>
    /// The misfit hoped for, in hartree. It sets the penalties on large coefficients and missing lower levels.
    /// </summary>
    public double Scale { get; set; }

    /// <summary>Null if a function is out of range.</summary>
    public FitSample? Evaluate(int[] ns, double[] logExponents)
    {
        int count = ns.Length;
        int points = radii.Length;
        int length = points + count;
        double[] exponents = Array.ConvertAll(logExponents, Math.Exp);
        double[] gradient = new double[count];
        double[] residual = new double[length];
        for (int i = 0; i < count; i++)
        {
            double peak = ns[i] / exponents[i];
            bool peakIsInRange = peak >= Nearest && peak <= Farthest;
            if (ns[i] <= L || ns[i] > MaxN || !peakIsInRange || exponents[i] < 2 * AnalyticFunction.LeastScale)
                return null;
            Array.Fill(values[i], (ns[i] + 0.5) * Math.Log(2 * exponents[i]) - 0.5 * logFactorials[2 * ns[i]]);
            VectorMath.AddScaled(ns[i], logRadii, -exponents[i], radii, values[i]);
            // Products of fainter values would be subnormal, and slow.
            TensorPrimitives.Max(values[i], -100, values[i]);
            TensorPrimitives.Exp(values[i], values[i]);
        }
        Matrix curvature = new(count, count);
        Matrix products = new(count, count);
        double value = 0;
        double misfit = 0;
        foreach (var target in targets)
        {
            double ridge = Math.Sqrt(Ridge * Scale / target.Wanted[0].Weight);
            for (int i = 0; i < count; i++)
                Tabulate(target, i, ns[i], exponents[i], ridge, length);
            for (int i = 0; i < count; i++)
                ProjectOut(columns.AsSpan(0, count), moves[i].AsSpan(0, length));
            products.Clear();
            for (int k = 0; k < target.Wanted.Length; k++)
            {
                double weight = target.Wanted[k].Weight * (k == 0 ? 1 : Scale);
                Array.Clear(residual);
                target.Wanted[k].Samples.CopyTo(residual, 0);
                ProjectOut(columns.AsSpan(0, count), residual);
                value += weight * VectorMath.Dot(residual, residual);
                if (k == 0)
                    misfit += weight * VectorMath.Dot(residual.AsSpan(0, points), residual.AsSpan(0, points));
                // The rows of the ridge hold −ridge × c.
                var c = residual.AsSpan(points);
                for (int i = 0; i < count; i++)
                {
                    gradient[i] += 2 * weight * c[i] / ridge * VectorMath.Dot(moves[i].AsSpan(0, length), residual);
                    VectorMath.AddScaled(2 * weight * c[i] / (ridge * ridge), c, products[i]);
                }
            }
            for (int i = 0; i < count; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    double overlap = VectorMath.Dot(moves[i].AsSpan(0, length), moves[j].AsSpan(0, length));
                    curvature[i, j] += products[i, j] * overlap;
                    curvature[j, i] = curvature[i, j];
                }
            }
        }
        return new FitSample(ns, logExponents, value, gradient, curvature, misfit);
    }

    private static void ProjectOut(ReadOnlySpan<double[]> orthonormal, Span<double> vector)
    {
        foreach (double[] row in orthonormal)
        {
            var direction = row.AsSpan(0, vector.Length);
            VectorMath.AddScaled(-VectorMath.Dot(direction, vector), direction, vector);
        }
    }

    // The samples of χ, made orthonormal to the columns before it, and those of dχ/dln ζ = (n + ½ − ζr) χ.
    private void Tabulate(Target target, int i, int n, double exponent, double ridge, int length)
    {
        double[] column = columns[i];
        double[] move = moves[i];
        double[] value = values[i];
        double[] roots = target.Norm.Roots;
        double[] rates = target.Norm.Rates;
        int points = radii.Length;
        for (int p = 0; p < points; p++)
        {
            double weighted = roots[p] * value[p];
            column[p] = weighted * (n / radii[p] - exponent + rates[p]);
            move[p] = (n + 0.5 - exponent * radii[p]) * column[p] - exponent * weighted;
        }
        column.AsSpan(points).Clear();
        move.AsSpan(points).Clear();
        column[points + i] = ridge;
        ProjectOut(target.Fixed, column.AsSpan(0, points));
        ProjectOut(target.Fixed, move.AsSpan(0, points));
        ProjectOut(columns.AsSpan(0, i), column.AsSpan(0, length));
        VectorMath.Scale(1 / VectorMath.Norm(column), column);
    }

    private double[][] Orthonormal(MisfitNorm norm, AnalyticFunction[] functions)
    {
        var family = new FunctionFamily(functions);
        double[][] rows = VectorMath.NewRows(functions.Length, radii.Length);
        double[][] at = VectorMath.NewRows(3, functions.Length);
        for (int point = 0; point < radii.Length; point++)
        {
            family.Evaluate(radii[point], at[0], at[1], at[2]);
            for (int i = 0; i < rows.Length; i++)
                rows[i][point] = norm.Sample(point, at[0][i], at[1][i]);
        }
        int rank = 0;
        foreach (double[] row in rows)
        {
            double before = VectorMath.Norm(row);
            for (int pass = 0; pass < 2; pass++)
                ProjectOut(rows.AsSpan(0, rank), row);
            if (VectorMath.Norm(row) * AnalyticBasis.DependenceLimit > before)
            {
                VectorMath.Scale(1 / VectorMath.Norm(row), row);
                rows[rank] = row;
                rank++;
            }
        }
        return rows[..rank];
    }

    // An orbital with its occupation, and then the virtual orbitals below it. The fixed functions are already projected
    // out of them.
    private sealed record Target(MisfitNorm Norm, double[][] Fixed, (double[] Samples, double Weight)[] Wanted);
}
