using Hartree.Numerics.Kernels;

namespace Hartree.Tests.Numerics;

public class SineKernelTests
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(-0.7)]
    [InlineData(997.3)]
    public void ItAgreesWithTheLibrary(double step)
    {
        double[] angles = [.. Enumerable.Range(0, 1003).Select(i => i * step)];
        var sines = new double[angles.Length];
        var cosines = new double[angles.Length];
        SineKernel.SinCos(angles, sines, cosines);
        foreach (var (i, angle) in angles.Index())
        {
            Assert.Equal(Math.Sin(angle), sines[i], 1e-15);
            Assert.Equal(Math.Cos(angle), cosines[i], 1e-15);
        }
    }
}
