using Hartree.Atoms.LocalAccuracy;
using Hartree.Atoms.Radial;

namespace Hartree.Formats;

/// <summary>An atomic wavefunction from a saved state, a Koga table or a King deck. The content tells which, whatever the extension.</summary>
/// <param name="Wave">With the file's own energy, if it has one.</param>
/// <param name="Radii">Those that the file asks for; null if it asks for none.</param>
/// <param name="Warnings">What looked wrong in it.</param>
internal sealed record WavefunctionFile(Wavefunction Wave, double[]? Radii, IReadOnlyList<string> Warnings)
{
    public static WavefunctionFile Read(string path, bool orthonormalise)
    {
        string text = TextFile.Read(path);
        if (text.AsSpan().TrimStart() is ['{', ..])
            return new(Prepared(Wavefunction.Of(SavedState.ParseAtom(text, path))), null, []);
        if (KogaTable.Recognises(text))
        {
            var table = KogaTable.Parse(text, path);
            var wave = Prepared(new Wavefunction(table.Atom, new AnalyticBasis(table.Set), [.. table.Orbitals], 0));
            return new(wave with { Energy = table.Energy ?? new LocalEnergy(wave.Orthonormalised()).MeanEnergy }, null, []);
        }
        var deck = KingDeck.Parse(text, path);
        if (!orthonormalise)
            deck.RequireOrthonormal();
        return new(Prepared(deck.Wave), deck.Radii, deck.Warnings);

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
