using Hartree.Atoms.Radial.Spinors;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;
using Hartree.Scf;

namespace Hartree.Atoms.Model.Dirac;

/// <summary>
/// The resolvent of a local Dirac operator, negative-energy levels included. With G = (H − ε)⁻¹ and the orbitals C it
/// is G − G Cᵀ (C G Cᵀ)⁻¹ C G.
/// </summary>
internal sealed class BandResolvent : IResolvent
{
    // An orbital's factors serve until its energy has moved by this share.
    private const double EnergyDrift = 0.1;

    // The shift stays this share below the energy, which for one electron is a level of H itself.
    private const double Margin = 1e-3;

    private const int MaxLowerings = 40;

    private readonly DiracOperator hamiltonian;
    private readonly double floor;
    private readonly Shifted?[] shifted;

    // The overlaps of each orbital with the splines.
    private readonly Matrix occupied;
    private readonly double[] work;

    public BandResolvent(DiracOperator hamiltonian, Matrix orbitals, double floor)
    {
        this.hamiltonian = hamiltonian;
        this.floor = floor;
        shifted = new Shifted?[orbitals.Rows];
        work = new double[hamiltonian.Bands.Overlap.PaddedSize];
        occupied = new Matrix(orbitals.Rows, work.Length);
        for (int a = 0; a < orbitals.Rows; a++)
            hamiltonian.Bands.ToOverlaps(orbitals[a], occupied[a]);
    }

    public void Step(int orbital, double energy, ReadOnlySpan<double> residual, Span<double> step)
    {
        if (shifted[orbital] is not { } own || Math.Abs(energy - own.Energy) > EnergyDrift * Math.Abs(own.Energy))
        {
            own = BelowVirtualLevels(energy);
            shifted[orbital] = own;
        }
        hamiltonian.Bands.ToOverlaps(residual, work);
        own.Factors.Solve(work);
        Span<double> shares = stackalloc double[occupied.Rows];
        for (int b = 0; b < shares.Length; b++)
            shares[b] = VectorMath.Dot(occupied[b], work);
        for (int b = 0; b < shares.Length; b++)
            VectorMath.AddScaled(-shares[b], own.Corrections[b], work);
        hamiltonian.Bands.FromSplines(work, step);
        VectorMath.Scale(-1, step);
    }

    // The step must lead away from every virtual level, so the shift is lowered until none lies below it. Their number
    // is that of H's levels below the shift, less the negative eigenvalues of C G Cᵀ.
    private Shifted BelowVirtualLevels(double energy)
    {
        var factors = hamiltonian.NewFactors();
        double shift = Math.Max(energy - Margin * Math.Abs(energy), floor);
        for (int lowering = 0; ; lowering++)
        {
            int below = hamiltonian.Factor(shift, factors);
            var solved = occupied.Clone();
            for (int b = 0; b < solved.Rows; b++)
                factors.Solve(solved[b]);
            var inner = SymmetricEigen.Of(solved.TimesTransposed(occupied));
            if (below <= inner.Values.Count(value => value < 0) || lowering == MaxLowerings)
                return new Shifted(energy, factors, Corrections(inner, solved));
            shift = Math.Max(floor, Math.Min(0, shift) - Math.Max(Math.Abs(shift), 0.05));
        }
    }

    // (C G Cᵀ)⁻¹ C G.
    private static Matrix Corrections(SymmetricEigen inner, Matrix solved)
    {
        var rotated = inner.Vectors * solved;
        for (int i = 0; i < rotated.Rows; i++)
            VectorMath.Scale(1 / inner.Values[i], rotated[i]);
        return inner.Vectors.TransposedTimes(rotated);
    }

    private sealed record Shifted(double Energy, SymmetricBand Factors, Matrix Corrections);
}
