using System.Numerics;
using Hartree.Molecules.Integrals.Kernels.Layouts;
using Hartree.Molecules.Integrals.Shells;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals;

/// <summary>Sorts the pairs of shells of a basis into the classes that the kernels work on.</summary>
internal static class PairList
{
    // Pairs are sorted by their number of primitives only coarsely, in this many steps per doubling, so that the sort
    // by bound within a step still has some scope.
    private const double DepthStepsPerDoubling = 1.5;

    // Pairs whose expansions are sparser get a class of their own if they fill this many batches.
    private const int LeastBatches = 3;

    /// <summary>Every pair that is not negligible, once, with the larger shell first.</summary>
    public static PairClass[] Classes(MolecularBasis basis, BasisSymmetry symmetry, WorkerPool pool)
    {
        var shells = basis.Shells;
        var byShape = Enumerable.Range(0, shells.Count).GroupBy(shell => shells[shell].Shape);
        int[][] kinds = [.. byShape.Select(kind => kind.ToArray()).OrderBy(kind => shells[kind[0]].Size)];
        List<(Placement Placement, List<List<(int A, int B)>> Orbits)> groups = [];
        var planes = MainPlanes(basis);
        for (int i = 0; i < kinds.Length; i++)
        {
            for (int j = 0; j <= i; j++)
                groups.AddRange(ByPlacement(basis, planes, Orbits(kinds[i], kinds[j], symmetry)));
        }
        var classes = new PairClass[groups.Count];
        // The largest shells are begun first.
        groups.Reverse();
        pool.For(classes.Length, c => classes[c] = ClassOf(basis, groups[c].Placement, groups[c].Orbits));
        return Array.FindAll(classes, c => c.Pairs.Length > 0);
    }

    // An orbit is listed from its greatest member.
    private static List<List<(int A, int B)>> Orbits(int[] first, int[] second, BasisSymmetry symmetry)
    {
        List<List<(int A, int B)>> orbits = [];
        foreach (int a in first)
        {
            foreach (int b in second.Where(b => first != second || b <= a))
            {
                var orbit = symmetry.Orbit(a, b, haveOneShape: first == second);
                if (orbit.Count == 1 || orbit.Max() == (a, b))
                    orbits.Add(orbit);
            }
        }
        return orbits;
    }

    // Two s shells have one term, wherever they lie. The few pairs that are left share a class.
    private static IEnumerable<(Placement, List<List<(int A, int B)>>)> ByPlacement(
        MolecularBasis basis, Position planes, List<List<(int A, int B)>> orbits)
    {
        var (a, b) = orbits[0][0];
        bool hasAngles = basis.Shells[a].MaxL + basis.Shells[b].MaxL > 0;
        Placement restPlacement = default;
        List<List<(int A, int B)>> rest = [];
        foreach (var group in orbits.GroupBy(orbit => PlacementOf(basis, planes, orbit)))
        {
            bool isLarge = group.Sum(orbit => orbit.Count) >= LeastBatches * Vector<double>.Count;
            if (hasAngles && isLarge && group.Key.Apart != Axes.All)
            {
                yield return (group.Key, [.. group]);
                continue;
            }
            restPlacement = restPlacement.Or(group.Key);
            rest.AddRange(group);
        }
        if (rest.Count > 0)
            yield return (restPlacement, rest);
    }

    // For each axis, the coordinate that the most functions share; or NaN, unless they are the majority.
    private static Position MainPlanes(MolecularBasis basis)
    {
        double Along(int axis)
        {
            var planes = basis.Shells.GroupBy(shell => shell.Centre[axis] + 0.0);
            var main = planes.FirstOrDefault(plane => 2 * plane.Sum(shell => shell.Size) > basis.Size);
            return main?.Key ?? double.NaN;
        }
        return new Position(Along(0), Along(1), Along(2));
    }

    private static Placement PlacementOf(MolecularBasis basis, Position planes, List<(int A, int B)> orbit)
    {
        Placement placement = default;
        foreach (var (a, b) in orbit)
        {
            for (int axis = 0; axis < 3; axis++)
            {
                double first = basis.Shells[a].Centre[axis];
                bool isApart = first != basis.Shells[b].Centre[axis];
                bool isOff = isApart || first != planes[axis];
                var own = (Axes)(1 << axis);
                placement = placement.Or(new(isApart ? own : Axes.None, isOff ? own : Axes.None));
            }
        }
        return placement;
    }

    private static PairClass ClassOf(MolecularBasis basis, Placement placement, List<List<(int A, int B)>> orbits)
    {
        var (first, second) = orbits[0][0];
        var expansion = new PairExpansion(basis.Shells[first], basis.Shells[second], placement);
        List<ExpandedPair[]> kept = [];
        foreach (var orbit in orbits)
        {
            ExpandedPair[] pairs = [.. orbit.Select(pair => expansion.Pair(basis, pair.A, pair.B))];
            if (Array.TrueForAll(pairs, pair => pair.Primitives.Length > 0))
                kept.Add(pairs);
        }
        var sorted = kept.OrderByDescending(orbit => DepthStep(orbit[0])).ThenByDescending(orbit => orbit[0].Bound);
        return new PairClass(expansion.Shape, [.. sorted], [.. basis.Shells.Select(shell => shell.Offset)]);
    }

    private static int DepthStep(ExpandedPair pair) => (int)(DepthStepsPerDoubling * Math.Log2(pair.Primitives.Length));
}
