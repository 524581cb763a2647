using System.Diagnostics.CodeAnalysis;
using Hartree.Chemistry;
using Hartree.Molecules.Integrals.Shells;

namespace Hartree.Molecules.Integrals.Fitting;

/// <summary>The functions in which a molecule's densities are fitted. They are always spherical.</summary>
/// <param name="Set">For the molecule's elements, generated functions included.</param>
/// <param name="Functions">On every centre, ghosts included.</param>
internal sealed record AuxiliaryBasis(GaussianBasis Set, MolecularBasis Functions)
{
    // Beyond krypton the default set is made for valence electrons alone.
    private const int LastWithCore = 36, LastOfDefault = 86;

    // Sets for J and K have about as many s and p shells as the default one, and orbital sets under this share.
    private const double LeastShare = 0.75;

    /// <summary>The given set, or else the default one, with generated functions where that has none.</summary>
    /// <exception cref="InputException">The given set lacks an element.</exception>
    public static AuxiliaryBasis For(Molecule molecule, MolecularBasis orbital, GaussianBasis? given)
    {
        var set = given ?? GaussianBasis.Named(BasisLibrary.UniversalFit);
        // Like centres share one list of functions.
        Dictionary<(GaussianBasis, Nucleus, IReadOnlyList<ContractedGaussian>), ContractedGaussian[]> found = [];
        List<ContractedGaussian[]> functions = [];
        List<Element> generated = [];
        foreach (var (centre, nucleus) in molecule.Nuclei.Index())
        {
            var element = nucleus.Element;
            var own = orbital.Sets[centre];
            var source = set.SetOn(centre, element);
            var key = (source, nucleus.Kind, own.Radials);
            if (!found.TryGetValue(key, out var radials))
            {
                bool isLacking = IsDefault(given) && !DefaultServes(nucleus, own);
                radials = isLacking ? GeneratedFit.For(element, own.Radials) : Spherical(source, element);
                found[key] = radials;
                if (isLacking && !generated.Contains(element))
                    generated.Add(element);
            }
            functions.Add(radials);
        }
        string remark = generated.Count == 0 ? "" : $" with generated functions for {string.Join(", ", generated)}";
        var sets = functions.ConvertAll(radials => new CentreBasis(set.Name + remark, radials, null));
        var centres = molecule.Nuclei.Zip(sets, (nucleus, own) => (nucleus.Position, own.Radials));
        var used = MixedBasis.Of(set.Name + remark, cartesian: false, molecule.Nuclei, sets);
        return new(used, new MolecularBasis([.. centres], cartesian: false));
    }

    /// <summary>Whether this choice gives the default set, for which functions are generated as needed.</summary>
    public static bool IsDefault([NotNullWhen(false)] GaussianBasis? given) =>
        given is null or { IsForFitting: true, Name: BasisLibrary.UniversalFit };

    /// <summary>Says if a given set is plainly too small for some of a molecule's atoms.</summary>
    /// <exception cref="InputException">It lacks an element.</exception>
    public static string[] Warnings(Molecule molecule, GaussianBasis? given)
    {
        if (IsDefault(given))
            return [];
        List<Element> poor = [];
        var kinds = molecule.Nuclei.Select((n, i) => (n.Kind, given.SetOn(i, n.Element)));
        foreach (var (nucleus, set) in kinds.Distinct())
        {
            var functions = Spherical(set, nucleus.Element);
            if (!nucleus.IsGhost && !poor.Contains(nucleus.Element) && AreTooFew(nucleus, functions))
                poor.Add(nucleus.Element);
        }
        if (poor.Count == 0)
            return [];
        string fault = $"The auxiliary basis {given.Name} is too small for {string.Join(", ", poor)}";
        return [$"{fault}, so a fitted energy will be poor and an anchored run slow; expected a JKFIT set."];
    }

    /// <summary>Refuses a fitted energy in a given set that cannot hold the density of some atom's core.</summary>
    /// <exception cref="InputException">The set is of that kind, or lacks an element.</exception>
    public static void RequireCores(Molecule molecule, MoleculeOptions options)
    {
        var given = options.AuxiliaryBasis;
        if (options.Integrals != IntegralRoute.Fitted || IsDefault(given))
            return;
        foreach (var (centre, nucleus) in molecule.Nuclei.Index())
        {
            var element = nucleus.Element;
            if (nucleus.IsGhost || !MissCore(nucleus, Spherical(given.SetOn(centre, element), element)))
                continue;
            throw new InputException(
                $"The auxiliary basis {given.Name} has no s functions tight enough for the core of {element}, which "
                + "has all its electrons here. It seems made for use with a core potential; expected an all-electron "
                + $"set, such as --aux-basis {BasisLibrary.UniversalFit} with its generated functions.");
        }
    }

    // Beyond krypton it must not meet more electrons than the def2 potentials leave. A ghost gets what its atom would.
    private static bool DefaultServes(Nucleus nucleus, CentreBasis orbital)
    {
        if (nucleus.AtomicNumber is <= LastWithCore or > LastOfDefault)
            return nucleus.AtomicNumber <= LastWithCore;
        if (nucleus.IsGhost)
            return CoreFunctions.AreMissing(nucleus.Element, orbital.Radials);
        int def2Core = nucleus.AtomicNumber switch
        {
            >= 55 and <= 57 => 46, // Cs to La
            >= 72 => 60, // Hf to Rn
            _ => 28,
        };
        return orbital.Potential?.CoreElectrons >= def2Core;
    }

    private static bool AreTooFew(Nucleus nucleus, ContractedGaussian[] functions)
    {
        var element = nucleus.Element;
        bool isValenceOnly = nucleus.CoreElectrons > 0;
        var model = new Element(Math.Min(element.Number, isValenceOnly ? LastOfDefault : LastWithCore));
        int usual = GaussianBasis.Named(BasisLibrary.UniversalFit).Of(model).Count(function => function.L <= 1);
        // The products of two p orbitals need d functions.
        int neededL = element.Number <= 2 ? 1 : 2;
        bool hasEnough = functions.Count(f => f.L <= 1) >= LeastShare * usual && functions.Any(f => f.L >= neededL);
        return MissCore(nucleus, functions) || !hasEnough;
    }

    // The density of a 1s orbital needs exponents of ten times Z², which a set for valence electrons lacks.
    private static bool MissCore(Nucleus nucleus, ContractedGaussian[] functions)
    {
        int z = nucleus.Element.Number;
        bool needsCore = z > 2 && nucleus.CoreElectrons == 0;
        return needsCore && !functions.Any(f => f.L == 0 && f.Exponents.Max() > z * z);
    }

    private static ContractedGaussian[] Spherical(GaussianBasis set, Element element)
    {
        try
        {
            return [.. set.Of(element).Select(function => function with { Cartesian = null })];
        }
        catch (InputException exception)
        {
            string cause = exception.Message.Replace(GaussianBasis.RemedyFor(element), "", StringComparison.Ordinal);
            throw new InputException($"The auxiliary basis cannot be used. {cause}");
        }
    }
}
