using System.Globalization;
using Hartree.Formats.Orbitals;
using Hartree.Formats.Text;
using Hartree.Molecules;
using Hartree.Molecules.Integrals.Shells;
using static System.FormattableString;

namespace Hartree.Formats;

/// <summary>Exchanges molecular orbitals with other programs in Molden's format.</summary>
public static class MoldenFile
{
    private const int MaxL = 4;

    // The format's order of Cartesian functions.
    private static readonly string[] CartesianOrder =
    [
        "", "x y z", "xx yy zz xy xz yz", "xxx yyy zzz xyy xxy xxz xzz yzz yyz xyz",
        "xxxx yyyy zzzz xxxy xxxz yyyx yyyz zzzx zzzy xxyy xxzz yyzz xxyz yyxz zzxy",
    ];

    /// <summary>Writes the geometry, the basis, the sizes of any cores, all orbitals, and any normal modes.</summary>
    /// <exception cref="InputException">The basis has functions beyond g, or the file cannot be written.</exception>
    public static void Save(MoleculeResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(path);
        Check(result.System.Basis);
        OutputFile.WriteText(path, writer =>
        {
            Write(result, writer);
            MoldenModes.Write(result, writer);
        });
    }

    /// <summary>Options that start a solve from the file's occupied orbitals, which may be in any basis.</summary>
    /// <param name="path">The file.</param>
    /// <param name="molecule">
    /// What will be solved: the same atoms in the same order, perhaps shifted, rotated or bent.
    /// </param>
    /// <param name="options">The other choices; null for the defaults.</param>
    /// <exception cref="InputException">
    /// The file cannot be read, has other atoms, or its orbitals are not orthonormal.
    /// </exception>
    public static MoleculeOptions StartFrom(string path, Molecule molecule, MoleculeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(molecule);
        return MoldenOrbitals.Parse(TextFile.Read(path), path).Start(molecule, options ?? new());
    }

    internal static void Check(MolecularBasis basis)
    {
        int highestL = basis.Groups.Max(group => group.Radial.L);
        if (highestL <= MaxL)
            return;
        char letter = Spelling.OrbitalLetters[highestL];
        throw new InputException($"The basis has {letter} functions, and a Molden file holds none beyond g.");
    }

    /// <summary>
    /// For each function of a shell in the file's order, its place in <see cref="Harmonics"/>. Spherical ones agree.
    /// </summary>
    internal static int[] Places(int l, bool cartesian) => cartesian
        ? Array.ConvertAll(CartesianOrder[l].Split(' '), name =>
            Array.FindIndex(Harmonics.Of(l, true), f => (f[0].Y, f[0].Z) == (name.Count('y'), name.Count('z'))))
        : [.. Enumerable.Range(0, 2 * l + 1)];

    private static void Write(MoleculeResult result, TextWriter writer)
    {
        var basis = result.System.Basis;
        writer.WriteLine("[Molden Format]");
        writer.WriteLine(Invariant($"Hartree: E = {result.Energy:F10}{result.Caveats}"));
        writer.WriteLine("[Atoms] AU");
        foreach (var (i, nucleus) in result.Molecule.Nuclei.Index())
        {
            var (x, y, z) = nucleus.Position;
            string place = Invariant($"{x,20:F14} {y,20:F14} {z,20:F14}");
            int number = nucleus.IsGhost ? 0 : nucleus.AtomicNumber;
            writer.WriteLine(Invariant($"{nucleus.Element,-2} {i + 1,4} {number,3} {place}"));
        }
        if (result.Molecule.CoreElectrons > 0)
            WriteCores(result.Molecule, writer);
        // Some readers sort an atom's shells by l, and leave the coefficients as they are.
        FunctionGroup[] groups = [.. basis.Groups.OrderBy(group => group.Atom).ThenBy(group => group.Radial.L)];
        writer.WriteLine("[GTO]");
        foreach (var atom in groups.GroupBy(group => group.Atom, group => group.Radial))
        {
            writer.WriteLine(Invariant($"{atom.Key + 1,4} 0"));
            foreach (var radial in atom)
            {
                writer.WriteLine(Invariant($" {Spelling.OrbitalLetters[radial.L]} {radial.Exponents.Length,4} 1.00"));
                double norm = radial.Norm();
                foreach (var (exponent, coefficient) in radial.Exponents.Zip(radial.Coefficients))
                    writer.WriteLine(Invariant($"{exponent,23:E14} {coefficient / norm,23:E14}"));
            }
            writer.WriteLine();
        }
        // The format has one convention for each l, so spherical shells are expanded where others are Cartesian.
        HashSet<int> cartesian = [.. groups.Where(group => group.IsCartesian).Select(group => group.Radial.L)];
        foreach (string tag in Tags([.. groups.Select(group => group.Radial.L)], cartesian))
            writer.WriteLine(tag);
        writer.WriteLine("[MO]");
        (int Index, double Weight)[][] terms =
            [.. groups.SelectMany(group => Terms(group, cartesian.Contains(group.Radial.L)))];
        foreach (var orbital in result.Orbitals)
        {
            writer.WriteLine($" Sym= {orbital.Label ?? "-"}");
            writer.WriteLine(Invariant($" Ene= {orbital.Energy:F10}"));
            writer.WriteLine($" Spin= {(orbital.Spin == Spin.Beta ? "Beta" : "Alpha")}");
            writer.WriteLine(Invariant($" Occup= {orbital.Occupation:F6}"));
            for (int i = 0; i < terms.Length; i++)
            {
                double coefficient = 0;
                foreach (var (index, weight) in terms[i])
                    coefficient += weight * orbital.Coefficients[index];
                writer.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{i + 1,5} {coefficient,22:E14}"));
            }
        }
    }

    // Molden reads the charges that are left under [Pseudo], and PySCF the electrons that are gone under [core].
    private static void WriteCores(Molecule molecule, TextWriter writer)
    {
        var atoms = molecule.Nuclei.Index().Where(atom => atom.Item.CoreElectrons > 0);
        writer.WriteLine("[Pseudo]");
        foreach (var (i, nucleus) in atoms)
            writer.WriteLine(Invariant($"{nucleus.Element,-2} {i + 1,4} {nucleus.Charge,3}"));
        writer.WriteLine("[core]");
        foreach (var (i, nucleus) in atoms)
            writer.WriteLine(Invariant($"{i + 1} : {nucleus.CoreElectrons}"));
    }

    // With no tag all shells are Cartesian. [5D] means 5 d and 7 f, [7F] 6 d and 7 f, and [5D10F] what it says.
    private static IEnumerable<string> Tags(HashSet<int> momenta, HashSet<int> cartesian)
    {
        bool IsCartesian(int l) => momenta.Contains(l) ? cartesian.Contains(l) : cartesian.Count > 0;

        if (!IsCartesian(2))
            yield return cartesian.Contains(3) ? "[5D10F]" : "[5D]";
        else if (!IsCartesian(3))
            yield return "[7F]";
        if (momenta.Contains(4) && !cartesian.Contains(4))
            yield return "[9G]";
    }

    // For each function of a shell in the file, the coefficients of ours that add up to its coefficient.
    private static IEnumerable<(int Index, double Weight)[]> Terms(FunctionGroup group, bool cartesianInFile)
    {
        int l = group.Radial.L;
        foreach (int place in Places(l, cartesianInFile))
        {
            (int, double) Share(int m) => (group.Offset + m, Harmonics.SphericalOver(l, m, cartesian: true)[place]);

            yield return cartesianInFile == group.IsCartesian
                ? [(group.Offset + place, 1)]
                : [.. Enumerable.Range(0, group.Size).Select(Share)];
        }
    }
}
