using Nasch.Runs.Arrays;

namespace Nasch.Runs.Surfaces;

/// <summary>Whether the numbers of a table are a road, and along which axis its time runs.</summary>
/// <param name="table">With two axes.</param>
/// <param name="sketch">Its sample.</param>
internal sealed class RoadSigns(NamedArray table, Sketch sketch)
{
    private const int LinesSeen = 12, LongestLine = 1 << 17, FastestSpeed = 100;

    // The first slices along each axis, whole.
    private readonly Lazy<double[][]>[] lines = [new(() => LinesOf(table, 0)), new(() => LinesOf(table, 1))];

    /// <summary>What the values show, or else what their name says.</summary>
    public Cars Kind(Role role)
    {
        double[] numbers = [.. sketch.Numbers], distinct = [.. numbers.Distinct().Order()];
        if (distinct is [0, 1])
            return Cars.Occupied;
        if (role is Role.Place or Role.Occupation or Role.Speed)
            return role == Role.Place ? Cars.Positions : role == Role.Speed ? Cars.Speeds : Cars.Marks;
        if (distinct is [])
            return Cars.None;

        // A growing surface leaves its lowest height behind, and a road keeps its empty cells.
        double[][] rows = sketch.Slices[0];
        double[] late = [.. rows[(rows.Length * 3 / 4)..].SelectMany(row => row[(row.Length * 3 / 4)..]).Where(double.IsFinite)];
        bool areWhole = distinct.All(double.IsInteger), areSmall = areWhole && distinct[^1] <= FastestSpeed;
        double lowest = late.Count(value => value == distinct[0]) / (double)late.Length;
        double gaps = lines[0].Value.Average(line => line.Count(double.IsNaN) / (double)line.Length);
        bool Keeps(Cars kind) => Enumerable.Range(0, 2).Any(axis => Unsteadiness(kind, axis) == 0);
        if (areSmall && (distinct is [< 0, >= 0, ..] ? lowest > 0.02 : distinct[0] >= 0 && gaps > 0.2))
            return Cars.Speeds;
        if (areWhole && distinct[0] == 0 && lowest > 0.1 && Keeps(Cars.Marks))
            return Cars.Marks;
        return role != Role.Height && (Wraps(distinct[^1] - distinct[0]) || (areWhole && AreSortedCars(distinct)))
            ? Cars.Positions
            : Cars.None;
    }

    /// <summary>The axis of time and how it shows, if it does.</summary>
    public (int Axis, string Reason)? Time(Cars kind)
    {
        if (kind == Cars.Positions)
        {
            (int rows, int columns) = (LooksLikeCars(0), LooksLikeCars(1));
            return rows == columns ? null : (rows > columns ? 0 : 1, "each of them has its cars in different places");
        }

        (double down, double across) = (Unsteadiness(kind, 0), Unsteadiness(kind, 1));
        return 3 * down < across ? (0, "they keep their cars") : 3 * across < down ? (1, "they keep their cars") : null;
    }

    private static double[][] LinesOf(NamedArray table, int axis)
    {
        int count = Math.Min(table.Written[axis], LinesSeen), length = Math.Min(table.Written[1 - axis], LongestLine);
        Box box = Box.Whole(table.Shape).With(axis, 0, count).With(1 - axis, 0, length);
        return [.. table.View(box, axis, 1 - axis).ReadAll().Chunk(length)];
    }

    /// <summary>The mean change in the number of cars from one slice to the next. A line of one state tells nothing.</summary>
    private double Unsteadiness(Cars kind, int axis)
    {
        double[][] seen = lines[axis].Value;
        int[] counts = Array.ConvertAll(seen, line => line.Count(value => kind == Cars.Speeds ? value >= 0 : value > 0));
        return counts.All(count => count == 0 || count == seen[0].Length)
            ? double.PositiveInfinity
            : counts.Zip(counts.Skip(1), (from, to) => Math.Abs(to - from)).Average();
    }

    /// <summary>Whether the values move one way along an axis, but for jumps back over most of their range.</summary>
    private bool Wraps(double range) => Enumerable.Range(0, 2).Any(axis =>
    {
        double[] steps = [.. sketch.Steps(axis, 1).Where(step => step != 0)];
        double[] jumps = Array.FindAll(steps, step => Math.Abs(step) > 0.75 * range);
        int sign = jumps is [] ? 0 : Math.Sign(jumps[0]);
        int against = steps.Count(step => Math.Sign(step) != sign);
        return sign != 0 && jumps.All(jump => Math.Sign(jump) == sign) && against > 0.8 * steps.Length
            && against + jumps.Length > 0.98 * steps.Length;
    });

    /// <summary>As where each row lists the occupied cells: it rises throughout, and the rows do not grow.</summary>
    private bool AreSortedCars(double[] distinct) => distinct[0] >= 0 && Enumerable.Range(0, 2).Any(axis =>
        sketch.Steps(1 - axis, 1).All(step => step > 0) && sketch.Trend(axis) < 0.2
        && sketch.Slices[axis].Where(slice => double.IsFinite(slice[0])).Select(slice => slice[0]).Min() <= 1);

    /// <summary>A mark each if no slice has a place twice, if they also go round in order, and if they span the road.</summary>
    private int LooksLikeCars(int axis)
    {
        double[][] seen = Array.ConvertAll(lines[axis].Value, line => Array.FindAll(line, double.IsFinite));
        double range = sketch.Numbers.Max() - sketch.Numbers.Min();
        bool IsInOrder(double[] line) =>
            line.Zip(line.Skip(1)).Count(pair => pair.First > pair.Second) is var falls && (falls <= 1 || falls >= line.Length - 2);
        bool Spans(double[] line) => line is not [] && line.Max() - line.Min() > 0.7 * range;
        return !seen.All(line => line.Distinct().Count() == line.Length) ? 0
            : !seen.All(Spans) ? 1
            : seen.All(IsInOrder) ? 3 : 2;
    }
}
