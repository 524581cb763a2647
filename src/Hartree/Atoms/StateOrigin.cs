namespace Hartree.Atoms;

/// <summary>Where the choice of a state came from.</summary>
internal enum StateOrigin
{
    /// <summary>The ground state, known from experiment.</summary>
    Observed,

    /// <summary>The ground state by a filling rule or by theory.</summary>
    Rule,

    /// <summary>The user named the configuration.</summary>
    Given,
}
