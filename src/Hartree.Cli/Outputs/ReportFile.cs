using Hartree.Cli.Reports;
using Hartree.Formats.Text;

namespace Hartree.Cli.Outputs;

/// <summary>The report as plain text in a file, which a run with --json can have too.</summary>
internal static class ReportFile
{
    public const string Extension = ".log";

    public static void Write(string path, IEnumerable<Section> report) =>
        OutputFile.Write(path, PlainText.Render(report));
}
