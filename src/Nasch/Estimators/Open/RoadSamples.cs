using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Observables.Open;
using Nasch.Statistics;

namespace Nasch.Estimators.Open;

/// <summary>
/// The sums of a series on an open road, with a row for each group of copies in each realisation. Rows are
/// independent, so their scatter gives errors however long the traffic stays correlated. Where the copies share
/// their clocks, a whole realisation is one row.
/// </summary>
internal sealed class RoadSamples(Series series, int chain = 0)
{
    private const int Groups = OpenRoad.Groups;

    private readonly Dictionary<string, long[][]> arrays = [];

    public Series Series => series;

    public OpenRoad Road { get; } = (OpenRoad)series.First.Chains[chain].System;

    public int Rows => series.Rows.Count * Groups / GroupsInRow;

    public int CopiesInRow => Road.Copies / Groups * GroupsInRow;

    /// <summary>For what the copies that began full have more than those that began empty, as half of it.</summary>
    public RoadSamples StartsApart => field ??= new(series, chain) { SignOfEmpty = -1 };

    private int GroupsInRow => Road.SharesClocks ? Groups : 1;

    private int SignOfEmpty { get; init; } = 1;

    /// <summary>R = Σ a / Σ b, with the error √(n / (n − 1) · Σ (a − R b)²) / Σ b.</summary>
    public static Estimate Ratio(double[] tops, double[] bottoms)
    {
        double bottom = bottoms.Sum(), ratio = tops.Sum() / bottom, misses = 0;
        for (int row = 0; row < tops.Length; row++)
            misses += (tops[row] - (ratio * bottoms[row])) * (tops[row] - (ratio * bottoms[row]));
        return new(ratio, Math.Sqrt(misses * tops.Length / (tops.Length - 1)) / bottom);
    }

    public static Estimate Mean(double[] values) => Ratio(values, Array.ConvertAll(values, _ => 1.0));

    /// <summary>The share of each bin of <see cref="Histograms"/>.</summary>
    public static Estimate[] Shares(double[][] histograms) => Jackknife.CombineEach(
        histograms.Select(counts => counts.Sum() is var all ? Array.ConvertAll(counts, count => count / all) : []));

    /// <summary>A count that all rows share, such as that of the frames.</summary>
    public long Common(string observer, string part, int index = 0) => series.Rows[0][$"{observer}/{part}"][index];

    /// <summary>
    /// For each row, the sum of some consecutive entries, per copy, per lane and per some other count.
    /// </summary>
    public double[] Each(string observer, string part, int first = 0, int entries = 1, double per = 1)
    {
        string name = $"{observer}/{part}";
        if (!arrays.TryGetValue(name, out long[][]? units))
            arrays[name] = units = [.. series.Rows.Select(sums => sums[name])];

        double[] rows = new double[Rows];
        int lanesInRow = CopiesInRow * Road.Model.Lanes;
        for (int group = 0, inRow = GroupsInRow; group < units.Length * Groups; group++)
        {
            int sign = group % Groups < Groups / 2 ? SignOfEmpty : 1;
            for (int entry = first; entry < first + entries; entry++)
                rows[group / inRow] += sign * units[group / Groups][(entry * Groups) + (group % Groups)];
        }

        return Array.ConvertAll(rows, sum => sum / (per * lanesInRow));
    }

    /// <summary>For each row, what a <see cref="LineObserver"/> counted in a step.</summary>
    public double[] PerStep(string observer, int cell, string count) =>
        Each(observer, LineObserver.PartOf(cell, count), per: Common(observer, LineObserver.Steps));

    /// <summary>
    /// The <see cref="Jackknife.Means"/> of the rows' histograms, and the value that they begin with. They are empty if
    /// the series' first pass, which a stored plan may set, had no such observer.
    /// </summary>
    public (double[][] Means, long Lowest) Histograms(string observer)
    {
        if (!Histogram.IsIn(series.Rows[0], RoadObserver.HistogramName(observer, 0)))
            return ([[]], 0);
        (Sums Sums, string Name)[] all =
        [
            .. from sums in series.Rows
               from row in Enumerable.Range(0, Groups)
               select (sums, RoadObserver.HistogramName(observer, row)),
        ];
        (long Lowest, int Length)[] ranges = [.. all.Select(one => Histogram.Range([one.Sums], one.Name))];
        (long Lowest, int Length)[] filled = [.. ranges.Where(range => range.Length > 0).DefaultIfEmpty()];
        long lowest = filled.Min(range => range.Lowest);
        int length = (int)(filled.Max(range => range.Lowest + range.Length) - lowest);
        IEnumerable<double[]> rows = all.Select(one => Histogram.Spread(one.Sums, one.Name, lowest, length))
            .Chunk(GroupsInRow).Select(groups => groups.Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]));
        return (Jackknife.Means([.. rows]), lowest);
    }
}
