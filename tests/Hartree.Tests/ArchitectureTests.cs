using System.Reflection;
using Hartree.Tests.Architecture;

namespace Hartree.Tests;

/// <summary>The structure of the library, checked on its compiled code.</summary>
public class ArchitectureTests
{
    private const string Root = "";

    /// <summary>
    /// Every folder, in order. A folder may use itself and those before it. Besides, a folder's top and its subfolders
    /// may use each other. Folders deeper than these count with their parents.
    /// </summary>
    private static readonly string[] Layers =
    [
        Root, "Numerics", "Numerics.Kernels", "Numerics.Eigenproblems", "Numerics.Functions",
        "Scf", "Scf.Solvers", "Chemistry",
        "Atoms", "Atoms.Configurations", "Atoms.Angular", "Atoms.Radial", "Atoms.Model", "Atoms.Solving",
        "Atoms.Exponents", "Atoms.Properties", "Atoms.LocalAccuracy",
        "Molecules", "Molecules.Integrals", "Molecules.Symmetry", "Molecules.Model", "Molecules.Solving",
        "Molecules.Properties", "Molecules.Structure", "Molecules.Scans", "Molecules.Surfaces",
        "Formats", "Formats.Text", "Formats.BasisSets", "Formats.Geometries", "Formats.Orbitals", "Formats.SavedStates",
        "Formats.Arrays",
    ];

    /// <summary>Uses that the order alone would allow.</summary>
    private static readonly (string User, string Used)[] Forbidden =
    [
        ("Atoms.Configurations", "Atoms"), ("Atoms.Angular", "Atoms"), ("Atoms.Radial", "Atoms"),
        ("Atoms.Radial", "Atoms.Configurations"), ("Atoms.Radial", "Atoms.Angular"),
    ];

    private static readonly Code Library = new(typeof(InputException));
    private static readonly Code Wrong = new(typeof(Architecture.Wrong.RootUsesLayer));

    [Fact]
    public void EveryTypeBelongsToALayer() => AssertNone(OutsideLayers(Library));

    [Fact]
    public void DependenciesPointOneWay() => AssertNone(WrongDependencies(Library));

    [Fact]
    public void LibraryNeitherPrintsNorExits() => AssertNone(ConsoleAndExit(Library));

    [Fact]
    public void LibraryHasNoMutableStaticFields() => AssertNone(MutableStatics(Library));

    [Fact]
    public void EachRuleFindsExactlyTheWrongSamples()
    {
        Assert.Equal(["InNoLayer", "InUnlistedSubfolder"], Offenders(OutsideLayers(Wrong)));
        Assert.Equal(
            [
                "InLambda", "InSignature", "InTypeArgument", "RootUsesLayer", "UsesAngular", "UsesLaterSubfolder",
                "UsesMolecule", "UsesParent",
            ],
            Offenders(WrongDependencies(Wrong)));
        Assert.Equal(["Exits", "Prints"], Offenders(ConsoleAndExit(Wrong)));
        Assert.Equal(["StaticField", "StaticProperty"], Offenders(MutableStatics(Wrong)));
    }

    private static IEnumerable<Fault> OutsideLayers(Code code) =>
        code.Types.Where(type => code.LayerOf(type) is null).Select(type => new Fault(type, "is in no layer"));

    private static IEnumerable<Fault> WrongDependencies(Code code) =>
        from type in code.Types
        from used in TypeUsage.Of(type).OfType<Type>()
        where code.LayerOf(type) is { } user && code.LayerOf(used) is { } layer && !MayUse(user, layer)
        select new Fault(type, $"uses {used}");

    private static bool MayUse(string user, string used)
    {
        bool isEarlier = Array.IndexOf(Layers, used) <= Array.IndexOf(Layers, user);
        bool isOwnSubfolder = used.StartsWith(user + ".", StringComparison.Ordinal);
        return (isEarlier || isOwnSubfolder) && !Forbidden.Contains((user, used));
    }

    private static IEnumerable<Fault> ConsoleAndExit(Code code) =>
        from type in code.Types
        from used in TypeUsage.Of(type)
        where used.DeclaringType == typeof(Console)
            || (used.DeclaringType == typeof(Environment) && used.Name is "Exit" or "FailFast")
        select new Fault(type, $"uses {used.DeclaringType}.{used.Name}");

    /// <summary>
    /// The compiler's caches of delegates are let through; the field behind a static property with a setter is not.
    /// </summary>
    private static IEnumerable<Fault> MutableStatics(Code code) =>
        from type in code.Types
        where !type.Name.StartsWith('<')
        from field in type.GetFields(TypeUsage.Declared)
        where field is { IsStatic: true, IsInitOnly: false, IsLiteral: false }
        select new Fault(type, $"has the mutable static field {field.Name}");

    private static void AssertNone(IEnumerable<Fault> faults)
    {
        string[] lines = [.. faults.Select(fault => $"{Outermost(fault.Type)} {fault.Text}").Distinct()];
        Assert.True(lines.Length == 0, string.Join('\n', lines));
    }

    private static string[] Offenders(IEnumerable<Fault> faults) =>
        [.. faults.Select(fault => Outermost(fault.Type).Name).Distinct().Order(StringComparer.Ordinal)];

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private sealed record Fault(Type Type, string Text);

    /// <summary>The types in and below the namespace of <paramref name="root"/>, in its assembly.</summary>
    private sealed class Code(Type root)
    {
        private readonly Assembly assembly = root.Assembly;
        private readonly string rootNamespace = root.Namespace!;

        public IEnumerable<Type> Types => assembly.GetTypes().Where(type => IsWithin(type, rootNamespace));

        public string? LayerOf(Type type)
        {
            if (type.Assembly != assembly || type.IsGenericParameter || !IsWithin(type, rootNamespace))
                return null;
            string below = $"{type.Namespace}"[rootNamespace.Length..];
            string layer = string.Join('.', below.Split('.', StringSplitOptions.RemoveEmptyEntries).Take(2));
            return Layers.Contains(layer) ? layer : null;
        }

        private static bool IsWithin(Type type, string name) =>
            $"{type.Namespace}.".StartsWith($"{name}.", StringComparison.Ordinal);
    }
}
