using System.Runtime.CompilerServices;

namespace Hartree.Numerics.Eigenproblems;

/// <summary>The eigenpairs of a symmetric tridiagonal matrix by implicit QR steps from the top left.</summary>
internal static class TridiagonalQr
{
    /// <summary>The square of a number below this comes near to underflow, so it counts as zero.</summary>
    public const double Tiny = 1e-150;

    // A shorter vector has no direction that a rotation could be taken from.
    private const double LeastRotatedLength = 1e-155;

    private const double RoundOff = 1.1e-16;

    // Two or three are usual. The limit makes sure that the iteration ends.
    private const int MaxSweepsPerValue = 60;

    /// <summary>Splits off one eigenvalue after another at the bottom. They are left in no order.</summary>
    /// <param name="d">The diagonal, which becomes the eigenvalues.</param>
    /// <param name="e">The elements beside it, which are overwritten.</param>
    /// <param name="vectors">Rows that are rotated along. The identity becomes the eigenvectors.</param>
    public static void Diagonalise(Span<double> d, Span<double> e, Matrix vectors)
    {
        int sweepsLeft = MaxSweepsPerValue * d.Length;
        int last = d.Length - 1;
        while (last > 0 && sweepsLeft > 0)
        {
            int first = last;
            while (first > 0 && Couples(e[first - 1], d[first - 1], d[first]))
                first--;
            if (first == last)
            {
                last--;
                continue;
            }
            sweepsLeft--;
            Sweep(d, e, vectors, first, last);
        }
    }

    // One implicit QR step on a block: Givens rotations chase a bulge from its first row to its last.
    private static void Sweep(Span<double> d, Span<double> e, Matrix vectors, int first, int last)
    {
        double half = 0.5 * (d[last - 1] - d[last]);
        double square = e[last - 1] * e[last - 1];
        double wilkinsonShift = d[last] - square / (half + Math.CopySign(Math.Sqrt(half * half + square), half));
        double x = d[first] - wilkinsonShift;
        double bulge = e[first];
        for (int k = first; k < last; k++)
        {
            double length = Math.Sqrt(x * x + bulge * bulge);
            double cos = 1;
            double sin = 0;
            if (length > LeastRotatedLength)
            {
                cos = x / length;
                sin = bulge / length;
            }
            if (k > first)
                e[k - 1] = length;
            double t = (d[k + 1] - d[k]) * sin + 2 * cos * e[k];
            d[k] += sin * t;
            d[k + 1] -= sin * t;
            x = cos * t - e[k];
            e[k] = x;
            if (k + 1 < last)
            {
                bulge = sin * e[k + 1];
                e[k + 1] *= cos;
            }
            VectorMath.Rotate(cos, sin, vectors[k], vectors[k + 1]);
        }
    }

    // Whether the element e between two diagonal ones is too large to be dropped.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Couples(double e, double above, double below) =>
        Math.Abs(e) > RoundOff * (Math.Abs(above) + Math.Abs(below)) + Tiny;
}
