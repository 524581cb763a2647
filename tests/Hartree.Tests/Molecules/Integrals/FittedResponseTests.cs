using System.Numerics;
using Hartree.Chemistry;
using Hartree.Formats;
using Hartree.Molecules;
using Hartree.Molecules.Integrals;
using Hartree.Molecules.Integrals.Fitting;
using Hartree.Molecules.Integrals.Kernels;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Tests.Molecules.Integrals;

public class FittedResponseTests
{
    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;

    // The counts leave parts of tiles, and 23 needs two passes. Little memory leaves panels without a partner.
    [Theory]
    [InlineData(new[] { 23 }, 2.0, 1, 1 << 28, 1 << 28)]
    [InlineData(new[] { 5 }, 0.0, 2, 1 << 28, 0)]
    [InlineData(new[] { 9, 4 }, 1.0, 3, 400_000, 200_000)]
    [InlineData(new[] { 1, 0 }, 1.0, 1, 0, 1 << 28)]
    public void ResponsesMatchPlainLoops(int[] counts, double coulomb, int threads, long bytes, long spareBytes)
    {
        using var pool = new WorkerPool(threads);
        var molecule = GeometryFile.Parse("O 0 0 0; H 0 0.8 0.6; H 0.1 -0.7 0.6; He 0 0 9");
        var basis = MolecularSystem.BasisFor(molecule, GaussianBasis.Named("cc-pVDZ"));
        var auxiliary = AuxiliaryBasis.For(molecule, basis, null).Functions;
        var tensor = new FittedTensor(new Quartets(basis, pool), auxiliary, 1e-9, bytes, pool, Token);
        Compare<double>(1e-13);
        Compare<float>(3e-6);

        void Compare<T>(double tolerance)
            where T : unmanaged, INumberBase<T>
        {
            var random = new Random(7);
            Matrix Rows(int count) => Matrix.Of(count, basis.Size, (_, _) => random.NextDouble() - 0.5);
            var response = new FittedResponse<T>(tensor, spareBytes, pool, Token);
            Matrix[] first = Array.ConvertAll(counts, Rows);
            // The second change reuses what was kept, and the third must not.
            foreach (Matrix[] orbitals in new[] { first, first, Array.ConvertAll(counts, Rows) })
            {
                Density[] changes = Array.ConvertAll(orbitals, c => Density.OfChange(c, Rows(c.Rows)));
                foreach (var (plain, fast) in Plain(tensor, changes, coulomb).Zip(response.Apply(changes, coulomb)))
                {
                    double error = VectorMath.Norm(Matrix.Sum(1, plain, -1, fast).Data);
                    Assert.InRange(error, 0, tolerance * VectorMath.Norm(plain.Data));
                }
            }
        }
    }

    // Each has a triplet or singlet eigenvalue that is soft, zero or just negative.
    [Theory]
    [InlineData("H 0 0 0; H 0 0 1.18", false)]
    [InlineData("H 0 0 0; H 0 0 1.22", true)]
    [InlineData("O 0 0 0; H 0 0 0.97", null)]
    public void FittedTestsOfStabilityAgreeWithExactOnes(string geometry, bool? uhfIsLower)
    {
        var molecule = GeometryFile.Parse(geometry);
        var basis = GaussianBasis.Named("cc-pVDZ");
        var options = new MoleculeOptions { Integrals = IntegralRoute.Stored, Starts = 0 };
        var exact = molecule.Solve(basis, options, null, Token).Findings;
        foreach (var route in new[] { IntegralRoute.Fitted, IntegralRoute.Anchored })
        {
            var found = molecule.Solve(basis, options with { Integrals = route }, null, Token).Findings;
            Assert.True(found.IsStable);
            Assert.Equal(uhfIsLower, found.UhfIsLower);
            double expected = exact.HessianEigenvalue.GetValueOrDefault(double.NaN);
            Assert.Equal(expected, found.HessianEigenvalue.GetValueOrDefault(), 0.01 * expected + 2e-6);
        }
    }

    // C (coulomb × Σ_Q B_Q tr(B_Q D) − Σ_Q B_Q D_σ B_Q).
    private static Matrix[] Plain(FittedTensor tensor, Density[] changes, double coulomb)
    {
        int size = changes[0].Left.Columns;
        Matrix[] operators = Array.ConvertAll(changes, _ => new Matrix(size, size));
        foreach (var panel in tensor.Groups().SelectMany(group => group.Panels))
        {
            for (int q = 0; q < FittingKernel.Width; q++)
            {
                var b = new Matrix(size, size);
                foreach (var (row, (first, second)) in tensor.Pairs.Products.Index())
                {
                    b[first, second] = panel.Span[row * FittingKernel.Width + q];
                    b[second, first] = b[first, second];
                }
                double charge = changes.Sum(change => VectorMath.Dot(b.Data, change.Matrix.Data));
                foreach (var (change, sum) in changes.Zip(operators))
                    VectorMath.AddScaled(1, Matrix.Sum(coulomb * charge, b, -1, b * change.Matrix * b).Data, sum.Data);
            }
        }
        return [.. changes.Zip(operators, (change, sum) => change.Left * sum)];
    }
}
