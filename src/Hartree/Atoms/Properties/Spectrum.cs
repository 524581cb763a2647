using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Properties.Rydberg;
using Hartree.Atoms.Radial;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Atoms.Properties;

/// <summary>
/// All eigenfunctions of one orbital's Fock operator that are orthogonal to the other occupied orbitals. It is
/// immutable.
/// </summary>
/// <example><code>var levels = Spectrum.Of(Atom.Parse("Na").Solve(), "3s").Levels;</code></example>
public sealed class Spectrum
{
    private const double BoundTolerance = 1e-6;

    // Splines follow a wave to that tolerance only while its phase grows by less than this in each cell.
    private const double MaxPhasePerCell = 2.4;

    /// <param name="model">Its field holds the orbitals.</param>
    /// <param name="subshell">The orbital whose operator is taken.</param>
    /// <param name="others">The other occupied orbitals of that l, as rows.</param>
    /// <param name="limit">The same spectrum in a complete basis, for a basis that has no wall to test.</param>
    internal Spectrum(AtomicModel model, Subshell subshell, Matrix others, Spectrum? limit)
    {
        int a = model.Functional.IndexOf(subshell);
        int l = subshell.L;
        int block = BlockOf(model, l);
        Orbital = subshell.ToString();
        Basis = model.Basis;
        Charge = ChargeSeenBy(model.Functional, model.NuclearCharge, a);
        var fock = new Matrix(Basis.Size(l), Basis.Size(l));
        model.OrbitalOperator(block, Array.IndexOf(model.OrbitalsOf[block], a), fock);
        var (energies, vectors) = ShiftedInverse.Diagonalise(fock, others, model.Blocks[block].Floor);
        Vectors = vectors;
        var levels = new Level[energies.Length];
        double[] p = new double[model.Grid.Length];
        double[] slope = new double[p.Length];
        for (int i = 0, n = l + 1; i < levels.Length; i++, n++)
        {
            while (n != subshell.N && model.Functional.IndexOf(new Subshell(n, l)) >= 0)
                n++;
            Basis.Tabulate(l, Vectors[i], p, slope);
            VectorMath.Scale(RadialFunction.SignNearNucleus(p), Vectors[i]);
            double rise = limit is null
                ? GridRise(energies[i], slope[^1])
                : Math.Abs(energies[i] - (limit.Levels.ElementAtOrDefault(i)?.Energy ?? 0));
            var kind = KindOf(energies[i], rise);
            levels[i] = new Level(new Subshell(n, l), energies[i], Charge, kind, Basis.Function(l, Vectors[i]));
        }
        Levels = levels.AsReadOnly();
    }

    /// <summary>The orbital whose operator this is, as in "3s".</summary>
    public string Orbital { get; }

    /// <summary>z: far out, the electron's potential is −z/r.</summary>
    public double Charge { get; }

    /// <summary>In rising order. The orbital itself is among them if it was varied.</summary>
    public IReadOnlyList<Level> Levels { get; }

    internal RadialBasis Basis { get; }

    /// <summary>The levels' coefficients in that basis, as rows.</summary>
    internal Matrix Vectors { get; }

    /// <summary>
    /// The spectrum of an occupied orbital. Unless the options set the box, the step or the basis, the grid is widened
    /// to hold twelve more members of the Rydberg series.
    /// </summary>
    /// <param name="result">A converged result.</param>
    /// <param name="orbital">A label such as "3s".</param>
    /// <exception cref="InputException">The orbital is not occupied, or the solve failed.</exception>
    public static Spectrum Of(AtomResult result, string orbital)
    {
        WatsonSphere.RequireNone(result.Options, "A spectrum");
        var subshell = PropertyRequest.ForSpectrum(result.Atom, orbital);
        var (own, complete) = Fields(result, subshell);
        return In(own, complete is { } field ? In(field, null) : null);

        Spectrum In((AtomicModel Model, ScfState State) field, Spectrum? limit) =>
            new(field.Model, subshell, OtherOrbitals(field.Model, field.State, subshell, subshell.L), limit);
    }

    /// <summary>
    /// The result in the basis in which spectra are taken and, if that has no wall, in splines that are complete.
    /// </summary>
    internal static ((AtomicModel Model, ScfState State) Own, (AtomicModel Model, ScfState State)? Complete) Fields(
        AtomResult result, Subshell subshell)
    {
        result.RequireConverged("A spectrum");
        var own = result.Evaluate();
        if (result.Basis is SplineBasis && !RydbergGrid.Replaces(result))
            return (own, null);
        var functional = own.Model.Functional;
        double charge = ChargeSeenBy(functional, own.Model.NuclearCharge, functional.IndexOf(subshell));
        var wide = result.Evaluate(RydbergGrid.For(result, charge));
        return RydbergGrid.Replaces(result) ? (wide, null) : (own, wide);
    }

    /// <summary>The occupied orbitals of one l but for the given one, as rows.</summary>
    internal static Matrix OtherOrbitals(AtomicModel model, ScfState state, Subshell except, int l)
    {
        int block = BlockOf(model, l);
        int[] orbitals = block < 0 ? [] : model.OrbitalsOf[block];
        bool IsOther(int row) => model.Functional.Subshells[orbitals[row]] != except;
        int[] rows = [.. Enumerable.Range(0, orbitals.Length).Where(IsOther)];
        var others = new Matrix(rows.Length, model.Basis.Size(l));
        for (int i = 0; i < rows.Length; i++)
            state.Orbitals[block][rows[i]].CopyTo(others[i]);
        return others;
    }

    internal static int BlockOf(AtomicModel model, int l) =>
        Array.FindIndex(model.OrbitalsOf, orbitals => model.Functional.Subshells[orbitals[0]].L == l);

    private static LevelKind KindOf(double energy, double rise)
    {
        if (energy >= 0)
            return LevelKind.Continuum;
        return rise < BoundTolerance * -energy ? LevelKind.Bound : LevelKind.Confined;
    }

    private static double ChargeSeenBy(EnergyFunctional functional, double nuclearCharge, int a)
    {
        double pairs = 0;
        for (int b = 0; b < functional.Count; b++)
            pairs += (a == b ? 2 : 1) * functional.Coefficients.F(0, a, b);
        return Math.Round(nuclearCharge - pairs / functional.Occupations[a], 10);
    }

    // What a spline grid adds to a level. dE/dR = −½ P′(R)², which falls off as e^(−2κR) if the wall stands in the
    // forbidden region.
    private double GridRise(double energy, double slopeAtWall)
    {
        double[] points = Basis.Grid.Breakpoints;
        for (int i = 1; i < points.Length; i++)
        {
            double width = points[i] - points[i - 1];
            double momentumSquared = 2 * (energy + Charge / (points[i] - width / 2));
            if (momentumSquared * width * width > MaxPhasePerCell * MaxPhasePerCell)
                return double.PositiveInfinity;
        }
        double kappaSquared = -2 * (energy + Math.Max(Charge, 0) / Basis.Grid.Box);
        return kappaSquared > 0 ? slopeAtWall * slopeAtWall / (4 * Math.Sqrt(kappaSquared)) : double.PositiveInfinity;
    }
}
