using Hartree.Atoms;
using Hartree.Formats.Bsr;

namespace Hartree.Formats;

/// <summary>Exchanges the orbitals of an atom with the BSR, ATSP and GRASP programs.</summary>
internal static class OrbitalFile
{
    /// <summary>Reads a saved state, a .bsw, GRASP's .w or ATSP's wfn.out, whatever the name of the file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="offered">For a .bsw, which holds no knots: a grid to try first.</param>
    internal static OrbitalSet Read(string path, BsrGrid? offered = null) => Parse(TextFile.ReadBytes(path), path, offered);

    internal static OrbitalSet Parse(byte[] bytes, string name, BsrGrid? offered = null)
    {
        var file = new FortranRecords(bytes, name);
        if (BswFile.Matches(file))
            return BswFile.Read(file, name, offered).Orbitals;
        if (GraspFile.Matches(file))
            return GraspFile.Read(file, name);
        if (AtspFile.Matches(file))
            return AtspFile.Read(file, name);
        return OrbitalSet.Of(SavedState.ParseAtom(TextFile.Decode(bytes, name), name));
    }
}
