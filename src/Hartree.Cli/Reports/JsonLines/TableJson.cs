using System.Text.Json.Nodes;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>A table as JSON.</summary>
internal static class TableJson
{
    /// <summary>An object with one field: an array with an object for each row, under the columns' names.</summary>
    public static string Of(string field, DataTable table)
    {
        JsonNode Row(object?[] row) =>
            new JsonObject(table.Columns.Select((column, c) => KeyValuePair.Create(column.Name, Cell(row[c]))));
        return new JsonObject { [field] = new JsonArray([.. table.Rows.Select(Row)]) }.ToJsonString(Json.Conventions);
    }

    private static JsonNode? Cell(object? cell) => DataTable.Exact(cell) switch
    {
        string text => text,
        int number => number,
        double number when double.IsFinite(number) => number,
        _ => (JsonNode?)null,
    };
}
