using System.Text.Json;
using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Model.Dirac;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Atoms.Radial.Spinors;

namespace Hartree.Formats.SavedStates;

/// <summary>From a solved atom to the layout of its file.</summary>
internal static class SavedAtomWriter
{
    public const string SplineKind = "spline", AnalyticKind = "analytic", SpinorKind = "spinor";

    public static SavedAtom Of(AtomResult result) => new(
        SavedState.Format, VersionFor(result),
        SavedState.AtomSystem, Input(result.Atom, result.Options), result.Energy, Of(result.Verdict),
        Basis(result.Basis), [.. result.Orbitals.Select(Orbital)], Of(result.History), result.LimitEnergy);

    public static SavedVerdict Of(Verdict verdict)
    {
        SavedCheck[] checks = [.. verdict.Checks.Select(c => new SavedCheck(c.Name, c.Value, c.Limit))];
        var failure = verdict.Failure;
        return new(
            Converged: failure is null, checks, [.. verdict.Notes], [.. verdict.Warnings], failure?.Message,
            failure?.Kind.ToString());
    }

    public static SavedIteration[] Of(IEnumerable<Iteration> history) =>
        [.. history.Select(i => new SavedIteration(i.Energy, i.Error, i.Method))];

    public static string Name(StateOrigin origin) => origin switch
    {
        StateOrigin.Observed => "observed",
        StateOrigin.Rule => "rule",
        _ => "given",
    };

    public static string Name(Precision precision) => precision == Precision.High ? "high" : "normal";

    public static string Name(FunctionKind kind) => kind switch
    {
        FunctionKind.Slater => "slater",
        FunctionKind.Laguerre => "laguerre",
        _ => "gaussian",
    };

    public static string Name(NuclearShape shape) => shape switch
    {
        NuclearShape.Fermi => "fermi",
        NuclearShape.Gauss => "gauss",
        NuclearShape.Uniform => "uniform",
        _ => "point",
    };

    public static string IntegralName(bool isExchange) => isExchange ? "G" : "F";

    /// <summary>The member's name in lower case, with hyphens between its words: "seeger-pople".</summary>
    public static string Name(Solver solver) => JsonNamingPolicy.KebabCaseLower.ConvertName(solver.ToString());

    private static int VersionFor(AtomResult result)
    {
        if (result.Options.Watson is not null)
            return SavedState.WatsonVersion;
        return result.Atom.Dirac is null ? SavedState.Version : SavedState.DiracVersion;
    }

    private static SavedOrbital Orbital(AtomicOrbital orbital) => orbital.Function is SpinorFunction spinor
        ? new(orbital.Label, orbital.Occupation, orbital.Energy, spinor.Large.Coefficients, spinor.Small.Coefficients)
        : new(orbital.Label, orbital.Occupation, orbital.Energy, orbital.Function.Coefficients);

    private static SavedAtomInput Input(Atom atom, AtomOptions options)
    {
        SavedMember[] members = [.. atom.Members.Select(member => Member(member.State, member.Weight))];
        var dirac = atom.Dirac is null ? null : Dirac(atom.Dirac);
        return new(atom.Species.ToString(), atom.NuclearCharge, Name(atom.Origin), members, Options(options), dirac);
    }

    // The radius itself is kept, so that a later table of radii does not change the state.
    private static SavedDirac Dirac(DiracHamiltonian dirac) => new(
        Name(dirac.Nucleus.Shape), dirac.SpeedOfLight, dirac.Breit,
        dirac.Nucleus.Shape == NuclearShape.Point ? null : dirac.Nucleus.RadiusInFermis,
        dirac.RadiusSource, dirac.MassNumber, dirac.ReplacesFermi);

    // The start is left out: all that remains of it, the frozen orbitals, is among the result's own.
    private static SavedAtomOptions Options(AtomOptions options) => new(
        Name(options.Precision), options.MaxIterations, options.Vary?.ToArray(),
        options.Polarization is { } core ? new(core.Polarizability, core.CutoffRadius) : null,
        options.Box, options.MaxStep, Name(options.Solver),
        options.Watson is { } sphere ? new(sphere.Charge, sphere.Radius) : null);

    private static SavedMember Member(CoupledState state, double weight)
    {
        bool isCustom = state.Label == CoupledState.CustomLabel;
        SavedDeviation[]? deviations = isCustom ? [.. state.Deviations.Select(Deviation)] : null;
        return new(state.Configuration.ToString(), state.Coupling, weight, deviations);
    }

    private static SavedDeviation Deviation(EnergyTerm term)
    {
        var integral = term.Integral;
        string name = IntegralName(integral.IsExchange);
        return new(name, integral.K, integral.A.ToString(), integral.B.ToString(), term.Coefficient);
    }

    private static SavedRadialBasis Basis(RadialBasis basis) => basis switch
    {
        SplineBasis { Splines: var splines } => new(SplineKind, splines.Order, splines.Breakpoints),
        SpinorBasis { Large.Splines: var splines } => new(SpinorKind, splines.Order, splines.Breakpoints),
        AnalyticBasis analytic => Basis(analytic.Set),
        _ => throw new NotSupportedException($"A saved state has no kind of basis for {basis.Description}."),
    };

    private static SavedRadialBasis Basis(AnalyticSet set)
    {
        var functions = set.Functions.Select(f => new SavedFunction(Name(f.Kind), f.N, f.L, f.Exponent));
        var contractions = set.Contractions?.Select(sum => new SavedContraction(sum.Indices, sum.Coefficients));
        return new(AnalyticKind, Functions: [.. functions], Contractions: contractions?.ToArray(), Name: set.Name);
    }
}
