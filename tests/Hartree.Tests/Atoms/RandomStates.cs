using Hartree.Atoms;
using Hartree.Atoms.Angular;
using Hartree.Chemistry;

namespace Hartree.Tests.Atoms;

/// <summary>
/// Seeded random states: singly excited atoms, and singly or doubly excited positive ions, core holes and Rydberg states among them.
/// </summary>
internal static class RandomStates
{
    public static Atom Next(Random random, int heaviest)
    {
        int z = random.Next(2, random.Next(2) == 0 ? Math.Min(37, heaviest + 1) : heaviest + 1);
        var species = new Species(new Element(z), random.Next(2) == 0 ? 0 : random.Next(1, random.Next(2) == 0 ? Math.Min(4, z) : z));
        var shells = GroundState.Of(species).Configuration.Shells.ToDictionary(s => s.Subshell, s => s.Electrons);
        for (int excitations = species.Charge == 0 ? 1 : random.Next(1, 3); excitations > 0; excitations--)
            Excite(shells, random);
        var configuration = new Configuration(shells.Select(s => new Occupancy(s.Key, s.Value)));
        // Terms that repeat very often are left out only to keep the tests quick.
        string[] terms = [.. Coupling.TermsOf(configuration).Where(t => t.Count < 20).Select(t => t.Term.ToString())];
        return new Atom(species).In(configuration.ToString(), random.Next(5) == 0 ? "av" : terms[random.Next(terms.Length)]);
    }

    private static void Excite(Dictionary<Subshell, double> shells, Random random)
    {
        Subshell[] occupied = [.. shells.Where(s => s.Value > 0).Select(s => s.Key).Order()];
        Subshell from = occupied[random.Next(4) == 0 ? random.Next(occupied.Length) : Math.Max(0, occupied.Length - 1 - random.Next(2))];
        Subshell to;
        do
        {
            int n = random.Next(Math.Max(1, occupied[^1].N - 2), occupied[^1].N + (random.Next(8) == 0 ? 25 : 4));
            to = new Subshell(n, random.Next(Math.Min(n, 5)));
        }
        while (to == from || shells.GetValueOrDefault(to) >= to.Capacity);
        shells[from]--;
        shells[to] = shells.GetValueOrDefault(to) + 1;
    }
}
