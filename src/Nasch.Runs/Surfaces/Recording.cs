using Nasch.Runs.Arrays;

namespace Nasch.Runs.Surfaces;

/// <summary>One file as rows in time: what was decided about its layout, and the rows of each realisation.</summary>
internal sealed class Recording
{
    public const int MostRealisations = 1_000_000;
    private const double MostValues = 1e11;

    private readonly List<string> notes = [];
    private readonly NamedArray rows;

    /// <param name="grid">The file's data.</param>
    /// <param name="request">The flags.</param>
    /// <param name="workspace">For a copy, if one is needed.</param>
    /// <param name="earlier">A file of the same surface. This one is taken to lie the same way, if it has that
    /// shape.</param>
    public Recording(Grid grid, DataRequest request, Workspace workspace, Recording? earlier)
    {
        Shape = grid.Values.Shape;
        if (grid.Values.Written.Aggregate(1.0, (product, length) => product * length) > MostValues)
        {
            throw new LayoutException(
                Words.Of($"has the shape {grid.Values.ShapeText}, and the limit is {MostValues:0e0} values."));
        }

        grid = grid.IsSorted ? grid : Margins.ByDistance(Margins.ByName(grid, request));
        bool isAlike =
            earlier is { Grid.Coordinates: [] } && grid.Coordinates is [] && earlier.Shape.SequenceEqual(Shape);
        Axes = isAlike ? earlier!.Axes : Orientation.Of(grid, request);
        Grid = grid = HasTime && Axes.Cars == Cars.None ? Margins.ByRegularity(grid, Axes.Time, Axes.Place) : grid;
        Clock = HasTime ? Clock.Of(grid, Axes.Time, request) : new(null, null);
        Spacing = request.Spacing ?? SpacingOf(grid);

        // A chunk that was never written is a gap, unless no later one was written either.
        NamedArray all = grid.Values.View(Box.Whole(grid.Values.Shape), Axes.Runs, Axes.Time, Axes.Place);
        Check(all.Written);
        rows = RowOrder.Of(all.View(Box.Whole(all.Written), 0, 1, 2), workspace);
        (Realisations, Times) = Cut(all.Shape, request.Times);
        notes.AddRange(
            from label in grid.Coordinates
            where label.IsMargin && !ReferenceEquals(label, Clock.Source)
            select $"Left out {label.Title}, which is no part of the data.");
    }

    public Grid Grid { get; }

    public Orientation Axes { get; }

    public Clock Clock { get; }

    public bool HasTime => Axes.Time >= 0;

    public int Width => rows.Shape[2];

    public double Spacing { get; }

    /// <summary>Those of the rows that are given, or null if neither the file nor the flags have any.</summary>
    public double[]? Times { get; }

    public IReadOnlyList<IEnumerable<double[]>> Realisations { get; }

    public IEnumerable<string> Notes => notes;

    /// <summary>As in the file, with its margins.</summary>
    private int[] Shape { get; }

    private static void Check(int[] shape)
    {
        (string Name, int Most)[] limits =
        [
            ("realisations", MostRealisations), ("times", Coordinate.Longest), ("places in a row", Coordinate.Longest),
        ];
        foreach (((string name, int most), int length) in limits.Zip(shape).Where(one => one.Second > one.First.Most))
            throw new LayoutException($"has {length} {name}, and the limit is {most}.");
    }

    private double SpacingOf(Grid grid)
    {
        Coordinate? places = grid.Coordinates.FirstOrDefault(
            other =>
                other.Role == Role.Place && other.AxesOf(grid.Values).Contains(Axes.Place) && other.Numbers.Length > 1);
        if (places is null || Axes.Cars == Cars.Positions)
            return 1;
        double[] x = places.Numbers;
        return Clock.IsEven(x)
            ? Math.Abs(x[^1] - x[0]) / (x.Length - 1)
            : throw new LayoutException(
                $"has places in {places.Title} that are not evenly spaced. To take them as if they were, give "
                + "--spacing.");
    }

    /// <summary>The realisations, each up to its last row that was written.</summary>
    private (IEnumerable<double[]>[], double[]?) Cut(int[] declared, double[]? given)
    {
        double[]? times = Clock.Times;
        int period = Period();
        (int Layer, int First)[] starts =
        [
            .. from layer in Enumerable.Range(0, rows.Shape[0])
               from run in Enumerable.Range(0, (rows.Shape[1] + period - 1) / period)
               select (layer, run * period),
        ];
        double[] row = new double[Width];
        int[] lengths = Array.ConvertAll(
            starts, start => Written(start.Layer, start.First, Math.Min(period, rows.Shape[1] - start.First), row));

        // A run that was stopped leaves some realisations shorter. Keep as many rows in all as can be kept.
        int length = lengths.OrderDescending().Index().MaxBy(one => (one.Index + 1L) * one.Item).Item;
        if (length == 0)
            (length, lengths) = (period, Array.ConvertAll(lengths, _ => period));
        (int Layer, int First)[] kept = [.. starts.Where((_, index) => lengths[index] >= length)];
        int runs = starts.Length / rows.Shape[0] * declared[0], each = period < rows.Shape[1] ? period : declared[1];
        if (kept.Length < runs)
            notes.Add($"Left out {Plural.Of(runs - kept.Length, "realisation")} of {runs}, not written to the end.");
        if (length < each)
            notes.Add($"Left out the last {Plural.Of(each - length, "time")} of {each}, which hold only a fill value.");

        times = given?.Length == each ? given[..length] : given ?? times?[..Math.Min(length, times.Length)];
        bool isBackwards = given is null && times is [var first, var second, ..] && second < first;
        if (isBackwards)
            notes.Add("The times fall, so the rows are read from the last to the first.");
        return (
            Array.ConvertAll(kept, start =>
                new Reread<double[]>(() => RowOrder.Rows(rows, start.Layer, start.First, length, isBackwards))),
            isBackwards ? [.. Enumerable.Reverse(times!)] : times);
    }

    /// <summary>The rows of one realisation, where several follow each other in one table.</summary>
    private int Period()
    {
        int all = rows.Shape[1];
        if (Clock.Times is { } times && Margins.Advances(times) && Margins.PeriodOf(times) < times.Length)
            return Margins.PeriodOf(times);
        double[] runs =
            Grid.Coordinates.FirstOrDefault(label => label.Role == Role.Run && label.Axis == Axes.Time)?.Numbers ?? [];
        int period = Array.FindIndex(runs, run => run != runs[0]);
        if (period < 0)
            return all;
        return Clock.Times is null && runs.Chunk(period).All(run => run.Distinct().Count() == 1)
            ? period
            : throw new LayoutException(
                "holds several runs with unlike times. Save each in a file of its own, at the same times.");
    }

    /// <summary>
    /// How many rows come before those that hold one value throughout, such as NaN or the zeros of a new array. A row
    /// of data never does, apart from a flat start.
    /// </summary>
    private int Written(int layer, int first, int count, double[] row)
    {
        bool IsBlank(int index)
        {
            rows.Read(new([layer, first + index, 0], [1, 1, Width]), row, [0, 0, 1]);
            return !row.AsSpan().ContainsAnyExcept(row[0]);
        }

        if (!IsBlank(count - 1))
            return count;
        (int written, int blank) = (0, count - 1);
        while (written < blank)
        {
            int middle = (written + blank) / 2;
            (written, blank) = IsBlank(middle) ? (written, middle) : (middle + 1, blank);
        }

        return written;
    }
}
