using Nasch.Models;
using Nasch.Runs.Files;
using Nasch.Runs.Input;

namespace Nasch.Runs.Jobs;

/// <summary>Reads a starting state from a table with a row for each car.</summary>
internal static class StartFile
{
    private readonly record struct Car(int Lane, int Position, int Row, byte Speed);

    /// <exception cref="BadInputException">With the file, the line and the cause.</exception>
    public static Traffic Read(string path, int length, int lanes, int vmax)
    {
        var rows = StartRows.Read(path);
        Car[] cars = [.. Cars(rows, length, lanes, vmax).OrderBy(car => (car.Lane, car.Position, car.Row))];
        foreach ((Car earlier, Car car) in cars.Zip(cars.Skip(1)))
        {
            if (car.Lane == earlier.Lane && car.Position == earlier.Position)
            {
                throw rows.Fault(
                    car.Row, $"position {car.Position} already holds the car of {rows.Place(earlier.Row)}.");
            }
        }

        if (cars.Length % lanes != 0)
            throw InputFile.Fault(path, $"two lanes need an even number of cars, not {cars.Length}.");
        return new Traffic(
            length, [.. Enumerable.Range(1, lanes).Select(lane => LaneOf([.. cars.Where(car => car.Lane == lane)]))]);
    }

    private static Lane LaneOf(Car[] cars) =>
        new([.. cars.Select(car => car.Position)], [.. cars.Select(car => car.Speed)]);

    private static IEnumerable<Car> Cars(StartRows rows, int length, int lanes, int vmax)
    {
        double? lastStep = rows.Steps?.Max();
        foreach (int row in Enumerable.Range(0, rows.Positions.Length).Where(row => rows.Steps?[row] == lastStep))
        {
            Whole("format", rows.Formats?[row] ?? 1, 1, Csv.Format, $"a later format needs a newer Nasch");
            yield return new(
                Whole("lane", rows.Lanes?[row] ?? 1, 1, lanes, $"lanes count from 1, and the job has lanes = {lanes}"),
                Whole("position", rows.Positions[row], 0, length - 1, $"cells count from 0, and length = {length}"),
                row,
                (byte)Whole("speed", rows.Speeds?[row] ?? 0, 0, vmax, $"the job has vmax = {vmax}"));

            int Whole(string name, double value, int least, int most, FormattableString reason) =>
                double.IsInteger(value) && value >= least && value <= most
                    ? (int)value
                    : throw rows.Fault(row, double.IsInteger(value)
                        ? Words.Of($"{name} {value} is out of range: {reason}.")
                        : Words.Of($"{name} {value} is not a whole number."));
        }
    }
}
