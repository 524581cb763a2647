using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Atoms.Model;
using Hartree.Atoms.Radial;
using Hartree.Scf;

namespace Hartree.Atoms.Properties;

/// <summary>
/// The transitions of one electron outside closed subshells to all levels of l ± 1 in the field of the same frozen
/// core, with exchange and any polarisation potential. The dipole operator is the bare one. It is immutable.
/// </summary>
/// <example>
/// <code>double f = DipoleTransitions.Of(Atom.Parse("Na").Solve()).Transitions[0].OscillatorStrength;</code>
/// </example>
public sealed class DipoleTransitions
{
    // A basis holds a level if it gives its binding energy to this relative error.
    private const double LevelTolerance = 1e-3;

    private DipoleTransitions(AtomResult result)
    {
        var valence = Valence(result.Atom);
        var ((model, state), complete) = Spectrum.Fields(result, valence);
        int l = valence.L;
        int[] finals = l == 0 ? [1] : [l - 1, l + 1];
        // An analytic basis that was made for the occupied orbitals seldom holds even the first final level.
        bool Holds(int lFinal, (AtomicModel Model, ScfState State) splines)
        {
            if (result.Basis.Size(lFinal) <= LowestVirtual(result, lFinal).Nodes)
                return false;
            double own = Series(result, model, state, valence, lFinal, null).Levels[0].Energy;
            double exact = Series(result, splines.Model, splines.State, valence, lFinal, null).Levels[0].Energy;
            return Math.Abs(own / exact - 1) < LevelTolerance;
        }

        if (complete is { } splines && !finals.All(lFinal => Holds(lFinal, splines)))
        {
            model = splines.Model;
            state = splines.State;
            complete = null;
        }
        Basis = model.Basis;
        var grid = model.Grid;
        var basis = model.Basis;
        int block = Spectrum.BlockOf(model, l);
        int row = Array.IndexOf(model.OrbitalsOf[block], model.Functional.IndexOf(valence));
        double[] p = new double[grid.Length];
        double[] slope = new double[grid.Length];
        double[] final = new double[grid.Length];
        double[] unused = new double[grid.Length];
        basis.Tabulate(l, state.Orbitals[block][row], p, slope);
        double energy = state.Multiplier(block, row, row);
        List<Transition> transitions = [];
        foreach (int lFinal in finals)
        {
            Spectrum? limit = null;
            if (complete is { } field)
                limit = Series(result, field.Model, field.State, valence, lFinal, null);
            var series = Series(result, model, state, valence, lFinal, limit);
            for (int i = 0; i < series.Levels.Count; i++)
            {
                basis.Tabulate(lFinal, series.Vectors[i], final, unused);
                double angular = 0.5 * (l * (l + 1) - lFinal * (lFinal + 1));
                double velocity = grid.Integral(final, slope) + angular * grid.Integral(final, p, -1);
                transitions.Add(new Transition(l, energy, series.Levels[i], grid.Integral(final, p, 1), velocity));
            }
        }
        Orbital = valence.ToString();
        Transitions = transitions.AsReadOnly();
        IsPolarized = result.Options.Polarization is not null;
    }

    /// <summary>The valence orbital, as in "3s".</summary>
    public string Orbital { get; }

    /// <summary>Those to l − 1 and then those to l + 1, each in rising order, pseudostates included.</summary>
    public IReadOnlyList<Transition> Transitions { get; }

    /// <summary>
    /// Σ f. It is 1 for a one-electron atom; exchange and the levels that the core fills move it from 1.
    /// </summary>
    public double StrengthSum => Transitions.Sum(t => t.OscillatorStrength);

    internal bool IsPolarized { get; }

    /// <summary>That of the final levels.</summary>
    internal RadialBasis Basis { get; }

    /// <summary>
    /// The transitions from a result's valence orbital, on the grid that <see cref="Spectrum.Of"/> uses.
    /// </summary>
    /// <exception cref="InputException">
    /// The state is not one electron outside closed subshells, or the solve failed.
    /// </exception>
    public static DipoleTransitions Of(AtomResult result)
    {
        WatsonSphere.RequireNone(result.Options, "An oscillator strength");
        return new(result);
    }

    internal static Subshell Valence(Atom atom)
    {
        if (atom.Dirac is not null)
            throw new InputException("Dipole transitions (--dipoles) are non-relativistic. Leave out --dirac.");
        var shells = atom.Members[0].State.Configuration.Shells;
        Occupancy[] open = [.. shells.Where(s => !s.IsClosed)];
        if (atom.Members.Count == 1 && open is [{ Electrons: 1, Subshell: var only }])
        {
            // A core hole would decay by a jump of another electron, which is not among these transitions.
            if (shells.Any(s => s.Subshell.CompareTo(only) > 0 && s.Subshell.N + s.Subshell.L >= only.N + only.L))
                throw new InputException($"Dipole transitions need a valence electron, but {atom} has a core hole.");
            return only;
        }
        string cause = open is [] ? "has no open subshell" : $"has {string.Join(' ', open)} open";
        if (atom.Members.Count > 1)
            cause = "is a mean of several states";
        const string need = "Dipole transitions need one electron outside closed subshells";
        throw new InputException($"{need}, but {atom} {cause}.");
    }

    private static Subshell LowestVirtual(AtomResult result, int l)
    {
        var series = Enumerable.Range(l + 1, Subshell.MaxN).Select(n => new Subshell(n, l));
        return series.First(subshell => result.Orbitals.All(orbital => orbital.Subshell != subshell));
    }

    // A lone electron's operator does not depend on its own orbital, so a model of the final configuration needs only
    // the core's.
    private static Spectrum Series(
        AtomResult result, AtomicModel model, ScfState state, Subshell valence, int l, Spectrum? limit)
    {
        var final = LowestVirtual(result, l);
        var initial = result.Atom.Members[0].State.Configuration;
        var shells = initial.Shells.Select(s => s.Subshell == valence ? new Occupancy(final, 1) : s);
        WeightedState[] members = [new(Coupling.Of(new Configuration(shells), "av"), 1)];
        var atom = new Atom(result.Atom.Species, members) { NuclearCharge = model.NuclearCharge };
        var options = new AtomOptions { Polarization = result.Options.Polarization };
        var excited = new AtomicModel(new AtomProblem(atom, options), model.Basis);
        var functional = excited.Functional;
        for (int a = 0; a < functional.Count; a++)
        {
            if (functional.Subshells[a] == final)
                continue;
            int source = model.Functional.IndexOf(functional.Subshells[a]);
            model.Field.Orbitals[source].CopyTo(excited.Field.Orbitals[a], 0);
        }
        excited.Field.Update();
        return new Spectrum(excited, final, Spectrum.OtherOrbitals(model, state, valence, l), limit);
    }
}
