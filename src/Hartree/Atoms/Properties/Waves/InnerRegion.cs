using System.Numerics.Tensors;
using Hartree.Atoms.Properties.Rydberg;
using Hartree.Atoms.Radial;
using Hartree.Numerics;

namespace Hartree.Atoms.Properties.Waves;

/// <summary>
/// The waves of one channel within the atom, by the R-matrix method. The Fock operator is diagonalised once, in splines
/// that are free at the edge a and orthogonal to the occupied orbitals. With its eigenfunctions u_n, the wave of any
/// energy is P(r) = P′(a) Σ u_n(r) u_n(a) / 2(E_n − E).
/// </summary>
internal sealed class InnerRegion
{
    private readonly ChannelField field;
    private readonly SplineBasis basis;
    private readonly RadialGrid grid;
    private readonly Dictionary<AtomicOrbital, double[]> tables;
    private readonly double[] energies;
    private readonly Matrix vectors;
    private readonly double[] edgeValues;

    // Outside, V = Σ outerPotential[n]/rⁿ.
    private readonly double[] outerPotential;

    public InnerRegion(ChannelField field, SplineBasis basis)
    {
        this.field = field;
        this.basis = basis;
        grid = basis.Grid;
        tables = field.Atom.Orbitals.ToDictionary(orbital => orbital, orbital => grid.Tabulate(orbital.At));
        int size = basis.Size(field.L);
        var fock = new Matrix(size, size);
        double[] potential = LocalPotential();
        basis.LocalOperator(field.L, potential, fock);
        AddExchange(fock);
        double z = field.Atom.Atom.NuclearCharge;
        double deepest = field.Atom.Options.Polarization is { } core ? grid.R.Min(core.At) : 0;
        (energies, vectors) = ShiftedInverse.Diagonalise(fock, OccupiedOrbitals(), deepest - z * z - 10);

        // Only the last spline is not zero at the edge, and there it is 1.
        var edge = new double[size];
        edge[^1] = 1;
        basis.Overlap.Solve(field.L + 1, edge);
        edgeValues = InEigenfunctions(edge);
        outerPotential = OuterPotential();
    }

    /// <summary>The integral of a function, given at the points of the grid, with each eigenfunction.</summary>
    public double[] Overlaps(double[] function) => InEigenfunctions(Projected(function));

    /// <summary>The energy-normalised wave.</summary>
    public Wave At(double momentum)
    {
        double energy = 0.5 * momentum * momentum;
        double[] shares = [.. edgeValues.Select((value, n) => 0.5 * value / (energies[n] - energy))];
        var edge = new WavePoint(grid.Box, VectorMath.Dot(shares, edgeValues), 1);
        var outside = new OuterRegion(field.L, momentum, outerPotential);
        var (phase, factor) = outside.Match(edge);

        // A phase that is nought within the accuracy must not come out as π.
        const double Accuracy = 1e-8;
        double halfTurns = Math.Floor((phase + Accuracy) / Math.PI);
        factor *= halfTurns % 2 == 0 ? 1 : -1;
        VectorMath.Scale(factor, shares);
        edge = edge with { Value = factor * edge.Value, Slope = factor };
        return new Wave(Math.Max(0, phase - halfTurns * Math.PI), shares, edge, outside);
    }

    /// <summary>The part of a wave that lies within the edge.</summary>
    public RadialFunction Function(Wave wave)
    {
        var coefficients = new double[vectors.Columns];
        for (int n = 0; n < vectors.Rows; n++)
            VectorMath.AddScaled(wave.Shares[n], vectors[n], coefficients);
        return basis.Function(field.L, coefficients);
    }

    private double[] InEigenfunctions(double[] vector) =>
        [.. Enumerable.Range(0, vectors.Rows).Select(n => VectorMath.Dot(vectors[n], vector))];

    private double[] Projected(double[] function)
    {
        var weighted = new double[grid.Length];
        TensorPrimitives.Multiply(function, grid.Weights, weighted);
        var vector = new double[basis.Size(field.L)];
        basis.Project(field.L, weighted, new double[grid.Length], vector);
        return vector;
    }

    private Matrix OccupiedOrbitals()
    {
        double[][] rows = [.. field.Atom.Orbitals.Where(o => o.L == field.L).Select(o => Projected(tables[o]))];
        return Matrix.Of(rows.Length, basis.Size(field.L), (i, j) => rows[i][j]);
    }

    private double[] LocalPotential()
    {
        var potential = field.Atom.Options.Polarization is { } core ? grid.Tabulate(core.At) : new double[grid.Length];
        double barrier = 0.5 * field.L * (field.L + 1);
        VectorMath.AddScaled(barrier, grid.Power(-2), -field.Atom.Atom.NuclearCharge, grid.Power(-1), potential);
        foreach (var (orbital, k, coefficient) in field.Direct)
            grid.AddPotential(coefficient, k, tables[orbital], tables[orbital], potential);
        return potential;
    }

    private double[] OuterPotential()
    {
        var potential = new double[Math.Max(5, 2 * field.L + 2)];
        potential[1] = -field.Charge;
        potential[4] = -0.5 * field.Atom.Options.Polarization?.Polarizability ?? 0;
        foreach (var (orbital, k, coefficient) in field.Direct.Where(term => term.K > 0))
            potential[k + 1] += coefficient * grid.Integral(tables[orbital], tables[orbital], k);
        return potential;
    }

    // The exchange operator is applied to each basis function in turn, and each orbital acts only as far as it reaches.
    private void AddExchange(Matrix fock)
    {
        var groups = field.Exchange.GroupBy(term => term.Orbital).Select(g => (g.ToArray(), PointsOf(g.Key))).ToArray();
        if (groups.Length == 0)
            return;
        double[][] work = grid.NewFunctions(5);
        var (function, slope, potential, applied, zeros) = (work[0], work[1], work[2], work[3], work[4]);
        var unit = new double[fock.Rows];
        for (int j = 0; j < unit.Length; j++)
        {
            Array.Clear(unit);
            unit[j] = 1;
            basis.Tabulate(field.L, unit, function, slope);
            Array.Clear(applied);
            foreach (var (terms, points) in groups)
            {
                double[] orbital = tables[terms[0].Orbital];
                var near = potential.AsSpan(0, points);
                near.Clear();
                foreach (var term in terms)
                    grid.AddPotential(term.Coefficient, term.K, function, orbital, near);
                VectorMath.AddProduct(1, near, orbital, applied.AsSpan(0, points));
            }
            TensorPrimitives.Multiply(applied, grid.Weights, applied);
            basis.Project(field.L, applied, zeros, unit);
            VectorMath.AddScaled(0.5, unit, fock[j]);
            for (int i = 0; i < unit.Length; i++)
                fock[i, j] += 0.5 * unit[i];
        }
    }

    // The points of the cells in which an orbital is large enough to count.
    private int PointsOf(AtomicOrbital orbital)
    {
        double threshold = 0.01 * WaveGrid.ExchangeAmplitude / Math.Sqrt(orbital.MeanRadius);
        int last = Array.FindLastIndex(tables[orbital], value => Math.Abs(value) > threshold);
        return (last / RadialGrid.PointsPerCell + 1) * RadialGrid.PointsPerCell;
    }
}

/// <summary>A wave that goes as √(2/πk) sin(kr − lπ/2 + the Coulomb phase + δ).</summary>
/// <param name="PhaseShift">δ, from 0 to π.</param>
/// <param name="Shares">Its amplitude in each eigenfunction of the inner region.</param>
/// <param name="Edge">The wave at the edge of that region.</param>
/// <param name="Outside">Carries it on from there.</param>
internal sealed record Wave(double PhaseShift, double[] Shares, WavePoint Edge, OuterRegion Outside);
