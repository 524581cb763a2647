using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model.Dirac;
using Hartree.Atoms.Radial;
using Hartree.Atoms.Radial.Spinors;

namespace Hartree.Formats.SavedStates;

/// <summary>Reads the parts of a saved atom that belong to Dirac's theory.</summary>
internal static class SavedDiracReader
{
    // In bohr. The cells about a point nucleus are far narrower than any other.
    private const double NarrowestCell = 1e-30;

    public static DiracHamiltonian ReadHamiltonian(SavedDirac saved, Species species)
    {
        var shape = SavedAtomReader.Named(
            saved.Nucleus, "nucleus", SavedAtomWriter.Name, Enum.GetValues<NuclearShape>());
        if (shape != NuclearShape.Point && saved.NuclearRadiusFm is null)
            throw new InputException("its nucleus is finite, but it lacks 'nuclear_radius_fm'");
        var options = new DiracOptions
        {
            Nucleus = shape,
            NuclearRadius = saved.NuclearRadiusFm,
            SpeedOfLight = saved.SpeedOfLight,
            Breit = saved.Breit,
        };
        return DiracHamiltonian.Of(options, species.Element) with
        {
            RadiusSource = saved.RadiusSource,
            MassNumber = saved.MassNumber,
            ReplacesFermi = saved.ReplacesFermi,
        };
    }

    public static CoupledState ReadState(SavedMember member, Species species) =>
        member.Coupling == CoupledState.AverageLabel
            ? CoupledState.DiracAverage(Configuration.Parse(member.Configuration, species.Electrons, allowsJ: true))
            : throw new InputException($"the coupling of a Dirac state is {Spelling.Quote(member.Coupling)}; "
                + "expected 'av'");

    public static (RadialBasis, RadialFunction[]) ReadSpinors(SavedRadialBasis saved, SavedOrbital[] orbitals)
    {
        if (saved.Kind != SavedAtomWriter.SpinorKind)
            throw new InputException($"the kind of basis is {Spelling.Quote(saved.Kind)}; expected 'spinor'");
        var basis = new SpinorBasis(SavedAtomReader.ReadKnots(saved, NarrowestCell));
        return (basis, [.. orbitals.Select(orbital => ReadSpinor(orbital, basis))]);
    }

    private static SpinorFunction ReadSpinor(SavedOrbital orbital, SpinorBasis basis)
    {
        SavedAtomReader.RequireCoefficients(orbital, basis.Large.Splines.Count, "spline");
        double[] large = orbital.Coefficients;
        double[] small = orbital.SmallCoefficients ?? [];
        int count = basis.Small.Splines.Count;
        if (small.Length != count || !Array.TrueForAll(small, double.IsFinite))
            throw new InputException($"expected {count} finite numbers as the 'small_coefficients' of {orbital.Label}");
        if (large[0] != 0 || large[^1] != 0 || small[0] != 0)
            throw new InputException($"{orbital.Label} does not vanish at the nucleus and at the wall as it must");
        return new(new SplineFunction(basis.Large.Splines, large), new SplineFunction(basis.Small.Splines, small));
    }
}
