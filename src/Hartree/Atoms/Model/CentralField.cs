using System.Numerics.Tensors;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Numerics;

namespace Hartree.Atoms.Model;

/// <summary>
/// A rough self-consistent atom, which sizes the grid and gives the starting orbitals. Each electron moves in the
/// Hartree field of the others plus a local exchange potential, V_x = −c (ρ′/ρ) (3ρ/π)^(1/3), where ρ′ leaves out the
/// electron and its partner of opposite spin. Potentials are kept as effective charges, V = −charge(r)/r.
/// </summary>
internal sealed class CentralField
{
    /// <summary>
    /// The least charge seen from afar. It gives the last electron of an anion a level to start from.
    /// </summary>
    public const double LeastCharge = 0.3;

    /// <summary>The factor c of the local exchange.</summary>
    public const double UsualExchange = 0.65;

    // Beyond this Z/c a point nucleus is no guide to a finite one, whose levels fall more slowly.
    private const double StrongestCoupling = 0.84;

    private const int MaxIterations = 40;

    // An orbital has settled when ∫ |ΔP²| dr of one iteration is no more than this.
    private const double SettledChange = 0.05;

    // The share of the new density in the mixture. It is damped whenever the change is above StallRatio times the last.
    private const double FirstMixing = 0.65;
    private const double Damping = 0.7;
    private const double StallRatio = 0.9;

    // There is no exchange potential where the density is less than this.
    private const double LeastDensity = 1e-30;

    // Where all densities vanish, this weight lets the outermost orbital decide a mean.
    private const double FallbackWeight = 1e-12;

    private readonly LogarithmicMesh mesh;
    private readonly Subshell[] subshells;
    private readonly double[] occupations;
    private readonly double[][] densities;
    private readonly double[][] charges;

    // 1/c², or 0 without relativity; Z/c; and a work array.
    private readonly double alphaSquared;
    private readonly double coupling;
    private readonly double[] seenCharge;

    // Where the points of the last grid lie on the mesh.
    private (RadialGrid? Grid, double[] OnMesh) places = (null, []);

    public CentralField(
        double nuclearCharge, Subshell[] subshells, double[] occupations, double exchangeStrength = UsualExchange,
        double? speedOfLight = null, WatsonSphere? sphere = null)
    {
        coupling = Math.Min(nuclearCharge / speedOfLight ?? 0, StrongestCoupling);
        alphaSquared = coupling * coupling / (nuclearCharge * nuclearCharge);
        this.subshells = subshells;
        this.occupations = occupations;
        int n = subshells.Max(s => s.N);
        double farCharge = Math.Max(nuclearCharge + (sphere?.Charge ?? 0) - occupations.Sum() + 1, LeastCharge);
        double firstRadius = 0.03 / nuclearCharge;
        double withinSphere = Math.Max(nuclearCharge - occupations.Sum() + 1, LeastCharge);
        double lastRadius = (40 + 5.0 * n * n) / Math.Min(Math.Min(farCharge, withinSphere), nuclearCharge);
        double step = Math.Min(0.14, 0.9 / n);
        mesh = new LogarithmicMesh(firstRadius, lastRadius, step);
        densities = VectorMath.NewRows(subshells.Length, mesh.R.Length);
        charges = VectorMath.NewRows(subshells.Length, mesh.R.Length);
        seenCharge = new double[mesh.R.Length];
        Energies = new double[subshells.Length];
        StartFromThomasFermi(nuclearCharge, farCharge);
        Iterate(nuclearCharge, exchangeStrength, sphere);
    }

    public double[] Energies { get; }

    /// <summary>The s for which Thomas and Fermi's screening function is close to 1/(1 + s r)².</summary>
    public static double ThomasFermiScale(double nuclearCharge) => 0.606 * Math.Cbrt(nuclearCharge);

    public double MeanRadius(int orbital) => VectorMath.Dot(densities[orbital], mesh.R, mesh.R) * mesh.Step;

    /// <summary>The effective charge that an orbital's electron sees at r.</summary>
    public double Charge(int orbital, double r) => mesh.Interpolate(charges[orbital], r);

    /// <summary>
    /// One effective charge for several orbitals, at the points of a grid: at each radius, their mean by density.
    /// </summary>
    public double[] MeanCharge(int[] orbitals, RadialGrid grid)
    {
        var mean = new double[mesh.R.Length];
        for (int i = 0; i < mean.Length; i++)
        {
            double total = FallbackWeight;
            double sum = total * charges[orbitals[^1]][i];
            foreach (int a in orbitals)
            {
                total += occupations[a] * densities[a][i];
                sum += occupations[a] * densities[a][i] * charges[a][i];
            }
            mean[i] = sum / total;
        }
        if (places.Grid != grid)
            places = (grid, Array.ConvertAll(grid.R, mesh.PlaceOf));
        var charge = new double[grid.Length];
        for (int i = 0; i < charge.Length; i++)
            charge[i] = LogarithmicMesh.At(mean, places.OnMesh[i]);
        return charge;
    }

    // In a Coulomb field, Dirac's levels are Schrödinger's for the charge Z (1 + α²E), the energy E (1 + α²E/2), and
    // the barrier λ(λ + 1)/2r², where λ is γ for κ > 0 and γ − 1 for κ < 0 (Biedenharn, Phys. Rev. 126, 845). The same
    // is done here with the screened charge, and with the last estimate of E.
    private double BoundState(int a, double[] charge, double energy, double[] density)
    {
        var subshell = subshells[a];
        if (coupling == 0)
            return mesh.BoundState(charge, subshell.L, subshell.Nodes, energy, density);
        int kappa = subshell.Kappa;
        double gamma = Math.Sqrt(kappa * kappa - coupling * coupling);

        // (l(l + 1) − λ(λ + 1)) / (Z/c)².
        double barrierLoss = 1 + Math.Sign(kappa) / (Math.Abs(kappa) + gamma);
        for (int i = 0; i < charge.Length; i++)
        {
            double r = mesh.R[i];
            double z = charge[i];
            seenCharge[i] = z + alphaSquared * (z * energy + 0.5 * (barrierLoss * z * z / r + r * energy * energy));
        }
        return mesh.BoundState(seenCharge, subshell.L, subshell.Nodes, energy, density);
    }

    private void StartFromThomasFermi(double z, double far)
    {
        double scale = ThomasFermiScale(z);
        double[] charge = Array.ConvertAll(mesh.R, r => far + (z - far) / ((1 + scale * r) * (1 + scale * r)));
        double innerElectrons = 0;
        for (int a = 0; a < subshells.Length; a++)
        {
            double chargeOverN = Math.Max(z - innerElectrons - 0.5 * occupations[a], far) / subshells[a].N;
            double hydrogenic = -0.5 * chargeOverN * chargeOverN;
            Energies[a] = BoundState(a, charge, hydrogenic, densities[a]);
            innerElectrons += occupations[a];
        }
    }

    private void Iterate(double z, double exchangeStrength, WatsonSphere? sphere)
    {
        int points = mesh.R.Length;
        var total = new double[points];
        var screening = new double[points];
        var exchange = new double[points];
        var common = new double[points];
        var fresh = new double[points];
        var difference = new double[points];
        var mixing = new double[subshells.Length];
        var changes = new double[subshells.Length];
        Array.Fill(mixing, FirstMixing);
        Array.Fill(changes, double.PositiveInfinity);
        double leastCharge = Math.Min(LeastCharge, z);
        for (int iteration = 0; iteration < MaxIterations && changes.Max() > SettledChange; iteration++)
        {
            Array.Clear(total);
            for (int a = 0; a < subshells.Length; a++)
                VectorMath.AddScaled(occupations[a], densities[a], total);
            mesh.ScreeningCharge(total, screening);
            ExchangeChargePerDensity(exchangeStrength, total, exchange);
            for (int i = 0; i < points; i++)
                common[i] = z - screening[i] + exchange[i] * total[i] - mesh.R[i] * (sphere?.At(mesh.R[i]) ?? 0);
            for (int a = 0; a < subshells.Length; a++)
            {
                double[] charge = charges[a];
                double[] density = densities[a];

                // The electron does not screen itself, so its own screening charge is added back.
                mesh.ScreeningCharge(density, charge);
                double paired = Math.Min(2, occupations[a]);
                VectorMath.AddScaled(1, common, charge);
                VectorMath.AddProduct(-paired, exchange, density, charge);
                TensorPrimitives.Max(charge, leastCharge, charge);
                Energies[a] = BoundState(a, charge, Energies[a], fresh);
                TensorPrimitives.Subtract(fresh, density, difference);
                TensorPrimitives.Abs(difference, difference);
                double change = VectorMath.Dot(difference, mesh.R) * mesh.Step;

                // An orbital that swings between the two wells of a d or f potential is damped until it settles.
                if (change > StallRatio * changes[a] && change > SettledChange)
                    mixing[a] *= Damping;
                changes[a] = change;
                VectorMath.AddScaled(-mixing[a], density, mixing[a], fresh, density);
            }
        }
    }

    // c r (3ρ/π)^(1/3) divided by the radial density 4πr²ρ.
    private void ExchangeChargePerDensity(double strength, double[] density, double[] result)
    {
        const double Factor = 0.75 / (Math.PI * Math.PI);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = density[i] > LeastDensity
                ? strength * Math.Cbrt(Factor * density[i] * mesh.R[i]) / density[i]
                : 0;
        }
    }
}
