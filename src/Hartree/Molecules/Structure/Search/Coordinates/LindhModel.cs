using Hartree.Chemistry;

namespace Hartree.Molecules.Structure.Search.Coordinates;

/// <summary>One of a redundant set of coordinates.</summary>
/// <param name="Coordinate">What it measures.</param>
/// <param name="Weight">Its share in the squared length of a step.</param>
/// <param name="Stiffness">Its force constant in the model Hessian.</param>
internal readonly record struct Primitive(ICoordinate Coordinate, double Weight, double Stiffness);

/// <summary>
/// The coordinates of a geometry and their force constants, after Lindh, Bernhardsson, Karlström and Malmqvist (1995).
/// Each pair of atoms has a bond strength ρ = exp(α (r₀² − r²)), and each stretch, bend and torsion counts by the
/// product of the strengths along it. So rings, hydrogen bonds and half-broken bonds need no rules of their own.
/// </summary>
internal sealed class LindhModel
{
    // Products of strengths below this are left out.
    private const double Faint = 2e-3;

    // What the covalent radii call a bond has at least the first strength, and nothing has more than the second.
    private const double WeakestBond = 0.1, StrongestBond = 4;

    // The sines of angles within 10°, 30° and 45° of a line.
    private const double LinearSine = 0.17, WideSine = 0.5, FadingSine = 0.7;

    // Three bonds whose triple product is larger form a pyramid, which the angles describe.
    private const double Pyramidal = 0.5;

    // The weight and the force constant of each kind at unit strength, in bohr, radians and hartree.
    private static readonly (double Weight, double Stiffness)
        Stretch = (1, 0.45), Bend = (0.5, 0.15), Torsion = (0.15, 0.005), Wag = (0.3, 0.03),
        FragmentMotion = (0.2, 0.002), AtomMotion = (1e-4, 1e-5);

    private readonly IReadOnlyList<Nucleus> nuclei;
    private readonly BondGraph bonds;
    private readonly List<Primitive> primitives = [];
    private readonly int[][] near;

    private LindhModel(IReadOnlyList<Nucleus> nuclei)
    {
        this.nuclei = nuclei;
        bonds = new BondGraph(nuclei);
        var atoms = Enumerable.Range(0, nuclei.Count);
        near = [.. atoms.Select(i => atoms.Where(j => j != i && Strength(i, j) > Faint).ToArray())];
    }

    public static Primitive[] Of(IReadOnlyList<Nucleus> nuclei)
    {
        var model = new LindhModel(nuclei);
        for (int atom = 0; atom < nuclei.Count; atom++)
        {
            model.AddStretchesAndTorsions(atom);
            model.AddBends(atom);
            model.AddWag(atom);
            // With a trace of each Cartesian coordinate, the set is complete for any geometry.
            model.Add(RigidMotion.Translations(atom), AtomMotion, 1);
        }
        foreach (int[] fragment in model.bonds.Fragments())
        {
            model.Add(RigidMotion.Translations(fragment), FragmentMotion, 1);
            model.Add(RigidMotion.Rotations(fragment, nuclei), FragmentMotion, 1);
        }
        return [.. model.primitives];
    }

    private void AddStretchesAndTorsions(int b)
    {
        var chainEnds = bonds.Neighbours(b).Select(next => EndOfLine(b, next)).Except(bonds.Neighbours(b)).ToList();
        foreach (int c in near[b].Union(chainEnds).Where(c => c > b))
        {
            Add([new Distance(b, c)], Stretch, Strength(b, c));
            // The groups at the ends of a straight chain, as in allene, twist about it as about a bond.
            double axis = chainEnds.Contains(c) ? 1 : Strength(b, c);
            foreach (int a in near[b].Where(a => a != c))
            {
                foreach (int d in near[c].Where(d => d != b && d != a))
                    AddTorsion(a, b, c, d, Strength(a, b) * axis * Strength(c, d));
            }
        }
    }

    // A torsion fades as either of its angles nears a line, where it has no value.
    private void AddTorsion(int a, int b, int c, int d, double strength)
    {
        if (strength < Faint)
            return;
        double sine = Math.Min(Sine(a, b, c), Sine(b, c, d));
        if (sine > LinearSine)
            Add([new Dihedral(a, b, c, d)], Torsion, strength * Math.Min(1, Math.Pow(sine / FadingSine, 4)));
    }

    private void AddBends(int b)
    {
        foreach (int a in near[b])
        {
            foreach (int c in near[b].Where(c => c > a))
            {
                double strength = Strength(a, b) * Strength(b, c);
                if (strength >= Faint)
                    AddBend(a, b, c, strength);
            }
        }
    }

    private void AddBend(int a, int b, int c, double strength)
    {
        double sine = Sine(a, b, c);
        if (IsStraight(a, b, c))
            Add(LinearBend.Of(a, b, c), Bend, Math.Min(strength, 1));
        if (sine <= LinearSine)
            return;
        Add([new BondAngle(a, b, c)], Bend, strength);
        // As the torsions about a wide angle fade, its bend out of the plane takes over from them.
        if (sine < WideSine && Arm(b, a).Dot(Arm(b, c)) < 0)
        {
            var outOfPlane = new LinearBend(a, b, c, Arm(b, a).Cross(Arm(b, c)).Unit);
            Add([outOfPlane], Bend, Math.Min(strength, 1) * (1 - sine / WideSine));
        }
    }

    private void AddWag(int centre)
    {
        if (bonds.Neighbours(centre) is not [var a, var b, var c])
            return;
        var wag = new OutOfPlane(centre, a, b, c);
        double flatness = 1 - Math.Pow(wag.Measure(nuclei) / Pyramidal, 2);
        Add([wag], Wag, flatness * Math.Min(2, Strength(centre, a) * Strength(centre, b) * Strength(centre, c)));
    }

    private void Add(IEnumerable<ICoordinate> coordinates, (double Weight, double Stiffness) kind, double strength)
    {
        if (strength <= 0)
            return;
        double weight = kind.Weight * Math.Min(1, Math.Sqrt(strength));
        primitives.AddRange(coordinates.Select(each => new Primitive(each, weight, kind.Stiffness * strength)));
    }

    private int EndOfLine(int start, int next)
    {
        int[] onward = [.. bonds.Neighbours(next).Where(atom => atom != start && IsStraight(start, next, atom))];
        return onward.Length == 0 ? next : EndOfLine(start, onward[0]);
    }

    private double Sine(int a, int b, int c) => Arm(b, a).Unit.Cross(Arm(b, c).Unit).Length;

    private bool IsStraight(int a, int b, int c) => Sine(a, b, c) <= LinearSine && Arm(b, a).Dot(Arm(b, c)) < 0;

    private Position Arm(int from, int to) => nuclei[to].Position.Minus(nuclei[from].Position);

    private double Strength(int i, int j)
    {
        var first = nuclei[i].Element;
        var second = nuclei[j].Element;
        var (alpha, reference) = (Math.Min(Row(first), Row(second)), Math.Max(Row(first), Row(second))) switch
        {
            (1, 1) => (1.0, 1.35),
            (1, 2) => (0.3949, 2.10),
            (1, _) => (0.3949, 2.53),
            (2, 2) => (0.28, 2.87),
            _ => (0.28, 3.40),
        };
        double shrinking = (ModelRadius(first) + ModelRadius(second))
            / (CovalentRadii.Of(first) + CovalentRadii.Of(second));
        double distance = shrinking * Arm(i, j).Length;
        double strength = Math.Exp(alpha * (reference * reference - distance * distance));
        return Math.Clamp(strength, bonds.Neighbours(i).Contains(j) ? WeakestBond : 0, StrongestBond);
    }

    private static int Row(Element element) => element.Number switch
    {
        <= 2 => 1,
        <= 10 => 2,
        _ => 3,
    };

    // The model ends at argon. A heavier atom counts as phosphorus, with its distances scaled to match.
    private static double ModelRadius(Element element) => CovalentRadii.Of(element.Number > 18 ? new(15) : element);
}
