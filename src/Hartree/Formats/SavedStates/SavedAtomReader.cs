using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Numerics.Functions;
using static System.FormattableString;

namespace Hartree.Formats.SavedStates;

/// <summary>
/// From the layout of a file to a solved atom. Each size is checked before anything of that size is built.
/// </summary>
internal static class SavedAtomReader
{
    public const int MaxStates = 1000, MaxOrbitals = 200;
    public const int MaxBreakpoints = 2 * KnotPlan.MaxSplines, MinOrder = 3, MaxOrder = 15;

    // In bohr. Between them, every power of r that a Slater integral needs is finite.
    private const double NarrowestCell = 1e-9, LargestBox = 1e9;

    // Far above the rounding errors of another machine, and far below any damage that matters.
    private const double OverlapTolerance = 1e-9, EnergyTolerance = 1e-11;

    public static AtomResult Restore(SavedAtom saved)
    {
        bool hasSphere = saved.Input.Options.Watson is not null;
        if (hasSphere != (saved.FormatVersion == SavedState.WatsonVersion))
            throw new InputException("it must have format version 3 if, and only if, its options have 'watson'");
        bool isDirac = saved.Input.Dirac is not null;
        if (!hasSphere && isDirac != (saved.FormatVersion == SavedState.DiracVersion))
            throw new InputException("it must have format version 2 if, and only if, its input has 'dirac'");
        var atom = ReadAtom(saved.Input);
        var subshells = RequireOrbitals(atom, Entries(saved.Orbitals, "orbitals", 1, MaxOrbitals));
        var (basis, functions) = saved.Basis.Kind switch
        {
            _ when isDirac => SavedDiracReader.ReadSpinors(saved.Basis, saved.Orbitals),
            SavedAtomWriter.SplineKind => ReadSplines(saved.Basis, saved.Orbitals, subshells),
            SavedAtomWriter.AnalyticKind => ReadAnalytic(saved.Basis, saved.Orbitals, subshells),
            var kind => throw new InputException(
                $"the kind of basis is {Spelling.Quote(kind)}; expected 'spline' or 'analytic'"),
        };
        RequireOrthonormal(basis.Grid, functions, subshells);
        var choice = basis is AnalyticBasis own ? new GivenBasis(own.Set, []) : AtomicBasis.Splines;
        var options = ReadOptions(saved.Input.Options) with { Basis = choice };
        var history = ReadHistory(saved.History);
        var result = AtomResult.Restore(atom, options, basis, functions, history, ReadVerdict(saved.Verdict));
        if (!(Math.Abs(result.Energy - saved.Energy) <= EnergyTolerance * (1 + result.Parts.Kinetic)))
            throw WrongEnergy(result.Energy, saved.Energy);
        return result.With(result.Verdict, saved.LimitEnergy);
    }

    public static InputException WrongEnergy(double computed, double saved) =>
        new(Invariant($"its orbitals give the energy {computed}, but it says {saved}"));

    private static Atom ReadAtom(SavedAtomInput input)
    {
        var species = Species.Parse(input.Species);
        var members = Entries(input.States, "states", 1, MaxStates);
        if (!members.All(m => m.Weight >= 1e-12) || !(Math.Abs(members.Sum(m => m.Weight) - 1) < 1e-12))
            throw new InputException("the weights of its states must be positive and sum to 1");
        var dirac = input.Dirac is null ? null : SavedDiracReader.ReadHamiltonian(input.Dirac, species);
        CoupledState StateOf(SavedMember member) =>
            dirac is null ? ReadState(member, species) : SavedDiracReader.ReadState(member, species);
        WeightedState[] states = [.. members.Select(member => new WeightedState(StateOf(member), member.Weight))];
        StateOrigin[] origins = [StateOrigin.Observed, StateOrigin.Rule, StateOrigin.Given];
        var origin = Named(input.Origin, "origin", SavedAtomWriter.Name, origins);
        return new Atom(species, states, origin) { Dirac = dirac }.WithNuclearCharge(input.NuclearCharge);
    }

    private static CoupledState ReadState(SavedMember member, Species species)
    {
        var configuration = Configuration.Parse(member.Configuration, species.Electrons);
        if (member.Coupling != CoupledState.CustomLabel)
            return Coupling.Of(configuration, member.Coupling);
        var deviations = Entries(member.Deviations ?? [], "deviations", 1);
        return new CoupledState(configuration, deviations.Select(d => ReadDeviation(d, configuration)));
    }

    private static EnergyTerm ReadDeviation(SavedDeviation saved, Configuration configuration)
    {
        if (!Subshell.TryParse(saved.A, out var a) || !Subshell.TryParse(saved.B, out var b))
        {
            string names = $"{Spelling.Quote(saved.A)} and {Spelling.Quote(saved.B)}";
            throw new InputException($"a deviation names {names}; expected two subshells");
        }
        bool isExchange = Named(saved.Integral, "integral of a deviation", SavedAtomWriter.IntegralName, false, true);
        var integral = isExchange ? SlaterIntegral.G(saved.K, a, b) : SlaterIntegral.F(saved.K, a, b);
        string? fault = Deviation.SubshellFault(configuration, a) ?? Deviation.SubshellFault(configuration, b)
            ?? Deviation.MultipoleFault(integral);
        return fault is null ? new(integral, saved.Coefficient) : throw new InputException($"in a deviation, {fault}");
    }

    private static AtomOptions ReadOptions(SavedAtomOptions saved) => new()
    {
        Precision = Named(saved.Precision, "precision", SavedAtomWriter.Name, Precision.Normal, Precision.High),
        MaxIterations = saved.MaxIterations,
        Vary = saved.Vary is null ? null : Entries(saved.Vary, "vary"),
        Polarization = saved.Polarization is { } core ? new(core.Polarizability, core.CutoffRadius) : null,
        Watson = saved.Watson is { } sphere ? new(sphere.Charge, sphere.Radius) : null,
        Box = saved.Box,
        MaxStep = saved.MaxStep,
        Solver = Named(saved.Solver ?? "auto", "solver", SavedAtomWriter.Name, Enum.GetValues<Solver>()),
    };

    public static Iteration[] ReadHistory(SavedIteration[] saved) =>
        [.. Entries(saved, "history", 1).Select((step, i) => new Iteration(i, step.Energy, step.Error, step.Method))];

    public static Verdict ReadVerdict(SavedVerdict saved)
    {
        if (saved.Converged != saved.Failure is null)
            throw new InputException("its verdict must name a failure if, and only if, it is not converged");
        Check[] checks = [.. Entries(saved.Checks, "checks").Select(c => new Check(c.Name, c.Value, c.Limit))];
        string[] notes = Entries(saved.Notes, "notes");
        return new Verdict(ReadFailure(saved), checks, notes, Entries(saved.Warnings, "warnings"));
    }

    private static Failure? ReadFailure(SavedVerdict saved)
    {
        if (saved.Failure is not { } message)
            return null;
        if (Enum.TryParse(saved.FailureKind, out FailureKind kind))
            return new Failure(kind, message);
        // A file that names no kind has only the sentence.
        bool isUnbound = message.Contains("not bound", StringComparison.Ordinal);
        return new Failure(isUnbound ? FailureKind.NotBound : FailureKind.NotConverged, message);
    }

    private static Subshell[] RequireOrbitals(Atom atom, SavedOrbital[] orbitals)
    {
        var shells = atom.Members.SelectMany(member => member.State.Orbitals);
        Subshell[] subshells = [.. shells.Select(shell => shell.Subshell).Distinct().Order()];
        if (!orbitals.Select(o => o.Label).SequenceEqual(subshells.Select(s => s.ToString())))
        {
            string found = string.Join(' ', orbitals.Select(o => o.Label));
            string expected = string.Join(' ', subshells);
            throw new InputException($"its orbitals are {Spelling.Quote(found)}; expected {Spelling.Quote(expected)}");
        }
        if (Array.Find(orbitals, o => !Array.TrueForAll(o.Coefficients, double.IsFinite)) is { } broken)
            throw new InputException($"a coefficient of {broken.Label} is not a finite number");
        return subshells;
    }

    public static BSplines ReadKnots(SavedRadialBasis saved, double narrowestCell)
    {
        if (saved.Order is not (>= MinOrder and <= MaxOrder and int order))
            throw new InputException($"the order of the splines is '{saved.Order}'; expected {MinOrder} to {MaxOrder}");
        double[] breakpoints = Entries(saved.Breakpoints ?? [], "breakpoints", 2, MaxBreakpoints);
        for (int i = 0; i < breakpoints.Length; i++)
        {
            double r = breakpoints[i];
            bool rises = i == 0 ? r == 0 : r >= breakpoints[i - 1] + narrowestCell && r > breakpoints[i - 1];
            if (!(rises && r <= LargestBox))
            {
                throw new InputException(
                    Invariant($"breakpoint {i + 1} is {r}; they must rise from 0 to at most {LargestBox:0e0} bohr"));
            }
        }
        return new BSplines(breakpoints, order);
    }

    private static (RadialBasis, RadialFunction[]) ReadSplines(
        SavedRadialBasis saved, SavedOrbital[] orbitals, Subshell[] subshells)
    {
        var splines = ReadKnots(saved, NarrowestCell);
        foreach (var (orbital, subshell) in orbitals.Zip(subshells))
        {
            double[] c = orbital.Coefficients;
            RequireCoefficients(orbital, splines.Count, "spline");
            if (c[^1] != 0 || c.Take(subshell.L + 1).Any(value => value != 0))
                throw new InputException($"{subshell} does not vanish at the nucleus and at the wall as it must");
        }
        return (new SplineBasis(splines), [.. orbitals.Select(o => new SplineFunction(splines, o.Coefficients))]);
    }

    private static (RadialBasis, RadialFunction[]) ReadAnalytic(
        SavedRadialBasis saved, SavedOrbital[] orbitals, Subshell[] subshells)
    {
        var functions = Entries(saved.Functions ?? [], "functions", 1).Select(ReadFunction);
        var sums = saved.Contractions is null
            ? null
            : Entries(saved.Contractions, "contractions").Select(c => new Contraction(c.Indices, c.Coefficients));
        var basis = new AnalyticBasis(new AnalyticSet(functions, sums) { Name = saved.Name });
        foreach (var (orbital, subshell) in orbitals.Zip(subshells))
            RequireCoefficients(orbital, basis.Family(subshell.L).Count, "function");
        var expansions = orbitals.Zip(subshells, (o, s) => new AnalyticExpansion(basis.Family(s.L), o.Coefficients));
        return (basis, [.. expansions]);
    }

    private static AnalyticFunction ReadFunction(SavedFunction saved)
    {
        var kind = Named(saved.Kind, "kind of a function", SavedAtomWriter.Name, Enum.GetValues<FunctionKind>());
        return new(kind, saved.N, saved.L, saved.Exponent);
    }

    public static void RequireCoefficients(SavedOrbital orbital, int count, string kind)
    {
        if (orbital.Coefficients.Length == count)
            return;
        string found = Spelling.Count(orbital.Coefficients.Length, "coefficient");
        throw new InputException($"{orbital.Label} has {found}; expected {count}, one for each {kind}");
    }

    private static void RequireOrthonormal(RadialGrid grid, RadialFunction[] functions, Subshell[] subshells)
    {
        double[] OnGrid(RadialFunction function) =>
            [.. grid.R.Select((r, point) => point < grid.Points ? function.At(r) : function.SmallAt(r))];
        double[][] values = Array.ConvertAll(functions, OnGrid);
        for (int a = 0; a < values.Length; a++)
        {
            for (int b = a; b >= 0; b--)
            {
                double overlap = subshells[a].Kappa == subshells[b].Kappa ? grid.Integral(values[a], values[b]) : 0;
                if (!(Math.Abs(overlap - (a == b ? 1 : 0)) <= OverlapTolerance))
                {
                    string fault = Invariant($"<{subshells[b]}|{subshells[a]}> is {overlap:G12}");
                    throw new InputException($"its orbitals are not orthonormal: {fault}");
                }
            }
        }
    }

    // The serializer lets null through as an element of any list.
    public static T[] Entries<T>(T[] list, string name, int least = 0, int most = 1_000_000)
    {
        if (list.Length < least || list.Length > most)
            throw new InputException($"the list '{name}' has a length of {list.Length}; expected {least} to {most}");
        if (Array.Exists(list, entry => entry is null))
            throw new InputException($"the list '{name}' holds a null");
        return list;
    }

    /// <summary>The one of the values that has the word as its name.</summary>
    public static T Named<T>(string word, string meaning, Func<T, string> name, params T[] values)
    {
        int found = Array.FindIndex(values, value => name(value) == word);
        if (found >= 0)
            return values[found];
        string names = string.Join(", ", values.Select(name));
        throw new InputException($"the {meaning} is {Spelling.Quote(word)}; expected one of {names}");
    }
}
