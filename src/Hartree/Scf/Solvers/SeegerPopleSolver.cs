using Hartree.Numerics;
using Hartree.Numerics.Functions;

namespace Hartree.Scf.Solvers;

/// <summary>
/// Direct minimisation by Seeger and Pople, J. Chem. Phys. 65, 265 (1976). Each step samples the energy on a mesh along
/// a <see cref="SearchPath"/>, and goes to the minimum of the polynomial through the samples. The energy always falls.
/// </summary>
/// <remarks>
/// The paper leaves some rules open. Here the next mesh is half of the λ that was found, the stride is halved where the
/// overlap test fails, and one mean of gap^q serves both spins. These rules reproduce method B of its Table I.
/// </remarks>
internal sealed class SeegerPopleSolver(ScfState state, DescentSettings settings)
{
    public const string Name = "seeger-pople";

    // The paper's k_min, which counts λ = 0. It gives no number; 5, with an odd count of points, reproduces its Table
    // I.
    private const int LeastPoints = 5;

    // A polynomial through more points than this swings between them.
    private const int MostFitted = 11;
    private const int MostPoints = 61;

    private double mesh = settings.Mesh;

    public Check Run(Convergence goal)
    {
        // The root mean square change of the density matrices in the last step.
        double densityChange = double.PositiveInfinity;
        while (true)
        {
            double distance = goal.Distance(state);
            state.Record(Name, distance);
            var arrival = settings.DensityThreshold is { } threshold
                ? new Check("density", densityChange, threshold)
                : goal.Test(distance);
            if (arrival.Passed || !state.MayContinue || !double.IsFinite(distance))
                return arrival;
            double[] before = Densities();
            var path = new SearchPath(state, settings.Weight);
            if (!Search(path))
                StepBySlopes(path);
            double[] change = Densities();
            VectorMath.AddScaled(-1, before, change);
            densityChange = VectorMath.Norm(change) / Math.Sqrt(change.Length);
        }
    }

    // False if what is left to gain is too little for energies to show.
    private bool Search(SearchPath path)
    {
        double start = state.Energy;
        while (-path.Slope * mesh > 10 * Convergence.Noise(start))
        {
            double lambda = GoToMinimum(path, Walk(path, start), start);
            if (lambda != 0)
            {
                mesh = 2 * lambda / (LeastPoints - 1);
                return true;
            }
            mesh /= 4;
        }
        return false;
    }

    // Goes to the polynomial's minimum, or if that is no lower than the start to the best sample. Returns its λ.
    private static double GoToMinimum(SearchPath path, List<Sample> samples, double start)
    {
        bool fitsAll = samples.Count <= MostFitted;
        var fitted = fitsAll ? samples : samples[^LeastPoints..];
        var polynomial = Polynomial.Through(
            [.. fitted.Select(sample => (sample.Lambda, sample.Energy - start))], fitsAll ? path.Slope : null);
        double lambda = polynomial.LowestPoint();
        var nearest = samples.MinBy(sample => Math.Abs(sample.Lambda - lambda));
        if (path.At(lambda, nearest.Orbitals) is { } interpolated && path.Visit(interpolated) < start)
            return lambda;
        var best = samples.MinBy(sample => sample.Energy);
        if (best.Lambda != 0)
            path.Visit(best.Orbitals);
        return best.Lambda;
    }

    // Samples the path until the energy rises again.
    private List<Sample> Walk(SearchPath path, double start)
    {
        List<Sample> samples = [new(0, start, path.Origin)];
        bool IsPastMinimum() =>
            samples.Count >= LeastPoints && samples.Count % 2 == 1 && samples[^1].Energy > samples[^2].Energy;
        double stride = mesh;
        while (!IsPastMinimum() && samples.Count < MostPoints && stride > 1e-12)
        {
            double lambda = samples[^1].Lambda + stride;
            if (path.At(lambda, samples[^1].Orbitals) is not { } orbitals)
            {
                stride *= 0.5;
                continue;
            }
            samples.Add(new Sample(lambda, path.Visit(orbitals), orbitals));
            if (samples.Count > MostFitted)
                stride *= 1.5;
        }
        return samples;
    }

    // So close to the minimum the energy is a parabola, and its slopes at two points find the bottom.
    private void StepBySlopes(SearchPath path)
    {
        double trial = Math.Min(1, 0.01 / VectorMath.Norm(path.Direction));
        double slope = path.Frame.MoveTo(path.Direction, trial);
        double factor = slope > path.Slope ? Math.Min(path.Slope / (path.Slope - slope), 100) : 1;
        path.Frame.MoveTo(path.Direction, trial * factor);
        mesh = settings.Mesh;
    }

    // The elements of all blocks' density matrices, per electron, in their orthonormal bases.
    private double[] Densities()
    {
        List<double> elements = [];
        foreach (var (orbitals, block) in state.Orbitals.Zip(state.Model.Blocks))
        {
            double Weighted(int i, int a) => orbitals[a, i] * block.Orbitals[a].Occupation / block.Capacity;
            var weighted = Matrix.Of(orbitals.Columns, orbitals.Rows, Weighted);
            elements.AddRange((weighted * orbitals).Data);
        }
        return [.. elements];
    }

    private readonly record struct Sample(double Lambda, double Energy, Matrix[] Orbitals);
}
