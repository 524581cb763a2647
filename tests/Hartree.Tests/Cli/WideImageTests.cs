using Hartree.Cli.Routing;
using Hartree.Cli.Running;
using Hartree.Tests.Formats;

namespace Hartree.Tests.Cli;

/// <summary>The choice of the image. The exec itself needs the native program, which .ci/widths checks.</summary>
public sealed class WideImageTests : IDisposable
{
    private const string Haswell = "flags\t\t: fpu sse2 fma movbe avx f16c abm bmi1 avx2 bmi2";

    private static readonly string Hash = new('A', 64);

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Haswell + " avx512f avx512dq avx512cd avx512bw avx512vl", true)]
    [InlineData(Haswell + " avx512f avx512pf avx512er avx512cd", false)]
    [InlineData(Haswell, false)]
    [InlineData("Features\t: fp asimd", false)]
    public void TheProcessorMustHaveEveryPartOfTheInstructionSet(string flags, bool expected) =>
        Assert.Equal(expected, WideImage.ListsAllNeeds(["processor\t: 0", flags]));

    [Theory]
    [InlineData("mol water.xyz", true)]
    [InlineData("MOL water.xyz", true)]
    [InlineData("Mo", false)]
    [InlineData("bsr mol", false)]
    [InlineData("slurm jobs.txt", false)]
    [InlineData("batch", false)]
    [InlineData("batch missing.txt", false)]
    public void OnlyMoleculesAreHandedOver(string line, bool expected) =>
        Assert.Equal(expected, MolecularWork.IsIn(line.Split(' ')));

    [Theory]
    [InlineData("Fe\nhartree mol water.xyz\n", true)]
    [InlineData("Fe --out mol\n# mol water.xyz\n", false)]
    [InlineData("\u0001\u0002\u0003", false)]
    public void ABatchIsHandedOverIfALineIsAMolecule(string text, bool expected)
    {
        File.WriteAllText(folder["jobs.txt"], text);
        Assert.Equal(expected, MolecularWork.IsIn(["batch", "--out", "results.jsonl", folder["jobs.txt"]]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("shorter than a stamp")]
    [InlineData("code hartree-1:HASH\n")]
    [InlineData("code hartree-2:HASH\nmore")]
    public void ACompanionWithoutItsStampIsRefused(string text)
    {
        File.WriteAllText(folder[WideImage.FileName], text.Replace("HASH", Hash));
        Assert.Contains("of another build", WideImage.Mismatch(folder["hartree"], Hash));
    }

    [Fact]
    public void TheWideImageNamesTheFirstForOtherMachines()
    {
        File.WriteAllText(folder[WideImage.FileName], $"code hartree-2:{Hash}\n");
        File.WriteAllText(folder["renamed"], $"code hartree-1:{Hash}\n");
        Assert.Equal(folder["hartree"], WideImage.FirstImageOf(folder[WideImage.FileName]));
        Assert.Equal(folder["renamed"], WideImage.FirstImageOf(folder["renamed"]));
    }
}
