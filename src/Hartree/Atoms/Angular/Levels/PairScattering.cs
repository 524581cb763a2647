using Hartree.Atoms.Angular.Determinants;
using Hartree.Atoms.Configurations;

namespace Hartree.Atoms.Angular.Levels;

/// <summary>
/// A scalar two-electron operator within one configuration, Σ V a†_p a†_q a_s a_r over p &lt; q and r &lt; s. Its
/// elements V = ⟨pq|g|rs⟩ − ⟨pq|g|sr⟩ are numbered, and each is a sum over a few <see cref="Multipole"/>s.
/// </summary>
internal sealed class PairScattering
{
    private readonly SpinorSpace space;
    private readonly Spinor[] spinors;
    private readonly List<(int P, int Q, int R, int S)> elements = [];

    // The elements that empty r and s stand together, from First up to End.
    private readonly (int First, int End)[,] ranges;

    // The vertex of each two spinors, by k.
    private readonly double[,][] vertices;

    public PairScattering(SpinorSpace space)
    {
        this.space = space;
        spinors = space.Spinors;
        ranges = new (int, int)[spinors.Length, spinors.Length];
        vertices = new double[spinors.Length, spinors.Length][];
        for (int r = 0; r < spinors.Length; r++)
        {
            for (int s = 0; s < spinors.Length; s++)
            {
                vertices[r, s] = Vertices(spinors[r], spinors[s]);
                int first = elements.Count;
                if (r < s && (spinors[r].Shell != spinors[s].Shell || spinors[r].Shell.Electrons > 1))
                    AddElements(r, s);
                ranges[r, s] = (first, elements.Count);
            }
        }
    }

    public int Count => elements.Count;

    /// <summary>The elements of an interaction.</summary>
    public double[] Elements(Func<Multipole, double> strength)
    {
        var values = new double[Count];
        Dictionary<Orbitals, double[]> strengths = [];
        ForEachPart((element, orbitals, k, factor) =>
        {
            ref double known = ref ByRank(strengths, orbitals, double.NaN)[k];
            if (double.IsNaN(known))
                known = strength(orbitals.OfRank(k));
            values[element] += factor * known;
        });
        return values;
    }

    /// <summary>The coefficient of each multipole in Σ density × V.</summary>
    public IEnumerable<(Multipole Multipole, double Coefficient)> Coefficients(double[] density)
    {
        Dictionary<Orbitals, double[]> sums = [];
        ForEachPart((element, orbitals, k, factor) => ByRank(sums, orbitals, 0)[k] += factor * density[element]);
        return sums.SelectMany(sum => sum.Value.Select((coefficient, k) => (sum.Key.OfRank(k), coefficient)));
    }

    /// <summary>Lists what the operator makes of a determinant.</summary>
    public void Scatter(Determinant determinant, List<(Determinant Result, int Element, int Sign)> results)
    {
        results.Clear();
        var filled = space.Filled(determinant);
        for (int i = 0; i < filled.Count; i++)
        {
            for (int j = i + 1; j < filled.Count; j++)
            {
                var rest = determinant.Toggle(filled[i]).Toggle(filled[j]);
                int sign = rest.Phase(filled[i]) * rest.Phase(filled[j]);
                var (first, end) = ranges[filled[i], filled[j]];
                for (int element = first; element < end; element++)
                {
                    var (p, q, _, _) = elements[element];
                    if (!rest.Has(p) && !rest.Has(q))
                        results.Add((rest.Toggle(p).Toggle(q), element, sign * rest.Phase(p) * rest.Phase(q)));
                }
            }
        }
    }

    private static double[] Vertices(Spinor a, Spinor c)
    {
        var byRank = new double[(a.Orbital.TwoJ + c.Orbital.TwoJ) / 2 + 1];
        for (int k = 0; k < byRank.Length; k++)
            byRank[k] = Multipole.Vertex(a.Orbital.TwoJ, a.TwoM, k, c.Orbital.TwoJ, c.TwoM);
        return byRank;
    }

    private static double[] ByRank(Dictionary<Orbitals, double[]> table, Orbitals orbitals, double initial)
    {
        if (table.TryGetValue(orbitals, out double[]? row))
            return row;
        row = new double[(orbitals.A.TwoJ + orbitals.C.TwoJ) / 2 + 1];
        Array.Fill(row, initial);
        table[orbitals] = row;
        return row;
    }

    // The two electrons keep their M, and the configuration.
    private void AddElements(int r, int s)
    {
        for (int p = spinors[r].Shell.Start; p < spinors[r].Shell.End; p++)
        {
            for (int q = Math.Max(p + 1, spinors[s].Shell.Start); q < spinors[s].Shell.End; q++)
            {
                if (spinors[p].TwoM + spinors[q].TwoM == spinors[r].TwoM + spinors[s].TwoM)
                    elements.Add((p, q, r, s));
            }
        }
    }

    private void ForEachPart(Action<int, Orbitals, int, double> visit)
    {
        foreach (var (element, (p, q, r, s)) in elements.Index())
        {
            Visit(element, p, q, r, s, 1);
            Visit(element, p, q, s, r, -1);
        }

        void Visit(int element, int a, int b, int c, int d, int sign)
        {
            var orbitals = new Orbitals(spinors[a].Orbital, spinors[b].Orbital, spinors[c].Orbital, spinors[d].Orbital);
            int transfer = (spinors[a].TwoM - spinors[c].TwoM) / 2;
            double[] first = vertices[a, c];
            double[] second = vertices[b, d];
            for (int k = 0; k < Math.Min(first.Length, second.Length); k++)
            {
                double factor = sign * Multipole.Sign(k - transfer) * first[k] * second[k];
                if (factor != 0)
                    visit(element, orbitals, k, factor);
            }
        }
    }

    private readonly record struct Orbitals(Subshell A, Subshell B, Subshell C, Subshell D)
    {
        public Multipole OfRank(int k) => new(k, A, B, C, D);
    }
}
