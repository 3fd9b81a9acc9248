using Nasch.Models;
using Nasch.Runs.Input;
using Nasch.Runs.Output;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Jobs;

/// <summary>Reads a starting state from a table with a row for each car.</summary>
internal static class StartFile
{
    private const string Remedy = "Save the numbers with neither.";

    private readonly record struct Car(int Lane, int Position, int Line, byte Speed);

    /// <exception cref="BadInputException">With the file, the line and the cause.</exception>
    public static Traffic Read(string path, int length, int lanes, int vmax)
    {
        // Every number is whole, so 3,1 is two columns.
        var table = new TableFile(path, InputFile.ReadText(path, TableFile.MostBytes), DecimalMark.Point);
        Car[] cars = [.. Cars(table, length, lanes, vmax).OrderBy(car => (car.Lane, car.Position, car.Line))];
        foreach ((Car earlier, Car car) in cars.Zip(cars.Skip(1)))
        {
            if (car.Lane == earlier.Lane && car.Position == earlier.Position)
            {
                throw InputFile.Fault(
                    path, car.Line, $"position {car.Position} already holds the car of line {earlier.Line}.");
            }
        }

        if (cars.Length % lanes != 0)
            throw InputFile.Fault(path, $"two lanes need an even number of cars, not {cars.Length}.");
        return new Traffic(
            length, [.. Enumerable.Range(1, lanes).Select(lane => LaneOf([.. cars.Where(car => car.Lane == lane)]))]);
    }

    private static Lane LaneOf(Car[] cars) =>
        new([.. cars.Select(car => car.Position)], [.. cars.Select(car => car.Speed)]);

    private static IEnumerable<Car> Cars(TableFile table, int length, int lanes, int vmax)
    {
        var columns = StartColumns.Of(table);
        (int[] lines, double[]?[] read) =
            Numbers(table, [columns.Format, columns.Step, columns.Position, columns.Speed, columns.Lane]);
        (double[]? formats, double[]? steps, double[]? positions, double[]? speeds, double[]? laneOf) =
            (read[0], read[1], read[2], read[3], read[4]);
        double? lastStep = steps?.Max();
        foreach (int row in Enumerable.Range(0, lines.Length).Where(row => steps?[row] == lastStep))
        {
            Whole("format", formats?[row] ?? 1, 1, Csv.Format, $"a later format needs a newer Nasch");
            yield return new(
                Whole("lane", laneOf?[row] ?? 1, 1, lanes, $"lanes count from 1, and the job has lanes = {lanes}"),
                Whole("position", positions![row], 0, length - 1, $"cells count from 0, and length = {length}"),
                lines[row],
                (byte)Whole("speed", speeds?[row] ?? 0, 0, vmax, $"the job has vmax = {vmax}"));

            int Whole(string name, double value, int least, int most, FormattableString reason) =>
                double.IsInteger(value) && value >= least && value <= most
                    ? (int)value
                    : throw InputFile.Fault(table.Path, lines[row], double.IsInteger(value)
                        ? Words.Of($"{name} {value} is out of range: {reason}.")
                        : Words.Of($"{name} {value} is not a whole number."));
        }
    }

    private static (int[] Lines, double[]?[] Columns) Numbers(TableFile table, int?[] wanted)
    {
        List<int> lines = [];
        NumberColumn?[] numbers =
            [.. wanted.Select(column => column is null ? null : new NumberColumn(table, null, Remedy))];
        foreach (TableRow row in table.Rows())
        {
            lines.Add(row.Line);
            for (int i = 0; i < wanted.Length; i++)
            {
                if (wanted[i] is { } column && !numbers[i]!.TryAdd(row.Line, row[column]))
                {
                    throw InputFile.Fault(
                        table.Path, row.Line, $"in column {column + 1}, {NumberText.Explain(row[column])}.");
                }
            }
        }

        return ([.. lines], [.. numbers.Select(column => column?.ToArray())]);
    }
}
