using Hartree.Molecules;

namespace Hartree.Formats;

/// <summary>Reads molecules from XYZ files and Z-matrices. Lengths are in ångström unless a line says <c>units bohr</c>.</summary>
public static class GeometryFile
{
    /// <summary>Reads a file, whose content tells its format.</summary>
    /// <param name="path">The file.</param>
    /// <param name="charge">Null for the file's, or else 0.</param>
    /// <param name="multiplicity">2S + 1; null for the file's, or else the lowest possible.</param>
    /// <exception cref="InputException">The file cannot be read, or describes no possible molecule.</exception>
    public static Molecule Load(string path, int? charge = null, int? multiplicity = null) =>
        Geometry.Parse(TextFile.Read(path), path).ToMolecule(charge, multiplicity);

    /// <summary>Reads text such as <c>O 0 0 0; H 0 0.757 0.586; H 0 -0.757 0.586</c>.</summary>
    /// <param name="text">What a file would hold. A semicolon may stand for the end of a line.</param>
    /// <param name="charge">Null for the text's, or else 0.</param>
    /// <param name="multiplicity">2S + 1; null for the text's, or else the lowest possible.</param>
    /// <exception cref="InputException">The text describes no possible molecule.</exception>
    public static Molecule Parse(string text, int? charge = null, int? multiplicity = null) =>
        Geometry.Parse(text, "geometry").ToMolecule(charge, multiplicity);
}
