namespace Hartree.Atoms.Model;

/// <summary>The parts of an evaluated model's energy, and the virial theorem between them.</summary>
internal static class EnergyBalance
{
    public static EnergyParts Parts(AtomicModel model)
    {
        var functional = model.Functional;
        double kinetic = 0;
        double nuclear = 0;
        double twoElectron = 0;
        double polarised = 0;
        for (int a = 0; a < functional.Count; a++)
        {
            kinetic += functional.Occupations[a] * model.KineticEnergy(a);
            nuclear += functional.Occupations[a] * model.NuclearAttraction(a);
            twoElectron += model.RepulsionEnergy(a);
            polarised += functional.OpenOccupations[a] * model.PolarizationEnergy(a);
        }
        double inSphere = SumOverElectrons(model, model.Sphere);
        return new EnergyParts(kinetic, nuclear, twoElectron, polarised) { Watson = inSphere };
    }

    /// <summary>
    /// V/T, which is −2 where the energy is stationary under a change of scale. Of Dirac's kinetic energy only c α·p
    /// scales, and as 1/r, so half of it stands for T; and a finite nucleus or a Watson sphere enters V as ⟨−r dV/dr⟩.
    /// </summary>
    public static double VirialRatio(AtomicModel model, EnergyParts parts)
    {
        var grid = model.Grid;
        double ofSphere = SumOverElectrons(model, model.Problem.Options.Watson?.Virial(grid));
        if (model.Problem.Atom.Dirac is not { } dirac)
            return (parts.Potential - parts.Watson + ofSphere) / parts.Kinetic;
        double[] virial = grid.Tabulate(dirac.Nucleus.Virial);
        double momentum = 0;
        double potential = parts.ElectronRepulsion + parts.Polarization + ofSphere;
        foreach (var (a, p) in model.Field.Orbitals.Index())
        {
            double occupation = model.Functional.Occupations[a];
            momentum += occupation * model.Kinetic.DerivativePart(model.OnGrid(a), model.OnGrid(a));
            potential -= occupation * model.NuclearCharge * grid.Integral(p, virial, p);
        }
        return 2 * potential / momentum;
    }

    private static double SumOverElectrons(AtomicModel model, double[]? potential)
    {
        if (potential is null)
            return 0;
        double sum = 0;
        foreach (var (a, p) in model.Field.Orbitals.Index())
            sum += model.Functional.Occupations[a] * model.Grid.Integral(p, potential, p);
        return sum;
    }
}
