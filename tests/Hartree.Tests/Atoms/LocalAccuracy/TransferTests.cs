using Hartree.Atoms;
using Hartree.Atoms.Angular.Determinants;
using Hartree.Numerics;

namespace Hartree.Tests.Atoms.LocalAccuracy;

public class TransferTests
{
    // E_ba − E_ab generates the rotation of two orbitals, so the two transfers differ by half the slope of the energy.
    [Theory]
    [InlineData("Li", "1s 2s 3s", "2S")]
    [InlineData("O", "2s 2p3 3p2", "3P")]
    [InlineData("Ti", "3p5 3d2 4d2 4s", "3D")]
    [InlineData("Pr3+", "4f 5f", "1G")]
    [InlineData("O", "2p2.5 3p1.5", "av")]
    public void TheTwoDirectionsDifferByTheGradient(string species, string configuration, string term)
    {
        var (model, state) = Models.Start(Atom.Parse(species).In(configuration, term));
        var functional = model.Functional;
        var coupled = model.Functional.Members[0].State;
        int block = Array.FindLastIndex(model.OrbitalsOf, orbitals => orbitals.Count(a => !functional.IsClosed(a)) > 1);
        int row = model.OrbitalsOf[block].Length - 1;
        int first = model.OrbitalsOf[block][row];
        int second = model.OrbitalsOf[block][row - 1];
        var bare = new Matrix(model.Blocks[block].Size, model.Blocks[block].Size);
        int l = model.L(block);
        double[] potential = Array.ConvertAll(model.Grid.R, r => (0.5 * l * (l + 1) / r - model.NuclearCharge) / r);
        model.Kinetic.Operator(model.Lowest(block), potential, bare);
        double h = (state.Orbitals[block] * bare * state.Orbitals[block].Transposed())[row, row - 1];
        double difference = Element(first, second) - Element(second, first);
        Assert.Equal(state.RotationGradient(block, row, row - 1), 2 * difference, 1e-9);

        double Element(int a, int b)
        {
            var shellA = functional.Subshells[a];
            var shellB = functional.Subshells[b];
            var transfer = coupled.Term is null
                ? Transfer.OfAverage(coupled.Configuration, shellA, shellB)
                : Transfer.Of(coupled.Configuration, coupled.Expand(), functional.AmplitudesOf(0), shellA, shellB);
            double twoElectron = transfer.Terms.Sum(t => t.Coefficient * Integral(t, functional.IndexOf(t.Spectator)));
            return transfer.OneElectron * h + twoElectron;

            double Integral(TransferTerm t, int c) =>
                t.IsExchange ? model.Field.R(t.K, b, c, c, a) : model.Field.R(t.K, b, c, a, c);
        }
    }
}
