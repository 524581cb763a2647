using Hartree.Atoms;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Solving;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>
/// Prints an atom's numbers to the digits that are right. The total energy is second order in the error of the
/// orbitals, but all else is first order. docs/method.md states the counts, and the sweep in the benchmarks tests them.
/// </summary>
internal sealed class SureDigits
{
    // The digits that are right at normal precision.
    private const int EnergyDecimals = 6;
    private const int IntegralDigits = 6;
    private const int NuclearDigits = 5;
    private const int ShiftDigits = 4;
    private const int ContactDigits = 3;

    // An integral over the smaller of two orbitals can change by a hundred times its size in a radian of rotation.
    private const double ChangePerRadian = 100;

    // In hartree. A smaller orbital energy gets significant digits in place of decimals.
    private const double SmallEnergy = 1e-3;

    // AZ is a derivative of order l + 1 at the nucleus, and loses digits with each l.
    private static readonly int[] LeadingDigits = [5, 4, 3, 2];

    private readonly int extra;

    // Where the energy hardly depends on the rotation of two orbitals, rounding leaves its angle uncertain.
    // This holds that uncertainty for each such orbital, and the one that it causes in the orbital energy.
    private readonly Dictionary<Subshell, (double Angle, double Energy)> uncertainties = [];

    public SureDigits(AtomResult result)
    {
        extra = ExtraDigits(result);
        if (!result.Converged || result.Checks.All(check => check.Name != "rotation"))
            return;
        var (model, state) = result.Evaluate();
        foreach (var rotation in BalancedRotation.FindAll(model, state))
        {
            double angle = rotation.Survey().Uncertainty + model.Problem.Tolerances.Step;
            foreach (int a in new[] { rotation.Orbitals.Inner, rotation.Orbitals.Outer })
            {
                var subshell = model.Functional.Subshells[a];
                var known = uncertainties.GetValueOrDefault(subshell);
                uncertainties[subshell] = (known.Angle + angle, known.Energy + angle * rotation.Splitting);
            }
        }
    }

    /// <summary>The digits that high precision adds to a number; 0 at normal precision.</summary>
    public static int ExtraDigits(AtomResult result) => result.Options.Precision == Precision.High ? 2 : 0;

    /// <summary>The decimals of the total energy.</summary>
    public static int TotalDecimals(AtomResult result)
    {
        int wholeDigits = WholeDigits(result.Energy);
        bool isHigh = result.Options.Precision == Precision.High;
        var (mostDecimals, mostDigits) = (result.Atom.Dirac, isHigh) switch
        {
            (null, false) => (8, 12),
            (null, true) => (11, 14),
            (_, false) => (7, 10),
            (_, true) => (10, 12),
        };
        return Math.Min(mostDecimals, mostDigits - wholeDigits);
    }

    /// <summary>The decimals of the total energy in eV, in a table of several atoms.</summary>
    public static int ElectronVoltDecimals(AtomResult result) => Math.Min(4, TotalDecimals(result) - 2);

    /// <summary>The significant digits of the kinetic and potential energy, and of their ratio.</summary>
    public static int PartDigits(AtomResult result) => result.Options.Precision == Precision.High ? 10 : 7;

    /// <summary>The same, as decimals.</summary>
    public static int PartDecimals(AtomResult result)
    {
        int wholeDigits = WholeDigits(result.Parts.Potential);
        return Math.Clamp(PartDigits(result) - wholeDigits, 0, TotalDecimals(result));
    }

    /// <summary>The decimals of the Breit energy, which is an integral over the orbitals.</summary>
    public static int BreitDecimals(AtomResult result)
    {
        int leadingPlace = (int)Math.Floor(Math.Log10(Math.Clamp(Math.Abs(result.Parts.Breit), 1e-20, 1e5)));
        return Math.Min(TotalDecimals(result), IntegralDigits + ExtraDigits(result) - 1 - leadingPlace);
    }

    /// <summary>The decimals of a state's energy on orbitals that were optimised for a mean of several.</summary>
    public static int SharedDecimals(AtomResult result) => Math.Min(TotalDecimals(result), 7 + ExtraDigits(result));

    /// <summary>An orbital's energy.</summary>
    public string Energy(AtomicOrbital orbital)
    {
        if (Math.Abs(orbital.Energy) < SmallEnergy)
            return Integral(orbital.Energy, orbital.Subshell);
        double error = uncertainties.GetValueOrDefault(orbital.Subshell).Energy;
        return Fixed(orbital.Energy, Math.Min(EnergyDecimals + extra, Within(error)));
    }

    /// <summary>An integral over some orbitals, such as a moment.</summary>
    public string Integral(double? value, params ReadOnlySpan<Subshell> orbitals) =>
        Significant(value, Count(IntegralDigits, orbitals));

    /// <summary>The density of a Dirac orbital at r = 0, which is a slope in the first cell.</summary>
    public string Contact(double value, Subshell orbital) =>
        Significant(value, Math.Max(1, Count(ContactDigits, orbital) - extra / 2));

    /// <summary>A number that depends on an orbital close to the nucleus, where few knots resolve it.</summary>
    public string Nuclear(double? value, Subshell orbital) => Significant(value, Count(NuclearDigits, orbital));

    /// <summary>A relativistic shift, whose p⁴ magnifies the finest ripples of an orbital.</summary>
    public string Shift(double value, params ReadOnlySpan<Subshell> orbitals) =>
        Significant(value, Count(ShiftDigits, orbitals));

    /// <summary>AZ, the limit of P/r^(l+1) at the nucleus.</summary>
    public string Leading(double? value, Subshell orbital)
    {
        int digits = LeadingDigits[Math.Min(orbital.L, LeadingDigits.Length - 1)];
        // High precision adds only half as many digits to AZ as to other numbers.
        return Significant(value, Count(digits, orbital) - extra / 2);
    }

    /// <summary>
    /// A Slater integral, times the factor of a unit.
    /// That of two orbitals which hardly overlap is right only to 1e-10 hartree.
    /// </summary>
    public string Slater(double value, double unit, params ReadOnlySpan<Subshell> orbitals)
    {
        int digits = Count(IntegralDigits, orbitals);
        int mostDecimals = 10 + extra - (int)Math.Ceiling(Math.Log10(unit));
        bool isTiny = Math.Abs(value * unit) < Math.Pow(10, digits - mostDecimals - 1);
        return isTiny ? Fixed(value * unit, mostDecimals) : Significant(value * unit, digits);
    }

    private int Count(int digits, params ReadOnlySpan<Subshell> orbitals)
    {
        double angle = 0;
        foreach (var subshell in orbitals)
            angle += uncertainties.GetValueOrDefault(subshell).Angle;
        return Math.Max(1, Math.Min(digits + extra, Within(ChangePerRadian * angle)));
    }

    private static int WholeDigits(double value) => 1 + (int)Math.Log10(Math.Clamp(Math.Abs(value), 1, 1e9));

    // The decimals that an error leaves right.
    private static int Within(double error) =>
        error > 0 ? Math.Max(0, (int)Math.Floor(-Math.Log10(2 * error))) : int.MaxValue;
}
