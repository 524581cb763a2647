using Hartree.Atoms;
using Hartree.Atoms.Model;
using Hartree.Formats.Orbitals;
using Hartree.Formats.Orbitals.Bsr;
using Hartree.Formats.Text;
using static System.FormattableString;

namespace Hartree.Formats;

/// <summary>Exchanges the orbitals of an atom with the BSR, ATSP and GRASP programs.</summary>
public static class OrbitalFile
{
    /// <summary>
    /// Options that start from the orbitals in a file, in place of <see cref="AtomOptions.Start"/>. The file is a saved
    /// state, BSR's .bsw, ATSP's wfn.out or GRASP's .w, whatever its name.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The other choices; null for the defaults.</param>
    /// <exception cref="InputException">The file is missing, damaged, or of another kind.</exception>
    public static AtomOptions StartFrom(string path, AtomOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return (options ?? new AtomOptions()) with { StartOrbitals = Read(path) };
    }

    /// <summary>Writes a .bsw on BSR's default grid, or on a wider or finer one if the orbitals need it.</summary>
    /// <returns>
    /// The grid that a BSR run must use to read the file, as its arguments: "ks=8 h=0.125 hmax=1 rmax=40".
    /// </returns>
    /// <exception cref="InputException">
    /// The file cannot be written, or no grid of BSR's form holds the orbitals.
    /// </exception>
    public static string SaveBsw(AtomResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(path);
        RequireNonRelativistic(result, path);
        var orbitals = OrbitalSet.Of(result).Orbitals;
        var (grid, loss) = BsrGridChoice.For(result.Atom.NuclearCharge, orbitals);
        if (!(loss <= BsrGridChoice.MostLoss))
        {
            string cause = Invariant($"an orbital loses {loss:0.0e+0} of its norm even on the grid {grid}");
            throw OutputFile.Error(path, cause);
        }
        BswFile.Write(path, grid, orbitals);
        return grid.ToString();
    }

    /// <summary>Writes the wfn.inp from which ATSP's HF and MCHF start.</summary>
    /// <exception cref="InputException">
    /// The file cannot be written, or ATSP's mesh does not hold an orbital.
    /// </exception>
    public static void SaveAtsp(AtomResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(path);
        RequireNonRelativistic(result, path);
        AtspFile.Write(path, result);
    }

    /// <summary>Writes the .w file, with both components, from which GRASP starts.</summary>
    /// <exception cref="InputException">
    /// The file cannot be written, the atom is non-relativistic, or GRASP's mesh does not hold an orbital.
    /// </exception>
    public static void SaveGrasp(AtomResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(path);
        GraspWriter.Write(path, result);
    }

    /// <summary>
    /// Reads any file that <see cref="StartFrom"/> takes. For a .bsw, an offered grid is tried first.
    /// </summary>
    internal static OrbitalSet Read(string path, BsrGrid? offered = null)
    {
        byte[] bytes = TextFile.ReadBytes(path);
        try
        {
            return Parse(bytes, path, offered);
        }
        // A .bsw does not record a separate growth step, but the knot file of its own case does.
        catch (InputException) when (Path.ChangeExtension(path, ".knot") is { } beside
            && new KnotFile(beside, warnings: []) is { Z: { } z } knots)
        {
            return Parse(bytes, path, knots.Grid(z));
        }
    }

    internal static OrbitalSet Parse(byte[] bytes, string name, BsrGrid? offered = null)
    {
        var file = new FortranRecords(bytes, name);
        if (BswReader.Matches(file))
            return BswReader.Read(file, name, offered);
        if (GraspFile.Matches(file))
            return GraspFile.Read(file, name);
        if (AtspFile.Matches(file))
            return AtspFile.Read(file, name);
        string text = TextFile.Decode(bytes, name, "a saved state, BSR's .bsw, ATSP's wfn.out or GRASP's .w");
        return OrbitalSet.Of(SavedState.ParseAtom(text, name));
    }

    private static void RequireNonRelativistic(AtomResult result, string path)
    {
        if (result.Atom.Dirac is not null)
            throw OutputFile.Error(path, "such a file has no place for the small components of Dirac's orbitals");
    }
}
