using Hartree.Atoms.Angular.Determinants;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Model.Coulomb;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Numerics;

namespace Hartree.Atoms.LocalAccuracy;

/// <summary>The radial density ρ = Σ q P², and ρ times each part of the local energy.</summary>
internal readonly record struct ReducedParts(double Density, double Kinetic, double Nuclear, double Repulsion)
{
    public double Total => Kinetic + Nuclear + Repulsion;
}

/// <summary>
/// ⟨Ψ| n(r) H |Ψ⟩, where n(r) counts the electrons at r. With X_a = ½ δE/δP_a, it is Σ_a P_a X_a + Σ_(a≥b) M_ab P_a P_b
/// over pairs of one l, for each part of H alone. M_aa = q_a E − ⟨a|X_a⟩, and the other M take out of X what lies along
/// the occupied orbitals. The orbitals are taken to be orthonormal, as King takes them, and need not be converged.
/// </summary>
internal sealed class ReducedHamiltonian
{
    private const int Kinetic = 0;
    private const int Nuclear = 1;
    private const int Repulsion = 2;
    private const int Parts = 3;

    private readonly Wavefunction wave;
    private readonly EnergyFunctional mean;
    private readonly double[][] values, kinetic, nuclear;
    private readonly double[] repulsion, polarization;
    private readonly Matrix[] couplings;
    private readonly List<(Subshell A, Subshell B, double W)> transfers = [];

    public ReducedHamiltonian(Wavefunction wave)
    {
        this.wave = wave;
        mean = new EnergyFunctional(wave.Atom.Members);
        Grid = LocalGrid.For(wave);
        values = Grid.NewFunctions(mean.Count);
        kinetic = Grid.NewFunctions(mean.Count);
        nuclear = Grid.NewFunctions(mean.Count);
        for (int a = 0; a < mean.Count; a++)
        {
            for (int i = 0; i < Grid.Length; i++)
                (values[a][i], kinetic[a][i]) = Orbital(a, Grid.R[i]);
            VectorMath.AddProduct(-wave.Atom.NuclearCharge, Grid.Power(-1), values[a], nuclear[a]);
        }
        polarization = Array.ConvertAll(Grid.R, r => wave.Options.Polarization?.At(r) ?? 0);
        repulsion = new double[Grid.Length];
        couplings = [.. Enumerable.Range(0, Parts).Select(_ => new Matrix(mean.Count, mean.Count))];
        foreach (var member in wave.Atom.Members)
            Add(member);
    }

    public RadialGrid Grid { get; }

    public IReadOnlyList<Subshell> Subshells => mean.Subshells;

    /// <summary>q_a.</summary>
    public IReadOnlyList<double> Occupations => mean.Occupations;

    /// <summary>W for each pair of open subshells of one l, in each member.</summary>
    public IReadOnlyList<(Subshell A, Subshell B, double W)> Transfers => transfers;

    /// <summary>The largest error of an overlap.</summary>
    public double OverlapError()
    {
        double largest = 0;
        for (int a = 0; a < mean.Count; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                if (mean.Subshells[a].L == mean.Subshells[b].L)
                    largest = Math.Max(largest, Math.Abs(Grid.Integral(values[a], values[b]) - (a == b ? 1 : 0)));
            }
        }
        return largest;
    }

    public ReducedParts At(double r)
    {
        if (r >= Grid.Box)
            return default;
        Span<double> p = stackalloc double[mean.Count];
        Span<double> t = stackalloc double[mean.Count];
        for (int a = 0; a < p.Length; a++)
            (p[a], t[a]) = Orbital(a, r);
        return Combine(r, p, t, Grid.Interpolate(repulsion, r));
    }

    public ReducedParts AtPoint(int i)
    {
        Span<double> p = stackalloc double[mean.Count];
        Span<double> t = stackalloc double[mean.Count];
        for (int a = 0; a < p.Length; a++)
        {
            p[a] = values[a][i];
            t[a] = kinetic[a][i];
        }
        return Combine(Grid.R[i], p, t, repulsion[i]);
    }

    // P, and −½∇² applied to it.
    private (double Value, double Kinetic) Orbital(int a, double r)
    {
        var orbital = wave.Orbitals[a];
        var l = mean.Subshells[a].L;
        double p = orbital.At(r);
        if (l == 0 || wave.Atom.NuclearCharge * r > 1e-4 || orbital is not AnalyticExpansion)
            return (p, 0.5 * (l * (l + 1) * p / r / r - orbital.At(r, derivative: 2)));
        // This near the nucleus the two terms cancel in their leading power, which the series leaves out.
        return (p, Enumerable.Range(l + 2, 6)
            .Sum(k => 0.5 * (l * (l + 1) - k * (k - 1)) * orbital.SeriesCoefficient(k) * Math.Pow(r, k - 2)));
    }

    private ReducedParts Combine(double r, ReadOnlySpan<double> p, ReadOnlySpan<double> t, double repelled)
    {
        double density = 0;
        double orbitalKinetic = 0;
        for (int a = 0; a < p.Length; a++)
        {
            density += mean.Occupations[a] * p[a] * p[a];
            orbitalKinetic += mean.Occupations[a] * p[a] * t[a];
        }
        return new ReducedParts(
            density,
            Kinetic: orbitalKinetic + couplings[Kinetic].Expectation(p),
            Nuclear: couplings[Nuclear].Expectation(p) - wave.Atom.NuclearCharge * density / r,
            Repulsion: repelled + couplings[Repulsion].Expectation(p));
    }

    // A weighted mean is an ensemble: each member has its own energy and its own occupied orbitals.
    private void Add(WeightedState member)
    {
        var own = new EnergyFunctional([member with { Weight = 1 }]);
        int[] index = Array.ConvertAll(own.Subshells, mean.IndexOf);
        var field = new CoulombField(Grid, own);
        double[][] p = field.Orbitals;
        for (int a = 0; a < own.Count; a++)
            values[index[a]].CopyTo(p[a], 0);
        field.Update();
        double[][][] x = [Grid.NewFunctions(own.Count), Grid.NewFunctions(own.Count), Grid.NewFunctions(own.Count)];
        field.Apply(x[Repulsion]);
        var energies = new double[Parts];
        for (int a = 0; a < own.Count; a++)
        {
            energies[Repulsion] += 0.5 * Grid.Integral(p[a], x[Repulsion][a])
                + own.OpenOccupations[a] * Grid.Integral(p[a], polarization, p[a]);
            VectorMath.AddProduct(own.OpenOccupations[a], polarization, p[a], x[Repulsion][a]);
            VectorMath.AddScaled(own.Occupations[a], kinetic[index[a]], x[Kinetic][a]);
            VectorMath.AddScaled(own.Occupations[a], nuclear[index[a]], x[Nuclear][a]);
            energies[Kinetic] += Grid.Integral(p[a], x[Kinetic][a]);
            energies[Nuclear] += Grid.Integral(p[a], x[Nuclear][a]);
            VectorMath.AddProduct(member.Weight, p[a], x[Repulsion][a], repulsion);
        }
        var expansion = new Lazy<DeterminantExpansion>(member.State.Expand);
        for (int a = 0; a < own.Count; a++)
        {
            foreach (int b in Enumerable.Range(0, a + 1).Where(b => own.Subshells[b].L == own.Subshells[a].L))
            {
                bool bothAreOpen = a != b && !own.IsClosed(a) && !own.IsClosed(b);
                double[] w = bothAreOpen ? TransferTerm(own, field, expansion, a, b) : new double[Parts];
                for (int part = 0; part < Parts; part++)
                {
                    // No electron can move into a closed subshell, so beside an open one only the open one's operator
                    // counts.
                    double ab = Grid.Integral(p[b], x[part][a]);
                    double ba = Grid.Integral(p[a], x[part][b]);
                    double along = own.IsClosed(a) == own.IsClosed(b) ? ab + ba : 2 * (own.IsClosed(b) ? ab : ba);
                    couplings[part][index[a], index[b]] +=
                        member.Weight * (a == b ? own.Occupations[a] * energies[part] - ab : w[part] - along);
                }
            }
        }
    }

    // W = ⟨(E_ab + E_ba) Ψ|H|Ψ⟩, by parts.
    private double[] TransferTerm(
        EnergyFunctional own, CoulombField field, Lazy<DeterminantExpansion> expansion, int first, int second)
    {
        var state = own.Members[0].State;
        var w = new double[Parts];
        foreach (var (a, b) in new[] { (first, second), (second, first) })
        {
            var source = own.Subshells[a];
            var target = own.Subshells[b];
            var transfer = state.Term is null
                ? Transfer.OfAverage(state.Configuration, source, target)
                : Transfer.Of(state.Configuration, expansion.Value, own.AmplitudesOf(0), source, target);
            int from = mean.IndexOf(source);
            w[Kinetic] += transfer.OneElectron * Grid.Integral(field.Orbitals[b], kinetic[from]);
            w[Nuclear] += transfer.OneElectron * Grid.Integral(field.Orbitals[b], nuclear[from]);
            w[Repulsion] += transfer.OneElectron * Grid.Integral(field.Orbitals[b], polarization, values[from]);
            foreach (var (spectator, isExchange, k, coefficient) in transfer.Terms)
            {
                int c = own.IndexOf(spectator);
                w[Repulsion] += coefficient * (isExchange ? field.R(k, b, c, c, a) : field.R(k, b, c, a, c));
            }
        }
        transfers.Add((own.Subshells[second], own.Subshells[first], w.Sum()));
        return w;
    }
}
