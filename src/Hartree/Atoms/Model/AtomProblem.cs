using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model.Dirac;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;
using Hartree.Chemistry;

namespace Hartree.Atoms.Model;

/// <summary>
/// An atom and its options, resolved into numbered orbitals: all that is to be solved, short of the basis. One thread
/// uses it at a time.
/// </summary>
internal sealed class AtomProblem
{
    // Rounding removes the error of summing fractional occupations, so that a far charge of zero is exact.
    private const int ChargeDecimals = 9;

    private CentralField? centralField;

    public AtomProblem(Atom atom, AtomOptions options)
    {
        options.Validate();
        if (atom.Dirac is { } dirac)
            RequireFitForDirac(dirac, atom, options);
        Atom = atom;
        Options = options;
        Functional = new EnergyFunctional(atom.Members);
        Tolerances = TolerancesFor(atom, options);
        IsFrozen = new bool[Functional.Count];
        Array.Fill(IsFrozen, options.Vary is not null);
        foreach (string label in options.Vary ?? [])
        {
            foreach (int a in IndicesOf(label, "vary"))
                IsFrozen[a] = false;
        }
        Ranks = new int[Functional.Count];
        foreach (var (label, rank) in options.Ranks)
            Ranks[IndicesOf(label, "give a rank to")[0]] = rank;
    }

    public Atom Atom { get; }

    public AtomOptions Options { get; }

    public EnergyFunctional Functional { get; }

    public Tolerances Tolerances { get; }

    /// <summary>
    /// Acts beside the nucleus. Only the guess of a molecule has one, and no check or property knows of it.
    /// </summary>
    public CorePotential? CorePotential { get; init; }

    public bool[] IsFrozen { get; }

    /// <summary>The eigenvector that the user chose for each orbital, from 1; otherwise 0.</summary>
    public int[] Ranks { get; }

    /// <summary>
    /// The charge that the outermost electron sees from afar, a Watson sphere included. With none, there is no Rydberg
    /// series and it need not be bound.
    /// </summary>
    public double FarCharge =>
        Math.Round(Atom.NuclearCharge + SphereCharge - Functional.Occupations.Sum() + 1, ChargeDecimals);

    public double SphereCharge => Options.Watson?.Charge ?? 0;

    public CentralField CentralField
    {
        get
        {
            centralField ??= FieldWith(CentralField.UsualExchange);
            return centralField;
        }
        init => centralField = value;
    }

    /// <summary>The rough atom for a given strength of local exchange.</summary>
    public CentralField FieldWith(double exchangeStrength) => new(
        Atom.NuclearCharge, Functional.Subshells, Functional.Occupations, exchangeStrength, Atom.Dirac?.SpeedOfLight,
        Options.Watson);

    /// <summary>For each orbital, the function that the options' start has for it, if any.</summary>
    public RadialFunction?[] GivenOrbitals()
    {
        var start = Options.StartOrbitals;
        start?.RequireElementOf(Atom);
        start?.RequireIndependent(Functional.Subshells, Atom.Dirac is not null);
        var given = Array.ConvertAll(Functional.Subshells, s => start?.Find(s, Atom.Dirac is not null));
        Subshell[] missing = [.. Functional.Subshells.Where((_, a) => IsFrozen[a] && given[a] is null)];
        if (missing.Length == 0)
        {
            RequireOwnTheory(given.Where((_, a) => IsFrozen[a]));
            RequireOwnSpeedOfLight();
            if (Atom.Dirac is { } dirac && IsFrozen.Contains(true))
                start?.RequireBalanced(Atom.NuclearCharge, dirac.SpeedOfLight);
            return given;
        }
        string labels = string.Join(' ', missing);
        if (start is null)
            throw new InputException($"Freezing {labels} needs starting orbitals; give a saved state with --from.");
        throw new InputException(
            $"Cannot freeze {labels}: the starting state, {start.Source}, has no such orbital. Add it to --vary.");
    }

    private static void RequireFitForDirac(DiracHamiltonian dirac, Atom atom, AtomOptions options)
    {
        dirac.RequireBound(atom.NuclearCharge);
        if (options.Basis is not SplineRecipe)
        {
            throw new InputException("With --dirac the orbitals are B-splines on a grid that resolves the nucleus; "
                + "an analytic basis has no small component. Leave out --basis, or use --basis spline.");
        }
        if (options.Solver is not (Solver.Auto or Solver.Diis))
        {
            throw new InputException("With --dirac every solution is a saddle point above the negative-energy levels, "
                + "which only the automatic solver finds. Leave out --solver.");
        }
    }

    private static Tolerances TolerancesFor(Atom atom, AtomOptions options)
    {
        var precision = options.Precision;
        var tolerances = atom.Dirac is null ? Tolerances.For(precision) : Tolerances.ForDirac(precision);
        if (options.StepTolerance is { } step)
            return tolerances with { Step = step };

        // For an atom, DIIS is the automatic solver under another name.
        if (options.Solver is not (Solver.Auto or Solver.Diis))
            return tolerances;
        bool isGround = atom.Origin != StateOrigin.Given && atom.Members.Count == 1;
        return isGround
            ? tolerances.ForGroundState(atom.NuclearCharge, isIon: atom.Species.Charge > 0)
            : tolerances.ForExcitedState();
    }

    // An orbital of the other theory is a good start, but means nothing if it stays as it is.
    private void RequireOwnTheory(IEnumerable<RadialFunction?> frozen)
    {
        if (frozen.All(function => (function is SpinorFunction) == (Atom.Dirac is not null)))
            return;
        string mismatch = Atom.Dirac is null
            ? "are Dirac's, and this atom is non-relativistic. Add --dirac"
            : "are non-relativistic, and have no small component. Save that state with --dirac";
        throw new InputException(
            $"Cannot freeze the orbitals of {Options.StartOrbitals?.Source}: they {mismatch}, or leave out --vary.");
    }

    // A small component goes as 1/c, so one that is frozen at another c gives a meaningless kinetic energy.
    private void RequireOwnSpeedOfLight()
    {
        double? theirs = Options.Start?.Atom.Dirac?.SpeedOfLight;
        if (theirs is null || theirs == Atom.Dirac?.SpeedOfLight || !IsFrozen.Contains(true))
            return;
        throw new InputException($"Cannot freeze the orbitals of {Options.StartOrbitals?.Source}: they belong to "
            + FormattableString.Invariant($"another c. Add --speed-of-light {theirs}, or leave out --vary."));
    }

    // A label with no sign stands for both j.
    private int[] IndicesOf(string label, string action)
    {
        bool isLabel = Subshell.TryParseWithJ(label, out var subshell);
        int[] indices = [.. Enumerable.Range(0, Functional.Count).Where(a => subshell.Covers(Functional.Subshells[a]))];
        if (isLabel && indices.Length > 0)
            return indices;
        string orbitals = string.Join(' ', Functional.Subshells);
        throw new InputException(
            $"Cannot {action} {Spelling.Quote(label)}: expected an orbital of {Atom}, which has {orbitals}.");
    }
}
