using Hartree.Chemistry;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Potentials;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Numerics.Functions;

namespace Hartree.Tests.Molecules.Integrals;

/// <summary>The integrals of core potentials against a plain quadrature in three dimensions.</summary>
public class CorePotentialTests
{
    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void EveryPowerOfRMatchesQuadrature(int power, bool cartesian)
    {
        PotentialTerm[] Terms(double exponent) => [new(power, exponent, 3), new(2, 7 * exponent, -11)];
        var potential = new CorePotential(10, Terms(0.9), [Terms(1.3), [], Terms(0.8), Terms(1.1)]);
        ContractedGaussian[] own = [new(0, [9, 0.6], [0.4, 0.7]), new(2, [0.8], [1])];
        ContractedGaussian[] other = [new(0, [1.4, 0.3], [0.5, 0.6]), new(1, [1.4, 0.3], [1, 1]), new(3, [0.5], [1])];
        var basis = WithPotential(potential, cartesian, own, (new(0.9, -0.6, 1), other), (new(-1, 0.2, 0), own[1..]));
        var found = CorePotentialMatrix.Of(basis, WorkerPool.Alone);
        var errors = Matrix.Sum(1, found, -1, ByQuadrature(basis, potential));
        Assert.InRange(errors.Data.Max(Math.Abs), 0, 2e-10);
    }

    // As it narrows, a function sees only U at its own place and the projectors' kernel at zero angle:
    // V → U(A) Σ (2l + 1)/(4πA²) ∫ (∫∫ φ dx dy)² dz = U(A) Σ (2l + 1)/(2αA²).
    [Theory]
    [InlineData(1e3)]
    [InlineData(1e5)]
    [InlineData(1e7)]
    public void ATightNeighbourIsResolved(double alpha)
    {
        const double distance = 2.5;
        PotentialTerm term = new(2, 0.2, 5);
        var potential = new CorePotential(2, [], [[term], [term]]);
        var basis = WithPotential(potential, false, [new(0, [1], [1])], (new(0, distance, 0), [new(0, [alpha], [1])]));
        double limit = term.At(distance) * 4 / (2 * alpha * distance * distance);
        Assert.Equal(1, CorePotentialMatrix.Of(basis, WorkerPool.Alone)[1, 1] / limit, 1 / alpha + 1e-7);
    }

    [Fact]
    public void TheSpecialFunctionsAgreeAcrossTheirBranches()
    {
        var below = new double[14];
        var above = new double[14];
        SpecialFunctions.ScaledBessel(Math.BitDecrement(40), below);
        SpecialFunctions.ScaledBessel(40, above);
        Assert.All(below.Zip(above), two => Assert.Equal(1, two.First / two.Second, 1e-12));
        for (double a = 0.5; a < 7; a += 0.5)
        {
            for (double c = 1.5; c < 14; c++)
            {
                double series = SpecialFunctions.ScaledKummer(a, c, Math.BitDecrement(120));
                Assert.Equal(1, series / SpecialFunctions.ScaledKummer(a, c, 120), 1e-12);
            }
        }
    }

    private static MolecularBasis WithPotential(
        CorePotential potential, bool cartesian, ContractedGaussian[] own,
        params (Position, IReadOnlyList<ContractedGaussian>)[] others)
    {
        (Position, IReadOnlyList<ContractedGaussian> Radials)[] centres = [(default, own), .. others];
        CentreBasis[] sets = [.. centres.Select((c, i) => new CentreBasis("", c.Radials, i == 0 ? potential : null))];
        return new MolecularBasis(centres, cartesian) { Sets = sets };
    }

    private static Matrix ByQuadrature(MolecularBasis basis, CorePotential potential)
    {
        const int latitudes = 26;
        const double range = 6.5;
        var polar = new GaussLegendre(latitudes);
        var radial = new GaussLegendre(80);
        var sphere =
            (from i in Enumerable.Range(0, latitudes)
             from k in Enumerable.Range(0, 2 * latitudes)
             let z = 2 * polar.Nodes[i] - 1
             let turn = double.SinCosPi((double)k / latitudes)
             let direction = new Position(Math.Sqrt(1 - z * z) * turn.CosPi, Math.Sqrt(1 - z * z) * turn.SinPi, z)
             select (Direction: direction, Weight: 2 * Math.PI * polar.Weights[i] / latitudes)).ToArray();
        double[][] harmonics = [.. sphere.Select(point => Harmonics.Normalised(3, point.Direction).ToArray())];
        var projector = Matrix.Of(16, sphere.Length, (lm, point) => sphere[point].Weight * harmonics[point][lm]);
        var matrix = new Matrix(basis.Size, basis.Size);
        foreach (var (r, weight) in radial.Nodes.Zip(radial.Weights, (x, w) => (range * x, range * w)))
        {
            double Potential(PotentialTerm[] terms) => weight * r * r * terms.Sum(term => term.At(r));
            double[][] values = [.. sphere.Select(point => Values(basis, point.Direction.Times(r)))];
            var onSphere = Matrix.Of(sphere.Length, basis.Size, (point, i) => values[point][i]);
            double local = Potential(potential.Local);
            AddWeighted(onSphere, point => local * sphere[point].Weight, matrix);
            AddWeighted(projector * onSphere, lm => Potential(potential.Semilocal[(int)Math.Sqrt(lm)]), matrix);
        }
        return matrix;
    }

    private static void AddWeighted(Matrix rows, Func<int, double> weightOf, Matrix sum)
    {
        var weighted = rows.Clone();
        for (int row = 0; row < rows.Rows; row++)
            VectorMath.Scale(weightOf(row), weighted[row]);
        Gemm.Add(1, rows.View.Transposed, weighted.View, sum.View);
    }

    private static double[] Values(MolecularBasis basis, Position point)
    {
        List<double> values = [];
        foreach (var shell in basis.Shells)
        {
            var r = point.Minus(shell.Centre);
            double[] gaussians = Array.ConvertAll(shell.Exponents, alpha => Math.Exp(-alpha * r.Dot(r)));
            foreach (var (radial, polynomial) in shell.Components)
                values.Add(VectorMath.Dot(gaussians, shell.Coefficients[radial]) * polynomial.Sum(term => term.At(r)));
        }
        return [.. values];
    }
}
