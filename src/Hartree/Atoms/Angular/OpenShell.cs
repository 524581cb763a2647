namespace Hartree.Atoms.Angular;

/// <summary>A partly filled subshell with a whole number of electrons.</summary>
internal readonly record struct OpenShell(Subshell Subshell, int Electrons)
{
    public int L => Subshell.L;

    /// <summary>The electrons or the holes, whichever are fewer. The terms depend only on this number and l.</summary>
    public int Particles => Math.Min(Electrons, Subshell.Capacity - Electrons);

    /// <summary>The highest S, and with it the highest L.</summary>
    public Term HundTerm => new(Particles + 1, Particles * (2 * L + 1 - Particles) / 2);

    /// <summary>The open subshells in order of n and l, which is the order of coupling.</summary>
    public static OpenShell[] Of(Configuration configuration)
    {
        List<OpenShell> open = [];
        foreach (var shell in configuration.Shells)
        {
            if (!double.IsInteger(shell.Electrons))
            {
                throw new InputException(
                    $"{shell.Subshell} holds {shell.Electrons} electrons, and a fractional occupation has no LS terms; use --term av.");
            }
            if (!shell.IsClosed)
                open.Add(new(shell.Subshell, (int)shell.Electrons));
        }
        return [.. open];
    }

    public override string ToString() => $"{Subshell}{Electrons}";
}
