using Nasch.Samples;
using Nasch.Statistics;

namespace Nasch.Surfaces;

/// <summary>
/// What one time contributes: for each independent block, the moments of the heights and G(r) = ⟨(h(x + r) − h(x))²⟩.
/// </summary>
internal sealed class TimeSums(double time, int blocks, int distances)
{
    private const int Powers = 4, MostSamples = 1 << 17;

    // The count and three powers, and then a count and a sum for each distance.
    private readonly double[][] sums =
        [.. Enumerable.Range(0, blocks).Select(_ => new double[Powers + (2 * distances)])];
    private readonly List<double[]> kept = [];

    public double Time => time;

    /// <summary>The <see cref="Jackknife.Means"/>, once all is added.</summary>
    public double[][] Means => field ??= Jackknife.Means(sums);

    /// <summary>The heights that were kept, with a column for each row of the data.</summary>
    public SampleTable Samples => new([.. kept[0].SelectMany((_, x) => kept.Select(row => row[x]))], kept.Count);

    /// <summary>The same, row after row, for rows that are too short to be told apart by their own means.</summary>
    public SampleTable Series => new([.. kept.SelectMany(row => row)]);

    /// <summary>False while a droplet has not reached the ends of its row.</summary>
    public bool FeelsEnds { get; init; } = true;

    public bool HasSamples => kept.Count > 0;

    public Moments MomentsAt(int mean) => Means[mean] is var sum && sum[1] / sum[0] is var variance
        ? new(0, variance, sum[2] / sum[0] / Math.Pow(variance, 1.5), (sum[3] / sum[0] / (variance * variance)) - 3)
        : default;

    public double Correlation(int mean, int distance) =>
        Means[mean][Powers + (2 * distance) + 1] / Means[mean][Powers + (2 * distance)];

    public void AddHeights(int block, ReadOnlySpan<double> heights, double mean) =>
        Profiles.AddPowers(heights, mean, sums[block]);

    public void AddPairs(int block, int distance, ReadOnlySpan<double> here, ReadOnlySpan<double> further)
    {
        (double sum, long count) = Profiles.SquaredDistance(here, further);
        sums[block][Powers + (2 * distance)] += count;
        sums[block][Powers + (2 * distance) + 1] += sum;
    }

    /// <summary>
    /// Keeps a bounded number of heights for the tests of their distribution. A row is thinned to leave room for so
    /// many rows.
    /// </summary>
    public void Keep(ReadOnlySpan<double> heights, bool hasLevel, int rows = 1)
    {
        if (rows > 1 && heights.Length / Math.Max(MostSamples / rows, 1) is > 0 and var skipped)
            heights = heights.ToArray().Where((_, x) => x % (skipped + 1) == skipped / 2).ToArray();
        int count = Math.Min(heights.Length, MostSamples);
        if ((kept.Count + 1L) * count > MostSamples)
            return;

        // Occupied cells give heights up to an even number. Taking that nearest to the first row keeps the lattice.
        double[] row = heights[..count].ToArray();
        if (!hasLevel && kept is [var first, ..])
        {
            double offset = row[0] - first[0];
            double level = offset + (2 * Math.Round((row.Average() - offset - first.Average()) / 2));
            row = Array.ConvertAll(row, height => height - level);
        }

        kept.Add(row);
    }
}

/// <summary>The second reading of the data. It holds a few rows at a time, however many there are.</summary>
internal sealed class SurfaceSums
{
    // Errors come from at least this many blocks. A stationary surface has four spans of time, each cut into four.
    private const int FewestBlocks = 16, Spans = 4, MostBlocks = 64;

    // Closer rows of a growing surface add little. A stationary one has its roughness measured in so many rows.
    private const int RowsPerOctave = 8, RoughRows = 64;

    private readonly SurfaceData data;
    private readonly SurfaceScan scan;
    private readonly int blocksAlong, blocksEach, blocks;

    /// <summary>If the mean is curved, it reads the data twice more to find that shape, and takes it away.</summary>
    public SurfaceSums(SurfaceData data, SurfaceScan scan, bool isCurved = false)
    {
        (this.data, this.scan) = (data, scan);
        int realisations = data.Realisations.Count;
        Curved = isCurved ? new(data, GrowthRows(scan.Times)) : null;
        blocksEach = Curved is { IsOfEnsemble: true } ? 1 : (FewestBlocks + realisations - 1) / realisations;
        blocksAlong = scan.Start == SurfaceStart.Flat ? blocksEach : Spans;
        blocksEach = scan.Start == SurfaceStart.Flat ? blocksEach : Spans * Spans;
        blocks = Math.Min(realisations * blocksEach, MostBlocks);
        Distances =
        [
            .. Enumerable.Range(0, 30).SelectMany(octave => new[] { 1L << octave, 3L << octave })
                .Where(distance => 4 * distance <= data.Width).Select(distance => (int)distance).Order(),
        ];
        Shape = new(data.Width);
        (Times, Roughest) = scan.Start == SurfaceStart.Flat ? OfGrowth() : OfStationary();
    }

    /// <summary>1, 2, 3, 4, 6, 8 and so on, in places.</summary>
    public int[] Distances { get; }

    /// <summary>In rising order. For a stationary surface they are lags, and hold the changes of height.</summary>
    public IReadOnlyList<TimeSums> Times { get; }

    /// <summary>Those that give the roughness.</summary>
    public IReadOnlyList<TimeSums> Roughest { get; }

    public MeanShape Shape { get; }

    /// <summary>The places in a block.</summary>
    public int BlockWidth => (Curved?.LastWidth ?? data.Width) / blocksAlong;

    /// <summary>The shape that was taken away, if one was.</summary>
    public CurvedMean? Curved { get; }

    private static int Bin(IReadOnlyList<double> times, int row, int perOctave) =>
        (int)Math.Floor((perOctave * Math.Log2(times[^1] / times[row])) + 1e-9);

    /// <summary>From the last one back.</summary>
    private static int[] GrowthRows(IReadOnlyList<double> times) =>
    [
        .. Enumerable.Range(0, times.Count).Where(row => times[row] > 0).Reverse()
            .DistinctBy(row => Bin(times, row, RowsPerOctave)),
    ];

    private (TimeSums[], TimeSums[]) OfGrowth()
    {
        IReadOnlyList<double> times = scan.Times;
        int[] rows = GrowthRows(times);
        Dictionary<int, TimeSums> sums = rows.ToDictionary(row => row, row =>
            new TimeSums(times[row], blocks, Distances.Length) { FeelsEnds = Curved?.ReachesEnd(row) != false });

        // A window holds few independent heights, so a little of every realisation tells most.
        int sharers = Curved is null ? 1 : data.Realisations.Count;
        HashSet<int> sampled = [.. rows.DistinctBy(row => Bin(times, row, 1))];
        ForEachRow(sums.ContainsKey, (realisation, row, heights) =>
        {
            double mean = Curved is null ? Profiles.Mean(heights) : 0;
            ForEachBlock(heights.Length, heights.Length, 0, (block, places) => sums[row].AddHeights(
                Block(realisation, block), heights.AsSpan(places), mean));
            AddPairs(sums[row], heights, 0, block => Block(realisation, block));
            if (sampled.Contains(row) && heights.Length > 0)
                sums[row].Keep(Curved?.OnLattice(heights) ?? heights, data.HasLevels, sharers);
        });
        TimeSums[] all = [.. sums.Values.OrderBy(one => one.Time)];
        return (all, [.. all.Where(one => 2 * one.Time > times[^1])]);
    }

    private (TimeSums[], TimeSums[]) OfStationary()
    {
        int rows = scan.Times.Count, stride = Math.Max(rows / RoughRows, 1);
        int Shift(long lag) =>
            (int)(Math.Round(scan.PlacesPerRow * lag) % (data.IsPeriodic ? data.Width : int.MaxValue));
        int[] lags =
        [
            .. Enumerable.Range(0, 30).Select(octave => 1 << octave)
                .TakeWhile(lag => lag <= Math.Max((rows - 1) / (2 * Spans), 1)
                    && (data.IsPeriodic || 2 * Math.Abs(Shift(lag)) < data.Width)),
        ];
        TimeSums[] sums = Array.ConvertAll(lags, lag => new TimeSums(scan.Times[lag] - scan.Times[0], blocks, 0));
        var rough = new TimeSums(0, blocks, Distances.Length);
        double[][] origins = Array.ConvertAll(lags, _ => new double[data.Width]);
        double[] buffer = new double[data.Width];
        ForEachRow(_ => true, (realisation, row, heights) =>
        {
            // The blocks move with the characteristic, along which correlations last.
            int Of(int block) => Block(realisation, (Spans * (int)((long)Spans * Math.Max(row - 1, 0) / rows)) + block);
            long Moved(int since) => (long)Math.Round(scan.PlacesPerRow * since);
            if (row % stride == 0)
                AddPairs(rough, heights, Moved(row), Of);
            for (int i = 0; i < lags.Length && row % lags[i] == 0; i++)
            {
                if (row > 0)
                {
                    int count = Profiles.Change(origins[i], heights, Shift(lags[i]), data.IsPeriodic, buffer).Length;
                    (TimeSums lag, double mean) = (sums[i], Profiles.Mean(buffer.AsSpan(0, count)));
                    ForEachBlock(data.Width, count, Moved(row), (block, places) =>
                        lag.AddHeights(Of(block), buffer.AsSpan(places), mean));
                    lag.Keep(buffer.AsSpan(0, count), data.HasLevels);
                }

                heights.CopyTo(origins[i], 0);
            }
        });
        return (sums, [rough]);
    }

    private int Block(int realisation, int block) => (int)((((long)realisation * blocksEach) + block) % blocks);

    private void ForEachRow(Func<int, bool> isWanted, Action<int, int, double[]> visit)
    {
        for (int realisation = 0; realisation < data.Realisations.Count; realisation++)
        {
            foreach ((int row, double[] heights) in data.Realisations[realisation].Index())
            {
                if (row == 0 || row == scan.Times.Count - 1)
                    Shape.Add(heights, isLast: row > 0);
                double tilt = scan.Tilts[realisation];
                if (isWanted(row))
                    visit(realisation, row, Curved?.Fluctuations(row, heights) ?? Profiles.Level(heights, tilt));
            }
        }
    }

    /// <summary>The first so many places of a row, cut where blocks that have moved on by some places end.</summary>
    private void ForEachBlock(int width, int places, long moved, Action<int, Range> visit)
    {
        int first = places > 0 ? (int)(((-moved % width) + width) % width) : 0;
        for (int from = 0, to; from < places; from = to)
        {
            long within = (first + (long)from) % width, block = within * blocksAlong / width;
            long end = (((block + 1) * width) + blocksAlong - 1) / blocksAlong;
            visit((int)block, from..(to = (int)Math.Min(from + end - within, places)));
        }
    }

    private void AddPairs(TimeSums sums, double[] heights, long moved, Func<int, int> blockOf)
    {
        foreach ((int index, int distance) in Distances.Index())
        {
            ForEachBlock(heights.Length, heights.Length - distance, moved, (block, places) =>
                sums.AddPairs(blockOf(block), index, heights.AsSpan(places), heights.AsSpan(distance)[places]));
            if (data.IsPeriodic && Curved is null)
                sums.AddPairs(blockOf(blocksAlong - 1), index, heights.AsSpan(^distance), heights.AsSpan(0, distance));
        }
    }
}
