using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Atoms.Solving;
using Hartree.Chemistry;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;
using Hartree.Scf;

namespace Hartree.Molecules.Solving.Starts;

/// <summary>
/// The density of free spherical atoms, each solved by the radial code in its own Gaussian functions.
/// </summary>
internal static class SuperposedAtoms
{
    /// <summary>The density of one spin; null if some atom's functions cannot hold its ground configuration.</summary>
    public static Matrix? Density(MolecularSystem system, WorkerPool pool)
    {
        var basis = system.Basis;
        var nuclei = system.Molecule.Nuclei;
        int[] atoms = [.. Enumerable.Range(0, nuclei.Count).Where(atom => !nuclei[atom].IsGhost)];
        // Atoms of one element with the same functions are solved once.
        Nucleus KindOf(int atom) => nuclei[atom].Kind;
        int[] firsts = [.. atoms.DistinctBy(KindOf)];
        var groups = basis.Groups.ToLookup(group => group.Atom);
        var blocks = new Matrix?[firsts.Length];
        pool.For(firsts.Length, kind =>
        {
            int atom = firsts[kind];
            blocks[kind] = OfAtom(nuclei[atom].Element, basis.Sets[atom].Potential, [.. groups[atom]]);
        });
        var density = new Matrix(basis.Size, basis.Size);
        foreach (int atom in atoms)
        {
            if (blocks[Array.FindIndex(firsts, first => KindOf(first) == KindOf(atom))] is not { } block)
                return null;
            int start = groups[atom].First().Offset;
            for (int i = 0; i < block.Rows; i++)
                block[i].CopyTo(density[start + i][start..]);
        }
        return density;
    }

    private static (Occupancy Shell, RadialFunction Function)[]? Orbitals(
        Element element, CorePotential? potential, AnalyticBasis basis)
    {
        bool Holds(Configuration shells) => shells.Shells.All(s => basis.Size(s.Subshell.L) > s.Subshell.Nodes);

        if (potential is not null)
        {
            var valence = PseudoAtom.Valence(element, potential);
            return valence is not null && Holds(valence) ? PseudoAtom.Solve(valence, potential, basis) : null;
        }
        var atom = new Atom(new Species(element, 0)).In(null, CoupledState.AverageLabel);
        if (!Holds(atom.Members[0].State.Configuration))
            return null;
        // A minimal basis may leave an orbital unbound, which does a guess no harm.
        var problem = new AtomProblem(atom, new AtomOptions());
        var result = AnalyticSolver.Solve(problem, basis, GivenOrbitals.Of(problem), new IterationLog(30));
        return double.IsFinite(result.Energy)
            ? [.. result.Orbitals.Select(o => (new Occupancy(o.Subshell, o.Occupation), o.Function))]
            : null;
    }

    private static Matrix? OfAtom(Element element, CorePotential? potential, FunctionGroup[] groups)
    {
        var spherical = groups.Select(group => group.Radial with { Cartesian = false });
        if (Orbitals(element, potential, new AnalyticBasis(AnalyticSet.OfGaussians(spherical))) is not { } orbitals)
            return null;
        int start = groups[0].Offset;
        int size = groups[^1].Offset + groups[^1].Size - start;
        var density = new Matrix(size, size);
        foreach (var ((subshell, electrons), function) in orbitals)
        {
            // The orbital's primitives come in the order of their contractions, each times that contraction's
            // coefficient.
            var rows = new Matrix(2 * subshell.L + 1, size);
            int primitive = 0;
            foreach (var group in groups.Where(g => g.Radial.L == subshell.L))
            {
                double[] own = group.Radial.Coefficients;
                double coefficient = VectorMath.Dot(own, function.Coefficients.AsSpan(primitive))
                    / VectorMath.Dot(own, own) * group.Radial.Norm();
                primitive += own.Length;
                for (int m = 0; m < rows.Rows; m++)
                {
                    double[] harmonic = Harmonics.SphericalOver(subshell.L, m, group.IsCartesian);
                    VectorMath.AddScaled(coefficient, harmonic, rows[m][(group.Offset - start)..]);
                }
            }
            double filling = electrons / subshell.Capacity;
            VectorMath.AddScaled(filling, rows.TransposedTimes(rows).Data, density.Data);
        }
        return density;
    }
}
