using Hartree.Atoms.Model;
using Hartree.Atoms.Properties.Energies;
using Hartree.Atoms.Properties.Waves;
using Hartree.Chemistry;
using Hartree.Numerics;
using static System.FormattableString;

namespace Hartree.Atoms.Properties;

/// <summary>The means of the spherical Bessel functions j_L(4πsr) over one electron of an open subshell.</summary>
public sealed class MagneticFormFactor
{
    internal MagneticFormFactor(string label, double j0, double j2, double j4, double j6)
    {
        Label = label;
        J0 = j0;
        J2 = j2;
        J4 = j4;
        J6 = j6;
    }

    /// <summary>The subshell. In Dirac's theory "4f-" and "4f+" each have one, and "4f" is their mean.</summary>
    public string Label { get; }

    /// <summary>⟨j₀⟩, which is 1 at s = 0.</summary>
    public double J0 { get; }

    /// <summary>⟨j₂⟩.</summary>
    public double J2 { get; }

    /// <summary>⟨j₄⟩.</summary>
    public double J4 { get; }

    /// <summary>⟨j₆⟩.</summary>
    public double J6 { get; }

    /// <summary>2l, but at most 6. No higher order enters the scattering by this subshell.</summary>
    internal int HighestOrder { get; init; }

    internal double OfOrder(int order) => order switch
    {
        0 => J0,
        2 => J2,
        4 => J4,
        _ => J6,
    };
}

/// <summary>The scattering factors of an atom's spherical density at one s = sin θ/λ. It is immutable.</summary>
/// <example><code>double f = FormFactor.Of(Atom.Parse("Fe").Solve(), 0.5)[0].XRay;</code></example>
public sealed class FormFactor
{
    /// <summary>Per ångström.</summary>
    internal const double GreatestS = 12;

    // Q = 4πs, in 1/bohr.
    private const double MomentumPerS = 4 * Math.PI * Units.AngstromsPerBohr;

    // Below this Q the electron factor of a neutral atom has its limit, in 1/bohr.
    private const double LeastMomentum = 1e-12;

    private const int HighestOrder = 6;

    private FormFactor(double s, double xRay, double? electron, MagneticFormFactor[] shells)
    {
        S = s;
        XRay = xRay;
        Electron = electron;
        Shells = shells.AsReadOnly();
    }

    /// <summary>sin θ/λ, per ångström.</summary>
    public double S { get; }

    /// <summary>f(s) = ∫ ρ j₀(4πsr) d³r, in electrons.</summary>
    public double XRay { get; }

    /// <summary>
    /// The factor for electrons by Mott and Bethe's formula, (Z − f)/(8π² a₀ s²), in ångström. Null for an ion at s =
    /// 0, where it diverges.
    /// </summary>
    public double? Electron { get; }

    /// <summary>The magnetic form factors of the open subshells.</summary>
    public IReadOnlyList<MagneticFormFactor> Shells { get; }

    /// <summary>The form factors of a result, in any basis and with or without relativity.</summary>
    /// <param name="result">A converged result.</param>
    /// <param name="s">Each sin θ/λ, from 0 to 12 per ångström.</param>
    /// <exception cref="InputException">A value is out of range, or the solve failed.</exception>
    public static IReadOnlyList<FormFactor> Of(AtomResult result, params IReadOnlyList<double> s)
    {
        Validate(s);
        result.RequireConverged("A form factor");
        var model = result.Tabulate();
        var factors = Of(model, s);

        // The model was only read, so it can serve the next property.
        result.Inherit(model);
        return factors;
    }

    internal static void Validate(IEnumerable<double> values)
    {
        foreach (double s in values.Where(s => s is not (>= 0 and <= GreatestS)))
            throw new InputException(Invariant($"sin θ/λ is {s}; expected 0 to {GreatestS} per ångström."));
    }

    private static FormFactor[] Of(AtomicModel model, IReadOnlyList<double> s)
    {
        var functional = model.Functional;
        OpenSubshell[] shells = [.. OpenSubshell.AllOf(functional).SelectMany(nl => nl.WithEachJ(functional))];
        int[] all = [.. Enumerable.Range(0, functional.Count)];
        double[][] densities = [Density(model, all), .. shells.Select(shell => Density(model, shell.Orbitals))];
        var factors = new FormFactor[s.Count];

        // Small values of s need fewer points, so each octave has a quadrature of its own.
        var octaves = Enumerable.Range(0, s.Count).GroupBy(i => Math.Ceiling(Math.Log2(Math.Max(s[i] / 1.5, 1))));
        foreach (var octave in octaves)
        {
            double least = MomentumPerS * octave.Min(i => s[i]);
            double greatest = MomentumPerS * octave.Max(i => s[i]);
            int order = shells.Length > 0 ? HighestOrder : 0;
            var transform = new BesselTransform(model.Grid, densities, least, greatest, order);
            foreach (int i in octave)
                factors[i] = At(s[i], model, transform, shells);
        }
        return factors;
    }

    private static FormFactor At(double s, AtomicModel model, BesselTransform transform, OpenSubshell[] shells)
    {
        double q = Math.Max(MomentumPerS * s, LeastMomentum);
        transform.SetMomentum(q);
        double electrons = model.Problem.Atom.Species.Electrons;
        double deficit = electrons * transform.Deficit(0);
        double charge = model.NuclearCharge - electrons;
        bool diverges = charge != 0 && q == LeastMomentum;
        double? electron = diverges ? null : 2 * Units.AngstromsPerBohr * (charge + deficit) / (q * q);
        var magnetic = new MagneticFormFactor[shells.Length];
        for (int i = 0; i < magnetic.Length; i++)
        {
            double Mean(int order) => s == 0 ? 0 : transform.Mean(i + 1, order);
            magnetic[i] = new(shells[i].Label, 1 - transform.Deficit(i + 1), Mean(2), Mean(4), Mean(6))
            {
                HighestOrder = Math.Min(2 * model.Functional.Subshells[shells[i].Orbitals[0]].L, HighestOrder),
            };
        }
        return new FormFactor(s, electrons - deficit, electron, magnetic);
    }

    // The mean of P² + Q² over the electrons of some orbitals.
    private static double[] Density(AtomicModel model, int[] orbitals)
    {
        int points = model.Grid.Points;
        double electrons = orbitals.Sum(a => model.Functional.Occupations[a]);
        var density = new double[points];
        foreach (int a in orbitals)
        {
            for (int start = 0; start < model.Grid.Length; start += points)
            {
                var component = model.Field.Orbitals[a].AsSpan(start, points);
                VectorMath.AddProduct(model.Functional.Occupations[a] / electrons, component, component, density);
            }
        }
        return density;
    }
}
