using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Studies.Verdicts;

/// <summary>The quantities that a verdict rests on, with their tolerances.</summary>
internal static class Checks
{
    /// <summary>The largest gap between distribution functions that counts as agreement.</summary>
    public const double CurrentDistance = 0.025;

    public static Check[] At(PointResult result, int last)
    {
        // A trend shows best across a good factor in time.
        int time = result.Current[last].Time;
        int earlier = Math.Max(result.Current.Count(other => 4L * other.Time <= time) - 1, 0);
        double ratio = (double)time / result.Current[earlier].Time;
        CurrentResult now = result.Current[last],
            before = result.Current[earlier];
        Limit limit = result.Limit;
        Check[] ofCurrent =
        [
            new("The variance of χ", limit.Variance, 0.1 * limit.Variance, now.Variance, before.Variance, ratio),
            new("The skewness of χ", limit.Skewness, 0.4 * limit.Skewness, now.Skewness, before.Skewness, ratio),
            new($"The distance of χ from {limit.Name}", 0, CurrentDistance, now.Distance, before.Distance, ratio),
            new(
                "The latest exponent z",
                limit.Z,
                0.12,
                result.ZBetweenTimes[last - 1],
                earlier > 0 ? result.ZBetweenTimes[earlier - 1] : Estimate.Unknown,
                ratio),
        ];
        if (result.Structure.Count == 0)
            return ofCurrent;
        StructureResult structure = result.Structure[last];
        return
        [
            new("The distance of S from f_KPZ", 0, 0.08, structure.Distance, result.Structure[earlier].Distance, ratio)
            {
                Noise = structure.NoiseDistance,
            },
            .. ofCurrent,
        ];
    }
}
