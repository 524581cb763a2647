using Hartree.Molecules.Integrals.Shells;
using static System.FormattableString;

namespace Hartree.Molecules;

/// <summary>One normalised, real Gaussian function of a molecule's basis. It is immutable.</summary>
public sealed class BasisFunction
{
    private BasisFunction(int centre, int l, string label, int internalIndex)
    {
        Centre = centre;
        L = l;
        Label = label;
        InternalIndex = internalIndex;
    }

    /// <summary>The place of its nucleus in <see cref="Molecule.Nuclei"/>, from 0.</summary>
    public int Centre { get; }

    /// <summary>The angular momentum of its shell.</summary>
    public int L { get; }

    /// <summary>
    /// As in "O1 2px", "O1 3d-2" or "H2 3dxy": the element, the centre's number from 1, the shell and the component.
    /// A centre's shells of one l are numbered from l + 1, or from the first beyond the core of its potential.
    /// </summary>
    public string Label { get; }

    /// <summary>Its number in <see cref="MolecularBasis"/>, whose order is chosen for speed and may change.</summary>
    internal int InternalIndex { get; }

    /// <summary>The label.</summary>
    public override string ToString() => Label;

    /// <summary>All functions, in the order that <see cref="MolecularMatrices.Functions"/> promises.</summary>
    internal static List<BasisFunction> Of(Molecule molecule, MolecularBasis basis)
    {
        List<BasisFunction> functions = [];
        foreach (var groups in basis.Groups.GroupBy(group => (Centre: group.Atom, group.Radial.L)).OrderBy(g => g.Key))
        {
            var (centre, l) = groups.Key;
            var radials = basis.Centres[centre].Radials.ToList();
            int n = l + (basis.Sets[centre].Potential?.CoreSubshells(l) ?? 0);
            foreach (var group in groups.OrderBy(group => radials.IndexOf(group.Radial)))
            {
                n++;
                string shell = $"{molecule.Nuclei[centre].Element}{centre + 1} {n}{Spelling.OrbitalLetters[l]}";
                for (int i = 0; i < group.Size; i++)
                    functions.Add(new BasisFunction(centre, l, shell + ComponentName(group, i), group.Offset + i));
            }
        }
        return functions;
    }

    private static string ComponentName(FunctionGroup group, int component)
    {
        if (group.IsCartesian || group.Radial.L <= 1)
        {
            var powers = Harmonics.Of(group.Radial.L, true)[component][0];
            return new string('x', powers.X) + new string('y', powers.Y) + new string('z', powers.Z);
        }
        int m = component % 2 == 1 ? (component + 1) / 2 : -component / 2;
        return Invariant($"{m:+0;-0;0}");
    }
}
