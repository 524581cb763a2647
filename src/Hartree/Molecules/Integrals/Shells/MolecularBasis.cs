using Hartree.Chemistry;
using Hartree.Numerics;

namespace Hartree.Molecules.Integrals.Shells;

/// <summary>
/// The 2l + 1 or Cartesian functions of one radial function, which are numbered from Offset in the order of
/// <see cref="Harmonics"/>.
/// </summary>
internal sealed record FunctionGroup(int Atom, ContractedGaussian Radial, int Offset, int Size, bool IsCartesian);

/// <summary>
/// Gaussian functions on the centres of a molecule. They are numbered by centre, then by shell. It is immutable.
/// </summary>
internal sealed class MolecularBasis
{
    // Beyond this a shell's blocks of integrals would outgrow the cache.
    private const int MaxShellSize = 16;

    /// <param name="centres">Each atom's place and radial functions.</param>
    /// <param name="cartesian">Whether d and higher shells have all their Cartesian functions, unless they say.</param>
    public MolecularBasis(
        IReadOnlyList<(Position Centre, IReadOnlyList<ContractedGaussian> Radials)> centres, bool cartesian)
    {
        Centres = centres;
        IsCartesian = cartesian;
        Sets = [.. centres.Select(centre => new CentreBasis("", centre.Radials, null))];
        List<Shell> shells = [];
        List<FunctionGroup> groups = [];
        foreach (var (atom, (centre, radials)) in centres.Index())
        {
            foreach (var shared in SharingPrimitives(radials))
            {
                shells.Add(new Shell(atom, centre, shared, cartesian, Size));
                foreach (var radial in shared)
                {
                    groups.Add(new FunctionGroup(atom, radial, Size, SizeOf(radial), radial.IsCartesianIn(cartesian)));
                    Size += SizeOf(radial);
                }
            }
        }
        Shells = shells;
        Groups = groups;
    }

    public IReadOnlyList<(Position Centre, IReadOnlyList<ContractedGaussian> Radials)> Centres { get; }

    /// <summary>For each centre, where its functions come from, and its core potential.</summary>
    public IReadOnlyList<CentreBasis> Sets { get; init; }

    public IEnumerable<CorePotential?> Potentials => Sets.Select(set => set.Potential);

    public bool HasPotentials => Potentials.Any(potential => potential is not null);

    /// <summary>For each centre, the electrons that its potential replaces.</summary>
    public IEnumerable<int> Cores => Potentials.Select(potential => potential?.CoreElectrons ?? 0);

    /// <summary>The convention of the shells that have none of their own. Each group says what holds for it.</summary>
    public bool IsCartesian { get; }

    /// <summary>The radial functions of all centres.</summary>
    public IEnumerable<ContractedGaussian> Radials => Groups.Select(group => group.Radial);

    public IReadOnlyList<Shell> Shells { get; }

    /// <summary>In the order of the functions. A group's radial function is the very object that was given.</summary>
    public IReadOnlyList<FunctionGroup> Groups { get; }

    public int Size { get; }

    /// <summary>The matrix of <see cref="Harmonics.Turned"/> for each group, computed once for each kind.</summary>
    public Func<FunctionGroup, Matrix> Rotations(Matrix operation)
    {
        var kinds = Groups.Select(group => (group.Radial.L, group.IsCartesian)).Distinct();
        var matrices = kinds.ToDictionary(kind => kind, kind => Harmonics.Turned(operation, kind.L, kind.IsCartesian));
        return group => matrices[(group.Radial.L, group.IsCartesian)];
    }

    private int SizeOf(ContractedGaussian radial) => radial.SizeIn(IsCartesian);

    // Sorts the radial functions of one centre into shells.
    private List<List<ContractedGaussian>> SharingPrimitives(IReadOnlyList<ContractedGaussian> radials)
    {
        List<List<ContractedGaussian>> shells = [];
        foreach (var radial in radials)
        {
            var host = shells.Find(shell => CanJoin(radial, shell));
            if (host is null)
                shells.Add([radial]);
            else
                host.Add(radial);
        }
        return shells;
    }

    // A function joins a shell that has all of its primitives, if they are most of that shell's.
    private bool CanJoin(ContractedGaussian radial, List<ContractedGaussian> shell)
    {
        var first = shell[0];
        bool formsSp = first.L + radial.L == 1;
        if (first.L != radial.L && !formsSp)
            return false;
        if (shell.Sum(SizeOf) + SizeOf(radial) > MaxShellSize)
            return false;
        return 2 * radial.Exponents.Length > first.Exponents.Length && radial.Exponents.All(first.Exponents.Contains);
    }
}
