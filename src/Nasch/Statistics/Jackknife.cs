namespace Nasch.Statistics;

/// <summary>
/// Errors of any function f of means, from independent rows of measurements. With f_i the function of the means
/// that leave out the i-th of n groups of rows, σ² = (n − 1) / n · Σ (f_i − mean of the f_i)².
/// </summary>
internal static class Jackknife
{
    /// <summary>With fewer rows an error is itself so uncertain that nothing should be decided by it.</summary>
    public const int FewestRows = 4;

    // More groups would sharpen an error bar by under a tenth, and the work grows with their number.
    private const int MaxGroups = 64;

    /// <summary>The mean row, then the mean with each group of rows left out, if there are at least two rows.</summary>
    public static double[][] Means(IReadOnlyList<double[]> rows)
    {
        int groups = Math.Min(rows.Count, MaxGroups), columns = rows[0].Length;
        double[] total = new double[columns];
        double[][] groupTotals = [.. Enumerable.Range(0, groups).Select(_ => new double[columns])];
        for (int row = 0; row < rows.Count; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                total[column] += rows[row][column];
                groupTotals[row % groups][column] += rows[row][column];
            }
        }

        IEnumerable<double[]> leftOut = groupTotals.Select((left, group) =>
        {
            int kept = rows.Count - ((rows.Count - group + groups - 1) / groups);
            return total.Zip(left, (all, part) => (all - part) / kept).ToArray();
        });
        return [[.. total.Select(sum => sum / rows.Count)], .. groups > 1 ? leftOut : []];
    }

    /// <summary>The estimate from a function's values at each of the <see cref="Means"/>, in their order.</summary>
    public static Estimate Combine(IEnumerable<double> values)
    {
        double[] all = [.. values], leftOut = all[1..];
        if (leftOut.Length == 0)
            return new(all[0], double.NaN);
        double centre = leftOut.Average();
        double spread = leftOut.Sum(value => (value - centre) * (value - centre));
        return new(all[0], Math.Sqrt(spread * (leftOut.Length - 1) / leftOut.Length));
    }

    /// <summary>As <see cref="Combine"/>, for a function with several results.</summary>
    public static Estimate[] CombineEach(IEnumerable<double[]> values)
    {
        double[][] all = [.. values];
        return [.. Enumerable.Range(0, all[0].Length).Select(column => Combine(all.Select(row => row[column])))];
    }

    /// <summary>The mean of independent values.</summary>
    public static Estimate Mean(IEnumerable<double> values) =>
        Combine(Means([.. values.Select(value => new[] { value })]).Select(mean => mean[0]));
}
