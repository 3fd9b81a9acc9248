using System.Runtime.CompilerServices;

namespace Nasch.Theory;

/// <summary>
/// The inverse of a law's log-odds: a cubic through four tabulated points, and two steps along their chord.
/// </summary>
internal sealed class InverseCurve(Func<double, double> curve)
{
    // Every law's log-odds pass those of the smallest positive double between these bounds.
    private const double Lowest = -64, Highest = 128, Step = 1.0 / 64;

    private readonly double[] values =
        [.. Enumerable.Range(0, (int)((Highest - Lowest) / Step)).Select(point => curve(Lowest + (point * Step)))];

    /// <summary>An infinite or undefined value is its own answer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(double value)
    {
        if (!double.IsFinite(value))
            return value;

        int found = values.AsSpan().BinarySearch(value);
        int first = Math.Clamp((found < 0 ? ~found : found) - 2, 0, values.Length - 4);
        (double a, double b, double c, double d) =
            (values[first], values[first + 1], values[first + 2], values[first + 3]);
        (double ab, double bc, double cd) = (Step / (b - a), Step / (c - b), Step / (d - c));
        (double abc, double bcd) = ((bc - ab) / (c - a), (cd - bc) / (d - b));
        double x = Lowest + (first * Step)
            + ((value - a) * (ab + ((value - b) * (abc + ((value - c) * (bcd - abc) / (d - a))))));
        x -= (curve(x) - value) * bc;
        return x - ((curve(x) - value) * bc);
    }
}
