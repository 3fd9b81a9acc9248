using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Surfaces;

/// <summary>
/// β from the width alone. With no heights there are no blocks, so errors come from the slopes' own scatter.
/// </summary>
internal sealed class WidthAnalysis : GrowthAnalysis
{
    private const int PerOctave = 8, NoisyOctaves = 4;

    // The width has levelled off where its slope stays under this share of what it was. The ends of a row lower the
    // slope long before that, so the fit stops where W² is a twentieth of its last value, as ξ then is of the row.
    private const double Level = 0.5, LengthsInRow = 20;

    /// <param name="times">Rising.</param>
    /// <param name="squares">For each run, W² at each time.</param>
    public WidthAnalysis(double[] times, double[][] squares)
    {
        double[][] means = Jackknife.Means(squares);
        int[] rough = [.. Enumerable.Range(0, times.Length).Where(at => times[at] > 0 && means[0][at] > 0)];
        if (rough.Length < SurfaceScan.FewestRows)
        {
            throw new SurfaceException(
                0,
                $"has a width above 0 at {Plural.Of(rough.Length, "time")}, and the analysis needs "
                + $"{SurfaceScan.FewestRows}.");
        }

        // Octaves are counted back from the last time.
        double last = times[rough[^1]];
        int[][] bins =
            [.. rough.GroupBy(at => (int)(PerOctave * Math.Log2(last / times[at]))).Select(bin => bin.ToArray())];
        Widths =
        [
            .. bins.Select(bin => new CurvePoint(
                times[bin[^1]], Jackknife.Combine(means.Select(mean => Math.Sqrt(mean[bin[^1]]))), double.NaN)),
        ];
        double[] octaves = Array.ConvertAll(bins, bin => bin.Average(at => Math.Log2(times[at] / last)));
        double[][] slopes = Array.ConvertAll(
            means, mean => Slopes(octaves, Array.ConvertAll(bins, bin => bin.Average(at => Math.Log2(mean[at]) / 2))));

        int[] taken =
            [.. Enumerable.Range(0, slopes[0].Length).Where(at => (slopes[0].Length - 1 - at) % PerOctave == 0)];
        double TimeOf(int at) => last * Math.Pow(2, ((at + 1.5 - slopes[0].Length) / PerOctave) - 1);
        Saturates = Levels(Array.ConvertAll(taken, at => slopes[0][at]));
        double ceiling = Widths[^1].Y.Value / Math.Sqrt(LengthsInRow);
        double until = Saturates ? Widths.FirstOrDefault(at => at.Y.Value > ceiling).X : double.PositiveInfinity;
        int usable = taken.Count(at => TimeOf(at) <= until);
        LastTime = usable == 0 ? double.NaN : Math.Min(2 * TimeOf(taken[usable - 1]), last);

        int end = usable == 0 ? slopes[0].Length - 1 : taken[usable - 1];
        double noise = Noise(slopes[0], end);
        Estimate Local(int at) => squares.Length >= Jackknife.FewestRows
            ? Jackknife.Combine(slopes.Select(mean => mean[at]))
            : new(slopes[0][at], noise * Growing(at - end));
        var growth = Exponent.Of(Array.ConvertAll(taken, TimeOf), Array.ConvertAll(taken, Local), usable, OfGrowth);

        // A slope that falls may be feeling the ends already, and the fit would carry that fall on.
        double fall =
            growth.IsFitted ? growth.Local[Math.Max(usable - NoisyOctaves, 0)].Y.Value - growth.Limit.Value : 0;
        Growth = growth with { Limit = growth.Limit.Widened(Math.Max(fall, 0)) };
        Warnings.Add(
            "A width alone gives β, and no class. Only the heights show whether the ends of a row are felt.");
    }

    /// <summary>The noise of a slope goes as the root of ξ, which is at most t^(1/3).</summary>
    private static double Growing(int steps) => Math.Pow(2, steps / (3.0 * PerOctave));

    /// <summary>
    /// Between the means of log W over two adjacent octaves, at each step of an even grid that ends at the last time.
    /// </summary>
    private static double[] Slopes(double[] octaves, double[] logarithms)
    {
        int count = (int)((octaves[^1] - octaves[0]) * PerOctave) + 1;
        if (count < 2 * PerOctave)
            return [];
        var line = MathNet.Numerics.Interpolation.LinearSpline.InterpolateSorted(octaves, logarithms);
        double[] even =
        [
            .. Enumerable.Range(1 - count, count).Select(
                step => line.Interpolate(octaves[^1] + ((double)step / PerOctave))),
        ];
        double Mean(int first) => even.Skip(first).Take(PerOctave).Average();
        return
        [
            .. Enumerable.Range(0, count - (2 * PerOctave) + 1).Select(first => Mean(first + PerOctave) - Mean(first)),
        ];
    }

    /// <summary>Whether the width hardly grows from some slope on.</summary>
    private static bool Levels(double[] slopes)
    {
        bool IsLevel(int at) => Level * slopes[..at].Order().ElementAt((at - 1) / 2) is var bar
            && slopes[at] < bar && slopes[at..].Average() < bar;
        return Enumerable.Range(1, Math.Max(slopes.Length - 1, 0)).Any(IsLevel);
    }

    /// <summary>The error of one slope, from the second differences of those in the octaves before it.</summary>
    private static double Noise(double[] slopes, int end)
    {
        double Bend(int at) =>
            (slopes[at] - (2 * slopes[at - PerOctave]) + slopes[at - (2 * PerOctave)]) / Growing(at - PerOctave - end);
        int first = Math.Max(2 * PerOctave, end - (NoisyOctaves * PerOctave));
        return Math.Sqrt(
            Enumerable.Range(first, Math.Max(end + 1 - first, 0)).Select(at => Bend(at) * Bend(at) / 6)
                .DefaultIfEmpty(double.NaN).Average());
    }
}
