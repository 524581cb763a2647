using Hartree.Chemistry;
using static System.FormattableString;

namespace Hartree.Cli.Reports.Molecular;

/// <summary>What <c>hartree basis</c> prints.</summary>
internal static class BasisReport
{
    /// <summary>The built-in sets. The many with several shells of polarisation get a sentence, not rows.</summary>
    public static IEnumerable<Section> Library()
    {
        var families = BasisLibrary.All.GroupBy(set => set.Family).ToArray();
        var sets = families.SelectMany(family => family);
        var listed = sets.Where(set => !set.Name.Contains("G(", StringComparison.Ordinal));
        yield return new Table(
            [Column.Text("Basis"), Column.Text("Shells"), Column.Text("Elements"), Column.Text("Core potentials")],
            [.. listed.Select(Coverage)]);
        yield return new Paragraph(
            "6-31G and 6-311G, also with + or ++, take further polarisation as in 6-311++G(3df,3pd): "
            + "d, 2d, 3d, df, 2df or 3df, and after a comma p, 2p, 3p, pd, 2pd or 3pd for H and He. "
            + "The f shells of Sc-Zn are spherical in all sets. unc- before a name uncontracts the set. "
            + "In the -PP sets, H-Ni take the all-electron set of the same name. "
            + "'hartree basis NAME ELEMENT' shows the contractions and the potential.");
        var fits = BasisLibrary.ForFitting.Select(set => new[] { set.Name, Element.Ranges(set.Elements) });
        yield return new Table([Column.Text("For --aux-basis"), Column.Text("Elements")], [.. fits]);
        yield return new Paragraph(
            $"{BasisLibrary.UniversalFit} is the default. Beyond Kr it is made for valence electrons, so generated "
            + "functions take its place there.");
        yield return new Heading("Citations");
        var familiesByCitation = families.Concat(BasisLibrary.ForFitting.GroupBy(set => set.Family)).GroupBy(
            family => Joined(family.SelectMany(set => set.Citations).Distinct()),
            family => family.Key);
        foreach (var names in familiesByCitation)
            yield return new Paragraph($"{string.Join(", ", names)}: {names.Key}");
    }

    /// <summary>The size of the set for each element; for chosen elements, also every contraction and term.</summary>
    public static IEnumerable<Section> Of(GaussianBasis basis, IReadOnlyList<Element> chosen)
    {
        var shown = chosen.Count > 0 ? chosen : basis.Elements;
        string convention = ShellConventions.Describe(shown.SelectMany(basis.Of), basis.IsCartesian);
        yield return new Heading($"{basis.Name}, {convention}, for {Element.Ranges(basis.Elements)}");
        yield return SizeTable(basis, shown);
        foreach (var element in chosen)
        {
            yield return Contractions(basis, element);
            if (basis.PotentialOf(element) is { } potential)
                yield return Terms(element, potential);
        }
        if (chosen.Any(element => basis.PotentialOf(element) is not null))
            yield return new Paragraph("A term of a core potential is coefficient * r^(n-2) * exp(-exponent * r^2).");
        if (basis.Citations.Any())
            yield return new Paragraph(Joined(basis.Citations));
        var cited = shown.GroupBy(element => basis.PotentialOf(element)?.Citation);
        foreach (var elements in cited.Where(group => group.Key is not null))
            yield return new Paragraph($"Core potential for {Element.Ranges(elements)}: {elements.Key}.");
    }

    private static string[] Coverage(BuiltInBasis set)
    {
        string withPotential = set.HasPotentials ? Element.Ranges(set.ElementsWithPotential) : "";
        return [set.Name, Convention(set.IsCartesian), Element.Ranges(set.Elements), withPotential];
    }

    private static Table SizeTable(GaussianBasis basis, IEnumerable<Element> shown)
    {
        Column[] columns =
            [Column.Text("Element"), Column.Text("Primitives"), Column.Text("Contracted"), new("Functions")];
        if (shown.All(element => basis.PotentialOf(element) is null))
            return new Table(columns, [.. shown.Select(element => Sizes(basis, element))]);

        string[] Row(Element element) => [.. Sizes(basis, element), $"{basis.PotentialOf(element)?.CoreElectrons}"];

        return new Table([.. columns, new("Core electrons")], [.. shown.Select(Row)]);
    }

    private static Table Terms(Element element, CorePotential potential)
    {
        var semilocal = potential.Semilocal.Select((terms, l) => (Letter(l), terms));
        List<string[]> rows = [];
        foreach (var (channel, terms) in semilocal.Prepend(("local", potential.Local)))
        {
            foreach (var (k, (power, exponent, coefficient)) in terms.Index())
                rows.Add([k == 0 ? channel : "", $"{power}", Invariant($"{exponent}"), Invariant($"{coefficient}")]);
        }
        return new Table([Column.Text($"{element} potential"), new("n"), new("Exponent"), new("Coefficient")], rows);
    }

    private static Table Contractions(GaussianBasis basis, Element element)
    {
        List<string[]> rows = [];
        foreach (var function in basis.Of(element))
        {
            for (int k = 0; k < function.Exponents.Length; k++)
            {
                string shell = k == 0 ? Letter(function.L) : "";
                rows.Add([shell, Invariant($"{function.Exponents[k]}"), Invariant($"{function.Coefficients[k]}")]);
            }
        }
        return new Table([Column.Text(element.Symbol), new("Exponent"), new("Coefficient")], rows);
    }

    private static string[] Sizes(GaussianBasis basis, Element element)
    {
        var functions = basis.Of(element);
        string primitives = "";
        string contracted = "";
        foreach (var ofOneL in functions.GroupBy(f => f.L).OrderBy(group => group.Key))
        {
            int exponents = ofOneL.SelectMany(f => f.Exponents).Distinct().Count();
            primitives += $"{exponents}{Letter(ofOneL.Key)}";
            contracted += $"{ofOneL.Count()}{Letter(ofOneL.Key)}";
        }
        int size = functions.Sum(f => f.SizeIn(basis.IsCartesian));
        return [element.Symbol, primitives, contracted, $"{size}"];
    }

    private static string Letter(int l) => Spelling.OrbitalLetters[l..(l + 1)];

    private static string Convention(bool cartesian) => cartesian ? "Cartesian" : "spherical";

    private static string Joined(IEnumerable<string> citations) => string.Join(". ", citations) + ".";
}
