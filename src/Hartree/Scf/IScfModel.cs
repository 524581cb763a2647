using Hartree.Numerics;

namespace Hartree.Scf;

/// <summary>
/// All that a solver knows of a system: an energy as a function of orthonormal orbitals. Orbitals are one matrix per
/// block, a row each. The Fock operator F_a is per electron, so that ∂E/∂c_a = 2 q_a F_a c_a. Members after
/// <see cref="Evaluate"/> refer to its last call.
/// </summary>
internal interface IScfModel
{
    IReadOnlyList<Block> Blocks { get; }

    /// <summary>Threads for the solvers' matrix products and eigenproblems, if the model has any.</summary>
    WorkerPool? Pool => null;

    /// <summary>Whether the energy stays the same when two occupied orbitals are rotated into each other.</summary>
    bool IsInvariant(int block, int a, int b);

    /// <summary>Returns the energy, and writes F_a c_a for every orbital.</summary>
    double Evaluate(Matrix[] orbitals, Matrix[] applied);

    /// <summary>
    /// Writes the first-order change of F_a c_a for a change of the orbitals, which must be those last evaluated or a
    /// rotation of them within shells.
    /// </summary>
    void Respond(Matrix[] orbitals, Matrix[] change, Matrix[] result);

    /// <summary>Whether a response to about five digits is to be had for less than a precise one.</summary>
    bool HasRoughResponse => false;

    /// <summary>The rough response or the precise one.</summary>
    void Respond(Matrix[] orbitals, Matrix[] change, Matrix[] result, bool roughly) =>
        Respond(orbitals, change, result);

    /// <summary>d²E/dθ², exactly or roughly, for c_a → c_a cos θ + c_b sin θ, c_b → c_b cos θ − c_a sin θ.</summary>
    double RotationCurvature(int block, int a, int b);

    /// <summary>
    /// The Fock operator of one orbital as a matrix, whose virtual orbitals are those of that electron. May be costly.
    /// </summary>
    void OrbitalOperator(int block, int orbital, Matrix result);

    /// <summary>
    /// The Fock operator of an orbital's shell as a matrix, in Roothaan's form: one for all the orbitals of the shell.
    /// </summary>
    void ShellOperator(int block, int orbital, Matrix result);

    /// <summary>A cheap operator whose virtual orbitals are roughly those of the block's lower orbitals.</summary>
    void ApproximateOperator(int block, Matrix result);

    /// <summary>
    /// The resolvent of that operator, if the model has one that costs less than its virtual orbitals.
    /// </summary>
    IResolvent? ApproximateResolvent(int block, Matrix orbitals) => null;
}
