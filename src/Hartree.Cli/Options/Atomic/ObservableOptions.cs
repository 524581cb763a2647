using System.CommandLine;
using Hartree.Atoms.Properties;
using Hartree.Cli.Observables;

namespace Hartree.Cli.Options.Atomic;

/// <summary>The options that ask for observables, and --table, which says which of them a file holds.</summary>
internal sealed class ObservableOptions(Command command)
{
    private const string Radial = FileTable.Radial, Summary = "summary";

    // Each table, and the option that gives it.
    private static readonly (string Table, string Option)[] Tables =
    [
        (Radial, ""),
        (Summary, "several species or states"),
        ("form-factors", "--form-factors"),
        ("gaussian-fits", "--fit-gaussians"),
        ("multiplets", "--multiplets"),
        ("phase-shifts", "--scattering"),
        ("continuum", "--scattering"),
        ("photoionization", "--photoionization"),
        ("spectrum", "--spectrum"),
        ("dipoles", "--dipoles"),
    ];

    // Each adds its options to the command, and reads them.
    private readonly Func<ParseResult, Observable?>[] readers =
    [
        new FormFactorOption(command).Read,
        new GaussianFitOption(command).Read,
        new MultipletOption(command).Read,
        new ScatteringOptions(command).Read,
        new PhotoionizationOptions(command).Read,
    ];

    private readonly Option<string> table = command.Text(
        "--table", "name",
        $"What a .csv, .tsv or .svg file holds: {string.Join(", ", Tables.Select(entry => entry.Table))} "
        + "[default: the one observable that is asked for, or else radial, or for several atoms summary]");

    /// <param name="parsed">The command line.</param>
    /// <param name="hasTableFile">Whether a .csv, .tsv or .svg file is to be written.</param>
    /// <param name="isSingle">Whether there is one atom.</param>
    /// <param name="properties">What the other options ask for.</param>
    public ObservableRequest Read(ParseResult parsed, bool hasTableFile, bool isSingle, PropertyRequest properties)
    {
        Observable[] asked = [.. readers.Select(read => read(parsed)).OfType<Observable>()];
        if (!hasTableFile)
        {
            parsed.Refuse("--out and a .csv, .tsv or .svg file", table);
            return new(asked, Table: null);
        }
        if (parsed.GetValue(table) is null)
            return new(asked, OnlyTable(asked));
        var (name, option) = Chosen(parsed);
        if (name == (isSingle ? Radial : Summary))
            return new(asked, Table: null);
        if (FileTable.Named(name, properties) is { } fileTable)
            return new([.. asked, fileTable], name);
        var owner = Array.Find(asked, observable => observable.Tables.Contains(name))
            ?? throw new InputException($"--table {name} has a meaning only with {option}.");
        owner.ValidateFile(name);
        return new(asked, name);
    }

    private static string? OnlyTable(Observable[] asked)
    {
        if (asked.Length <= 1)
            return asked.FirstOrDefault()?.Tables[0];
        string names = string.Join(", ", asked.SelectMany(observable => observable.Tables).Append(Radial));
        throw new InputException(
            $"--out: a .csv, .tsv or .svg file holds one table, and {asked.Length} observables are asked for. "
            + $"Expected --table with one of {names}; or write a .html page, which holds them all.");
    }

    private (string Table, string Option) Chosen(ParseResult parsed)
    {
        if ("photoionisation".Equals(parsed.GetValue(table), StringComparison.OrdinalIgnoreCase))
            return Array.Find(Tables, entry => entry.Table == "photoionization");
        return parsed.Choice(table, Array.ConvertAll(Tables, entry => (entry.Table, entry)));
    }
}
