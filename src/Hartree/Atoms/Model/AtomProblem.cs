using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model.Dirac;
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
