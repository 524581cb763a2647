using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Chemistry;

/// <summary>Tells all-electron functions from those made for a core potential, by how they bind one electron.</summary>
internal static class CoreFunctions
{
    private const int Helium = 2;
    private const int Krypton = 36;

    // The least share of the bare nucleus's 1s energy. One optimal Gaussian reaches 0.85, and STO-2G 0.95.
    // The valence sets of the lanthanides have tight s functions, and reach 0.89.
    private const double LeastShareToKrypton = 0.8;
    private const double LeastShareBeyond = 0.9;

    // In units of Z². Only all-electron sets have such exponents. Their contractions may be relativistic, and then
    // miss the 1s energy too.
    private const double CoreExponent = 300;

    // Combinations with a smaller eigenvalue of the overlap are left out as dependent.
    private const double DependenceLimit = 1e-7;

    /// <summary>Whether the s functions cannot hold the element's 1s orbital.</summary>
    public static bool AreMissing(Element element, IEnumerable<ContractedGaussian> functions)
    {
        int z = element.Number;
        if (z <= Helium)
            return false;
        ContractedGaussian[] sFunctions = [.. functions.Where(function => function.L == 0)];
        if (sFunctions.Length == 0)
            return true;
        // A single primitive is a model, and no valence set.
        if (sFunctions is [{ Exponents.Length: 1 }])
            return false;
        if (sFunctions.Max(function => function.Exponents.Max()) > CoreExponent * z * z)
            return false;
        double share = LowestLevel(z, sFunctions) / (-0.5 * z * z);
        return share < (z <= Krypton ? LeastShareToKrypton : LeastShareBeyond);
    }

    // The lowest eigenvalue of −½∇² − Z/r.
    private static double LowestLevel(int z, ContractedGaussian[] functions)
    {
        var overlap = SymmetricEigen.Of(Integrals(functions, (_, _) => 1));
        int dropped = overlap.Values.Count(value => value < DependenceLimit);
        var orthonormal = Matrix.Of(functions.Length - dropped, functions.Length,
            (i, j) => overlap.Vectors[dropped + i, j] / Math.Sqrt(overlap.Values[dropped + i]));
        var kinetic = Integrals(functions, (a, b) => 3 * a * b / (a + b));
        var inverseRadius = Integrals(functions, (a, b) => 2 * Math.Sqrt((a + b) / Math.PI));
        var hamiltonian = Matrix.Sum(1, kinetic, -z, inverseRadius);
        return SymmetricEigen.Of(orthonormal * hamiltonian * orthonormal.Transposed()).Values[0];
    }

    // The matrix of an operator whose element between the primitives a and b is their overlap times the factor.
    private static Matrix Integrals(ContractedGaussian[] functions, Func<double, double, double> factor)
    {
        double[] norms = Array.ConvertAll(functions, function => function.Norm());
        return Matrix.Of(functions.Length, functions.Length, (i, j) =>
        {
            double sum = 0;
            foreach (var (a, x) in functions[i].Exponents.Zip(functions[i].Coefficients))
            {
                foreach (var (b, y) in functions[j].Exponents.Zip(functions[j].Coefficients))
                    sum += x * y * Math.Pow(2 * Math.Sqrt(a * b) / (a + b), 1.5) * factor(a, b);
            }
            return sum / (norms[i] * norms[j]);
        });
    }
}
