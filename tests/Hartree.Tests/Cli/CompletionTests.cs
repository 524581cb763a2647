using Hartree.Cli.Help;
using Hartree.Cli.Running;
using Hartree.Tests.Manual;

namespace Hartree.Tests.Cli;

[Collection(typeof(ChangesCurrentFolder))]
public class CompletionTests
{
    [Theory]
    [InlineData("lo", "local-energy")]
    [InlineData("help ter", "terms")]
    [InlineData("--v", "--version")]
    [InlineData("F", "F Fe Fr Fm Fl")]
    [InlineData("terms --conf 2p2 x", "Xe")]
    [InlineData("Fe --prec", "--precision")]
    [InlineData("Fe --json --precision ", "normal high")]
    [InlineData("Fe --precision=h", "--precision=high")]
    [InlineData("Fe --precision = h", "high")]
    [InlineData("Fe --precision =", "normal high")]
    [InlineData("Fe --weights ", "equal statistical")]
    [InlineData("Fe --dirac --nucleus ", "fermi gauss uniform point")]
    [InlineData("Fe --box ", "")]
    [InlineData("Fe --out ", ":files")]
    [InlineData("Fe --basis s",
        "spline slater STO-3G STO-6G Stuttgart-RSC-1997 Stuttgart-RSC-ANO Stuttgart-RSC-Segmented :files")]
    [InlineData("mol ", ":files")]
    [InlineData("mol a.xyz --basis cc-pvt", "cc-pVTZ cc-pVTZ-PP :files")]
    [InlineData("mol a.xyz --basis \"6-31G\\*", "6-31G* 6-31G** :files")]
    [InlineData("mol a.xyz --basis Pt=sto-3", "Pt=STO-3G :files")]
    [InlineData("mol a.xyz --basis Pt = sto-3", "STO-3G :files")]
    [InlineData("mol --basis = 3 = STO-3G ", ":files")]
    [InlineData("basis def2-s", "def2-SV(P) def2-SVP def2-SVPD :files")]
    [InlineData("basis STO-3G C Z", "Zn Zr")]
    [InlineData("completion ", "bash zsh fish")]
    public void Offers(string typed, string expected) =>
        Assert.Equal(expected, string.Join(' ', Offered(typed.Split(' '))));

    [Theory]
    [InlineData("atom He", "--precision --solver")]
    [InlineData(
        "mol examples/hydrogen.xyz --basis STO-3G", "--units --method --stability --guess --solver --integrals")]
    [InlineData("local-energy examples/be-clementi.dat", "--quadrature")]
    [InlineData("rhfin examples/helium.dat", "--solver")]
    public void ChoicesAreThoseThatTheCommandAccepts(string line, string options)
    {
        using var desk = new Desk();
        Assert.All(options.Split(' '), option =>
        {
            string refusal = Run.Of([.. line.Split(' '), option, "?"]).Error;
            string accepted = refusal.Split("expected one of ")[1].TrimEnd().TrimEnd('.');
            Assert.Equal(accepted.Split(", ").Order(), Offered([.. line.Split(' '), option, ""]).Order());
        });
    }

    [Fact]
    public void BashCompletesWordsAndFiles()
    {
        const string Script = """
            eval "$(hartree completion bash)"
            COMP_WORDS=(hartree mol a.xyz --basis cc-pVT) COMP_CWORD=4
            _hartree hartree cc-pVT --basis
            printf '%s\n' "${COMPREPLY[@]}"
            COMP_WORDS=(hartree mol 'my\ w') COMP_CWORD=2
            _hartree hartree 'my\ w' mol
            printf '%s\n' "${COMPREPLY[@]}"
            """;
        using var desk = new Desk();
        File.WriteAllText("my water.xyz", "");
        Assert.Equal(new Run(0, "cc-pVTZ\ncc-pVTZ-PP\nmy water.xyz\n", ""), desk.Start("bash", "-c", Script));
    }

    [Fact]
    public void UnknownShellIsRefused()
    {
        var run = Run.Of("completion", "tcsh");
        Assert.Equal(ExitCode.BadInput, run.ExitCode);
        Assert.Contains("'tcsh': expected one of bash, zsh, fish", run.Error, StringComparison.Ordinal);
    }

    private static string[] Offered(string[] typed) =>
        Run.Of([Completions.Request, .. typed]).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
