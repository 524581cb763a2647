using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Atoms.Configurations;
using Hartree.Chemistry;

namespace Hartree.Benchmarks.States;

/// <summary>
/// Seeded random states of atoms and positive ions: core holes, Rydberg states and doubly excited states,
/// as terms and averages.
/// </summary>
internal static class RandomStates
{
    /// <summary>A singly excited atom, or a singly or doubly excited ion.</summary>
    public static Atom Next(Random random, int heaviest)
    {
        var species = NextSpecies(random, heaviest);
        return Excited(species, species.Charge == 0 ? 1 : random.Next(1, 3), random);
    }

    /// <summary>Also ground states and doubly excited atoms, and with many open subshells that share an l.</summary>
    public static Atom NextOfAnyKind(Random random, int heaviest)
    {
        var species = NextSpecies(random, heaviest);
        return random.Next(10) switch
        {
            0 => new Atom(species),
            1 or 2 => Excited(species, 2, random, sharedL: random.Next(4)),
            3 or 4 or 5 => Excited(species, 2, random),
            _ => Excited(species, 1, random),
        };
    }

    /// <summary>
    /// The same configurations in Dirac's theory. One in three has fixed j, and one in four not a Fermi nucleus.
    /// </summary>
    public static Atom NextDirac(Random random, int heaviest)
    {
        var plain = NextOfAnyKind(random, heaviest);
        var shape = random.Next(4) == 0 ? (NuclearShape)random.Next(1, 4) : NuclearShape.Fermi;
        var atom = new Atom(plain.Species).WithDirac(new DiracOptions { Nucleus = shape });
        var configuration = plain.Members[0].State.Configuration;
        if (random.Next(3) == 0)
            configuration = new Configuration(configuration.Shells.SelectMany(shell => WithFixedJ(shell, random)));
        else if (plain.Origin != StateOrigin.Given)
            return atom;
        return atom.In(configuration.ToString());
    }

    private static Occupancy[] WithFixedJ(Occupancy shell, Random random)
    {
        if (shell.IsClosed || shell.Subshell.Spinors is not [var minus, var plus])
            return [shell];
        int electrons = (int)shell.Electrons;
        int inMinus = random.Next(Math.Max(0, electrons - plus.Capacity), Math.Min(electrons, minus.Capacity) + 1);
        return [new(minus, inMinus), new(plus, electrons - inMinus)];
    }

    private static Species NextSpecies(Random random, int heaviest)
    {
        // Half of the draws keep to the elements up to krypton, and half of the ions to a charge below 4.
        int elementLimit = random.Next(2) == 0 ? Math.Min(37, heaviest + 1) : heaviest + 1;
        int z = random.Next(2, elementLimit);
        int charge = 0;
        if (random.Next(2) != 0)
        {
            int chargeLimit = random.Next(2) == 0 ? Math.Min(4, z) : z;
            charge = random.Next(1, chargeLimit);
        }
        return new Species(new Element(z), charge);
    }

    private static Atom Excited(Species species, int excitations, Random random, int? sharedL = null)
    {
        var shells = GroundState.Of(species).Configuration.Shells.ToDictionary(s => s.Subshell, s => s.Electrons);
        int valence = shells.Keys.Max().N;
        Func<Subshell>? target = null;
        if (sharedL is { } l)
            target = () => new Subshell(Math.Max(valence, l + 1) + random.Next(4), l);
        for (int i = 0; i < excitations; i++)
            Excite(shells, random, target);
        var configuration = new Configuration(shells.Select(s => new Occupancy(s.Key, s.Value)));
        // Terms that repeat very often are left out only to save time.
        string[] terms = [.. Coupling.TermsOf(configuration).Where(t => t.Count < 20).Select(t => t.Term.ToString())];
        string term = random.Next(5) == 0 ? "av" : terms[random.Next(terms.Length)];
        return new Atom(species).In(configuration.ToString(), term);
    }

    private static void Excite(Dictionary<Subshell, double> shells, Random random, Func<Subshell>? target)
    {
        Subshell[] occupied = [.. shells.Where(s => s.Value > 0).Select(s => s.Key).Order()];
        // One electron in four leaves any subshell, and the others leave one of the outer two.
        bool fromAny = random.Next(4) == 0;
        int index = fromAny ? random.Next(occupied.Length) : Math.Max(0, occupied.Length - 1 - random.Next(2));
        Subshell from = occupied[index];
        Subshell to;
        do
        {
            // One in eight may reach a high Rydberg state.
            int reach = random.Next(8) == 0 ? 25 : 4;
            int n = random.Next(Math.Max(1, occupied[^1].N - 2), occupied[^1].N + reach);
            to = target?.Invoke() ?? new Subshell(n, random.Next(Math.Min(n, 5)));
        }
        while (to == from || shells.GetValueOrDefault(to) >= to.Capacity);
        shells[from]--;
        shells[to] = shells.GetValueOrDefault(to) + 1;
    }
}
