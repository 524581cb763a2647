using System.Text.RegularExpressions;
using Hartree.Formats.Geometries.Rows;
using Hartree.Formats.Text;

namespace Hartree.Formats.Geometries.Jobs;

/// <summary>Psi4's input: a block "molecule { }" or a call of geometry(), settings, and calls of energy().</summary>
internal static partial class Psi4Input
{
    private const RegexOptions Free = RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace;

    public static bool Recognises(TextLine[] lines) => lines.Any(OpensMolecule);

    public static bool OpensMolecule(TextLine line) => Opening().IsMatch(line.Text);

    public static void Read(TextLine[] lines, GeometryDraft draft)
    {
        var rest = new Queue<TextLine>(lines.Select(line => line.WithoutComment("#")).Where(line => !line.IsBlank));
        List<TextLine>? molecule = null;
        string name = "";
        // The first task is the one that is solved, with the settings that are in force when the script reaches it.
        draft.Job.LaterBasisWins = true;
        while (rest.TryDequeue(out var line))
        {
            if (Opening().Match(line.Text) is { Success: true } opening)
            {
                string closing = opening.Groups["quote"].Success ? opening.Groups["quote"].Value : "}";
                var block = Block(line, opening.Length, closing, rest);
                if (molecule is not null)
                {
                    draft.WarnOfFurther("molecule");
                    continue;
                }
                molecule = block;
                name = opening.Groups["name"].Value;
            }
            else if (SetBlock().Match(line.Text) is { Success: true } set)
                Block(line, set.Length, "}", rest).ForEach(setting => Set(setting.Text, setting, draft.Job));
            else if (BasisBlock().Match(line.Text) is { Success: true } basis)
                ReadBasis(line, Block(line, basis.Length, "}", rest), draft.Job);
            else if (Call().IsMatch(line.Text))
                ReadCall(WithContinuation(line, rest), name, draft.Job);
            else
                ReadStatement(line, name, draft);
        }
        draft.Job.SkipConstrainedSearch("optimize");
        PlainGeometry.Read(molecule ?? [], draft, mayMixForms: true);
    }

    // The text from a column of the first line up to the closing mark.
    private static List<TextLine> Block(TextLine first, int column, string closing, Queue<TextLine> rest)
    {
        List<TextLine> block = [];
        var line = new TextLine(first.File, first.Number, first.Text[column..]);
        while (!line.Text.Contains(closing, StringComparison.Ordinal))
        {
            block.Add(line);
            if (rest.Count == 0)
                throw first.Error($"the file ends within this block; expected '{closing}'");
            line = rest.Dequeue();
        }
        block.Add(new(line.File, line.Number, line.Text.Split(closing)[0]));
        return block.FindAll(kept => !kept.IsBlank);
    }

    // A Python statement goes on until its brackets close.
    private static TextLine WithContinuation(TextLine first, Queue<TextLine> rest)
    {
        const int MostLines = 100;
        string text = first.Text;
        for (int i = 0; i < MostLines && text.Count('(') > text.Count(')') && rest.Count > 0; i++)
            text += " " + rest.Dequeue().Text.Trim();
        if (text.Count('(') > text.Count(')'))
            throw first.Error("this call does not end; expected ')'");
        return new(first.File, first.Number, text);
    }

    // A call such as energy('scf', basis='6-31g').
    private static void ReadCall(TextLine line, string molecule, JobRequest job)
    {
        var call = Call().Match(line.Text);
        string task = call.Groups["task"].Value;
        TakeTask(task, job);
        job.TakeModel(call.Groups["model"].Value, line);
        foreach (Match argument in KeywordArgument().Matches(line.Text, call.Index + call.Length))
        {
            string key = argument.Groups["key"].Value;
            var text = argument.Groups["text"];
            bool isThisMolecule = key == "molecule" && argument.Groups["name"].Value == molecule;
            if (key.Equals("basis", StringComparison.OrdinalIgnoreCase))
            {
                if (text.Success)
                    job.TakeBasis(text.Value, line);
                else
                    job.RefuseBasis(line);
            }
            else if (key != "return_wfn" && !isThisMolecule)
                job.Skip(key);
        }
        job.LaterBasisWins = false;
    }

    // A search that is not the first task would move the geometry of the tasks before it.
    private static void TakeTask(string task, JobRequest job)
    {
        switch (task.ToLowerInvariant())
        {
            case "energy":
                break;
            case "optimize" or "opt" when job.LaterBasisWins:
                job.Optimization = new() { Saddle = job.SeeksSaddle };
                break;
            case "frequency" or "frequencies" or "freq":
                job.WantsFrequencies = true;
                break;
            default:
                job.Skip(task);
                break;
        }
    }

    private static void ReadBasis(TextLine header, List<TextLine> block, JobRequest job)
    {
        if (block is [{ Fields: ["assign", var name] } line])
            job.TakeBasis(name, line);
        else
            job.RefuseBasis(header);
    }

    private static void ReadStatement(TextLine line, string molecule, GeometryDraft draft)
    {
        string text = line.Text.Trim();
        if (SetLine().Match(text) is { Success: true } set)
            Set(text[set.Length..], line, draft.Job);
        else if (QuotedSetting().Matches(text) is { Count: > 0 } settings)
        {
            foreach (Match setting in settings)
                Set($"{setting.Groups["key"].Value} {setting.Groups["value"].Value}", line, draft.Job);
        }
        // A variable may get a value after the block, as in water.r = 0.96. After the first task it is for a later one.
        else if (draft.Job.LaterBasisWins && text.StartsWith($"{molecule}.", StringComparison.Ordinal)
            && new GeometryRow(line, text[(molecule.Length + 1)..]) is { HasEqualsSign: true } assignment)
            draft.Variables.Assign(assignment);
        else if (!HarmlessStatement().IsMatch(text))
            draft.Job.Skip(text);
    }

    private static void Set(string text, TextLine line, JobRequest job)
    {
        string[] words = text.Split([' ', '\t', '\u00a0', '=', '"', '\''], StringSplitOptions.RemoveEmptyEntries);
        job.HasConstraints |= job.LaterBasisWins && Constraint().IsMatch(text);
        if (words is not [var key, var value, ..])
            return;
        switch (key.ToLowerInvariant())
        {
            case "basis":
                job.TakeBasis(value.TrimEnd(','), line);
                break;
            case "reference":
                job.Take(value.TrimEnd(','), line);
                break;
            case "puream":
                job.CartesianD = value.TrimEnd(',').ToLowerInvariant() is "false" or "no" or "off" or "0";
                job.CartesianF = job.CartesianD;
                break;
            case "opt_type" when value.TrimEnd(',').ToLowerInvariant() is ("ts" or "min") and var goal:
                job.SeeksSaddle = goal == "ts";
                break;
            case "t" when Numbers.TryParse(value.TrimEnd(','), out double kelvin):
                job.Temperature = kelvin;
                break;
            case "p" when Numbers.TryParse(value.TrimEnd(','), out double pascals):
                job.Pressure = pascals;
                break;
            default:
                if (!HarmlessSetting().IsMatch(key))
                    job.Skip(key);
                break;
        }
    }

    [GeneratedRegex(""""
        ^\s* (?: molecule (?:\s+(?<name>\w+))? \s*\{
               | (?:(?<name>\w+)\s*=\s*)? (?:psi4\.)?geometry\(\s* (?<quote>"{3}|'{3}) )
        """", Free)]
    private static partial Regex Opening();

    [GeneratedRegex(@"^\s*set(?:\s+\w+)?\s*=?\s*\{", Free)]
    private static partial Regex SetBlock();

    [GeneratedRegex(@"^\s*basis(?:\s+\S+)?\s*\{", Free)]
    private static partial Regex BasisBlock();

    [GeneratedRegex(@"^set\s+(?:(?:globals?|scf|optking)\s+)?", Free)]
    private static partial Regex SetLine();

    [GeneratedRegex(
        """\b(?<task>energy|gradient|hessian|opt\w*|freq\w*|prop\w*) \s*\(\s* ["'](?<model>[^"']+)""", Free)]
    private static partial Regex Call();

    [GeneratedRegex(""",\s* (?<key>\w+) \s*=\s* (?: ["'](?<text>[^"']+)["'] | (?<name>\w*) )""", Free)]
    private static partial Regex KeywordArgument();

    [GeneratedRegex("""["'](?<key>\w+)["'] \s*:\s* (?<value>"[^"]*"|'[^']*'|[^\s,}]+)""", Free)]
    private static partial Regex QuotedSetting();

    [GeneratedRegex(@"(?:frozen|fixed|ranged)_(?:dist|bend|dihedral|cart|oofp)|opt_type\W+irc", Free)]
    private static partial Regex Constraint();

    // These change how Psi4 works or what it prints, and not the energy.
    [GeneratedRegex(
        @"^(?:scf_type|guess(?:_mix)?|maxiter|print\w*|\w+_convergence|diis\w*|soscf|damping\w*|ints_tolerance)$",
        Free)]
    private static partial Regex HarmlessSetting();

    [GeneratedRegex(
        @"^(?:psi4\.)?(?:core\.)?(?:memory\b|import\b|print|compare_|clean|set_(?:memory|num|output|options)|[})]+$)",
        Free)]
    private static partial Regex HarmlessStatement();
}
