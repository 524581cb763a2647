using Hartree.Molecules.Structure;

namespace Hartree.Molecules;

/// <summary>Something that an optimisation holds: an atom's place, a distance, an angle or a dihedral.</summary>
public sealed class Constraint
{
    // In bohr and radians.
    private const double ShortestDistance = 0.1, LongestDistance = 100, LeastAngle = 0.01;

    /// <param name="atoms">One to four, counting from 0.</param>
    /// <param name="value">In bohr or radians; null holds it as it starts. An atom has none.</param>
    public Constraint(IEnumerable<int> atoms, double? value = null)
    {
        ArgumentNullException.ThrowIfNull(atoms);
        Atoms = [.. atoms];
        Value = value;
    }

    /// <summary>Counting from 0.</summary>
    public IReadOnlyList<int> Atoms { get; }

    /// <summary>In bohr or radians; null if it is held as it starts.</summary>
    public double? Value { get; }

    /// <summary>As a user writes it, counting from 1.</summary>
    internal string Name => string.Join('-', Atoms.Select(atom => atom + 1L));

    internal string? FaultIn(IReadOnlyList<Nucleus> nuclei)
    {
        if (Atoms.Count is < 1 or > 4 || Atoms.Distinct().Count() < Atoms.Count)
            return "expected one to four different atoms";
        if (Atoms.Where(atom => atom < 0 || atom >= nuclei.Count).ToArray() is [var missing, ..])
            return $"there is no atom {missing + 1L}; the geometry has {nuclei.Count}";
        return (Atoms.Count, Value) switch
        {
            (1, null) => null,
            (1, _) => "an atom is held where it starts, so it takes no value",
            (2, not (null or (>= ShortestDistance and <= LongestDistance))) =>
                "expected from 0.053 to 52.9 angstrom, which is 0.1 to 100 bohr",
            (3, not (null or (>= LeastAngle and <= Math.PI))) => "expected an angle from 1 to 180 degrees",
            (4, { } angle) when !double.IsFinite(angle) => "expected a finite angle",
            _ => InternalCoordinate.Of(Atoms).FaultIn(nuclei),
        };
    }
}

/// <summary>Choices for optimising a geometry. The defaults find a minimum.</summary>
public sealed record OptimizationOptions
{
    /// <summary>Whether a first-order saddle point is sought.</summary>
    public bool Saddle { get; init; }

    /// <summary>Whether the limits of convergence are divided by 30.</summary>
    public bool Tight { get; init; }

    /// <summary>The most steps of one call. Null is 100, and 5 more for each atom.</summary>
    public int? MaxSteps { get; init; }

    /// <summary>What is held.</summary>
    public IReadOnlyList<Constraint> Constraints { get; init; } = [];

    /// <summary>Whether the search is one of a relaxed scan, which saves no state to go on from.</summary>
    internal bool IsScanPoint { get; init; }

    internal int StepLimit(int atoms) => MaxSteps ?? 100 + 5 * atoms;

    internal void Validate(Molecule molecule, MoleculeOptions solve)
    {
        if (MaxSteps < 0)
            throw new InputException($"The step limit is {MaxSteps}; expected 0 or more.");
        if (molecule.Nuclei.Any(nucleus => nucleus.IsGhost))
            throw new InputException("A ghost has no place of least energy; expected only real atoms to optimise.");
        if (Saddle && molecule.Nuclei.Count == 1)
            throw new InputException("One atom has no saddle point; expected two or more.");
        if (Saddle && solve.Occupations is not null)
            throw new InputException("A saddle search breaks the symmetry that fixed occupations need; omit them.");
        foreach (var constraint in Constraints)
        {
            if (constraint.FaultIn(molecule.Nuclei) is { } fault)
                throw new InputException($"The constraint {constraint.Name} cannot be used: {fault}.");
        }
    }
}
