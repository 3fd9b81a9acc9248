using MathNet.Numerics.Distributions;
using Nasch.Samples;
using Nasch.Statistics;

namespace Nasch.Tests.Samples;

public class TableCalibrationTests
{
    private const int Seeds = 120;

    private static readonly Drawn Gue = new("gue");

    [Theory]
    [InlineData(60, 30, 0.95, 0)]
    [InlineData(60, 30, 0, 0.9)]
    [InlineData(60, 60, 0.3, 0.3)]
    public void Errors_CorrelatedTable_Cover(int rows, int columns, double down, double along) =>
        Check(seed => Gue.Table(seed, rows, columns, down, along));

    [Fact]
    public void Errors_Histogram_Cover() => Check(seed =>
    {
        KeyValuePair<double, int>[] bins = [.. Gue.Series(seed, 1000, spacing: 1).Order().CountBy(value => value)];
        return new([.. bins.Select(bin => bin.Key)], 1, [.. bins.Select(bin => (double)bin.Value)])
        {
            IsHistogram = true,
        };
    });

    [Fact]
    public void Errors_UnevenWeights_Cover() => Check(seed =>
        new(Gue.Series(seed, 1000), 1, [.. Exponential.Samples(new Random(Seeds + seed), 1).Take(1000)]));

    private static void Check(Func<int, SampleTable> draw)
    {
        StandardSamples[] all = [.. Enumerable.Range(0, Seeds)
            .Select(seed => new StandardSamples(draw(seed), independent: false))
            .Where(samples => samples.Blocks.Settled)];
        Assert.InRange(all.Length, 0.9 * Seeds, Seeds);

        // The root mean square of n normal misses has a relative error of 1 / √(2 n).
        SampleMoments[] moments = [.. all.Select(SampleMoments.Of)];
        Assert.Equal(1, Coverage([.. moments.Select(one => one.Mean)], 100), 3.5 / Math.Sqrt(2 * all.Length));
        Assert.Equal(1, Coverage([.. moments.Select(one => one.Variance)], 9), 3.5 / Math.Sqrt(2 * all.Length));
        double low = all.Average(samples => new ShapeTest(samples, Gue.Shape, draws: 39).PValue <= 0.1 ? 1 : 0);
        Assert.Equal(0.1, low, 3.5 * Math.Sqrt(0.1 * 0.9 / all.Length));
    }

    private static double Coverage(Estimate[] all, double truth) =>
        Math.Sqrt(all.Sum(one => Math.Pow(one.Value - truth, 2)) / all.Sum(one => one.Error * one.Error));
}
