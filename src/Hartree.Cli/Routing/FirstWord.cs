using System.CommandLine;
using Hartree.Atoms;
using Hartree.Formats.Geometries;

namespace Hartree.Cli.Routing;

/// <summary>
/// The first word of a command line that is not an option or its value. It names the command or implies it: a
/// geometry or a file implies mol, and anything else atom. A species stays one even if a file has its name.
/// </summary>
/// <param name="Text">As typed; empty if there is none.</param>
/// <param name="Command">The name of the command.</param>
/// <param name="Rest">The whole line without the command's name.</param>
/// <param name="IsImplied">Whether the line does not name the command.</param>
internal sealed record FirstWord(string Text, string Command, string[] Rest, bool IsImplied)
{
    public const string AtomCommand = "atom", MoleculeCommand = "mol";

    // A symbol and three coordinates.
    private const int FieldsOfAnAtom = 4;

    private static readonly string[] GeometryExtensions =
        [".xyz", ".extxyz", ".zmat", ".gzmat", ".pdb", ".sdf", ".mol", ".mol2", ".gjf", ".com"];

    // Those of ORCA's and Psi4's inputs and of saved states, which other files have too.
    private static readonly string[] SharedExtensions = [".inp", ".in", ".dat", ".json"];

    public bool HasGeometryExtension => Ends(Text, GeometryExtensions);

    public static FirstWord Of(string[] words)
    {
        int place = PlaceIn(words);
        string text = place < words.Length ? words[place] : "";
        if (CommandLine.NameOf(text) is { } name)
            return new(text, name, [.. words[..place], .. words[(place + 1)..]], IsImplied: false);
        return new(text, IsMolecule(text) ? MoleculeCommand : AtomCommand, words, IsImplied: true);
    }

    public static bool IsSpecies(string word)
    {
        try
        {
            Atom.ParseRange(word);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    // The length of the line if it has no such word, or if none of its words could choose anything but atom.
    private static int PlaceIn(string[] words)
    {
        if (words is not [['-', ..], ..])
            return 0;
        // Only the commands know which options take a value, and building them all slows a short run.
        if (!Array.Exists(words, word => CommandLine.NameOf(word) is not null || IsMolecule(word)))
            return words.Length;
        var commands = CommandLine.CreateAll();
        int place = 0;
        while (place < words.Length && words[place] is ['-', ..] word)
            place += Array.Exists(commands, command => TakesValue(command, word)) ? 2 : 1;
        return Math.Min(place, words.Length);
    }

    private static bool TakesValue(Command command, string name) => command.Options.Any(
        option => option is not Option<bool> && (option.Name == name || option.Aliases.Contains(name)));

    // A file that is missing counts by its extension, since an earlier line of a batch may yet write it.
    private static bool IsMolecule(string word)
    {
        if (Ends(word, GeometryExtensions) || Ends(word, SharedExtensions) || word.AsSpan().ContainsAny(';', '\n'))
            return true;
        return (File.Exists(word) || IsOneTypedAtom(word)) && !IsSpecies(word);
    }

    private static bool IsOneTypedAtom(string word) =>
        word.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries).Length >= FieldsOfAnAtom
        && PlainGeometry.IsTyped(word);

    // H..In is a range.
    private static bool Ends(string word, string[] extensions)
    {
        foreach (string extension in extensions)
        {
            if (word.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
                return !word.AsSpan(..^extension.Length).EndsWith('.');
        }
        return false;
    }
}
