using Hartree.Molecules.Integrals.Shells;
using Hartree.Molecules.Symmetry;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Molecules.Structure.Vibrations;

/// <summary>A move of one atom along a unit vector.</summary>
internal readonly record struct Displacement(int Atom, Position Direction);

/// <summary>Chooses few moves whose images under a group take every atom both ways along three directions.</summary>
internal static class Displacements
{
    // The weight of a direction among the images of a move: below the first it is absent, and above the second it is
    // well determined.
    private const double Absent = 1e-6, Sound = 0.1;

    // Two unit vectors that differ by less are one. What they differ by leaves that share of a one-sided difference.
    private const double Same = 1e-4;

    public static List<Displacement> For(IEnumerable<int> atoms, IReadOnlyList<PointOperation> group)
    {
        List<Displacement> moves = [];
        foreach (int atom in atoms.Where(atom => group.All(g => g.Images[atom] >= atom)))
        {
            PointOperation[] site = [.. group.Where(g => g.Images[atom] == atom)];
            moves.AddRange(Directions(site).Select(direction => new Displacement(atom, direction)));
        }
        return moves;
    }

    /// <summary>
    /// Of the atoms that are their own only image, the one with the most moves; null if there is none. Its derivatives
    /// can be had from those of all the other centres.
    /// </summary>
    public static int? Spare(IEnumerable<Displacement> moves, IReadOnlyList<PointOperation> group) => moves
        .Where(move => group.All(g => g.Images[move.Atom] == move.Atom))
        .GroupBy(move => move.Atom)
        .MaxBy(own => own.Count())?.Key;

    private static List<Position> Directions(PointOperation[] site)
    {
        Position[] trials = [.. site.Where(g => g.HasAxis()).Select(g => g.Axis()), .. Frame.OfGeometry.Axes];
        List<Position> covered = [];
        List<Position> directions = [];
        while (covered.Count < 3)
        {
            var best = trials.Select(trial => Choice.Of(trial, covered, site)).OfType<Choice>().MinBy(c => c.Cost);
            // The axes of a nearly linear molecule's operations can be too rough to tell.
            if (best is null)
                return [.. Frame.OfGeometry.Axes.SelectMany(axis => new[] { axis, axis.Times(-1) })];
            covered.AddRange(best.Span);
            directions.Add(best.Direction);
            if (!best.IsReversible)
                directions.Add(best.Direction.Times(-1));
        }
        return directions;
    }

    /// <param name="Direction">Of the move.</param>
    /// <param name="Span">Orthonormal vectors that span its images.</param>
    /// <param name="IsReversible">Whether the opposite move is one of those.</param>
    private sealed record Choice(Position Direction, Position[] Span, bool IsReversible)
    {
        /// <summary>Solves for each direction gained.</summary>
        public double Cost => (IsReversible ? 1.0 : 2.0) / Span.Length;

        /// <summary>The part of a trial vector that is not yet covered; null if it would serve badly.</summary>
        public static Choice? Of(Position trial, List<Position> covered, PointOperation[] site)
        {
            var rest = covered.Aggregate(trial, (vector, done) => vector.Minus(done.Times(done.Dot(vector))));
            if (rest.Length < Sound)
                return null;
            Position[] images = Array.ConvertAll(site, g => g.Apply(rest.Unit));
            var spread = SymmetricEigen.Of(Matrix.Of(3, 3, (i, j) => images.Average(image => image[i] * image[j])));
            if (spread.Values.Any(weight => weight is > Absent and < Sound))
                return null;
            var span = Enumerable.Range(0, 3).Where(k => spread.Values[k] >= Sound)
                .Select(k => new Position(spread.Vectors[k, 0], spread.Vectors[k, 1], spread.Vectors[k, 2]));
            return new(rest.Unit, [.. span], images.Any(image => image.Plus(rest.Unit).Length < Same));
        }
    }
}
