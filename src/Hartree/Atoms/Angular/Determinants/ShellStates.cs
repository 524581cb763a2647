using Hartree.Atoms.Configurations;
using Hartree.Numerics;
using Hartree.Numerics.Eigenproblems;

namespace Hartree.Atoms.Angular.Determinants;

/// <summary>
/// The states |l^q α S L M_S M_L⟩ of one subshell as sums of determinants. Each is computed once, on demand.
/// </summary>
internal sealed class ShellStates(ShellTerms terms)
{
    // Eigenvalues closer than this are degenerate.
    private const double Tie = 1e-8;

    // A determinant takes part in a state if its coefficient is larger than this.
    private const double LeastCoefficient = 1e-6;

    private readonly OpenShell shell = terms.Shell;
    private readonly Dictionary<(int TwoMS, int ML), Sector> sectors = [];
    private readonly Dictionary<(bool OfSpin, int TwoMS, int ML), LoweringOperator> ladders = [];
    private readonly Dictionary<(Term Term, int Place, int TwoMS, int ML), double[]> states = [];

    public Sector SectorAt(int twoMS, int ml)
    {
        if (sectors.TryGetValue((twoMS, ml), out var sector))
            return sector;
        sector = Sector.Of(shell, twoMS, ml);
        sectors[(twoMS, ml)] = sector;
        return sector;
    }

    /// <summary>The coefficients of the determinants of <see cref="SectorAt"/>.</summary>
    public double[] State(Term term, int place, int twoMS, int ml)
    {
        var key = (term, place, twoMS, ml);
        if (states.TryGetValue(key, out double[]? state))
            return state;
        if (twoMS < term.TwoS)
        {
            double[] above = State(term, place, twoMS + 2, ml);
            states[key] = Ladder(ofSpin: true, twoMS, ml).Lower(above, term.TwoS, twoMS + 2, shell.Particles);
        }
        else if (ml < term.L)
        {
            double[] above = State(term, place, twoMS, ml + 1);
            states[key] = Ladder(ofSpin: false, twoMS, ml).Lower(above, 2 * term.L, 2 * ml + 2, 2 * shell.MaxL);
        }
        else
        {
            var highest = HighestWeights(term);
            for (int i = 0; i < highest.Rows; i++)
                states[(term, i, twoMS, ml)] = WithStandardPhase(highest[i].ToArray());
        }
        return states[key];
    }

    // The first determinant that takes part gets a positive coefficient.
    private static double[] WithStandardPhase(double[] state)
    {
        double leading = Array.Find(state, c => Math.Abs(c) > LeastCoefficient);
        VectorMath.Scale(Math.Sign(leading), state);
        return state;
    }

    // Diagonalises the first operator among the rows of the basis, and lets the other operators split what stays
    // degenerate.
    private static Matrix Diagonalise(Matrix basis, ReadOnlySpan<Matrix> operators)
    {
        if (basis.Rows == 1 || operators.IsEmpty)
            return basis;
        var eigen = SymmetricEigen.Of(basis * operators[0] * basis.Transposed());
        var rotated = eigen.Vectors * basis;
        int first = 0;
        while (first < basis.Rows)
        {
            int end = first + 1;
            while (end < basis.Rows && eigen.Values[end] - eigen.Values[end - 1] < Tie)
                end++;
            var split = Diagonalise(Rows(rotated, first, end), operators[1..]);
            split.Data.CopyTo(rotated.Data, first * basis.Columns);
            first = end;
        }
        return rotated;
    }

    private static Matrix Rows(Matrix matrix, int first, int end)
    {
        var rows = new Matrix(end - first, matrix.Columns);
        matrix.Data.AsSpan(first * matrix.Columns, rows.Data.Length).CopyTo(rows.Data);
        return rows;
    }

    // The operator that lowers into the given sector.
    private LoweringOperator Ladder(bool ofSpin, int twoMS, int ml)
    {
        if (ladders.TryGetValue((ofSpin, twoMS, ml), out var ladder))
            return ladder;
        var upper = ofSpin ? SectorAt(twoMS + 2, ml) : SectorAt(twoMS, ml + 1);
        ladder = new LoweringOperator(shell, ofSpin, upper, SectorAt(twoMS, ml));
        ladders[(ofSpin, twoMS, ml)] = ladder;
        return ladder;
    }

    // At M_S = S and M_L = L, the occurrences of a term span the null space of S₋S₊ + L₋L₊.
    private Matrix HighestWeights(Term term)
    {
        var sector = SectorAt(term.TwoS, term.L);
        var raising = new Matrix(sector.Size, sector.Size);
        Ladder(ofSpin: true, term.TwoS, term.L).AddSquareTo(raising);
        Ladder(ofSpin: false, term.TwoS, term.L).AddSquareTo(raising);
        var span = Rows(SymmetricEigen.Of(raising).Vectors, 0, terms.Count(term));
        return span.Rows == 1 ? span : Diagonalise(Matrix.Identity(span.Rows), LabellingOperators(sector, span)) * span;
    }

    // In order of precedence: the seniority, which with S fixes Racah's W; in an f shell his U; the coefficients of F²,
    // F⁴, …; and last the mean serial number of the determinants. Up to U this is Nielson and Koster's order. The ties
    // that remain in an f shell are the pairs with U = (31) or (40) in f5 to f9.
    private Matrix[] LabellingOperators(Sector sector, Matrix span)
    {
        List<PairOperator> operators = [PairOperator.Seniority()];
        if (shell.L == 3)
            operators.Add(PairOperator.CasimirG2());
        var integrals = EnergyExpression.CouplingIntegrals(shell.Subshell, shell.Subshell);
        operators.AddRange(integrals.Select(PairOperator.Coulomb));
        var columns = span.Transposed();
        var numbered = columns.Clone();
        for (int i = 0; i < sector.Size; i++)
            VectorMath.Scale(i, numbered[i]);
        return [.. PairOperator.Matrices(operators, shell, shell, sector, columns), span * numbered];
    }
}
