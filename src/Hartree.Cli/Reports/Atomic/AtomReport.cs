using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Chemistry;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>What a person reads about one solved atom.</summary>
internal static class AtomReport
{
    // A mixture lists its two leading couplings, and others whose share does not round to 0.00 %, up to a limit.
    private const int FewestComponents = 2;
    private const int MostComponents = 8;
    private const double LeastShare = 5e-5;

    public static IEnumerable<Section> Of(AtomResult result, bool allExpansions = false, bool verbose = false)
    {
        bool listed = allExpansions || ExpansionReport.IsShort(result);
        yield return new Heading(Title(result.Atom));
        yield return result.Converged ? Answer(result) : Alarm.Failed(result.Failure);
        yield return Energies(result);
        if (result.Atom.Members.Count > 1)
            yield return Members(result);
        yield return Orbitals(result);
        foreach (var table in listed ? ExpansionReport.Of(result) : [])
            yield return table;
        yield return Paragraph.OfLines(Notes(result, listed));
        if (verbose || !result.Converged)
            yield return IterationTable.Of(result.History);
    }

    /// <summary>As in "Fe2+ (iron, Z = 26)".</summary>
    public static string Name(Atom atom) =>
        $"{atom.Species} ({atom.Species.Element.Name}, Z = {Short(atom.NuclearCharge)})";

    public static string Title(Atom atom)
    {
        string name = Name(atom);
        string theory = atom.Dirac is null ? "" : "Dirac–Fock ";
        if (atom.Members is not [{ State: var state }])
            return $"{name}  {theory}weighted mean of {atom.Members.Count} states";
        string average = atom.Dirac is null ? "configuration average" : "average";
        string term = theory + (state.Coupling == CoupledState.AverageLabel ? average : state.Coupling);
        return $"{name}  {state.Configuration.Compact}  {term}{OriginOf(atom, state)}";
    }

    private static Paragraph Answer(AtomResult result) =>
        new($"{Opening.Energy(result.Energy, SureDigits.TotalDecimals(result))}. {Opening.Verdict(result.Checks)}.");

    private static string OriginOf(Atom atom, CoupledState state)
    {
        if (atom.Origin == StateOrigin.Given)
            return "";
        string groundCoupling = new Atom(atom.Species).Members[0].State.Coupling;
        string ground = state.Coupling == groundCoupling ? ", ground state" : ", ground configuration";
        return atom.Origin == StateOrigin.Rule ? $"{ground} (predicted)" : ground;
    }

    private static Table Energies(AtomResult result)
    {
        int totalDecimals = SureDigits.TotalDecimals(result);
        int partDecimals = SureDigits.PartDecimals(result);
        var table = new EnergyTable(totalDecimals);
        table.Add("Total, E", result.Energy, totalDecimals);
        table.Add("Kinetic, T", result.Parts.Kinetic, partDecimals);
        table.Add("Potential, V", result.Parts.Potential, partDecimals);
        table.Add("  nuclear attraction", result.Parts.NuclearAttraction, partDecimals);
        table.Add("  electron repulsion", result.Parts.ElectronRepulsion, partDecimals);
        if (result.Options.Polarization is not null)
            table.Add("  core polarisation", result.Parts.Polarization, partDecimals);
        if (result.Options.Watson is not null)
            table.Add("  Watson sphere", result.Parts.Watson, partDecimals);
        if (result.Atom.Dirac is { Breit: true })
            table.Add("  Breit, to first order", result.Parts.Breit, SureDigits.BreitDecimals(result));
        return table.WithVirialRatio(result.VirialRatio, SureDigits.PartDigits(result) - 1);
    }

    private static Table Members(AtomResult result)
    {
        double lowest = result.States.Min(s => s.Energy);
        string[] Row(StateEnergy member) =>
        [
            member.State.Configuration.Compact,
            member.Term,
            Fixed(member.Weight, 6),
            Fixed(member.Energy, SureDigits.SharedDecimals(result)),
            Fixed((member.Energy - lowest) * Units.WavenumbersPerHartree, 1),
        ];
        Column[] columns =
        [
            Column.Text("Configuration"), Column.Text("Term"), new("weight"), new("energy/hartree"), new("above/cm-1"),
        ];
        return new Table(columns, [.. result.States.Select(Row)]);
    }

    private static IEnumerable<string> Compositions(AtomResult result)
    {
        if (result.Atom.Members.All(m => m.State.Components.Count == 1))
            yield break;
        foreach (var state in result.States.Where(s => s.Composition.Count > 1))
        {
            var leading = state.Composition.Take(MostComponents);
            var shown = leading.Where((c, i) => i < FewestComponents || c.Share >= LeastShare);
            var parts = shown.Select(c => $"{Fixed(100 * c.Share, 2)} % ({c.Coupling})");
            string configuration = state.State.Configuration.Compact;
            yield return $"{state.Term} occurs {state.Composition.Count} times in {configuration}. "
                + $"This is the lowest mixture: {string.Join(", ", parts)}.";
        }
    }

    private static Table Orbitals(AtomResult result)
    {
        var sure = new SureDigits(result);
        return OrbitalTable.Of(result.Orbitals, o => o.Label,
        [
            new("occupation", o => Short(o.Occupation)),
            new("energy/hartree", sure.Energy),
            new("<r>/bohr", o => sure.Integral(o.MeanRadius, o.Subshell)),
            new("<1/r>", o => sure.Integral(o.Moment(-1), o.Subshell)),
            new("<r^2>", o => sure.Integral(o.Moment(2), o.Subshell)),
        ]);
    }

    private static IEnumerable<string> Notes(AtomResult result, bool listed)
    {
        if (result.Atom.Dirac is { } dirac)
        {
            yield return DiracLines.Theory(dirac);
            yield return DiracLines.Nucleus(dirac);
            yield return DiracLines.Virial;
            if (result.Orbitals.Any(o => o.L > 0))
                yield return "An orbital marked - has j = l - 1/2, and one marked + has j = l + 1/2.";
        }
        if (result.Orbitals.Any(o => o.Occupation != o.Subshell.Capacity))
        {
            string ion = result.Atom.Dirac is null ? "terms" : "levels";
            yield return "An orbital's energy is per electron: minus the energy that removes one with all orbitals "
                + $"frozen. For an open shell that is a mean over the {ion} of the ion, weighted by their parentage.";
        }
        foreach (string note in Compositions(result).Concat(result.Notes))
            yield return note;
        if (!listed)
            yield return "The expansions are too long to list here; --out FILE.txt writes them.";
        yield return $"{CheckLines.Outcome(result.Converged, result.Iterations)}; {result.Basis.Description}.";
        foreach (string line in CheckLines.Of(result.Checks))
            yield return line;
    }
}
