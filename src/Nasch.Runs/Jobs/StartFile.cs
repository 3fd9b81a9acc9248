using Nasch.Models;
using Nasch.Runs.Files;
using Nasch.Runs.Input;

namespace Nasch.Runs.Jobs;

/// <summary>Reads a starting state from a table with a row for each car.</summary>
internal static class StartFile
{
    private readonly record struct Car(int Lane, int Position, int Row, byte Speed, byte Kind);

    /// <summary>For models that have the same lanes and the same kinds.</summary>
    /// <exception cref="BadInputException">With the file, the line and the cause.</exception>
    public static Traffic Read(string path, int length, IReadOnlyList<Model> models)
    {
        var rows = StartRows.Read(path);
        (int lanes, Kind[] kinds) = (models[0].Lanes, [.. models[0].Kinds.OrderBy(kind => kind.Number)]);
        if (kinds.Length > 1 && rows.Kinds is null)
            throw InputFile.Fault(path, $"needs a column kind, which tells the {kinds[1].Plural} from the cars.");
        int[] tails = [.. kinds.Select(kind => models.Max(model => model.Parts.Tails[kind.Number]))];
        int[] speeds = [.. kinds.Select(kind => models.Min(model => model.Parts.Numbered(kind.Number).Vmax))];
        ILookup<int, Car> cars = Cars(rows, length, lanes, kinds, speeds)
            .OrderBy(car => (car.Position, car.Row)).ToLookup(car => car.Lane);
        foreach (IGrouping<int, Car> lane in cars)
        {
            Car last = lane.Last();
            foreach ((Car behind, Car car) in lane.Prepend(last with { Position = last.Position - length }).Zip(lane))
            {
                if (car.Position == behind.Position)
                {
                    throw rows.Fault(
                        car.Row, $"position {car.Position} already holds the car of {rows.Place(behind.Row)}.");
                }

                if (car.Position - tails[car.Kind] <= behind.Position)
                {
                    throw rows.Fault(car.Row, $"the {tails[car.Kind] + 1} cells that end at position {car.Position} "
                        + $"overlap the vehicle of {rows.Place(behind.Row)}.");
                }
            }
        }

        if (WhyUneven(cars.Sum(lane => lane.Count()), lanes) is { } uneven)
            throw InputFile.Fault(path, uneven);
        Lane LaneOf(int lane) => new(
            [.. cars[lane].Select(car => car.Position)], [.. cars[lane].Select(car => car.Speed)])
        {
            Kinds = kinds.Length > 1 ? [.. cars[lane].Select(car => car.Kind)] : null,
        };
        return new(length, [.. Enumerable.Range(1, lanes).Select(LaneOf)]);
    }

    /// <summary>A ring has a whole number of cars for each lane, however they are spread.</summary>
    public static string? WhyUneven(long cars, int lanes) => cars % lanes == 0 ? null
        : lanes == 2 ? $"two lanes need an even number of cars, not {cars}."
        : $"{lanes} lanes need a number of cars that {lanes} divides, not {cars}.";

    private static byte KindOf(StartRows rows, int row, Kind[] kinds)
    {
        string given = kinds.Length > 1 ? rows.Kinds![row] : "0";
        bool Means(Kind kind) => Values.TryDecimal(given, out decimal number)
            ? number == kind.Number
            : new[] { kind.Name, kind.Plural }.Contains(given, StringComparer.OrdinalIgnoreCase);
        return (byte?)Array.Find(kinds, Means)?.Number ?? throw rows.Fault(
            row,
            $"the kind {InputFile.Quote(given)} is none of "
                + $"{string.Join(", ", kinds.Select(kind => $"{kind.Name} ({kind.Number})"))}.");
    }

    private static IEnumerable<Car> Cars(StartRows rows, int length, int lanes, Kind[] kinds, int[] topSpeeds)
    {
        double? lastStep = rows.Steps?.Max();
        foreach (int row in Enumerable.Range(0, rows.Positions.Length).Where(row => rows.Steps?[row] == lastStep))
        {
            Whole("format", rows.Formats?[row] ?? 1, 1, Csv.Format, $"a later format needs a newer Nasch");
            byte kind = KindOf(rows, row, kinds);
            int vmax = topSpeeds[kind];
            yield return new(
                Whole("lane", rows.Lanes?[row] ?? 1, 1, lanes, $"lanes count from 1, and the job has lanes = {lanes}"),
                Whole("position", rows.Positions[row], 0, length - 1, $"cells count from 0, and length = {length}"),
                row,
                (byte)Whole("speed", rows.Speeds?[row] ?? 0, 0, vmax, $"the job has vmax = {vmax}"),
                kind);

            int Whole(string name, double value, int least, int most, FormattableString reason) =>
                double.IsInteger(value) && value >= least && value <= most
                    ? (int)value
                    : throw rows.Fault(row, double.IsInteger(value)
                        ? Words.Of($"{name} {value} is out of range: {reason}.")
                        : Words.Of($"{name} {value} is not a whole number."));
        }
    }
}
