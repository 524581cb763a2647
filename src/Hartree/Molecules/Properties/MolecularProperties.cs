using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Properties;

/// <summary>What follows from the occupied orbitals without two-electron integrals.</summary>
internal sealed class MolecularProperties(MolecularSystem system, OccupiedOrbitals orbitals)
{
    private readonly Matrix density = Matrix.Sum(1, DensityOf(orbitals.Alpha), 1, DensityOf(orbitals.Beta));

    public double Kinetic => Mean(system.Integrals.Kinetic);

    public double NuclearAttraction => Mean(system.Attraction);

    /// <summary>Σ Z R − ⟨r⟩, about the origin.</summary>
    public Position Dipole
    {
        get
        {
            var components = system.Integrals.Dipole;
            var dipole = new Position(-Mean(components[0]), -Mean(components[1]), -Mean(components[2]));
            foreach (var nucleus in system.Molecule.Nuclei)
                dipole = dipole.Plus(nucleus.Position.Times(nucleus.Charge));
            return dipole;
        }
    }

    /// <summary>What ⟨S²⟩ has above S(S + 1): Nβ − Σ ⟨αi|βj⟩².</summary>
    public double SpinContamination
    {
        get
        {
            var overlaps = orbitals.Beta * system.Overlap * orbitals.Alpha.Transposed();
            return Math.Max(0, orbitals.Beta.Rows - overlaps.Data.Sum(s => s * s));
        }
    }

    public Population[] Populations()
    {
        var eigen = SymmetricEigen.Of(system.Overlap);
        int size = system.Basis.Size;
        var root = eigen.Vectors.TransposedTimes(
            Matrix.Of(size, size, (i, j) => Math.Sqrt(Math.Max(0, eigen.Values[i])) * eigen.Vectors[i, j]));
        Matrix[] spins = [orbitals.Alpha, orbitals.Beta];
        double[][] mulliken = [.. spins.Select(c => OnCentres(c, c * system.Overlap))];
        double[][] lowdin = [.. spins.Select(c => c * root).Select(c => OnCentres(c, c))];
        return [.. system.Molecule.Nuclei.Select((nucleus, a) => new Population(
            nucleus.Charge - mulliken[0][a] - mulliken[1][a], mulliken[0][a] - mulliken[1][a],
            nucleus.Charge - lowdin[0][a] - lowdin[1][a], lowdin[0][a] - lowdin[1][a]))];
    }

    private static Matrix DensityOf(Matrix occupied) => occupied.TransposedTimes(occupied);

    private double Mean(Matrix observable) => VectorMath.Dot(density.Data, observable.Data);

    private double[] OnCentres(Matrix left, Matrix right)
    {
        var electrons = new double[system.Basis.Centres.Count];
        foreach (var group in system.Basis.Groups)
        {
            var functions = group.Offset..(group.Offset + group.Size);
            for (int i = 0; i < left.Rows; i++)
                electrons[group.Atom] += VectorMath.Dot(left[i][functions], right[i][functions]);
        }
        return electrons;
    }
}
