using System.Runtime.CompilerServices;

namespace Nasch.Theory;

/// <summary>A function given by one Chebyshev series on each of a row of equal intervals.</summary>
internal sealed class PiecewiseChebyshev(double start, double[] coefficients)
{
    /// <summary>The width of a piece: that of [-1, 1], so a series needs only a shift of its argument.</summary>
    public const int Width = 2;

    /// <summary>The number of coefficients of a piece.</summary>
    public const int Terms = 24;

    private readonly int lastPiece = coefficients.Length / Terms - 1;

    public double Start { get; } = start;

    public double End { get; } = start + coefficients.Length / Terms * Width;

    /// <summary>The value at a point of [Start, End], by Clenshaw's recurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(double x)
    {
        int piece = Math.Min((int)((x - Start) / Width), lastPiece);
        ReadOnlySpan<double> series = Series(piece);
        double offset = x - (Start + piece * Width + 1);
        double current = 0, previous = 0;
        for (int k = Terms - 1; k > 0; k--)
            (current, previous) = (series[k] - previous + 2 * offset * current, current);
        return series[0] - previous + offset * current;
    }

    /// <summary>A derivative at Start (side -1) or at End (side +1).</summary>
    public double DerivativeAtEdge(int order, int side)
    {
        ReadOnlySpan<double> series = Series(side < 0 ? 0 : lastPiece);
        double sum = 0;
        for (int k = order; k < Terms; k++)
        {
            // That derivative of T_k at 1 is the product of (k^2 - j^2) / (2j + 1); parity gives the one at -1.
            double term = (k + order) % 2 == 0 ? series[k] : side * series[k];
            for (int j = 0; j < order; j++)
                term *= (k * k - j * j) / (2.0 * j + 1);
            sum += term;
        }
        return sum;
    }

    private ReadOnlySpan<double> Series(int piece) => new(coefficients, piece * Terms, Terms);
}
