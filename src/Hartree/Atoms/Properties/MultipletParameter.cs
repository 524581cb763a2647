using Hartree.Atoms.Angular;
using Hartree.Atoms.Model;
using Hartree.Atoms.Properties.Energies;

namespace Hartree.Atoms.Properties;

/// <summary>
/// One number that a multiplet calculation takes from the atom: F^k, G^k or ζ of the open subshells, or a moment of
/// r for a crystal field. It is not scaled. In Dirac's theory it is the mean over j with the weights 2j + 1.
/// </summary>
/// <example><code>var table = MultipletParameter.Of(Atom.Parse("Ni2+").In("2p5 3d9", "av").Solve());</code></example>
public sealed class MultipletParameter
{
    private MultipletParameter(string name, double value, bool isEnergy = true)
    {
        Name = name;
        Value = value;
        IsEnergy = isEnergy;
    }

    /// <summary>Such as "F2(3d,3d)", "G1(2p,3d)", "zeta(2p)" or "r4(3d)".</summary>
    public string Name { get; }

    /// <summary>In hartree, or for a moment in that power of the bohr.</summary>
    public double Value { get; }

    /// <summary>False for a moment of r.</summary>
    public bool IsEnergy { get; }

    /// <summary>
    /// The Slater integrals within and between the open subshells, their ζ, and their ⟨r²⟩, ⟨r⁴⟩ and ⟨r⁶⟩. ζ is
    /// Blume and Watson's. Dirac's theory adds the splitting ε₊ − ε₋ of the two j, and leaves both out for fixed j.
    /// </summary>
    /// <exception cref="InputException">The solve failed.</exception>
    public static IReadOnlyList<MultipletParameter> Of(AtomResult result)
    {
        result.RequireConverged("A multiplet parameter");
        var model = MultipletOrbitals.Of(result);
        var shells = OpenSubshell.AllOf(model.Functional);
        List<MultipletParameter> parameters = [];
        foreach (var (i, first) in shells.Index())
        {
            foreach (var second in shells[i..])
                parameters.AddRange(SlaterIntegrals(model, first, second));
        }
        parameters.AddRange(SpinOrbitParameters(result, model, shells));
        foreach (var shell in shells)
        {
            foreach (int power in (ReadOnlySpan<int>)[2, 4, 6])
            {
                double moment = Mean(model, shell, a => model.Moment(a, power));
                parameters.Add(new($"r{power}({shell.Label})", moment, isEnergy: false));
            }
        }
        return parameters.AsReadOnly();
    }

    private static IEnumerable<MultipletParameter> SlaterIntegrals(
        AtomicModel model, OpenSubshell first, OpenSubshell second)
    {
        var multipoles = EnergyExpression.CouplingIntegrals(first.Subshell, second.Subshell);
        foreach (var integral in multipoles.Prepend(SlaterIntegral.F(0, first.Subshell, second.Subshell)))
        {
            int k = integral.K;
            double Value(int a, int b) => integral.IsExchange ? model.Field.G(k, a, b) : model.Field.F(k, a, b);
            yield return new($"{integral}", Mean(model, first, a => Mean(model, second, b => Value(a, b))));
        }
    }

    private static IEnumerable<MultipletParameter> SpinOrbitParameters(
        AtomResult result, AtomicModel model, OpenSubshell[] shells)
    {
        var plain = result.Atom.Dirac is null ? model : MultipletOrbitals.MeanOverJ(model);
        double[] zeta = SpinOrbit.Parameters(plain);
        foreach (var shell in shells.Where(shell => shell.Subshell.L > 0))
        {
            double blumeWatson = zeta[plain.Functional.IndexOf(shell.Subshell)];
            if (result.Atom.Dirac is null)
            {
                yield return new($"zeta({shell.Label})", blumeWatson);
            }
            else if (shell.Orbitals is [var minus, var plus] && !HasFixedJ(result.Atom, shell))
            {
                // In a heavy atom p½ is so large at the nucleus that the formula overshoots the splitting itself.
                double splitting = result.Orbitals[plus].Energy - result.Orbitals[minus].Energy;
                double greatest = shell.Subshell.L == 1 ? splitting / 1.5 : double.PositiveInfinity;
                yield return new($"zeta({shell.Label})", Math.Min(blumeWatson, greatest));
                yield return new($"splitting({shell.Label})", splitting);
            }
        }
    }

    // Each j then has its own field, and the two energies differ by more than the spin–orbit interaction.
    private static bool HasFixedJ(Atom atom, OpenSubshell shell) => atom.Members.Any(member =>
        shell.Subshell.Spinors.Any(spinor => member.State.Configuration[spinor] > 0));

    private static double Mean(AtomicModel model, OpenSubshell shell, Func<int, double> value)
    {
        double Weight(int a) => model.Functional.Subshells[a].Capacity;
        return shell.Orbitals.Sum(a => Weight(a) * value(a)) / shell.Orbitals.Sum(Weight);
    }
}
