using Hartree.Numerics;

namespace Hartree.Atoms.Model;

/// <summary>The energy of an evaluated model as two orbitals of one block turn into each other by an angle θ.</summary>
internal readonly struct PairRotation(AtomicModel model, int block, int outer, int inner)
{
    private readonly int a = model.OrbitalsOf[block][outer];
    private readonly int b = model.OrbitalsOf[block][inner];

    private double Surplus => model.Functional.Occupations[a] - model.Functional.Occupations[b];

    private double OpenSurplus => model.Functional.OpenOccupations[a] - model.Functional.OpenOccupations[b];

    /// <summary>d²E/dθ² at the present orbitals.</summary>
    public double Curvature()
    {
        double oneElectron = Surplus * (model.OneElectronEnergy(b) - model.OneElectronEnergy(a));
        oneElectron += OpenSurplus * (model.PolarizationEnergy(b) - model.PolarizationEnergy(a));
        return 2 * (oneElectron + model.Field.RotationCoefficient(a, b));
    }

    /// <summary>
    /// dE/dθ at each of some angles from the present orbitals. A term that repeats is its lowest mixture at every
    /// angle. The model is left as it was.
    /// </summary>
    public double[] Slopes(params double[] angles)
    {
        var field = model.Field;
        double diagonal = WeightedOneElectron(b, b) - WeightedOneElectron(a, a);
        double offDiagonal = WeightedOneElectron(a, b);
        double[] first = [.. field.Orbitals[a]];
        double[] second = [.. field.Orbitals[b]];
        var result = new double[angles.Length];
        foreach (var (i, angle) in angles.Index())
        {
            VectorMath.Rotate(Math.Cos(angle), Math.Sin(angle), field.Orbitals[a], field.Orbitals[b]);
            field.Update();
            double oneElectron = diagonal * Math.Sin(2 * angle) + 2 * offDiagonal * Math.Cos(2 * angle);
            result[i] = oneElectron + field.RotationSlope(a, b);
            first.CopyTo(field.Orbitals[a]);
            second.CopyTo(field.Orbitals[b]);
        }
        field.Update();
        return result;
    }

    // ⟨left| h_a − h_b |right⟩, where h_a is the one-electron operator of all the electrons of subshell a.
    private double WeightedOneElectron(int left, int right)
    {
        double[][] p = model.Field.Orbitals;
        double kinetic = model.Kinetic.DerivativePart(model.OnGrid(left), model.OnGrid(right));
        double bare = kinetic + model.Grid.Integral(p[left], model.BareField(block), p[right]);
        double polarised = model.Polarization is { } core ? model.Grid.Integral(p[left], core, p[right]) : 0;
        return Surplus * bare + OpenSurplus * polarised;
    }
}
