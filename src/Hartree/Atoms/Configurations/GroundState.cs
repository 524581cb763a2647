using System.Globalization;

namespace Hartree.Atoms.Configurations;

/// <summary>The default state of an atom or ion. docs/atoms.md gives the sources.</summary>
/// <param name="Configuration">The ground configuration.</param>
/// <param name="Term">The ground term, such as "1G"; null where it is Hund's (highest S, then highest L).</param>
/// <param name="IsObserved">Whether the state rests on experiment, rather than on theory or a filling rule.</param>
internal sealed record GroundState(Configuration Configuration, string? Term, bool IsObserved)
{
    private const int ElectronsThrough4d = 46;
    private const int Uranium = 92;

    public static GroundState Of(Species species) => species.Charge < 0 ? OfAnion(species) : OfAtomOrCation(species);

    private static GroundState OfAtomOrCation(Species species)
    {
        int z = species.Element.Number;
        bool observed = GroundStateTable.IsObserved(z, species.Charge);
        string exceptions = GroundStateTable.Exceptions(species.Electrons);
        foreach (string run in exceptions.Split("; ", StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = run.Split(": ");
            string[] range = parts[0].Split('-');
            int firstZ = int.Parse(range[0], CultureInfo.InvariantCulture);
            int lastZ = int.Parse(range[^1], CultureInfo.InvariantCulture);
            if (z >= firstZ && z <= lastZ)
                return Read(parts[1], species.Electrons, observed);
        }

        // Up to 4d10 no subshell can overtake another as the charge rises, so a sequence that has settled into the
        // hydrogenic order stays in it. That counts as known as far as uranium, the heaviest element whose ions are
        // studied.
        bool isSettled = species.Electrons <= ElectronsThrough4d && z <= Uranium;
        return new GroundState(Hydrogenic(species.Electrons), null, observed || isSettled);
    }

    private static GroundState OfAnion(Species species)
    {
        int z = species.Element.Number;
        bool observed = species.Charge == -1 && GroundStateTable.IsAnionObserved(z);
        if (species.Charge == -1 && GroundStateTable.AnionException(z) is { } state)
            return Read(state, species.Electrons, observed);

        // The extra electron takes the first vacancy in Madelung's order. An f shell is too compact to take it,
        // and it goes to the period's p shell instead.
        var parent = Of(species with { Charge = species.Charge + 1 }).Configuration;
        var vacancy = FillingOrder.Madelung.First(s => parent[s] < s.Capacity);
        if (vacancy.L == 3)
            vacancy = new Subshell(vacancy.N + 2, 1);
        var others = parent.Shells.Where(s => s.Subshell != vacancy);
        var filled = new Occupancy(vacancy, parent[vacancy] + 1);
        return new GroundState(new Configuration(others.Append(filled)), null, observed);
    }

    private static Configuration Hydrogenic(int electrons)
    {
        List<Occupancy> shells = [];
        foreach (var subshell in FillingOrder.Hydrogenic)
        {
            int taken = Math.Min(electrons, subshell.Capacity);
            shells.Add(new Occupancy(subshell, taken));
            electrons -= taken;
        }
        return new Configuration(shells);
    }

    /// <summary>Reads "configuration" or "configuration = term".</summary>
    private static GroundState Read(string state, int electrons, bool observed)
    {
        string[] parts = state.Split(" = ");
        return new GroundState(Configuration.Parse(parts[0], electrons), parts.ElementAtOrDefault(1), observed);
    }
}
