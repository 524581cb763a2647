using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Model;
using Hartree.Molecules.Solving.Starts;
using Hartree.Molecules.Structure;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Scans;

/// <summary>Takes a solution's occupied orbitals to another geometry of the same atoms, in the same basis.</summary>
internal static class CarriedOrbitals
{
    /// <summary>Each atom's functions rotate as its neighbours do, so a rigid fragment keeps its orbitals.</summary>
    public static OccupiedOrbitals Of(MoleculeResult from, Molecule to)
    {
        var (basis, alpha, beta) = from.Occupied;
        var rotations = LocalRotations(from.Molecule, to);
        return new(basis, Rotated(basis, alpha, rotations), Rotated(basis, beta, rotations));
    }

    /// <summary>
    /// The cosine of the largest principal angle between the occupied spaces, of either spin: 1 for the same
    /// determinant, and 0 if an electron has gone to an orthogonal orbital. Orbitals are compared by their
    /// coefficients over Löwdin's functions, C S^½, which move with the atoms.
    /// </summary>
    public static double Overlap(MoleculeResult first, MoleculeResult second)
    {
        var basis = first.System.Basis;
        var rotations = LocalRotations(first.Molecule, second.Molecule);
        var firstRoot = SquareRoot(first.System.Overlap);
        var secondRoot = SquareRoot(second.System.Overlap);
        double alpha = Cosine(first.Occupied.Alpha, second.Occupied.Alpha);
        double beta = Cosine(first.Occupied.Beta, second.Occupied.Beta);
        return Math.Min(alpha, beta);

        double Cosine(Matrix before, Matrix after)
        {
            if (before.Rows == 0)
                return 1;
            var carried = Rotated(basis, before * firstRoot, rotations);
            // Cartesian d functions do not rotate orthogonally.
            Orthogonality.Schmidt(carried, [.. Enumerable.Range(0, carried.Rows)]);
            var overlaps = carried * (after * secondRoot).Transposed();
            return Math.Sqrt(Math.Max(0, SymmetricEigen.Of(overlaps.TransposedTimes(overlaps)).Values[0]));
        }
    }

    private static Alignment[] LocalRotations(Molecule from, Molecule to)
    {
        var bonds = new BondGraph(from.Nuclei);
        return [.. Enumerable.Range(0, from.Nuclei.Count).Select(RotationOf)];

        Alignment RotationOf(int atom)
        {
            // One bond does not fix the rotation about itself, so a terminal atom follows its neighbour.
            int centre = bonds.Neighbours(atom) is [var only] ? only : atom;
            int[] group = [centre, .. bonds.Neighbours(centre)];
            // An angle that passes through a line, or a pyramid through a plane, must not turn a π orbital over.
            if (group is [_, var a, var c] && (IsStraight(from, a, centre, c) || IsStraight(to, a, centre, c)))
                group = [a, c];
            var before = group.Select(i => from.Nuclei[i].Position);
            return Alignment.Proper(before, group.Select(i => to.Nuclei[i].Position));
        }
    }

    private static bool IsStraight(Molecule molecule, int a, int b, int c) =>
        new BondAngle(a, b, c).Measure(molecule.Nuclei) > double.DegreesToRadians(160);

    private static Matrix Rotated(MolecularBasis basis, Matrix orbitals, Alignment[] rotations)
    {
        var rotated = new Matrix(orbitals.Rows, orbitals.Columns);
        foreach (var (centre, radial, offset, size, isCartesian) in basis.Groups)
        {
            var block = Harmonics.Turned(rotations[centre].Turn.Transposed(), radial.L, isCartesian);
            for (int i = 0; i < orbitals.Rows; i++)
            {
                for (int m = 0; m < size; m++)
                    VectorMath.AddScaled(orbitals[i, offset + m], block[m], rotated[i].Slice(offset, size));
            }
        }
        return rotated;
    }

    private static Matrix SquareRoot(Matrix overlap)
    {
        var eigen = SymmetricEigen.Of(overlap);
        double[] roots = Array.ConvertAll(eigen.Values, value => Math.Sqrt(Math.Max(0, value)));
        var scaled = Matrix.Of(overlap.Rows, overlap.Rows, (i, j) => roots[i] * eigen.Vectors[i, j]);
        return eigen.Vectors.TransposedTimes(scaled);
    }
}
