using Nasch.Runs.Arrays;

namespace Nasch.Runs.Surfaces;

/// <summary>Sorts records into a grid, with an axis for each column that says which record it is.</summary>
internal static class Pivot
{
    public static Grid Of(RecordTable table, DataRequest request)
    {
        Column? time = table.Time, place = table.With(Role.Place);
        Column? car = table.With(Role.Car), run = table.With(Role.Run);
        Column[] unnamed = [.. table.Columns.Where(column => column.Role == Role.Unknown && !column.IsText)];

        // Beside a car or a speed, x is a position. Beside a height it is a place, and 'id' then numbers the runs.
        Column? value = table.Chosen ?? table.With(Role.Height) ?? table.With(Role.Occupation);
        if (value is null && car is null && request.Cars != Cars.Positions && unnamed is [.., var last])
        {
            value = unnamed.Length == 1 || time is null || place is null
                ? last
                : throw new LayoutException($"has the columns {table.Listed}. Choose the heights with --dataset.");
        }

        // A speed that marks an empty cell shows that the records list cells, and not cars.
        if (value is null && car is null && table.With(Role.Speed) is { } speed && speed.Numbers.Any(v => !(v >= 0)))
            value = speed;
        if (time is not null && (value ?? place) is { Role: Role.Place } positions)
            return Trajectories(time, car, run, positions);

        value ??= table.Columns[^1];
        Column[] keys = time is not null && place is not null
            ? [.. new[] { run ?? car, time, place }.OfType<Column>()]
            : [.. table.Columns.Where(
                column => !ReferenceEquals(column, value) && column.Role is not (Role.Aside or Role.Speed))];
        return keys.Length is 2 or 3 ? Filled(keys, value) : throw new LayoutException(
            $"has the columns {table.Listed}, which are too few for a row of places. For a row for each time and "
            + "place, name them t, x and h. For trajectories name them id, t and x, and for widths t and W.");
    }

    private static Grid Filled(Column[] keys, Column value)
    {
        double[][] levels = Array.ConvertAll(keys, Levels);
        int records = value.Values.Written[0];
        string titles = string.Join(" and ", keys.Select(key => key.Title));

        // The rows of a run that was stopped are missing, but not most rows.
        double size = levels.Aggregate(1.0, (product, level) => product * level.Length);
        if (size > Math.Min(2.0 * records, RecordTable.MostRecords))
        {
            throw new LayoutException(
                $"has few columns, but the values of {titles} do not form a grid of times and places. Name the columns "
                + "t, x and h, or id, t and x for trajectories. For widths, choose their column with --dataset.");
        }

        int[] shape = Array.ConvertAll(levels, level => level.Length), steps = Box.Whole(shape).Steps;
        IEnumerable<int> cells =
            keys.Select((key, axis) => Indices(key, levels[axis]).Select(index => index * steps[axis]))
                .Aggregate((sum, next) => sum.Zip(next, (a, b) => a + b));
        NamedArray values = Scatter(shape, cells, value, $"the same values of {titles}").Squeezed();
        int[] varying = [.. Enumerable.Range(0, keys.Length).Where(axis => shape[axis] > 1)];
        Coordinate[] labels = [.. varying.Select((key, axis) => Label(keys[key], levels[key], axis))];
        return new(value.Title, values, value.Role, labels) { IsSorted = true };
    }

    /// <summary>
    /// A row of positions for each time. A car keeps its column while it is on the road, and another takes that column
    /// once it has stood empty for a time. Cars with no names fill each row from the left.
    /// </summary>
    private static Grid Trajectories(Column time, Column? car, Column? run, Column position)
    {
        double[] times = Levels(time), runs = run is null ? [0] : Levels(run);
        IEnumerable<int> layers = run is null ? time.Numbers.Select(_ => 0) : Indices(run, runs);
        IEnumerable<int> rows = layers.Zip(Indices(time, times), (layer, row) => (layer * times.Length) + row);
        if ((double)runs.Length * times.Length > RecordTable.MostRecords)
            throw new LayoutException($"has more than the limit of {RecordTable.MostRecords} runs × times.");

        IEnumerable<int> Unnamed()
        {
            int[] filled = new int[runs.Length * times.Length];
            foreach (int row in rows)
                yield return filled[row]++;
        }

        IEnumerable<int> columns = car is null ? Unnamed() : Columns(layers.Zip(car.Numbers), Indices(time, times));
        int[] shape = [runs.Length, times.Length, columns.Max() + 1];
        if (Box.Whole(shape).Size > RecordTable.MostRecords)
        {
            throw new LayoutException(
                $"has {shape[1]} times and up to {shape[2]} cars at once, and the limit is {RecordTable.MostRecords} "
                + "in all.");
        }

        IEnumerable<int> cells = rows.Zip(columns, (row, column) => (row * shape[2]) + column);
        NamedArray values = Scatter(shape, cells, position, "the same car and time");
        values = values.View(Box.Whole(shape), runs.Length > 1 ? [0, 1, 2] : [1, 2]);
        Coordinate[] labels = runs.Length > 1 ? [Label(run!, runs, 0), Label(time, times, 1)] : [Label(time, times, 0)];
        return new(position.Title, values, Role.Place, labels) { IsSorted = true, FollowsCars = car is not null };
    }

    private static IEnumerable<int> Columns(IEnumerable<(int Layer, double Car)> cars, IEnumerable<int> rows)
    {
        Dictionary<(int Layer, double Car), (int First, int Last)> stays = [];
        foreach (((int, double) car, int row) in cars.Zip(rows))
        {
            stays[car] = stays.TryGetValue(car, out var stay)
                ? (Math.Min(stay.First, row), Math.Max(stay.Last, row))
                : (row, row);
        }

        Dictionary<(int, double), int> columns = [];
        foreach (var layer in stays.GroupBy(stay => stay.Key.Layer))
        {
            PriorityQueue<int, int> byLastUse = new();
            var arrivals = layer.OrderBy(stay => (stay.Value.First, stay.Key.Car));
            foreach (((int, double) car, (int first, int last)) in arrivals)
            {
                bool isFree = byLastUse.TryPeek(out _, out int used) && used + 1 < first;
                columns[car] = isFree ? byLastUse.Dequeue() : byLastUse.Count;
                byLastUse.Enqueue(columns[car], last);
            }
        }

        return cars.Select(car => columns[car]);
    }

    private static double[] Levels(Column key)
    {
        double[] levels = [.. key.Numbers.Distinct().Order()];
        return levels.All(double.IsFinite)
            ? levels
            : throw new LayoutException($"has a row with no number in {key.Title}.");
    }

    private static IEnumerable<int> Indices(Column key, double[] levels) =>
        key.Numbers.Select(value => Array.BinarySearch(levels, value));

    // Beside heights, an 'id' numbers the runs.
    private static Coordinate Label(Column key, double[] levels, int axis) =>
        new(key.Title, key.Role == Role.Car ? Role.Run : key.Role, FlatArray.Of(levels, levels.Length), axis);

    private static FlatArray Scatter(int[] shape, IEnumerable<int> cells, Column column, string clash)
    {
        if (column.IsText)
        {
            throw new LayoutException(
                $"has text in {column.Title}, where the data should be. Choose their column with --dataset.");
        }

        double[] values = new double[Box.Whole(shape).Size];
        Array.Fill(values, double.NaN);
        foreach ((int record, (int cell, double value)) in cells.Zip(column.Numbers).Index())
        {
            values[cell] = double.IsNaN(values[cell]) ? value : throw new LayoutException(
                $"has {clash} in two records, of which the later is number {record + 1}. Several runs need a column "
                + "named run.");
        }

        return FlatArray.Of(values, shape);
    }
}
