using System.CommandLine;
using Hartree.Atoms;
using Hartree.Chemistry;
using Hartree.Cli.Options;
using Hartree.Cli.Reports.JsonLines;
using Hartree.Cli.Reports.Molecular;
using Hartree.Cli.Running;
using Hartree.Formats;

namespace Hartree.Cli.Commands;

internal sealed class BasisCommand : HartreeCommand
{
    private readonly Argument<string> name = new("name")
    {
        Description = "A built-in set, or a file in the format of NWChem, Gaussian94 or the Basis Set Exchange",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string[]> elements = new("elements")
    {
        Description = "Show the contractions and potentials of these: C, iron, 26, or a range such as H..Ne",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public BasisCommand()
        : base("basis", "List the built-in Gaussian sets, or show one")
    {
        Arguments.Add(name);
        Arguments.Add(elements);
        AddSharedOptions();
    }

    public override IEnumerable<(string Line, string Purpose)> Examples =>
    [
        ("basis", "the built-in Gaussian sets, with their elements and citations"),
        ("basis cc-pVDZ C H", "the exponents and coefficients of two elements"),
        ("basis def2-SVP I", "valence functions with their core potential"),
        ("basis my.gbs --json", "a file as it is read"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(name) is { } named)
            Show(BasisFile.Gaussian(named), parsed, terminal);
        else if (!WantsJson(parsed))
            terminal.Print(BasisReport.Library());
        else
        {
            foreach (var set in BasisLibrary.All.Concat(BasisLibrary.ForFitting))
                terminal.Output.WriteLine(Json.Line(BasisJson.Of(set.ToBasis(), null)));
        }
        return ExitCode.Success;
    }

    private void Show(GaussianBasis basis, ParseResult parsed, Terminal terminal)
    {
        string[] words = parsed.GetValue(elements) ?? [];
        Atom[] atoms = [.. words.SelectMany(OptionValues.Split).SelectMany(Atom.ParseRange)];
        terminal.Warn(atoms.SelectMany(atom => atom.SpeciesWarnings).Distinct());
        Element[] chosen = [.. atoms.Select(atom => atom.Species.Element).Distinct()];
        var shown = chosen is [] ? basis.Elements : chosen;
        terminal.Warn(chosen is [] ? basis.Refusals : []);
        terminal.Warn(shown.SelectMany(element => basis.PotentialOf(element)?.WarningsFor(element) ?? []));
        if (WantsJson(parsed))
            terminal.Output.WriteLine(Json.Line(BasisJson.Of(basis, shown)));
        else
            terminal.Print([.. BasisReport.Of(basis, chosen)]);
    }
}
