using System.Text.Json;
using Hartree.Cli.Batch;
using Hartree.Cli.Running;
using Hartree.Cli.Translators.King;
using Hartree.Cli.Translators.Rhfin;
using Hartree.Formats;
using Hartree.Formats.BasisSets;
using Hartree.Formats.Text;

namespace Hartree.Cli.Routing;

/// <summary>A file that stands in the place of a command is taken for a molecule, unless it is plainly none.</summary>
internal static class MisplacedFile
{
    /// <summary>Throws if another command than mol reads the file, and names that command.</summary>
    public static void Refuse(string path)
    {
        // A pipe can be read only once.
        if (!File.Exists(path) || FileIdentity.Of(path) is null)
            return;
        if (Advice(TextFile.Read(path), path) is { } advice)
            throw TextFile.Error(path, advice);
    }

    private static string? Advice(string text, string path)
    {
        string Line(params string[] command) => ShellWords.Join(["hartree", .. command, path]);
        if (text.AsSpan().TrimStart() is ['{', ..])
        {
            return SavedAtom(text) is { } species
                ? $"it is the saved state of an atom. Go on from it with '{Line(species, "--from")}', "
                    + $"or examine it with '{Line("local-energy")}'"
                : null;
        }
        if (IsBatch(text))
            return $"it is a list of commands. Run it with '{Line("batch")}'";
        if (Reads(() => RhfinReader.Parse(text, path)))
            return $"it is a deck for Mitroy's program. Run it with '{Line("rhfin")}'";
        if (KogaTable.Recognises(text) || Reads(() => KingDeck.Parse(text, path)))
            return $"it holds the orbitals of an atom. Examine them with '{Line("local-energy")}'";
        return null;
    }

    // The species, or null for any other JSON.
    private static string? SavedAtom(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            bool isAtom = document.RootElement.TryGetProperty("system", out var system)
                && system.ToString() == SavedState.AtomSystem;
            return isAtom ? SavedState.ParseAtom(text, "").Atom.Species.ToString() : null;
        }
        catch (Exception exception) when (exception is JsonException or InputException)
        {
            return null;
        }
    }

    // One symbol alone is also a Z-matrix.
    private static bool IsBatch(string text)
    {
        var lines = text.Split('\n').Select(line => BatchLine.Of(line, number: 0).Words)
            .Where(words => words is not []);
        return lines.All(IsCommand) && lines.SelectMany(words => words ?? []).Skip(1).Any();
    }

    private static bool IsCommand(string[]? words) =>
        words is [var first, ..]
        && (CommandLine.NameOf(first) is not null
            || Array.Exists(words, word => word is ['-', '-', >= 'a' and <= 'z', ..])
            || Array.TrueForAll(words, word => !Numbers.TryParse(word, out _) && FirstWord.IsSpecies(word)));

    private static bool Reads(Action parse)
    {
        try
        {
            parse();
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
