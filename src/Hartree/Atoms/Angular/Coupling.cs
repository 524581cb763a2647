namespace Hartree.Atoms.Angular;

/// <summary>From a configuration and a term to an energy expression.</summary>
internal static class Coupling
{
    /// <summary>The average ("av"), or Hund's term (null, or its name).</summary>
    public static CoupledState Of(Configuration configuration, string? term)
    {
        if (term?.Trim().ToUpperInvariant() is "AV" or "AVERAGE")
            return new(configuration, []);
        var hund = HundState.Of(configuration, OpenShell.Of(configuration));
        return term is null || term.Equals(hund.Label, StringComparison.OrdinalIgnoreCase)
            ? hund
            : throw new InputException($"Cannot couple to the term '{term}'; expected {hund.Label} or av.");
    }
}
