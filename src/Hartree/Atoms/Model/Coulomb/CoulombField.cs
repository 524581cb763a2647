using System.Numerics.Tensors;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Kernels;
using Hartree.Numerics;

namespace Hartree.Atoms.Model.Coulomb;

/// <summary>
/// The electrons' repulsion for orbitals given on a grid: Slater integrals, and X_a = ½ δE/δP_a of the two-electron
/// energy. Each f F^k(a,b) adds f Y^k_bb P_a to X_a and f Y^k_aa P_b to X_b; each g G^k(a,b) adds g Y^k_ab P_b to X_a
/// and g Y^k_ab P_a to X_b.
/// </summary>
internal sealed class CoulombField
{
    private readonly ICoulombGrid grid;
    private readonly EnergyFunctional functional;

    // The values of the Slater integrals. NaN marks one that has not been computed since the last update.
    private readonly SlaterTable integrals;

    // Y^k_aa at [a][k/2], and whether it belongs to the present orbitals.
    private readonly double[][][] densityPotentials;
    private readonly bool[,] isCurrent;
    private readonly double[] hartreePotential;
    private readonly double[] scratch;
    private readonly CrossRepulsion? cross;

    public CoulombField(ICoulombGrid grid, EnergyFunctional functional)
    {
        this.grid = grid;
        this.functional = functional;
        Orbitals = VectorMath.NewRows(functional.Count, grid.Length);
        integrals = new SlaterTable(functional.Count, functional.Coefficients.MaxK);
        densityPotentials = Array.ConvertAll(functional.Subshells, s => VectorMath.NewRows(s.L + 1, grid.Length));
        isCurrent = new bool[functional.Count, integrals.MaxK + 1];
        scratch = new double[grid.Length];
        hartreePotential = new double[grid.Length];
        cross = functional.CrossTerms.Count > 0 ? new CrossRepulsion(grid, functional, this) : null;
    }

    /// <summary>P_a at the points of the grid. Call <see cref="Update"/> after writing to them.</summary>
    public double[][] Orbitals { get; }

    public void Update()
    {
        ForgetIntegrals();
        Array.Clear(isCurrent);
        Array.Clear(hartreePotential);
        for (int a = 0; a < Orbitals.Length; a++)
            VectorMath.AddScaled(functional.Occupations[a], DensityPotential(0, a), hartreePotential);
        functional.Remix(this);
    }

    /// <summary>The last digit of a kept integral depends on how it was first asked for.</summary>
    public void ForgetIntegrals() => integrals.Fill(double.NaN);

    public double Integral(SlaterIntegral integral)
    {
        int a = functional.IndexOf(integral.A);
        int b = functional.IndexOf(integral.B);
        return integral.IsExchange ? G(integral.K, a, b) : F(integral.K, a, b);
    }

    /// <summary>Adds the part of the Hamiltonian that tells the components of a repeated term apart.</summary>
    public void AddMixing(CoupledState state, Matrix hamiltonian)
    {
        // A foreach over the interface would allocate an enumerator in every iteration.
        for (int t = 0; t < state.Mixing.Count; t++)
        {
            var term = state.Mixing[t];
            VectorMath.AddScaled(Integral(term.Integral), term.Coefficients.Data, hamiltonian.Data);
        }
    }

    /// <summary>F^k(a,b), for even k up to 2 min(l_a, l_b).</summary>
    public double F(int k, int a, int b)
    {
        ref double value = ref integrals.F(k, a, b);
        if (double.IsNaN(value))
            value = Moment(DensityPotential(k, a), b, b);
        return value;
    }

    public double G(int k, int a, int b)
    {
        ref double value = ref integrals.G(k, a, b);
        if (double.IsNaN(value))
            value = R(k, a, b, b, a);
        return value;
    }

    /// <summary>Keeps a G^k(a,b) of the present orbitals that the caller has come by.</summary>
    public void SetG(int k, int a, int b, double value) => integrals.G(k, a, b) = value;

    /// <summary>R^k(ab,cd), in which a and c belong to the first electron.</summary>
    public double R(int k, int a, int b, int c, int d)
    {
        Array.Clear(scratch);
        grid.AddPotential(1, k, Orbitals[a], Orbitals[c], scratch);
        return Moment(scratch, b, d);
    }

    /// <summary>−1 for an orbital with j = l − ½ whose sign is against that of its j = l + ½; otherwise 1.</summary>
    public double Phase(int a)
    {
        var subshell = functional.Subshells[a];
        int partner = subshell.Side == Side.Minus ? functional.IndexOf(subshell with { Side = Side.Plus }) : -1;
        if (partner < 0)
            return 1;
        Array.Fill(scratch, 1);
        return Math.CopySign(1, Moment(scratch, a, partner));
    }

    /// <summary>Writes X_a for every orbital.</summary>
    public void Apply(double[][] result)
    {
        for (int a = 0; a < Orbitals.Length; a++)
        {
            DirectPotential(a, scratch);
            TensorPrimitives.Multiply(scratch, Orbitals[a], result[a]);
            Array.Clear(scratch);
            for (int b = 0; b < a; b++)
            {
                AddExchangePotential(a, b, Orbitals[a]);
                CellKernels.Distribute(scratch, Orbitals[b], result[a], Orbitals[a], result[b]);
            }
        }
        cross?.AddTo(result);
    }

    /// <summary>The local part of X_a / P_a: q_a times the potential of all the other electrons.</summary>
    public void DirectPotential(int a, Span<double> result)
    {
        TensorPrimitives.Multiply(hartreePotential, functional.Occupations[a], result);
        foreach (var (k, b) in functional.DirectExcesses(a))
            VectorMath.AddScaled(functional.DirectExcess(k, a, b), DensityPotential(k, b), result);
    }

    /// <summary>result += the exchange part of X_a, with any function in the place of P_a.</summary>
    public void AddExchange(int a, ReadOnlySpan<double> function, Span<double> result)
    {
        for (int b = 0; b < Orbitals.Length; b++)
        {
            if (b == a)
                continue;
            Array.Clear(scratch);
            AddExchangePotential(a, b, function);
            VectorMath.AddProduct(1, scratch, Orbitals[b], result);
        }
    }

    /// <summary>
    /// result += a subshell's exchange with itself, applied to any function. On P_a it equals what <see
    /// cref="RemoveOwnExchange"/> takes.
    /// </summary>
    public void AddOwnExchange(int a, ReadOnlySpan<double> function, Span<double> result)
    {
        Array.Clear(scratch);
        for (int k = 0; k <= 2 * functional.Subshells[a].L; k += 2)
            grid.AddPotential(OwnExchange(k, a), k, function, Orbitals[a], scratch);
        VectorMath.AddProduct(1, scratch, Orbitals[a], result);
    }

    /// <summary>Takes a subshell's exchange with itself out of its <see cref="DirectPotential"/>.</summary>
    public void RemoveOwnExchange(int a, Span<double> potential)
    {
        for (int k = 0; k <= 2 * functional.Subshells[a].L; k += 2)
            VectorMath.AddScaled(-OwnExchange(k, a), DensityPotential(k, a), potential);
    }

    /// <summary>
    /// The θ² term of the two-electron energy when a and b are rotated by θ (the BSR_HF manual's eq. 33, with its signs
    /// mended).
    /// </summary>
    public double RotationCoefficient(int a, int b)
    {
        var table = functional.Coefficients;
        double sum = cross?.RotationCoefficient(a, b) ?? 0;
        for (int k = 0; k <= table.MaxK; k++)
        {
            for (int c = 0; c < Orbitals.Length; c++)
            {
                if (c == a || c == b)
                    continue;
                double f = table.F(k, a, c) - table.F(k, b, c);
                double g = table.G(k, a, c) - table.G(k, b, c);
                double direct = f == 0 ? 0 : f * (F(k, b, c) - F(k, a, c));
                double exchange = g == 0 ? 0 : g * (G(k, b, c) - G(k, a, c));
                sum += direct + exchange;
            }
            if (k % 2 != 0 || k > 2 * functional.Subshells[a].L)
                continue;
            double mixed = 2 * F(k, a, b) + 4 * G(k, a, b);
            double withinA = table.F(k, a, a) * (mixed - 2 * F(k, a, a));
            double withinB = table.F(k, b, b) * (mixed - 2 * F(k, b, b));
            double between = (table.F(k, a, b) + table.G(k, a, b)) * (F(k, a, a) + F(k, b, b) - mixed);
            sum += withinA + withinB + between;
        }
        return sum;
    }

    /// <summary>
    /// dE/dθ of the two-electron energy for P_a → P_a + θ P_b and P_b → P_b − θ P_a. Each integral is multiplied by a
    /// difference of coefficients, so a rotation that is nearly free keeps the digits of its small slope.
    /// </summary>
    public double RotationSlope(int a, int b)
    {
        var table = functional.Coefficients;
        double slope = cross?.RotationSlope(a, b) ?? 0;
        for (int k = 0; k <= table.MaxK; k++)
        {
            for (int c = 0; c < Orbitals.Length; c++)
            {
                if (c == a || c == b)
                    continue;
                double direct = table.F(k, a, c) - table.F(k, b, c);
                if (direct != 0)
                    slope += 2 * direct * Moment(DensityPotential(k, c), a, b);
                double exchange = table.G(k, a, c) - table.G(k, b, c);
                if (exchange != 0)
                    slope += 2 * exchange * R(k, a, b, c, c);
            }
            if (k % 2 != 0 || k > 2 * functional.Subshells[a].L)
                continue;
            double between = 2 * (table.F(k, a, b) + table.G(k, a, b));
            slope += (4 * table.F(k, a, a) - between) * Moment(DensityPotential(k, a), a, b);
            slope -= (4 * table.F(k, b, b) - between) * Moment(DensityPotential(k, b), a, b);
        }
        return slope;
    }

    // What is left of 2 f_k when the direct repulsion is taken out: q² for a closed subshell, and none for a lone
    // electron.
    private double OwnExchange(int k, int a)
    {
        double q = functional.Occupations[a];
        double capacity = functional.Subshells[a].Capacity;
        double direct = k == 0 ? q * (q - 1) * capacity / (capacity - 1) : 0;
        return 2 * functional.Coefficients.F(k, a, a) - direct;
    }

    // Adds Σ_k g_k(a,b) Y^k[function × P_b] to the scratch array.
    private void AddExchangePotential(int a, int b, ReadOnlySpan<double> function)
    {
        int la = functional.Subshells[a].L;
        int lb = functional.Subshells[b].L;
        for (int k = Math.Abs(la - lb); k <= la + lb; k += 2)
        {
            double g = functional.Coefficients.G(k, a, b);
            if (g != 0)
                grid.AddPotential(g, k, function, Orbitals[b], scratch);
        }
    }

    // Y^k_aa.
    private double[] DensityPotential(int k, int a)
    {
        double[] potential = densityPotentials[a][k / 2];
        if (!isCurrent[a, k])
        {
            Array.Clear(potential);
            grid.AddPotential(1, k, Orbitals[a], Orbitals[a], potential);
            isCurrent[a, k] = true;
        }
        return potential;
    }

    private double Moment(double[] potential, int a, int b) => grid.Integral(Orbitals[a], potential, Orbitals[b]);
}
