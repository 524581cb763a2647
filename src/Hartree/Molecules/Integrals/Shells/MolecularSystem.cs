using Hartree.Chemistry;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Integrals.Shells;

/// <summary>
/// A molecule in a basis, with its one-electron matrices. It is immutable, and holds no two-electron integrals.
/// </summary>
internal sealed class MolecularSystem
{
    /// <summary>An eigenvector of the overlap matrix with an eigenvalue below this is left out.</summary>
    public const double DependenceLimit = 1e-7;

    public MolecularSystem(Molecule molecule, string basisName, Quartets quartets, WorkerPool pool)
    {
        Molecule = molecule.In(quartets.Basis.Sets);
        BasisName = basisName;
        Basis = quartets.Basis;
        Integrals = OneElectron.Between(Basis, Basis, pool);
        var charges = Molecule.Nuclei.Where(n => !n.IsGhost).Select(n => (n.Position, (double)n.Charge));
        Attraction = OneElectron.Attraction(quartets, charges, pool);
        if (Basis.HasPotentials)
            Attraction = Matrix.Sum(1, Attraction, 1, Potentials.CorePotentialMatrix.Of(Basis, pool));
        Core = Matrix.Sum(1, Integrals.Kinetic, 1, Attraction);
        var overlap = SymmetricEigen.Of(Integrals.Overlap, pool);
        Dropped = overlap.Values.Count(value => value < DependenceLimit);
        LeastOverlap = overlap.Values[Dropped];
        double[] scales = Array.ConvertAll(overlap.Values[Dropped..], value => 1 / Math.Sqrt(value));
        Orthonormal = Matrix.Of(scales.Length, Basis.Size, (i, j) => overlap.Vectors[Dropped + i, j] * scales[i]);
    }

    /// <summary>Without the electrons that core potentials replace.</summary>
    public Molecule Molecule { get; }

    public string BasisName { get; }

    public MolecularBasis Basis { get; }

    public OneElectron Integrals { get; }

    public Matrix Overlap => Integrals.Overlap;

    /// <summary>The potential of the nuclei, with their core potentials.</summary>
    public Matrix Attraction { get; }

    /// <summary>Kinetic energy plus attraction.</summary>
    public Matrix Core { get; }

    /// <summary>Orthonormal combinations of the functions, a row each: scaled eigenvectors of the overlap.</summary>
    public Matrix Orthonormal { get; }

    /// <summary>How many combinations were left out as nearly dependent.</summary>
    public int Dropped { get; }

    /// <summary>The least eigenvalue of the overlap that was kept.</summary>
    public double LeastOverlap { get; }

    /// <summary>
    /// A factor for thresholds. It is below 1 in a nearly dependent basis, which magnifies what is left out.
    /// </summary>
    public double Caution => Math.Min(1, Math.Sqrt(LeastOverlap / 1e-3));

    public static MolecularBasis BasisFor(Molecule molecule, GaussianBasis basis)
    {
        var sets = SetsFor(molecule, basis);
        var centres = molecule.Nuclei.Zip(sets, (nucleus, set) => (nucleus.Position, set.Radials));
        return new MolecularBasis([.. centres], basis.IsCartesian) { Sets = sets };
    }

    /// <summary>What each centre takes from a basis.</summary>
    public static List<CentreBasis> SetsFor(Molecule molecule, GaussianBasis basis)
    {
        // Like centres share one list of functions, by which symmetry knows them.
        Dictionary<(GaussianBasis, Element, bool), CentreBasis> found = [];
        List<CentreBasis> sets = [];
        basis.RequireCentres(molecule.Nuclei.Count);
        foreach (var (index, nucleus) in molecule.Nuclei.Index())
        {
            var key = (Set: basis.SetOn(index, nucleus.Element), nucleus.Element, nucleus.IsGhost);
            if (!found.TryGetValue(key, out var own))
            {
                own = key.Set.For(nucleus.Element, nucleus.IsGhost, basis.IsCartesian);
                var twin = found.Values.FirstOrDefault(other => other.IsSameAs(own));
                own = own with { Radials = twin?.Radials ?? own.Radials };
                found[key] = own;
            }
            sets.Add(own);
        }
        return sets;
    }
}
