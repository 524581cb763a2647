using System.CommandLine;
using System.Globalization;
using Hartree.Formats.Text;

namespace Hartree.Cli.Options;

/// <summary>Reads numbers that are listed, as in 0.2,0.5, or evenly spaced, as in 0..2:0.05 or 0..2.</summary>
/// <param name="least">The fewest values that make sense.</param>
/// <param name="error">Makes the exception from what was expected.</param>
/// <param name="warn">Is told of text that has a second reading.</param>
internal sealed class ValueList(int least, Func<string, InputException> error, Action<string> warn)
{
    public const int MaxPoints = 10_000, DefaultPoints = 11;

    /// <summary>One value or more, or null if the option is absent. Text with a second reading is refused.</summary>
    public static double[]? Of(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        InputException Error(string cause) => new($"{option.Name} {Spelling.Quote(text)}: {cause}.");
        return new ValueList(least: 1, Error, cause => throw Error(cause)).Read(text);
    }

    public double[] Read(string list)
    {
        if (list.Split("..") is [var from, var rest] && rest.Split(':', 2) is [var to, .. var step])
        {
            if (to.StartsWith('.'))
                warn($"the end is read as 0{to}; for {to[1..]}, write only two dots");
            return Steps(Number(from), Number(to), step is [var size] ? Number(size) : null);
        }
        if (list.Contains(':') || list.Contains(".."))
            throw error("expected one range in the form from..to:step, as in 0.8..2:0.1");
        double[] values = Array.ConvertAll(list.Split(','), Number);
        if (values.Length < least || values.Length > MaxPoints)
            throw error($"expected {least} to {MaxPoints} points");
        return values;
    }

    // Rounding makes 0.8 + 3 × 0.1 the 1.1 that was meant, and adding 0 makes −0 positive.
    private static double Rounded(double value) =>
        double.Parse(value.ToString("F12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0;

    private double Number(string word) => Numbers.TryParse(word, out double value) && Math.Abs(value) <= 1e6
        ? value
        : throw error($"expected a number up to a million, not {Spelling.Quote(word)}");

    private double[] Steps(double from, double to, double? size)
    {
        double step = Math.CopySign(size ?? (to - from) / (DefaultPoints - 1), to - from);
        double count = Math.Floor((to - from) / step + 1e-9) + 1;
        if (count is not (>= 2 and <= MaxPoints))
            throw error($"expected two different ends, and a step that gives 2 to {MaxPoints} points");
        return [.. Enumerable.Range(0, (int)count).Select(i => Rounded(from + i * step))];
    }
}
