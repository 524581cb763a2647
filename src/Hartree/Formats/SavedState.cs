using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Hartree.Atoms;
using Hartree.Formats.SavedStates;
using Hartree.Formats.Text;
using Hartree.Molecules;

namespace Hartree.Formats;

/// <summary>Keeps a result in a JSON file, with its input and its orbitals to the last bit.</summary>
public static class SavedState
{
    internal const string Format = "hartree-state";

    // A molecule has the earliest version that can hold it, so that a release refuses just what it would misread: a
    // fitted energy, or else core potentials and sets for single atoms.
    internal const int Version = 1, FittedVersion = 2, MixedVersion = 3;

    // Likewise, only an atom of Dirac's theory, and only one in a Watson sphere, has these versions.
    internal const int DiracVersion = 2, WatsonVersion = 3;

    internal const string AtomSystem = "atom", MoleculeSystem = "molecule";

    private const string Advice = "a saved state is made with --out, as in 'hartree Fe --out fe.json'";

    /// <summary>
    /// Writes a result, converged or not. An existing file is replaced only once the new one is whole.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(AtomResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(path);
        OutputFile.Write(path, Render(result));
    }

    /// <summary>
    /// Reads a saved atom. Its energy is computed again from its orbitals, and must agree with the saved one.
    /// </summary>
    /// <exception cref="InputException">
    /// The file is missing, damaged, of a newer format version, or not an atom's saved state.
    /// </exception>
    public static AtomResult LoadAtom(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ParseAtom(TextFile.Read(path), path);
    }

    /// <summary>
    /// Writes a result, converged or not. An existing file is replaced only once the new one is whole.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(MoleculeResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(path);
        OutputFile.Write(path, Render(result));
    }

    /// <summary>
    /// Reads a saved molecule. Its one-electron energy is computed again, and must fit the saved total.
    /// </summary>
    /// <exception cref="InputException">
    /// The file is missing, damaged, of a newer format version, or not that of a molecule.
    /// </exception>
    public static MoleculeResult LoadMolecule(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ParseMolecule(TextFile.Read(path), path);
    }

    internal static string Render(AtomResult result) =>
        Render(SavedAtomWriter.Of(result), SavedTypes.Default.SavedAtom);

    internal static string Render(MoleculeResult result) =>
        Render(SavedMoleculeWriter.Of(result), SavedTypes.Default.SavedMolecule);

    internal static AtomResult ParseAtom(string text, string file) =>
        Restore(Parse(text, file, AtomSystem, SavedTypes.Default.SavedAtom), file, SavedAtomReader.Restore);

    internal static MoleculeResult ParseMolecule(string text, string file) =>
        Restore(Parse(text, file, MoleculeSystem, SavedTypes.Default.SavedMolecule), file, SavedMoleculeReader.Restore);

    private static string Render<T>(T saved, JsonTypeInfo<T> layout)
    {
        using var bytes = new MemoryStream();
        // The relaxed encoder keeps the plus of "Fe2+" readable. This text is never placed in a web page.
        var style = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var writer = new Utf8JsonWriter(bytes, style))
            JsonSerializer.Serialize(writer, saved, layout);
        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    private static TResult Restore<T, TResult>(T saved, string file, Func<T, TResult> restore)
    {
        try
        {
            return restore(saved);
        }
        catch (InputException exception)
        {
            throw Damaged(file, exception.Message.TrimEnd('.'));
        }
    }

    private static T Parse<T>(string text, string file, string system, JsonTypeInfo<T> layout)
    {
        if (text.AsSpan().TrimStart() is not ['{', ..])
        {
            string opening = Spelling.Quote(text.TrimStart().Split('\n', 2)[0]);
            throw TextFile.Error(file, $"it is not a saved state, since it starts with {opening}; {Advice}");
        }
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        RequireHeader(bytes, file, system);
        try
        {
            return JsonSerializer.Deserialize(bytes, layout) ?? throw Damaged(file, "it holds only null");
        }
        catch (JsonException exception)
        {
            string place = $"line {exception.LineNumber + 1}, at {Spelling.Quote(exception.Path ?? "$")}";
            throw Damaged(file, exception.Message.Split("missing required properties") is [_, var names]
                ? $"{place}, lacks {names[(names.IndexOf(':') + 1)..].Trim().TrimEnd('.')}"
                : $"{place}, has a value that does not belong there");
        }
    }

    // The header is read on its own, because the rest of a newer file may have any layout.
    private static void RequireHeader(byte[] bytes, string file, string system)
    {
        try
        {
            var reader = new Utf8JsonReader(bytes);
            var root = JsonElement.ParseValue(ref reader);
            RequireFormat(root, file, system);
            // A fitted molecule where an atom is wanted is refused for its system, not for its version.
            RequireVersion(root, file, TextOf(root, "system") == MoleculeSystem ? MixedVersion : WatsonVersion);
            RequireSystem(root, file, system);
        }
        catch (JsonException exception)
        {
            throw TextFile.InvalidJson(file, exception.LineNumber);
        }
        catch (InvalidOperationException)
        {
            throw Damaged(file, "it holds an escape that is no character");
        }
    }

    private static void RequireFormat(JsonElement root, string file, string system)
    {
        if (TextOf(root, "format") == Format)
            return;
        bool isResult = root.TryGetProperty("converged", out _) && root.TryGetProperty("energy", out _);
        string missing = system == AtomSystem ? "radial functions" : "coefficients";
        string cause = isResult ? $"it is the output of --json, which holds no {missing}" : "it is not a saved state";
        throw TextFile.Error(file, $"{cause}; {Advice}");
    }

    private static void RequireVersion(JsonElement root, string file, int newest)
    {
        string number = root.TryGetProperty("format_version", out var value) ? value.GetRawText() : "";
        if (!Numbers.TryParseWhole(number, out int version) || version < 1)
            throw Damaged(file, "expected a format_version that is a number, 1 or more");
        if (version > newest)
        {
            string cause = $"it has format version {version}, and this program reads up to version {newest}";
            throw TextFile.Error(file, $"{cause}; use a newer Hartree");
        }
    }

    private static void RequireSystem(JsonElement root, string file, string system)
    {
        string found = TextOf(root, "system") ?? "";
        if (found == system)
            return;
        string hint = found switch
        {
            AtomSystem => ". The state of an atom serves 'hartree atom' and 'hartree local-energy'",
            MoleculeSystem => ". The state of a molecule serves only 'hartree mol'",
            _ => "",
        };
        throw TextFile.Error(file, $"its system is {Spelling.Quote(found)}; expected '{system}'{hint}");
    }

    private static string? TextOf(JsonElement root, string name) =>
        root.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    private static InputException Damaged(string file, string cause) =>
        TextFile.Error(file, $"the saved state is damaged: {cause}");
}
