using MathNet.Numerics.Statistics;

namespace Nasch.Samples;

/// <summary>
/// Correlation between cells that are not neighbours: in a table that was saved as one series, and in a pattern that
/// travels across the columns.
/// </summary>
/// <param name="Table">The samples, arranged so that correlated ones are neighbours, and no wider than high.</param>
/// <param name="Fold">The length of the rows into which a series was folded, or 0.</param>
/// <param name="Reach">If no arrangement does that, the table is a series, correlated up to this lag. Else 0.</param>
internal sealed record DistantCorrelation(SampleTable Table, int Fold, int Reach)
{
    private const int Window = 1 << 18;

    // In standard errors. It is high because so many lags are tried.
    private const double Threshold = 6;

    // A correlation this strong counts even where a pattern that returns makes every lag noisy.
    private const double Strong = 0.5;

    // A lag with this share of the highest correlation is as good a period.
    private const double NearTop = 0.8;

    // Of a standard normal variable.
    private const double MedianSize = 0.6745;

    public static DistantCorrelation Of(SampleTable table) => Of(table, mayFold: true);

    private static DistantCorrelation Of(SampleTable table, bool mayFold)
    {
        if (table.Width > table.Height)
            table = table.Transposed();
        int length = table.Cells.Length, seen = Math.Min(length, Window);
        double[] r = Autocorrelation(table.Cells[..seen]);
        double noise = r.Select(Math.Abs).Median() / MedianSize;
        double limit = Math.Max(Threshold / Math.Sqrt(seen), Math.Min(Threshold * noise, Strong));
        int last = Array.FindLastIndex(r, value => value > limit), down = table.Width;
        while (down < r.Length && r[down] > limit / 2)
            down += table.Width;

        // In a table, correlation should reach about as far down a column as it does anywhere.
        int? echo = Echo(r, seen);
        if (table.Width > 1 ? last <= 2 * down : echo is null)
            return new(table, 0, 0);
        if (mayFold && echo is { } top && Period(r, top, length) is { } fold
            && Of(table with { Width = fold }, mayFold: false) is { Reach: 0 } folded)
        {
            return folded with { Fold = fold };
        }

        return new(table with { Width = 1 }, 0, last > NearTop * r.Length ? length : Math.Max(last, echo ?? 0));
    }

    // The lag of the highest correlation beyond the first decay, if that stands out of Bartlett's error.
    private static int? Echo(double[] r, int count)
    {
        double squares = 1;
        int faded = 1;
        for (; faded < r.Length && r[faded] > 2 * Math.Sqrt(squares / count); faded++)
            squares += 2 * r[faded] * r[faded];
        return Enumerable.Range(faded, r.Length - faded).Where(lag => r[lag] > Threshold * Math.Sqrt(squares / count))
            .Select(lag => (int?)lag).MaxBy(lag => r[lag!.Value]);
    }

    // The shortest row that fills the table and explains the echo.
    private static int? Period(double[] r, int echo, int length)
    {
        double high = NearTop * r[echo];
        int[] periods = [.. Enumerable.Range(1, r.Length - 1).SkipWhile(lag => r[lag] >= high)
            .Where(lag => length % lag == 0 && r[lag] >= high).OrderByDescending(lag => r[lag])];
        return periods.Length == 0 ? null : periods.Where(lag => periods[0] % lag == 0).Min();
    }

    // Of the ranks, so that outliers have no say, and scaled so that every lag is equally noisy.
    private static double[] Autocorrelation(double[] cells)
    {
        double[] ranks = cells.Where(double.IsFinite).Ranks(), series = new double[cells.Length];
        for (int cell = 0, next = 0; cell < cells.Length; cell++)
            series[cell] = double.IsNaN(cells[cell]) ? 0 : ranks[next++] - ((ranks.Length + 1) / 2.0);
        return [.. Correlation.Auto(series, cells.Length / 2)
            .Select((r, lag) => double.IsNaN(r) ? 0 : r / Math.Sqrt(1 - ((double)lag / cells.Length)))];
    }
}
