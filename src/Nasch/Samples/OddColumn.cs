using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Nasch.Samples;

/// <summary>Finds a column that holds another quantity than the rest, such as their average.</summary>
internal static class OddColumn
{
    private const int FewestRows = 20, FewestColumns = 5;

    // The nominal chance of a false alarm, and the least score: means and spreads are only roughly normal.
    private const double Chance = 1e-5, LeastScore = 7;

    /// <summary>The column whose mean or spread lies far outside those of the others, if any.</summary>
    public static int? Find(SampleTable table)
    {
        if (table.Width < FewestColumns)
            return null;

        // A short column scatters more than the others, so it is not judged.
        SampleTable z = table.Standardised().Z;
        (int Column, double Mean, double Spread)[] columns =
        [
            .. from column in Enumerable.Range(0, z.Width)
               let values = z.Column(column).Where(double.IsFinite).ToArray()
               where values.Length >= Math.Max(FewestRows, z.Height / 2) && values.Min() < values.Max()
               select (column, values.Mean(), Math.Log(values.StandardDeviation())),
        ];
        return columns.Length >= FewestColumns
            && (Outlier([.. columns.Select(one => one.Mean)]) ?? Outlier([.. columns.Select(one => one.Spread)]))
                is { } odd
            ? columns[odd].Column
            : null;
    }

    // Grubbs' test.
    private static int? Outlier(double[] values)
    {
        double centre = values.Mean();
        int farthest = Enumerable.Range(0, values.Length).MaxBy(i => Math.Abs(values[i] - centre));
        (double mean, double deviation) = values.Where((_, i) => i != farthest).MeanStandardDeviation();
        double score = Math.Abs(values[farthest] - mean) / (deviation * Math.Sqrt(1 + (1.0 / (values.Length - 1))));

        // Columns that were each centred or scaled differ by rounding alone.
        return Math.Abs(values[farthest] - mean) > 0.05 && score > LeastScore
            && 2 * values.Length * StudentT.CDF(0, 1, values.Length - 2, -score) < Chance
            ? farthest
            : null;
    }
}
