using Hartree.Numerics;

namespace Hartree.Scf;

/// <summary>The orbitals of a run, kept in step with their energy and gradient, and its history. Solvers take it over from one another.</summary>
internal sealed class ScfState
{
    private readonly IterationLog log;

    /// <summary>Evaluates the orbitals, which must be orthonormal and which the state then owns.</summary>
    public ScfState(IScfModel model, Matrix[] orbitals, IterationLog log)
    {
        Model = model;
        Orbitals = orbitals;
        Applied = NewVectors();
        this.log = log;
        Evaluate();
    }

    public IScfModel Model { get; }

    public Matrix[] Orbitals { get; }

    /// <summary>F_a c_a, laid out as the orbitals are.</summary>
    public Matrix[] Applied { get; }

    public double Energy { get; private set; }

    /// <summary>Whether the run may take another iteration.</summary>
    public bool MayContinue => log.MayContinue && double.IsFinite(Energy);

    public Matrix[] NewVectors() => Array.ConvertAll(Orbitals, c => new Matrix(c.Rows, c.Columns));

    /// <summary>To be called after the orbitals have been changed.</summary>
    public void Evaluate() => Energy = Model.Evaluate(Orbitals, Applied);

    /// <summary>Enters the present energy in the history, with the solver's measure of the distance left.</summary>
    public void Record(string method, double error) => log.Add(Energy, error, method);

    /// <summary>⟨b|F_a|a⟩. For b = a it is the orbital energy.</summary>
    public double Multiplier(int block, int a, int b) => VectorMath.Dot(Orbitals[block][b], Applied[block][a]);

    /// <summary>dE/dθ for the rotation of <see cref="IScfModel.RotationCurvature"/>.</summary>
    public double RotationGradient(int block, int a, int b)
    {
        var slots = Model.Blocks[block].Orbitals;
        return 2 * (slots[a].Occupation * Multiplier(block, a, b) - slots[b].Occupation * Multiplier(block, b, a));
    }
}
