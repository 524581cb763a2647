using System.Text.Json;
using Hartree.Cli.Reports.Tables;
using Hartree.Cli.Running;
using Hartree.Formats.Text;

namespace Hartree.Cli.Batch;

/// <summary>A batch's records as CSV or TSV, one row each. Scripts rely on these names: only add to them.</summary>
internal static class ResultTable
{
    // The columns that mark a table as ours.
    private const int MarkingColumns = 4;

    // Every number in a cell is a double.
    private const double NotConverged = ExitCode.NotConverged;

    private const string ForeignFile =
        "it is not a table of 'hartree batch', so it is left as it is; expected such a table or a new name";

    // A column takes the first of its fields that a record has.
    private static readonly (string Header, string[] Fields)[] Columns =
    [
        .. Same("line", "part", "command", "exit_code"), ("species", ["species", "formula"]),
        .. Same("nuclear_charge", "electrons", "configuration", "term", "charge", "multiplicity", "method", "basis"),
        ("scan_value", ["scan.value"]), ("energy_hartree", ["energy.total", "average_energy"]),
        ("kinetic_hartree", ["energy.kinetic"]), ("potential_hartree", ["energy.potential"]),
        .. Same("virial_ratio", "s_squared", "dipole", "stable", "iterations", "converged", "error"),
        ("verdict", ["verdict"]), ("imaginary_modes", ["thermochemistry.imaginary_modes"]),
        ("zero_point_energy_hartree", ["thermochemistry.zero_point_energy"]),
        ("enthalpy_hartree", ["thermochemistry.enthalpy"]), ("gibbs_energy_hartree", ["thermochemistry.gibbs_energy"]),
        ("temperature_k", ["thermochemistry.temperature_k"]), ("pressure_pa", ["thermochemistry.pressure_pa"]),
        ("nucleus", ["dirac.nucleus"]), ("nuclear_radius_fm", ["dirac.nuclear_radius_fm"]),
        ("speed_of_light", ["dirac.speed_of_light"]), ("breit", ["dirac.breit"]),
    ];

    public static void Write(string path, IEnumerable<string> records, char separator) =>
        OutputFile.WriteText(path, writer => WriteRows(writer, records, separator));

    /// <summary>Refuses to replace a file that is not such a table.</summary>
    public static void CheckWritable(string path, char separator)
    {
        OutputFile.CheckWritable(path);
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            return;
        string mark = DelimitedText.Line(separator, Columns.Take(MarkingColumns).Select(c => c.Header));
        using var reader = new StreamReader(path);
        var head = new char[mark.Length];
        if (!head.AsSpan(0, reader.ReadBlock(head)).SequenceEqual(mark))
            throw TextFile.Error(path, ForeignFile);
    }

    private static void WriteRows(TextWriter writer, IEnumerable<string> records, char separator)
    {
        writer.WriteLine(DelimitedText.Line(separator, Columns.Select(column => column.Header)));
        foreach (string record in records)
        {
            using var json = JsonDocument.Parse(record);
            var cells = Columns.Select(column => CellOfColumn(json.RootElement, column.Header, column.Fields));
            writer.WriteLine(DelimitedText.Line(separator, cells));
        }
    }

    private static object? CellOfColumn(JsonElement record, string header, string[] fields)
    {
        if (header == "term" && Cell(record, "average_energy") is not null)
            return "av";
        // The error is that of the whole line, which may have results that are sound.
        if (header == "error" && Cell(record, "converged") is true && Cell(record, "exit_code") is NotConverged)
            return null;
        return fields.Select(field => Cell(record, field)).FirstOrDefault(cell => cell is not null);
    }

    private static IEnumerable<(string, string[])> Same(params string[] names) =>
        names.Select(name => (name, new[] { name }));

    private static object? Cell(JsonElement json, string field)
    {
        foreach (string name in field.Split('.'))
        {
            if (json.ValueKind != JsonValueKind.Object || !json.TryGetProperty(name, out json))
                return null;
        }
        return json.ValueKind switch
        {
            JsonValueKind.String => json.GetString(),
            JsonValueKind.Number => json.GetDouble(),
            JsonValueKind.True or JsonValueKind.False => json.GetBoolean(),
            _ => null,
        };
    }
}
