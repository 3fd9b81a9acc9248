using Nasch.Reports.Figures;

namespace Nasch.Reports.Rendering;

/// <summary>An axis with its limits settled. Low and High are logarithms if the axis is logarithmic.</summary>
internal sealed record Scale(Axis Axis, double Low, double High)
{
    private const double Margin = 0.05;

    public static Scale Fit(Axis axis, IEnumerable<double> values)
    {
        double[] shown = [.. values.Select(value => Transform(axis, value)).Where(double.IsFinite).DefaultIfEmpty()];
        double min = Transform(axis, axis.Min ?? double.NaN), max = Transform(axis, axis.Max ?? double.NaN);
        double low = double.IsFinite(min) ? min : shown.Min(), high = double.IsFinite(max) ? max : shown.Max();
        if (high - low <= 1e-9 * Math.Abs(low))
        {
            double centre = double.IsFinite(max) ? high : low;
            double half = axis.Log || centre == 0 ? 0.5 : 0.1 * Math.Abs(centre);
            return new Scale(axis, double.IsFinite(min) ? centre : centre - half, centre + half);
        }

        double margin = Margin * (high - low);
        return new Scale(axis, double.IsFinite(min) ? low : low - margin, double.IsFinite(max) ? high : high + margin);
    }

    public bool CanShow(double value) => double.IsFinite(Transform(Axis, value));

    /// <summary>
    /// Where a value falls, from 0 at the left or bottom to 1. A value far outside, such as the foot of an error bar
    /// that passes zero on a log axis, is brought near enough for single precision.
    /// </summary>
    public double Place(double value)
    {
        double along = Axis.Log && value <= 0 ? -1 : (Transform(Axis, value) - Low) / (High - Low);
        return Math.Clamp(Axis.Reversed ? 1 - along : along, -20, 21);
    }

    private static double Transform(Axis axis, double value) => axis.Log ? Math.Log10(value) : value;
}
