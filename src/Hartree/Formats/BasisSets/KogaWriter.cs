using System.Text;
using Hartree.Atoms;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using static System.FormattableString;

namespace Hartree.Formats.BasisSets;

/// <summary>Writes a result in Slater functions as a <see cref="KogaTable"/> of 1999, with twelve decimals.</summary>
internal static class KogaWriter
{
    public static bool CanHold(AnalyticSet set) =>
        set.Contractions is null && set.Functions.All(f => f.Kind == FunctionKind.Slater);

    public static string Render(AtomResult result)
    {
        var atom = result.Atom;
        var text = new StringBuilder();
        void Line(string line) => text.Append(line).Append('\n');
        void Row(string label, IEnumerable<string> cells) =>
            Line(label + string.Concat(cells.Select(cell => $" {cell,19}")));

        Line($"      {Title(atom)}");
        if (!result.Converged)
            Line($"# NOT CONVERGED. {result.Failure}");
        if (result.Options.Polarization is { } core)
        {
            string parameters = Invariant($"alpha = {core.Polarizability}, r0 = {core.CutoffRadius}");
            Line($"# With a core-polarisation potential: {parameters}");
        }
        if (result.Options.Watson is { } sphere)
            Line($"# In a Watson sphere of {sphere.Description}");
        if (atom.NuclearCharge != atom.Species.Element.Number)
            Line(Invariant($"      CHARGE = {atom.NuclearCharge}"));
        Line($"   E = {Number(result.Energy)}");
        var parts = result.Parts;
        string virial = Number(result.VirialRatio);
        Line($"   T = {Number(parts.Kinetic)}     V = {Number(parts.Potential)}     V/T = {virial}");
        Line("  ORBITAL ENERGIES AND EXPANSION COEFFICIENTS");
        foreach (var block in result.Orbitals.GroupBy(o => o.L).OrderBy(block => block.Key))
        {
            int l = block.Key;
            char letter = char.ToUpperInvariant(Spelling.OrbitalLetters[l]);
            Row($"        {letter,-18}", block.Select(o => o.Label.ToUpperInvariant()));
            Row($"  {KogaTable.EnergiesLabel,-24}", block.Select(o => Number(o.Energy)));
            var cusps = block.Select(o => Number(CuspRatio(o, atom.NuclearCharge)));
            Row($"              {KogaTable.CuspLabel,-12}", cusps);
            foreach (var (i, (function, _)) in block.First().Expansion.Index())
            {
                string label = function.Label.ToUpperInvariant();
                var coefficients = block.Select(o => Number(o.Function.Coefficients[i]));
                Row($"  {label,-4}", [Number(function.Exponent), .. coefficients]);
            }
        }
        return text.ToString();
    }

    private static string Title(Atom atom)
    {
        string ion = atom.Species.ToString()[atom.Species.Element.Symbol.Length..];
        var states = atom.Members.Select(member => member.State).Select(state =>
        {
            var shells = state.Configuration.Shells.Select(s => Invariant($"{s.Subshell}({s.Electrons})"));
            return $"{string.Concat(shells)}, {state.Coupling}";
        });
        return $"{atom.Species.Element.Name}{ion}   {string.Join(" + ", states)}".ToUpperInvariant();
    }

    // 1 is exact. With no function of n = l + 1 there is no cusp, and 0 stands for it.
    private static double CuspRatio(AtomicOrbital orbital, double z)
    {
        double leading = orbital.Function.SeriesCoefficient(orbital.L + 1);
        double cusp = orbital.Function.SeriesCoefficient(orbital.L + 2) / leading;
        return double.IsFinite(cusp) ? -cusp * (orbital.L + 1) / z : 0;
    }

    private static string Number(double value) => Invariant($"{value:F12}");
}
