using Hartree.Atoms;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model.Dirac;
using Hartree.Cli.Reports.Tables;

namespace Hartree.Cli.Reports.Atomic;

/// <summary>What is kept of one atom among many. It holds no orbitals, so a long range needs little memory.</summary>
internal sealed class SpeciesSummary
{
    public SpeciesSummary(AtomResult result, bool withRows = true)
    {
        Species = result.Atom.Species;
        NuclearCharge = result.Atom.NuclearCharge;
        Dirac = result.Atom.Dirac;
        Energy = result.Energy;
        var highest = SummaryTable.HighestOrbital(result);
        Highest = highest.Subshell;
        HighestEnergy = highest.Energy;
        HighestRadius = highest.MeanRadius;
        Failure = result.Failure;
        Warnings = result.Warnings;
        Row = withRows ? SpeciesTable.Row(result) : [];
        Cells = withRows ? SummaryTable.Row(result) : [];
    }

    public Species Species { get; }

    public double NuclearCharge { get; }

    public DiracHamiltonian? Dirac { get; }

    public double Energy { get; }

    /// <summary>The least bound orbital.</summary>
    public Subshell Highest { get; }

    public double HighestEnergy { get; }

    public double HighestRadius { get; }

    public string? Failure { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>For <see cref="SpeciesTable"/>.</summary>
    public string[] Row { get; }

    /// <summary>For <see cref="SummaryTable"/>.</summary>
    public object?[] Cells { get; }
}
