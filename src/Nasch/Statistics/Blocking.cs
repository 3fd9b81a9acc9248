using MathNet.Numerics.Statistics;

namespace Nasch.Statistics;

/// <summary>The mean of a correlated series, with an error from blocks that are shown to be long enough.</summary>
internal static class Blocking
{
    private const int FewestBlocks = 8;

    /// <summary>
    /// Doubles the blocks until neighbours show no correlation, then once more, since a test on few blocks misses a
    /// weak one. <c>Settled</c> is false if the series ran out first: the error is then too small.
    /// </summary>
    public static (Estimate Mean, bool Settled) Of(IReadOnlyList<double> series)
    {
        double[] blocks = [.. series];
        bool settled = false;
        while (!settled && blocks.Length >= 2 * FewestBlocks)
        {
            settled = !(NeighbourCorrelation(blocks) > 1 / Math.Sqrt(blocks.Length));
            blocks = [.. blocks.Chunk(2).Where(pair => pair.Length == 2).Select(pair => pair.Average())];
        }

        return (new(series.Average(), blocks.StandardDeviation() / Math.Sqrt(blocks.Length)), settled);
    }

    private static double NeighbourCorrelation(double[] blocks) =>
        Correlation.Pearson(blocks.Skip(1), blocks.SkipLast(1));
}
