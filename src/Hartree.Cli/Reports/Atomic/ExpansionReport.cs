using Hartree.Atoms;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>The orbitals of an analytic result: for each l, its functions and their coefficients.</summary>
internal static class ExpansionReport
{
    /// <summary>The most functions of one l that are listed without being asked for.</summary>
    public const int ShortLength = 24;

    public static bool IsShort(AtomResult result) => result.Orbitals.All(o => o.Expansion.Count <= ShortLength);

    /// <summary>One table for each occupied l; none for splines.</summary>
    public static IEnumerable<Table> Of(AtomResult result)
    {
        if (result.Basis is not AnalyticBasis { Set: var set })
            return [];
        bool namesKind = set.Functions.Any(f => f.Kind != FunctionKind.Slater);
        return Blocks(result).Select(block => Block(block, namesKind));
    }

    /// <summary>The orbitals of each table.</summary>
    public static IEnumerable<AtomicOrbital[]> Blocks(AtomResult result) =>
        result.Orbitals.GroupBy(o => o.L).OrderBy(block => block.Key).Select(block => block.ToArray());

    private static Table Block(AtomicOrbital[] orbitals, bool namesKind)
    {
        var expansions = Array.ConvertAll(orbitals, o => o.Expansion);
        string[] Row(AnalyticFunction function, int i) =>
        [
            namesKind ? $"{function.Kind} {function.Label}" : function.Label,
            Flexible(function.Exponent, 6),
            .. expansions.Select(expansion => Fixed(expansion[i].Coefficient, 7)),
        ];
        return new Table(
            [Column.Text("Function"), new("exponent"), .. orbitals.Select(o => new Column(o.Label))],
            [.. expansions[0].Select((term, i) => Row(term.Function, i))]);
    }
}
