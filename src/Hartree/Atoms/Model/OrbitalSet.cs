using Hartree.Atoms.Configurations;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Numerics;
using Hartree.Numerics.Functions;
using static System.FormattableString;

namespace Hartree.Atoms.Model;

/// <summary>Normalised orbitals to start from or to freeze, from a result or from another program's file.</summary>
/// <param name="Source">Names them in messages.</param>
/// <param name="Orbitals">If a subshell occurs twice in one theory, the first counts.</param>
internal sealed record OrbitalSet(string Source, IReadOnlyList<(Subshell Subshell, RadialFunction Function)> Orbitals)
{
    // An orbital repeats lower ones if its norm is below this once they are projected out.
    private const double LeastNewNorm = 1e-3;

    // A file's nuclear charge, which may be fractional, matches one that is no further off than this.
    private const double ChargeTolerance = 0.5;

    // The share by which the c that a file's orbital shows may be off: a little for its table, and a multiple of Z/c²
    // for exchange.
    private const double TableError = 3e-5, ExchangeError = 0.03;

    /// <summary>The result that they are from, if any.</summary>
    public AtomResult? Result { get; init; }

    /// <summary>Null if their file does not say.</summary>
    public double? NuclearCharge { get; init; }

    /// <summary>
    /// Whether they may serve an atom of another element. They are taken as they are, with no scaling.
    /// </summary>
    public bool ServesAnyElement { get; init; }

    public static OrbitalSet Of(AtomResult result) =>
        new($"{result.Atom}", [.. result.Orbitals.Select(o => (o.Subshell, o.Function))])
        {
            Result = result,
            NuclearCharge = result.Atom.NuclearCharge,
        };

    /// <summary>The orbital in the wanted theory; failing that, one of the same n and l in the other.</summary>
    public RadialFunction? Find(Subshell subshell, bool asSpinor = false)
    {
        RadialFunction? other = null;
        bool hasOtherJ = false;
        foreach (var (own, function) in Orbitals)
        {
            bool isWantedKind = (function is SpinorFunction) == asSpinor;
            if (isWantedKind && own == subshell)
                return function;
            if (own.WithoutJ != subshell.WithoutJ)
                continue;
            hasOtherJ |= isWantedKind;
            other = function;
        }
        // A file's mean over j would only stand for the other j.
        return hasOtherJ ? null : other;
    }

    /// <summary>Refuses orbitals that leave next to nothing of one of them when they are made orthogonal.</summary>
    public void RequireIndependent(IEnumerable<Subshell> used, bool asSpinors)
    {
        // A result's orbitals are orthonormal, and a file's are splines.
        if (Result is not null)
            return;
        List<(Subshell Subshell, SplineFunction Function)> splines = [];
        foreach (var subshell in used)
        {
            // Two of Dirac's orbitals repeat each other if their large components do.
            var found = Find(subshell, asSpinors);
            if (((found as SpinorFunction)?.Large ?? found) is SplineFunction function)
                splines.Add((subshell, function));
        }
        foreach (var series in splines.GroupBy(orbital => orbital.Subshell.Kappa))
        {
            if (series.Count() > 1)
                RequireIndependentSeries([.. series]);
        }
    }

    /// <summary>Refuses to freeze a file's orbitals at another c, which the innermost shows best.</summary>
    public void RequireBalanced(double nuclearCharge, double speedOfLight)
    {
        if (Result is not null)
            return;
        var (subshell, function) = Orbitals.Where(o => o.Function is SpinorFunction).MinBy(o => o.Subshell);
        double theirs = KineticBalance.SpeedOfLight((SpinorFunction)function, subshell.Kappa);
        double error = TableError + ExchangeError * nuclearCharge / (speedOfLight * speedOfLight);
        // Exchange weighs more in a file with no 1s.
        if (Math.Abs(theirs / speedOfLight - 1) <= subshell.N * error)
            return;
        throw new InputException($"Cannot freeze the orbitals of {Source}: their small components belong to another c, "
            + Invariant($"about {theirs:G5} and not {speedOfLight}. ")
            + "Give the --speed-of-light at which they were solved, or leave out --vary.");
    }

    public void RequireElementOf(Atom atom)
    {
        if (ServesAnyElement || IsOfElementOf(atom))
            return;
        string owner = Result?.Atom.Species.ToString() ?? Invariant($"Z = {NuclearCharge}, in {Source}");
        throw new InputException($"The starting orbitals are those of {owner}; "
            + $"expected a state of {atom.Species.Element} or one of its ions for --from.");
    }

    private bool IsOfElementOf(Atom atom)
    {
        var element = atom.Species.Element;
        if (Result is not null)
            return Result.Atom.Species.Element == element;
        if (NuclearCharge is not { } z)
            return true;
        return Math.Abs(z - element.Number) <= ChargeTolerance || Math.Abs(z - atom.NuclearCharge) <= ChargeTolerance;
    }

    // Gram–Schmidt over the orbitals of one l, on the quadrature of the one that reaches furthest.
    private void RequireIndependentSeries((Subshell Subshell, SplineFunction Function)[] series)
    {
        var widest = series.MaxBy(orbital => orbital.Function.Extent).Function;
        var (points, weights) = SplineFit.Quadrature(widest.Splines);
        List<double[]> earlier = [];
        foreach (var (subshell, function) in series)
        {
            double[] rest = [.. points.Zip(weights, (r, w) => Math.Sqrt(w) * function.At(r))];
            foreach (double[] other in earlier)
                VectorMath.AddScaled(-VectorMath.Dot(other, rest), other, rest);
            double norm = VectorMath.Norm(rest);
            if (norm < LeastNewNorm)
            {
                throw new InputException(
                    $"The {subshell} orbital of {Source} only repeats lower ones; expected a new function.");
            }
            VectorMath.Scale(1 / norm, rest);
            earlier.Add(rest);
        }
    }
}
