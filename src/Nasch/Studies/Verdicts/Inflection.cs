using Nasch.Planning;
using Nasch.Results;
using Nasch.Statistics;

namespace Nasch.Studies.Verdicts;

/// <summary>
/// What can be said where j″ may be zero. No run can show that it is, and any other value ends in KPZ, so the verdict
/// is open. Only z and var J are used, which need no coefficient.
/// </summary>
internal static class Inflection
{
    // Midway between KPZ and diffusion. An inflection point has z = 2 with a logarithm, and so a little less.
    private const double LeastDiffusiveZ = 1.75;

    public static KpzResult Judge(KpzResult result)
    {
        Estimate curvature = result.Hydro.Curvature;
        CurvePoint z = result.Approach!.Z.Points[^1];
        CurvePoint[] variances = [.. result.Approach.Variance.Points];
        int lastDiffusive = result.Approach.Z.Points.ToList().FindLastIndex(at => at.Exact > LeastDiffusiveZ);
        bool isStillDiffusive = lastDiffusive == variances.Length - 2;
        string finding = lastDiffusive < 0
            ? $"The road is diffusive at none of the times that were run: the last z is {z.Y}."
            : Words.Of($"The road is diffusive up to t = {variances[lastDiffusive + 1].X}")
                + (isStillDiffusive ? $", the last time, where z is {z.Y}." : $". After that z falls to {z.Y}.");
        bool isBlocked = isStillDiffusive || Obstacles.HasNoOrdinaryCurvature(result.Hydro);
        return (result with { Onset = null, IsBlocked = isBlocked }).Judged(
            Verdict.Inconclusive,
            $"j″ = {curvature} cannot be told from zero, so this may be an inflection point of the flow, "
                + "where there are no KPZ scales.",
            finding,
            isStillDiffusive ? Takeover(result, variances[^1]) : "More effort may tell j″ from zero.");
    }

    /// <summary>
    /// Diffusion has var J ∝ t^(1/2) and KPZ has t^(2/3). If the first is r times the second at t, they meet at r⁶ t.
    /// </summary>
    private static string Takeover(KpzResult result, CurvePoint variance)
    {
        double largest = Math.Abs(result.Hydro.Curvature.Value) + (2 * result.Hydro.Curvature.Error);
        double rescaled = Math.Pow(Math.Abs(result.Scaling.Curvature) / largest, 2.0 / 3);
        double ratio = Math.Max(rescaled * variance.Y.Value / result.Laws.Variance, 1);
        return Words.Of($"Even if |j″| were {largest:G2}, two errors more, KPZ would not take over before about ")
            + Words.Of($"t = {variance.X * Math.Pow(ratio, 6):G1}.");
    }
}
