using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Radial.Analytic;
using Hartree.Formats;
using Hartree.Formats.BasisSets;
using Hartree.Formats.Text;

namespace Hartree.Cli.Translators.King;

/// <summary>An atom's wavefunction from a saved state, a Koga table or a King deck, as the content shows.</summary>
/// <param name="Wave">With the file's own energy, if it has one.</param>
/// <param name="Radii">Those that the file asks for; null if it asks for none.</param>
/// <param name="Warnings">What looked wrong in it.</param>
internal sealed record WavefunctionFile(Wavefunction Wave, double[]? Radii, IReadOnlyList<string> Warnings)
{
    // Five typed decimals move the energy by parts in 10⁵. A greater share than this is a mistake.
    private const double EnergyTolerance = 1e-3;

    public static WavefunctionFile Read(string path, bool orthonormalise)
    {
        string text = TextFile.Read(path);
        if (text.AsSpan().TrimStart() is ['{', ..])
            return new(Prepared(Wavefunction.Of(SavedState.ParseAtom(text, path))), null, []);
        if (KogaTable.Recognises(text))
        {
            var table = KogaTable.Parse(text, path);
            var wave = Prepared(new Wavefunction(table.Atom, new AnalyticBasis(table.Set), [.. table.Orbitals], 0));
            double energy = table.Energy ?? new LocalEnergy(wave.Orthonormalised()).MeanEnergy;
            return new(wave with { Energy = energy }, null, []);
        }
        var deck = KingDeck.Parse(text, path);
        if (!orthonormalise)
            deck.RequireOrthonormal();
        var typed = Prepared(deck.Wave);
        double own = new LocalEnergy(typed).MeanEnergy;
        if (Math.Abs(own - deck.Wave.Energy) < EnergyTolerance * Math.Abs(own))
            return new(typed, deck.Radii, deck.Warnings);
        string found = FormattableString.Invariant($"its orbitals have the energy {own:F5}, not {deck.Wave.Energy}");
        string doubt = $"File {Spelling.Quote(path)}: {found}. Check Z, EHF and the spins: the moments refer to EHF.";
        return new(typed, deck.Radii, [.. deck.Warnings, doubt]);

        Wavefunction Prepared(Wavefunction wave)
        {
            try
            {
                return orthonormalise ? wave.Orthonormalised() : wave;
            }
            catch (InputException exception)
            {
                throw new InputException($"File {Spelling.Quote(path)}: {exception.Message}");
            }
        }
    }
}
