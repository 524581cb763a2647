using System.CommandLine;

namespace Hartree.Cli.Help;

/// <summary>The headings under which help lists the options, in order. Every option needs a place here.</summary>
internal static class OptionGroups
{
    private static readonly (string Heading, string Names) Output =
        ("Output", "--out --table --trajectory --cube --cube-spacing --json --verbose");

    private static readonly (string Heading, string Names) OldSolvers =
        ("Settings of the older solvers",
            "--damping --aitken --coupling --strong-orthogonality --rank --mesh --weight --density-threshold");

    private static readonly (string Heading, string Names)[] OfAtoms =
    [
        ("The state", "--conf --term --weights"),
        ("Relativity", "--dirac --breit --nucleus --nuclear-radius --mass-number --speed-of-light"),
        ("What to compute",
            "--optimise --properties --slater-integrals --multiplets --spectrum --dipoles --form-factors "
            + "--fit-gaussians --photoionization --photon-energy --scattering --momentum --electron-energy "
            + "--local-energy"),
        Output,
        ("Basis and grid",
            "--precision --basis --basis-size --basis-tolerance --optimise-exponents --cartesian --spherical --box "
            + "--max-step"),
        ("Starting orbitals", "--from --vary"),
        ("Model potentials", "--nuclear-charge --polarization --watson"),
        ("Solving", "--solver --max-iterations --threads"),
        OldSolvers,
    ];

    private static readonly (string Heading, string Names)[] OfMolecules =
    [
        ("Basis", "--basis --cartesian --spherical"),
        ("The state", "--charge --multiplicity --method --occupations"),
        ("The geometry", "--units --set --isotope"),
        ("What to compute", "--optimize --saddle --frequencies --scan --gradient --polarizability"),
        ("The search for a geometry", "--fix --tight --max-steps --no-optimize"),
        ("Vibrations", "--temperature --pressure --no-frequencies"),
        Output,
        ("Starting orbitals", "--from --guess --starts"),
        ("Speed and memory", "--integrals --aux-basis --memory --threads"),
        ("Solving", "--stability --tolerance --max-iterations --solver"),
        OldSolvers,
    ];

    private static readonly (string Heading, string Names)[] OfOthers =
    [
        ("What to compute", "--at --points --quadrature --segments --orthonormalise"),
        ("Which lines to run", "--shard --retry"),
        ("The job", "--shards --sbatch --folder --program --write-only --wait --no-check"),
        Output,
        ("Running", "--solver --max-iterations --threads"),
    ];

    /// <summary>The groups that have any of the command's options.</summary>
    public static IEnumerable<(string Heading, Option[] Options)> Of(Command command)
    {
        var groups = command.Name switch
        {
            "atom" or "terms" => OfAtoms,
            "mol" => OfMolecules,
            _ => OfOthers,
        };
        foreach (var (heading, names) in groups)
        {
            Option[] options = [.. names.Split(' ').SelectMany(name => command.Options.Where(o => o.Name == name))];
            if (options.Length > 0)
                yield return (heading, options);
        }
    }
}
