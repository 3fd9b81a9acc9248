using MathNet.Numerics.Distributions;
using Nasch.Randomness;

namespace Nasch.Samples;

/// <summary>Samples in groups that are independent of one another.</summary>
/// <param name="Groups">The samples of each block, as a series with no empty cells.</param>
/// <param name="Settled">False if the samples are too few for their correlations, so that errors are too small.</param>
internal sealed record SampleBlocks(IReadOnlyList<SampleTable> Groups, bool Settled)
{
    // A bin with more samples for each block than this is shared out by the normal approximation.
    private const int ManyPerBlock = 30;

    /// <summary>Cuts a standardised table into the tiles that its correlations allow.</summary>
    /// <param name="z">The table.</param>
    /// <param name="reach">The <see cref="DistantCorrelation.Reach"/>.</param>
    public static SampleBlocks Cut(SampleTable z, int reach)
    {
        var tiling = Tiling.Of(z, reach);
        IEnumerable<SampleTable> tiles =
            from down in Enumerable.Range(0, tiling.Down)
            from across in Enumerable.Range(0, tiling.Across)
            select Tile(z, Band(down, tiling.Down, z.Height), Band(across, tiling.Across, z.Width));
        return new([.. tiles.Where(tile => tile.Cells.Length > 0)], tiling.Settled);
    }

    /// <summary>Puts the samples in a random order, so that their own has no effect, and cuts that evenly.</summary>
    public static SampleBlocks Shuffle(SampleTable sorted)
    {
        RandomStream random = RandomFor(sorted);
        int[] order = [.. Enumerable.Range(0, sorted.Cells.Length)];
        for (int last = order.Length - 1; last > 0; last--)
        {
            int other = random.NextBelow(last + 1);
            (order[last], order[other]) = (order[other], order[last]);
        }

        int count = Tiling.Wanted(order.Length);
        IEnumerable<SampleTable> groups =
            from block in Enumerable.Range(0, count)
            let band = Band(block, count, order.Length)
            select sorted.Gather(band.Length, 1, cell => order[band.Start + cell]);
        return new([.. groups], true);
    }

    /// <summary>Deals the samples of a histogram at random, as <see cref="Shuffle"/> would.</summary>
    public static SampleBlocks Deal(SampleTable histogram)
    {
        RandomStream random = RandomFor(histogram);
        int count = Tiling.Wanted(histogram.Count);
        double[][] shares = [.. histogram.Weights!.Select(Share)];
        IEnumerable<SampleTable> groups =
            from block in Enumerable.Range(0, count)
            let bins = Enumerable.Range(0, shares.Length).Where(bin => shares[bin][block] != 0).ToArray()
            where bins.Length > 0
            select new SampleTable(
                [.. bins.Select(bin => histogram.Cells[bin])], 1, [.. bins.Select(bin => shares[bin][block])]);
        return new([.. groups], true);

        double[] Share(double held)
        {
            const int Steps = 1 << 30;
            double[] parts = new double[count];
            if (held > ManyPerBlock * count)
            {
                parts = Array.ConvertAll(parts, _ => Normal.InvCDF(0, 1, (random.NextBelow(Steps) + 0.5) / Steps));
                double mean = parts.Average();
                return Array.ConvertAll(parts, noise => (held / count) + (Math.Sqrt(held / count) * (noise - mean)));
            }

            int pieces = Math.Max(1, (int)Math.Round(held));
            for (int piece = 0; piece < pieces; piece++)
                parts[random.NextBelow(count)] += held / pieces;
            return parts;
        }
    }

    // With one seed for all, the same ranks would share a block in every file, and its luck would bias every error.
    private static RandomStream RandomFor(SampleTable sorted) =>
        new(StreamKey.Of((ulong)Math.Round(1e4 * (sorted.Cells[^1] - sorted.Cells[0])), "samples/order"));

    private static (int Start, int Length) Band(int band, int bands, int length)
    {
        int start = (int)((long)band * length / bands);
        return (start, (int)((band + 1L) * length / bands) - start);
    }

    private static SampleTable Tile(SampleTable z, (int Start, int Length) rows, (int Start, int Length) columns) =>
        z.Gather(
            rows.Length * columns.Length,
            1,
            cell => ((rows.Start + (cell / columns.Length)) * z.Width) + columns.Start + (cell % columns.Length))
        .Trimmed();
}
