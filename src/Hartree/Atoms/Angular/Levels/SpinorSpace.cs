using Hartree.Atoms.Angular.Determinants;
using Hartree.Atoms.Configurations;
using Hartree.Numerics;

namespace Hartree.Atoms.Angular.Levels;

/// <summary>
/// The spinors |nljm⟩ of the open subshells. Each takes the place in a determinant of a spin orbital with the same m:
/// those with j = l + ½ take the places with spin up, and the one with spin down and m_l = −l.
/// </summary>
internal sealed class SpinorSpace
{
    private readonly OpenShell[] shells;

    public SpinorSpace(OpenShell[] shells)
    {
        this.shells = shells;
        List<Spinor> spinors = [];
        foreach (var shell in shells)
        {
            var sides = shell.Subshell.Spinors;
            for (int m = -shell.L; m <= shell.L; m++)
            {
                spinors.Add(new Spinor(shell, sides[^1], 2 * m + 1));
                spinors.Add(new Spinor(shell, m == -shell.L ? sides[^1] : sides[0], 2 * m - 1));
            }
        }
        Spinors = [.. spinors];
    }

    /// <summary>By their places in a determinant.</summary>
    public Spinor[] Spinors { get; }

    /// <summary>The places that are filled, rising.</summary>
    public List<int> Filled(Determinant determinant)
    {
        List<int> filled = [];
        for (int p = 0; p < Spinors.Length; p++)
        {
            if (determinant.Has(p))
                filled.Add(p);
        }
        return filled;
    }

    /// <summary>The electrons of a determinant in one nlj.</summary>
    public int Electrons(Determinant determinant, Subshell orbital) =>
        Filled(determinant).Count(p => Spinors[p].Orbital == orbital);

    /// <summary>
    /// Turns expansions in determinants of spin orbitals into those in determinants of spinors. The Clebsch–Gordan map
    /// is a plane rotation of each two spin orbitals with one m, and so of each two determinants that differ in them.
    /// </summary>
    /// <param name="sector">All determinants of one M.</param>
    /// <param name="states">A row for each determinant, and a column for each state.</param>
    public void Recouple(Sector sector, Matrix states)
    {
        foreach (var shell in shells)
        {
            for (int m = -shell.L; m < shell.L; m++)
            {
                int up = shell.SpinOrbital(m, 0);
                int down = shell.SpinOrbital(m + 1, 1);
                double cos = Wigner.ClebschGordan(2 * shell.L, 2 * m, 1, 1, 2 * shell.L + 1);
                double sin = Wigner.ClebschGordan(2 * shell.L, 2 * m + 2, 1, -1, 2 * shell.L + 1);
                foreach (var (i, determinant) in sector.Determinants.Index())
                {
                    if (!determinant.Has(up) || determinant.Has(down))
                        continue;
                    var rest = determinant.Toggle(up);
                    int partner = sector.PlaceOf(rest.Toggle(down));
                    VectorMath.Rotate(cos, rest.Phase(up) * rest.Phase(down) * sin, states[i], states[partner]);
                }
            }
        }
    }
}

/// <summary>One state |nljm⟩ of an open subshell.</summary>
internal readonly record struct Spinor(OpenShell Shell, Subshell Orbital, int TwoM);
