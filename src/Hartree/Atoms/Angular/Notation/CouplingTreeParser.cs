using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular.Notation;

/// <summary>Reads the text of a <see cref="CouplingTree"/>, in which saved states keep their parents.</summary>
internal sealed class CouplingTreeParser(CouplingScheme scheme, string text)
{
    private readonly List<ShellTerms> unused = [.. scheme.Shells];
    private int position;

    public static bool Recognises(string term) => term.AsSpan().TrimStart() is ['[', ..];

    /// <summary>The tree, and its total term.</summary>
    public (CouplingTree Tree, Term Total) Parse()
    {
        scheme.RequireDeterminantsFit();
        var tree = ReadTree(depth: 0);
        if (!text.AsSpan(position).IsWhiteSpace() || unused.Count > 0 || tree.Term is not { } total)
            throw Malformed();
        return (tree, total);
    }

    private CouplingTree ReadTree(int depth)
    {
        if (!Accept('['))
            return ReadLeaf();
        if (depth >= scheme.Shells.Length)
            throw Malformed();
        var pair = new CouplingTree.Pair(ReadTree(depth + 1), ReadTree(depth + 1), null);
        if (!Accept(']'))
            throw Malformed();
        string word = ReadWord();
        return word == "" ? pair : WithTerm(pair, word);
    }

    private CouplingTree ReadLeaf()
    {
        string[] parts = ReadWord().Split(':', 2);
        var terms = unused.Find(shell => Names(parts[0], shell.Shell)) ?? throw Malformed();
        unused.Remove(terms);
        var leaf = new CouplingTree.Leaf(terms);
        return parts.Length == 1 ? leaf : WithTerm(leaf, parts[1]);
    }

    private static bool Names(string word, OpenShell shell) =>
        word.Equals($"{shell}", StringComparison.OrdinalIgnoreCase)
        || word.Equals($"{shell.Subshell}", StringComparison.OrdinalIgnoreCase);

    private CouplingTree WithTerm(CouplingTree tree, string word)
    {
        if (TermSymbol.ParseAll(word) is not [var symbol])
            throw Malformed();
        if (tree.Count(symbol.Term) == 0 || symbol.IsOdd == !tree.IsOdd)
            throw Error($"{tree} has no term {word}");
        if (symbol.Index is null)
            return tree.Having(symbol.Term);
        if (tree is not CouplingTree.Leaf leaf || leaf.Terms.Find(symbol.Term, symbol.Index) is not { } occurrence)
            throw Error($"no {symbol.Term} of {tree} has the index {symbol.Index}");
        return new CouplingTree.Leaf(leaf.Terms, symbol.Term, occurrence);
    }

    // A word ends at a blank or at a bracket of the tree. The brackets of a high L, as in 2[25], belong to it.
    private string ReadWord()
    {
        int start = position;
        while (position < text.Length && !char.IsWhiteSpace(text[position]) && text[position] != ']')
        {
            int closing = text[position] == '[' ? text.IndexOf(']', position) : position;
            position = Math.Max(position, closing) + 1;
        }
        return text[start..position];
    }

    private bool Accept(char bracket)
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
            position++;
        if (position == text.Length || text[position] != bracket)
            return false;
        position++;
        return true;
    }

    private InputException Malformed() => Error(
        $"expected each open subshell of {scheme} once, in pairs in brackets, and a total term, "
        + "as in \"[3d6:5D [4s 4p]3P]5D\"");

    private InputException Error(string cause) => new($"Cannot use the term {Spelling.Quote(text)}: {cause}.");
}
