using Hartree.Atoms;
using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;

namespace Hartree.Tests.Atoms.LocalAccuracy;

/// <summary>
/// Orbitals as printed by Clementi and Roetti, At. Data Nucl. Data Tables 14, 177 (1974), and hydrogenic ones.
/// </summary>
internal static class TypedWavefunctions
{
    public static Wavefunction Beryllium() => Of(
        Atom.Parse("Be"), -14.573021, [3.47116, 6.36861, 0.77820, 0.94067, 1.48725, 2.71830], [],
        [0.91796, 0.08724, 0.00108, -0.00199, 0.00176, 0.00628],
        [-0.17092, -0.01455, 0.21186, 0.62499, 0.26662, -0.09919]);

    public static Wavefunction Boron() => Of(
        Atom.Parse("B"), -24.529057,
        [4.44561, 7.91796, 0.86709, 1.21924, 2.07264, 3.44332], [0.87481, 1.36992, 2.32262, 5.59481],
        [0.92705, 0.07780, 0.00088, -0.00200, 0.00433, 0.00270],
        [-0.19484, -0.01254, 0.06941, 0.75234, 0.31856, -0.12642],
        [0.53622, 0.40340, 0.11653, 0.00821]);

    public static Wavefunction Nitrogen(string term) => Of(
        Atom.Parse("N").In(null, term), -54.400924,
        [6.45739, 11.172, 1.36405, 1.89734, 3.25291, 5.08238], [1.16068, 1.70472, 3.03935, 7.17482],
        [0.93780, 0.05849, 0.00093, -0.00170, 0.00574, 0.00957],
        [-0.21677, -0.00846, 0.17991, 0.67416, 0.31297, -0.14497],
        [0.26639, 0.52319, 0.27353, 0.01292]);

    /// <summary>The 1s and 2s of a bare nucleus of charge 2.</summary>
    public static Wavefunction Helium(string term)
    {
        var basis = new AnalyticBasis(new AnalyticSet(
            [new(FunctionKind.Slater, 1, 0, 2), new(FunctionKind.Slater, 1, 0, 1), new(FunctionKind.Slater, 2, 0, 1)]));
        var family = basis.Family(0);
        return new(Atom.Parse("He").In("1s 2s", term), basis,
            [new AnalyticExpansion(family, [1, 0, 0]), new AnalyticExpansion(family, [0, 1, -Math.Sqrt(3)])], -2);
    }

    // The first two s functions have n = 1, and all others n = 2.
    private static Wavefunction Of(Atom atom, double energy, double[] s, double[] p, params double[][] orbitals)
    {
        var sFunctions = s.Select((zeta, i) => new AnalyticFunction(FunctionKind.Slater, i < 2 ? 1 : 2, 0, zeta));
        var pFunctions = p.Select(zeta => new AnalyticFunction(FunctionKind.Slater, 2, 1, zeta));
        var basis = new AnalyticBasis(new AnalyticSet(sFunctions.Concat(pFunctions)));
        return new(atom, basis, [.. orbitals.Select((c, a) => new AnalyticExpansion(basis.Family(a / 2), c))], energy);
    }
}
