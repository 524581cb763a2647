using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Hartree.Cli.Reports.JsonLines;

/// <summary>Writes results as JSON, one line each, with every digit of every number.</summary>
internal static class Json
{
    public static JsonSerializerOptions Conventions { get; } = OptionsFor(ResultTypes.Default);

    /// <summary>One of the <see cref="ResultTypes"/>.</summary>
    public static string Line<T>(T value) => Line(value, Conventions);

    /// <summary>A type of another context, with options from <see cref="OptionsFor"/>.</summary>
    public static string Line<T>(T value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(value, (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T)));

    /// <summary>The conventions of every line, for the types of a source-generated context.</summary>
    public static JsonSerializerOptions OptionsFor(JsonSerializerContext types) => new(types.Options)
    {
        // The relaxed encoder keeps the plus of "Fe2+" readable. This text is never placed in a web page.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new FiniteNumbers() },
    };

    /// <summary>One object with the fields of two, neither of them empty.</summary>
    public static string Joined(string first, string second) =>
        string.Concat(first.AsSpan(..^1), ",", second.AsSpan(1));

    /// <summary>JSON has no NaN or infinity, so a failed run writes null for them.</summary>
    private sealed class FiniteNumbers : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(AtomJson))]
[JsonSerializable(typeof(FormFactorsJson))]
[JsonSerializable(typeof(FormFactorFitsJson))]
[JsonSerializable(typeof(MoleculeJson))]
[JsonSerializable(typeof(ScanJson))]
[JsonSerializable(typeof(BasisJson))]
[JsonSerializable(typeof(TermsJson))]
[JsonSerializable(typeof(LevelsJson))]
[JsonSerializable(typeof(LocalEnergyJson))]
internal sealed partial class ResultTypes : JsonSerializerContext;
