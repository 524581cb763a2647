using System.CommandLine;
using Hartree.Atoms;
using Hartree.Atoms.LocalAccuracy;
using Hartree.Cli.Options.Atomic;
using Hartree.Cli.Outputs;
using Hartree.Cli.Running;

namespace Hartree.Cli.Commands;

internal sealed class AtomCommand : HartreeCommand
{
    private readonly Argument<string[]> species = new("species")
    {
        Description = "Atoms or ions: Fe, iron, 26, Fe2+, \"Fe III\", O-, or a range such as H..Og",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly StateOptions state;
    private readonly RelativityOptions relativity;
    private readonly SolveOptions solve;
    private readonly PropertyOptions properties;
    private readonly ObservableOptions observables;
    private readonly AtomOutputs outputs;
    private readonly Option<bool> verbose;

    public AtomCommand()
        : base("atom", "Solve atoms and ions")
    {
        Arguments.Add(species);
        state = new StateOptions(this);
        relativity = new RelativityOptions(this);
        solve = new SolveOptions(this);
        properties = new PropertyOptions(this);
        observables = new ObservableOptions(this);
        outputs = new AtomOutputs(this);
        verbose = AddVerbose();
        AddSharedOptions();
    }

    public override IEnumerable<(string Line, string Purpose)> Examples =>
    [
        ("Fe", "the ground state of iron"),
        ("H..Og --out atoms.csv", "the periodic table"),
        ("Fe+ --conf \"3d6(5D)4s\" --term \"a 4D\"", "a state as NIST prints it"),
        ("U --dirac --breit", "Dirac–Fock, with the Breit energy"),
        ("Na --spectrum 3s --dipoles", "a Rydberg series and its f values"),
        ("Ar --photoionization 3p --photon-energy 20..120:2 --out ar.svg", "a cross section, drawn"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal) =>
        new AtomRun(Read(parsed), outputs, parsed, terminal).Run(Threads(parsed));

    // Whatever can be refused is refused here, before anything is solved.
    private AtomRequest Read(ParseResult parsed)
    {
        var options = solve.Read(parsed);
        Atom[] atoms = [.. SpeciesWords.Read(parsed.GetRequiredValue(species))
            .Select(atom => relativity.Apply(atom, parsed))
            .SelectMany(s => state.Read(s, parsed), (_, atom) => solve.Adjust(atom, parsed))];
        var request = properties.Read(parsed);
        Array.ForEach(atoms, request.Validate);
        if (properties.WantsLocalEnergy(parsed))
            Array.ForEach(atoms, Wavefunction.RequireNonRelativistic);
        if (request.Spectra.Count > 0 || request.Dipoles || properties.WantsLocalEnergy(parsed))
            WatsonSphere.RequireNone(options, "Each of --spectrum, --dipoles and --local-energy");
        if (atoms[0].Dirac is not null)
            outputs.RequireSmallComponents(parsed);
        var observed = observables.Read(parsed, outputs.HasTableFile(parsed), atoms.Length == 1, request) with
        {
            WantsDetails = atoms.Length == 1 && outputs.HasWebPage(parsed),
        };
        foreach (var observable in observed.Observables)
            Array.ForEach(atoms, atom => observable.Validate(atom, options));
        outputs.Check(parsed, atoms.Length, options.Basis);
        return new AtomRequest(atoms, options, request, observed)
        {
            LocalEnergy = properties.WantsLocalEnergy(parsed),
            Json = WantsJson(parsed),
            Verbose = parsed.GetValue(verbose),
        };
    }
}
