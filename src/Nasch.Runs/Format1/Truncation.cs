using Nasch.Statistics;

namespace Nasch.Runs.Format1;

/// <summary>The error of stopping a sequence of ever better approximations.</summary>
internal static class Truncation
{
    // Where changes hardly shrink at all, the ratio to assume.
    private const double SlowestRatio = 0.75;

    /// <summary>
    /// The size of a change, less what noise alone would give: an estimate's own error counts that already.
    /// </summary>
    public static double Size(Estimate change) =>
        double.IsNaN(change.Error)
            ? Math.Abs(change.Value)
            : Math.Sqrt(Math.Max((change.Value * change.Value) - (change.Error * change.Error), 0));

    /// <summary>
    /// The sum of the changes still to come, if they shrink as the last two did, and by no more than half each time.
    /// </summary>
    public static double Remainder(Estimate last, double before)
    {
        double ratio = last.IsBeyond(3) ? Math.Clamp(last.Value / before, 0.5, SlowestRatio) : 0.5;
        return Size(last) * ratio / (1 - ratio);
    }
}
