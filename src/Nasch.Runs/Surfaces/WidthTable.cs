using Nasch.Runs.Arrays;

namespace Nasch.Runs.Surfaces;

/// <summary>A table of the width W against time.</summary>
/// <param name="Times">Rising.</param>
/// <param name="Squares">For each run, W² at each time.</param>
/// <param name="Time">The column of the times.</param>
/// <param name="Width">That of W or W².</param>
internal sealed record WidthTable(double[] Times, double[][] Squares, Column Time, Column Width)
{
    public static WidthTable Of(RecordTable table)
    {
        Column time = table.Time ?? table.Columns[0];
        Column[] others =
        [
            .. table.Columns.Where(
                column => !ReferenceEquals(column, time) && column.Role is Role.Unknown && !column.IsText),
        ];
        Column width = table.Chosen ?? table.With(Role.Width) ?? table.With(Role.SquaredWidth) ?? (others is [var only]
            ? only
            : throw new LayoutException(
                $"has one row for each time and the columns {table.Listed}, which are too few for places. If one holds "
                + "the width W, choose it with --dataset."));
        IEnumerable<double> runs = table.With(Role.Run)?.Numbers ?? time.Numbers.Select(_ => 0.0);
        (double Time, double Width, double Run)[][] series =
        [
            .. time.Numbers.Zip(width.Numbers, runs).Where(row => double.IsFinite(row.First + row.Second))
                .GroupBy(row => row.Third).Select(run => run.OrderBy(row => row.First).ToArray()),
        ];
        if (series is [])
            throw new LayoutException($"has no row with numbers in both {time.Title} and {width.Title}.");
        double[] times = [.. series[0].Select(row => row.Time)];
        if (times.Distinct().Count() < times.Length
            || series.Any(run => !run.Select(row => row.Time).SequenceEqual(times)))
        {
            throw new LayoutException(
                $"has a time twice in {time.Title}, or runs with unlike times. Give one size at a time. Several runs "
                + "need a column named run.");
        }

        if (series.Any(run => run.Any(row => row.Width < 0)))
        {
            throw new LayoutException(
                $"has negative numbers in {width.Title}, so it holds no widths. Choose a column with --dataset.");
        }

        double Square(double value) => width.Role == Role.SquaredWidth ? value : value * value;
        return new(
            times, Array.ConvertAll(series, run => Array.ConvertAll(run, row => Square(row.Width))), time, width);
    }
}
