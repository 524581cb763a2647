using System.Numerics.Tensors;
using Hartree.Atoms.Model.Coulomb;
using Hartree.Atoms.Radial;
using Hartree.Numerics;

namespace Hartree.Atoms.Model;

/// <summary>
/// An atom in splines whose repulsion is integrated on a <see cref="CoarseGrid"/>. The kinetic energy and the potential
/// of a roughly screened nucleus are exact matrices, so the quadrature sees only the small, smooth rest.
/// </summary>
internal sealed class CoarseModel
{
    private readonly AtomicModel exact;
    private readonly EnergyFunctional functional;
    private readonly CoarseGrid grid;
    private readonly CoulombField field;

    // For each block, the matrix of the screened nucleus. The screening potential, which is taken out again.
    private readonly Matrix[] screened;
    private readonly double[] screening;

    // The functions of l = 0 at the points, a row each; those of a higher l are the last of these. And the transpose,
    // times the weights.
    private readonly Matrix functions;
    private readonly Matrix projector;

    // A row for each orbital: in the functions of l = 0, and at the points.
    private readonly Matrix expanded;
    private readonly Matrix tabulated;
    private readonly double[][] repulsion;
    private readonly double[] oneElectronEnergies;

    public CoarseModel(AtomicModel exact, SplineBasis basis)
    {
        this.exact = exact;
        functional = exact.Functional;
        grid = new CoarseGrid(basis.Grid.Breakpoints, functional.Coefficients.MaxK);
        field = new CoulombField(grid, functional);
        functions = basis.FunctionsOn(grid);
        projector = functions.Transposed();
        for (int i = 0; i < grid.Length; i++)
            VectorMath.Scale(grid.Weights[i], projector[i]);
        screening = Screening(grid.R);
        screened = ScreenedOperators();
        expanded = new Matrix(functional.Count, functions.Rows);
        tabulated = new Matrix(functional.Count, grid.Length);
        repulsion = VectorMath.NewRows(functional.Count, grid.Length);
        oneElectronEnergies = new double[functional.Count];
    }

    /// <summary>As <see cref="AtomicModel.Evaluate"/>.</summary>
    public double Evaluate(Matrix[] orbitals, Matrix[] applied)
    {
        Tabulate(orbitals);
        field.Update();
        field.Apply(repulsion);
        double energy = 0;
        for (int block = 0; block < orbitals.Length; block++)
        {
            Gemm.Multiply(orbitals[block], screened[block], applied[block]);
            for (int row = 0; row < orbitals[block].Rows; row++)
            {
                int a = exact.OrbitalsOf[block][row];
                double q = functional.Occupations[a];
                double[] p = field.Orbitals[a];
                double inScreenedField = VectorMath.Dot(orbitals[block][row], applied[block][row]);
                oneElectronEnergies[a] = inScreenedField - grid.Integral(p, screening, p);
                energy += q * oneElectronEnergies[a] + 0.5 * VectorMath.Dot(p, repulsion[a], grid.Weights);
                TensorPrimitives.Multiply(repulsion[a], 1 / q, tabulated[a]);
                VectorMath.AddProduct(-1, screening, p, tabulated[a]);
            }
        }
        Gemm.Multiply(tabulated, projector, expanded);
        for (int block = 0; block < orbitals.Length; block++)
        {
            for (int row = 0; row < orbitals[block].Rows; row++)
                VectorMath.AddScaled(1, Expanded(block, row), applied[block][row]);
        }
        return energy;
    }

    /// <summary>As <see cref="AtomicModel.RotationCurvature"/>.</summary>
    public double RotationCurvature(int block, int a, int b)
    {
        a = exact.OrbitalsOf[block][a];
        b = exact.OrbitalsOf[block][b];
        double surplus = functional.Occupations[a] - functional.Occupations[b];
        return 2 * (surplus * (oneElectronEnergies[b] - oneElectronEnergies[a]) + field.RotationCoefficient(a, b));
    }

    private void Tabulate(Matrix[] orbitals)
    {
        expanded.Clear();
        for (int block = 0; block < orbitals.Length; block++)
        {
            for (int row = 0; row < orbitals[block].Rows; row++)
                orbitals[block][row].CopyTo(Expanded(block, row));
        }
        Gemm.Multiply(expanded, functions, tabulated);
        for (int a = 0; a < functional.Count; a++)
            tabulated[a].CopyTo(field.Orbitals[a]);
    }

    private Span<double> Expanded(int block, int row) => expanded[exact.OrbitalsOf[block][row]][exact.L(block)..];

    // An operator is linear in l(l + 1), so those of s and p give the rest.
    private Matrix[] ScreenedOperators()
    {
        double[] potential = Screening(exact.Grid.R);
        var operators = new Matrix[exact.Blocks.Count];
        for (int block = 0; block < operators.Length; block++)
        {
            int l = exact.L(block);
            int size = exact.Blocks[block].Size;
            operators[block] = new Matrix(size, size);
            if (block < 2 || exact.L(1) != 1)
            {
                exact.Operators.OneElectron(block, potential, operators[block]);
                continue;
            }
            double share = 0.5 * l * (l + 1);
            for (int i = 0; i < size; i++)
            {
                var ofS = operators[0][i + l][l..];
                var ofP = operators[1][i + l - 1][(l - 1)..];
                VectorMath.AddScaled(1 - share, ofS, share, ofP, operators[block][i]);
            }
        }
        return operators;
    }

    // The potential of the other electrons, as Thomas and Fermi have it.
    private double[] Screening(double[] radii)
    {
        double electrons = exact.NuclearCharge - exact.Problem.FarCharge;
        double scale = CentralField.ThomasFermiScale(exact.NuclearCharge);
        var potential = new double[radii.Length];
        for (int i = 0; i < radii.Length; i++)
        {
            double x = scale * radii[i];
            potential[i] = electrons * scale * (2 + x) / ((1 + x) * (1 + x));
        }
        return potential;
    }
}
