using MathNet.Numerics.Statistics;

namespace Nasch.Samples;

/// <summary>A cut of a table into rectangles that are large enough to be independent of one another.</summary>
/// <param name="Down">The number of bands of rows.</param>
/// <param name="Across">The number of bands of columns.</param>
/// <param name="Settled">False if too few such rectangles fit, so that these are too small.</param>
internal sealed record Tiling(int Down, int Across, bool Settled)
{
    private const int Fewest = 12, Usual = 30, Most = 128, MostBins = 1024;

    // Correlation goes on beyond the last lag at which it stands out of the noise.
    private const double ReachesPerBlock = 6;

    /// <summary>How many blocks to make of independent samples.</summary>
    public static int Wanted(long samples) => (int)Math.Clamp(samples / 8, Usual, Most);

    /// <summary>Looks at the values and at their sizes, since a table may be correlated in either alone.</summary>
    /// <param name="z">A standardised table, no wider than it is high.</param>
    /// <param name="reach">The <see cref="DistantCorrelation.Reach"/>.</param>
    public static Tiling Of(SampleTable z, int reach)
    {
        double[][] values = z.Binned(MostBins, Most, value => value), sizes = z.Binned(MostBins, Most, Math.Abs);
        double[][] columns = SerialCorrelation.Transposed(values);
        double freeDown = Math.Min(
            Math.Min(SerialCorrelation.Cuts(columns), SerialCorrelation.Cuts(SerialCorrelation.Transposed(sizes))),
            z.Cells.Length / (ReachesPerBlock * reach));
        double freeAcross = Math.Min(SerialCorrelation.Cuts(values), SerialCorrelation.Cuts(sizes));
        int wanted = Wanted(z.Count);
        int down = (int)Math.Min(freeDown + 1, Math.Min(z.Height, wanted));
        int across = (int)Math.Min(freeAcross + 1, Math.Min(z.Width, wanted));

        // Every cut through a correlation loses some of the variance, so cut one axis only if that will do.
        if (double.IsInfinity(freeDown) && down >= Usual)
            return new(down, 1, true);
        if (across >= Usual || (double.IsInfinity(freeAcross) && across >= Fewest && down < Usual && down < z.Height))
            return new(1, across, true);
        if (down >= Usual)
            return new(down, 1, true);
        if (down * across >= Fewest)
            return new(Math.Min(down, wanted / across), across, true);

        // No cut is safe. Take the one that gives the larger errors.
        return z.Width > 1 && Spread(columns) > Spread(values)
            ? new(1, Math.Min(Fewest, z.Width), false)
            : new(Math.Min(Fewest, z.Height), 1, false);
    }

    private static double Spread(double[][] lines)
    {
        double[] sums = [.. lines.Chunk(Math.Max(1, lines.Length / Fewest)).Select(band => band.Sum(Enumerable.Sum))];
        return sums.Variance() * sums.Length;
    }
}
