using System.Globalization;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Tests.Atoms.Angular;

/// <summary>Builds configurations, and evaluates energy expressions for made-up Slater integrals.</summary>
internal static class AngularCases
{
    /// <summary>Reads exactly the subshells of a text such as "3d7 4s1", with no core.</summary>
    public static Configuration Shells(string text) => new(text.Split(' ').Select(shell =>
    {
        int letter = shell.AsSpan().IndexOfAnyExceptInRange('0', '9');
        int n = int.Parse(shell[..letter], CultureInfo.InvariantCulture);
        var subshell = new Subshell(n, Spelling.OrbitalLetters.IndexOf(shell[letter]));
        return new Occupancy(subshell, double.Parse(shell[(letter + 1)..], CultureInfo.InvariantCulture));
    }));

    public static CoupledState State(string configuration, string? term) => Coupling.Of(Shells(configuration), term);

    public static double Coefficient(this CoupledState state, string integral) =>
        state.Terms.SingleOrDefault(t => t.Integral.ToString() == integral).Coefficient;

    /// <summary>For a mixture, the mean over its components.</summary>
    public static double Energy(this CoupledState state, Func<SlaterIntegral, double> integrals) =>
        state.Terms.Sum(t => t.Coefficient * integrals(t.Integral));

    public static Matrix Hamiltonian(this CoupledState state, Func<SlaterIntegral, double> integrals)
    {
        var hamiltonian = Matrix.Identity(state.Components.Count);
        VectorMath.Scale(state.Energy(integrals), hamiltonian.Data);
        foreach (var (integral, coefficients) in state.Mixing)
            VectorMath.AddScaled(integrals(integral), coefficients.Data, hamiltonian.Data);
        return hamiltonian;
    }

    public static double[] Levels(this CoupledState state, Func<SlaterIntegral, double> integrals) =>
        SymmetricEigen.Of(state.Hamiltonian(integrals)).Values;

    /// <summary>Irregular values that depend on the two l but not on n, so not on the order of coupling.</summary>
    public static double Arbitrary(SlaterIntegral integral)
    {
        int exchange = integral.IsExchange ? 5 : 0;
        int first = integral.A.L;
        int second = integral.B.L;
        return Math.Sin(1 + 3 * integral.K + exchange + 7 * (first + second) + first * second);
    }

    public static void AssertClose(
        IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-11) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
}
