using System.Reflection;
using Hartree.Tests.Architecture;

namespace Hartree.Tests;

/// <summary>The structure of the library, checked on its compiled code.</summary>
public class ArchitectureTests
{
    private const string Root = "";

    /// <summary>A layer may use itself and those before it. A namespace belongs to the longest name here that encloses it.</summary>
    private static readonly string[] Layers =
        [Root, "Numerics", "Scf", "Chemistry", "Atoms.Angular", "Atoms.Radial", "Atoms", "Molecules", "Formats", "Reports"];

    /// <summary>Uses that the order alone would allow.</summary>
    private static readonly (string User, string Used)[] Forbidden = [("Atoms.Radial", "Atoms.Angular")];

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
        Assert.Equal(["InNoLayer"], Offenders(OutsideLayers(Wrong)));
        Assert.Equal(
            ["InLambda", "InSignature", "InTypeArgument", "RootUsesLayer", "UsesAngular", "UsesMolecule", "UsesParent"],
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

    private static bool MayUse(string user, string used) =>
        Array.IndexOf(Layers, used) <= Array.IndexOf(Layers, user) && !Forbidden.Contains((user, used));

    private static IEnumerable<Fault> ConsoleAndExit(Code code) =>
        from type in code.Types
        from used in TypeUsage.Of(type)
        where used.DeclaringType == typeof(Console)
            || (used.DeclaringType == typeof(Environment) && used.Name is nameof(Environment.Exit) or nameof(Environment.FailFast))
        select new Fault(type, $"uses {used.DeclaringType}.{used.Name}");

    /// <summary>The compiler's caches of delegates are let through; the field behind a static property with a setter is not.</summary>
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

        public string? LayerOf(Type type) =>
            type.Assembly != assembly || type.IsGenericParameter ? null
            : type.Namespace == rootNamespace ? Root
            : Layers.Where(layer => IsWithin(type, $"{rootNamespace}.{layer}")).MaxBy(layer => layer.Length);

        private static bool IsWithin(Type type, string name) => $"{type.Namespace}.".StartsWith($"{name}.", StringComparison.Ordinal);
    }
}
