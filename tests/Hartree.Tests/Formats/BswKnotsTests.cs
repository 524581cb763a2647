using Hartree.Atoms.Configurations;
using Hartree.Formats;
using Hartree.Formats.Text;
using Hartree.Numerics.Functions;

namespace Hartree.Tests.Formats;

/// <summary>The .bsw files that store their knots, here on a grid that no knot file gives.</summary>
public sealed class BswKnotsTests
{
    private const int Order = 8;

    private static readonly BSplines Splines = new([.. Enumerable.Range(0, 51).Select(i => 0.012 * i * i)], Order);

    [Theory]
    [InlineData("  1s")]
    [InlineData(" nd5", " 1s1", " kp1", "ns12")]
    public void TheStoredKnotsAreUsedAndChannelsArePassedOver(params string[] labels)
    {
        var (subshell, function) = Assert.Single(OrbitalFile.Parse(Bsw(Splines.Knots, 1, labels), "h.bsw").Orbitals);
        Assert.Equal(new Subshell(1, 0), subshell);
        Assert.All([0.1, 1, 5], r => Assert.Equal(Hydrogen(r), function.At(r), 1e-8));
    }

    [Fact]
    public void WhatCannotServeIsRefused()
    {
        double[] disordered = [.. Splines.Knots];
        disordered[20] = disordered[22];
        Assert.Contains("out of order", Refusal(Bsw(disordered, 1, "  1s")));
        Assert.Contains("norm of 1s", Refusal(Bsw(Splines.Knots, 2, "  1s")));
        Assert.Contains("principal quantum number", Refusal(Bsw(Splines.Knots, 1, " nd5")));
        Assert.Contains("label", Refusal(Bsw(Splines.Knots, 1, " ?d5")));
        double[] wider = [.. Splines.Knots.Select(knot => 2 * knot)];
        Assert.Contains("other knots", Refusal([.. Bsw(Splines.Knots, 1, "  1s"), .. Bsw(wider, 1, "  2s")]));
    }

    [Fact]
    public void DamageIsRefusedOrHarmless()
    {
        byte[] whole = Bsw(Splines.Knots, 1, "  1s");
        var random = new Random(5);
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] bytes = [.. whole];
            bytes[random.Next(trial % 2 == 0 ? 64 : bytes.Length)] = (byte)random.Next(256);
            double Value() => OrbitalFile.Parse(bytes, "h").Orbitals[0].Function.At(1);
            var error = Record.Exception(() => Assert.Equal(Hydrogen(1), Value(), 0.05));
            Assert.True(error is null or InputException, error?.ToString());
        }
    }

    private static double Hydrogen(double r) => 2 * r * Math.Exp(-r);

    private static string Refusal(byte[] bytes) =>
        Assert.Throws<InputException>(() => OrbitalFile.Parse(bytes, "h.bsw")).Message;

    private static byte[] Bsw(double[] knots, double scale, params string[] labels)
    {
        var (points, weights) = SplineFit.Quadrature(Splines);
        double[] values = Array.ConvertAll(points, r => scale * Hydrogen(r));
        double[] used = SplineFit.Coefficients(Splines, 1..^2, points, weights, values)[..^2];
        List<Action<BinaryWriter>> records = [];
        foreach (string label in labels)
        {
            records.Add(record =>
            {
                record.WriteText(label, 4);
                record.WriteReals(1, 0.25, 1, 30);
                record.Write(Order);
                record.Write(Splines.Count);
                record.Write(used.Length);
                record.WriteReals(knots);
            });
            records.Add(record => record.WriteReals(used));
        }
        return FortranRecords.Render(records);
    }
}
