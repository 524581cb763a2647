using System.Numerics.Tensors;
using Hartree.Atoms.Model.Dirac;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Atoms.Model;

/// <summary>The operators of an evaluated model as matrices over its basis.</summary>
internal sealed class FockOperators(AtomicModel model)
{
    // A work array on the grid, so that the iteration allocates nothing.
    private readonly double[] local = new double[model.Grid.Length];

    // Likewise. These multiply χ and χ′ in a projection.
    private double[] ValueFactor => field ??= new double[local.Length];

    private double[] SlopeFactor => field ??= new double[local.Length];

    /// <summary>The local part, plus the exchange operator applied to each basis function in turn.</summary>
    public void Exact(int block, int orbital, bool ownExchange, Matrix result)
    {
        int a = model.OrbitalsOf[block][orbital];
        int l = model.L(block);
        model.Kinetic.Operator(model.Lowest(block), LocalPotential(block, a, ownExchange), result);
        var unit = new double[result.Rows];
        for (int j = 0; j < unit.Length; j++)
        {
            Array.Clear(unit);
            unit[j] = 1;
            model.Basis.Tabulate(l, unit, local, SlopeFactor);
            Array.Clear(ValueFactor);
            model.Field.AddExchange(a, local, ValueFactor);
            if (ownExchange)
                model.Field.AddOwnExchange(a, local, ValueFactor);
            TensorPrimitives.Multiply(ValueFactor, model.Grid.Weights, ValueFactor);
            Array.Clear(SlopeFactor);
            model.Basis.Project(l, ValueFactor, SlopeFactor, unit);
            VectorMath.AddScaled(1 / model.Functional.Occupations[a], unit, result[j]);
        }
    }

    /// <summary>The local part of the operator of the outermost orbital that has no virtual orbital below it.</summary>
    public void Approximate(int block, Matrix result) =>
        model.Kinetic.Operator(model.Lowest(block), ApproximatePotential(block), result);

    /// <summary>The resolvent of <see cref="Approximate"/> in Dirac's theory; otherwise null.</summary>
    public IResolvent? ApproximateResolvent(int block, Matrix orbitals)
    {
        if (model.Kinetic is not DiracKinetic dirac)
            return null;
        var hamiltonian = dirac.BandOperator(model.Lowest(block), ApproximatePotential(block));
        return new BandResolvent(hamiltonian, orbitals, model.Blocks[block].Floor);
    }

    /// <summary>The matrix of one electron in the field of the nucleus and a further potential.</summary>
    public void OneElectron(int block, double[] potential, Matrix result)
    {
        TensorPrimitives.Add(model.BareField(block), potential, local);
        model.Kinetic.Operator(model.Lowest(block), local, result);
    }

    private double[] ApproximatePotential(int block)
    {
        int row = model.OrbitalsOf[block].Length - 1;
        while (row > 0 && model.Blocks[block].Orbitals[row].VirtualsBelow > 0)
            row--;
        return LocalPotential(block, model.OrbitalsOf[block][row], ownExchange: false);
    }

    // The local part of an orbital's operator, in the work array.
    private double[] LocalPotential(int block, int a, bool ownExchange)
    {
        model.Field.DirectPotential(a, local);
        if (ownExchange)
            model.Field.RemoveOwnExchange(a, local);
        TensorPrimitives.MultiplyAdd(local, 1 / model.Functional.Occupations[a], model.BareField(block), local);
        if (model.Polarization is { } polarization)
            VectorMath.AddScaled(model.OpenShare(a), polarization, local);
        return local;
    }
}
