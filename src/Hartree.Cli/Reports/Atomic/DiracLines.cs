using Hartree.Atoms;
using Hartree.Atoms.Model.Dirac;
using static System.FormattableString;
using static Hartree.Cli.Reports.Digits;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>The sentences that say which Hamiltonian a Dirac–Fock result belongs to.</summary>
internal static class DiracLines
{
    public const string Virial =
        "In the virial ratio, T is half of <c alpha.p>, and the nucleus gives V its <-r dV/dr>.";

    public static string Theory(DiracHamiltonian dirac)
    {
        string breit = dirac.Breit ? "with the Breit energy to first order" : "without the Breit interaction";
        return Invariant($"Dirac–Coulomb Hamiltonian, c = {dirac.SpeedOfLight}, {breit}. ")
            + "Energies leave out the rest mass.";
    }

    public static string Nucleus(DiracHamiltonian dirac)
    {
        if (dirac.Nucleus.Shape == NuclearShape.Point)
            return "Nucleus: a point.";
        string source = dirac.RadiusSource is { } known ? $" ({known})" : "";
        double radius = Math.Round(dirac.Nucleus.RadiusInFermis, 6);
        return $"Nucleus: {Shape(dirac)}, rms radius {Short(radius)} fm{source}.";
    }

    public static string Shape(DiracHamiltonian dirac) => dirac.Nucleus.Shape switch
    {
        NuclearShape.Fermi => "Fermi",
        NuclearShape.Gauss => "Gaussian",
        NuclearShape.Uniform => "uniform",
        _ => "point",
    };
}
