using Hartree.Atoms.Radial;
using Hartree.Numerics;

namespace Hartree.Atoms.Properties.Waves;

/// <summary>The radial dipole integral in both forms, and how much they change between the precisions.</summary>
internal readonly record struct DipoleAmplitude(int L, double PhaseShift, double Length, double Velocity, double Doubt);

/// <summary>The dipole integrals from one bound orbital to the free waves of one l.</summary>
internal sealed class DipoleChannel
{
    private readonly int l;
    private readonly InnerRegion region;
    private readonly (double[] Length, double[] Velocity) fine;
    private readonly (double[] Length, double[] Velocity) rough;

    public DipoleChannel(ChannelField field, SplineBasis basis, AtomicOrbital hole, AtomicOrbital roughHole)
    {
        l = field.L;
        Charge = field.Charge;
        region = new InnerRegion(field, basis);
        fine = Dipoles(hole, basis.Grid);
        rough = Dipoles(roughHole, basis.Grid);
    }

    public double Charge { get; }

    // For a local potential, ⟨f| d/dr + (l(l + 1) − l′(l′ + 1))/2r |i⟩ = −ω ⟨f| r |i⟩.
    public DipoleAmplitude At(double momentum, double photonEnergy)
    {
        var wave = region.At(momentum);
        double length = VectorMath.Dot(wave.Shares, fine.Length);
        double velocity = -VectorMath.Dot(wave.Shares, fine.Velocity) / photonEnergy;
        double ofLength = VectorMath.Dot(wave.Shares, rough.Length) - length;
        double ofVelocity = -VectorMath.Dot(wave.Shares, rough.Velocity) / photonEnergy - velocity;
        return new DipoleAmplitude(l, wave.PhaseShift, length, velocity, double.Hypot(ofLength, ofVelocity));
    }

    private (double[] Length, double[] Velocity) Dipoles(AtomicOrbital orbital, RadialGrid grid)
    {
        var p = orbital.Function;
        double angular = 0.5 * (orbital.L * (orbital.L + 1) - l * (l + 1));
        double[] length = grid.Tabulate(r => r * p.At(r));
        double[] velocity = grid.Tabulate(r => p.At(r, derivative: 1) + angular * p.At(r) / r);
        return (region.Overlaps(length), region.Overlaps(velocity));
    }
}
