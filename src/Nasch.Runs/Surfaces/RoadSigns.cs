using Nasch.Runs.Arrays;

namespace Nasch.Runs.Surfaces;

/// <summary>Whether the numbers of a table are a road, and along which axis its time runs.</summary>
/// <param name="table">With two axes.</param>
/// <param name="sketch">Its sample.</param>
internal sealed class RoadSigns(NamedArray table, Sketch sketch)
{
    private const int LinesSeen = 12, LongestLine = 1 << 17, FastestSpeed = 100;

    // The shares of the cells that have to be empty, where a gap or 0 marks them, and where one negative number does.
    private const double FewestEmpty = 0.1, FewestNegative = 0.02;

    // The first slices along each axis, whole.
    private readonly Lazy<double[][]>[] lines = [new(() => LinesOf(table, 0)), new(() => LinesOf(table, 1))];

    /// <summary>What the values show, or else what their name says.</summary>
    public Cars Kind(Role role)
    {
        double[] numbers = [.. sketch.Numbers], distinct = [.. numbers.Distinct().Order()];
        double gaps = lines[0].Value.Average(line => line.Count(double.IsNaN) / (double)line.Length);
        if (distinct is [0, 1] && gaps < FewestEmpty)
            return Cars.Occupied;
        if (role is Role.Place or Role.Occupation or Role.Speed)
            return role == Role.Place ? Cars.Positions : role == Role.Speed ? Cars.Speeds : Cars.Marks;
        if (distinct.Length < 2)
            return Cars.None;

        // A growing surface leaves its lowest height behind, and a road keeps its empty cells.
        double[][] rows = sketch.Slices[0];
        double[] late =
            [.. rows[(rows.Length * 3 / 4)..].SelectMany(row => row[(row.Length * 3 / 4)..]).Where(double.IsFinite)];
        bool areWhole = distinct.All(double.IsInteger), areSmall = areWhole && distinct[^1] <= FastestSpeed;
        double lowest = late.Count(value => value == distinct[0]) / (double)late.Length;
        bool Keeps(Cars kind) => Enumerable.Range(0, 2).Any(axis => Unsteadiness(kind, axis) == 0);
        if (areSmall
            && (distinct is [< 0, >= 0, ..] ? lowest > FewestNegative : distinct[0] >= 0 && gaps >= FewestEmpty))
        {
            return Cars.Speeds;
        }

        if (areWhole && distinct[0] == 0 && lowest > FewestEmpty && Keeps(Cars.Marks))
            return Cars.Marks;
        if (role == Role.Height)
            return Cars.None;
        if (Wraps(distinct[^1] - distinct[0]) || (areWhole && AreSortedCars(distinct)))
            return Cars.Positions;
        return !FollowEachOther() ? Cars.None : throw new LayoutException(
            "has numbers that run one way along both axes, as the positions of cars do if they do not wrap. Give "
            + "--ring-length for cars on a ring, --cars positions for an open road, or --cars none for heights.");
    }

    /// <summary>Null if the numbers do not tell.</summary>
    public Way? Find(Cars kind)
    {
        if (kind == Cars.Positions)
        {
            (int rows, int columns) = (LooksLikeCars(0), LooksLikeCars(1));
            return rows == columns ? null : Way.TimeAlong(rows > columns ? 0 : 1, "no two cars in it share a place");
        }

        (double down, double across) = (Unsteadiness(kind, 0), Unsteadiness(kind, 1));
        bool isClear = 2 * Math.Min(down, across) < Math.Max(down, across);
        return isClear ? Way.TimeAlong(down < across ? 0 : 1, "the cars are conserved that way") : null;
    }

    private static double SpanOf(double[] line) =>
        Array.FindAll(line, double.IsFinite) is [_, ..] known ? known.Max() - known.Min() : 0;

    private static double[][] LinesOf(NamedArray table, int axis)
    {
        int count = Math.Min(table.Written[axis], LinesSeen), length = Math.Min(table.Written[1 - axis], LongestLine);
        Box box = Box.Whole(table.Shape).With(axis, 0, count).With(1 - axis, 0, length);
        return [.. table.View(box, axis, 1 - axis).ReadAll().Chunk(length)];
    }

    /// <summary>
    /// 0 if the slices all have the same number of cars. Otherwise how many cars have to pass one point to turn a slice
    /// into the next, which along time is about one. Slices that are empty or full tell nothing.
    /// </summary>
    private double Unsteadiness(Cars kind, int axis)
    {
        int CarsIn(double value) => (kind == Cars.Speeds ? value >= 0 : value > 0) ? 1 : 0;
        int[][] seen = Array.ConvertAll(lines[axis].Value, line => Array.ConvertAll(line, CarsIn));
        static double Passing(int[] before, int[] after)
        {
            int sum = 0;
            int[] sums = [0, .. before.Zip(after, (left, came) => sum += left - came)];
            return sums.Max() - sums.Min();
        }

        return seen.All(line => line.Distinct().Count() == 1) ? double.PositiveInfinity
            : seen.DistinctBy(line => line.Sum()).Count() == 1 ? 0
            : seen.Zip(seen.Skip(1), Passing).Average();
    }

    /// <summary>Whether the values move one way along an axis, but for jumps back over most of their range.</summary>
    private bool Wraps(double range) => Enumerable.Range(0, 2).Any(axis =>
    {
        double[] steps = [.. sketch.Steps(axis).Where(step => step != 0)];
        double[] jumps = Array.FindAll(steps, step => Math.Abs(step) > 0.75 * range);
        int sign = jumps is [] ? 0 : Math.Sign(jumps[0]);
        int onward = steps.Count(step => Math.Sign(step) != sign);
        bool isOneWay = sign != 0 && jumps.All(jump => Math.Sign(jump) == sign)
            && onward > 0.8 * steps.Length
            && onward + jumps.Length > 0.98 * steps.Length;

        // Runs that follow each other jump back too, but all their heights do so at once.
        return isOneWay && lines[axis].Value.All(line => SpanOf(line) > range / 3);
    });

    /// <summary>
    /// As where each row lists the occupied cells: it rises throughout, and the rows do not grow. Heights may rise
    /// throughout too, along time, but they roughen that way.
    /// </summary>
    private bool AreSortedCars(double[] distinct) => distinct[0] >= 0 && Enumerable.Range(0, 2).Any(axis =>
        sketch.Steps(1 - axis).All(step => step > 0) && sketch.Trend(axis) < 0.2 && !Roughens(1 - axis)
        && sketch.Slices[axis].Where(slice => double.IsFinite(slice[0])).Select(slice => slice[0]).Min() <= 1);

    /// <summary>Whether no value turns back or reaches its neighbour, and there is no smooth start.</summary>
    private bool FollowEachOther() => Enumerable.Range(0, 2).All(axis => sketch.Trend(axis) == 1 && !Roughens(axis))
        && Enumerable.Range(0, 2).Any(axis => !sketch.Steps(axis).Contains(0));

    private bool Roughens(int axis) => sketch.Roughening(axis) > Sketch.Clear;

    /// <summary>
    /// A mark each if no slice has a place twice, if they also go round once in order, and if they span the road.
    /// </summary>
    private int LooksLikeCars(int axis)
    {
        double[][] seen = Array.ConvertAll(lines[axis].Value, line => Array.FindAll(line, double.IsFinite));
        double range = SpanOf([.. sketch.Numbers]);
        bool IsInOrder(double[] line) =>
            line.Zip([.. line.Skip(1), .. line.Take(1)]).Count(pair => pair.First > pair.Second) is var falls
                && (falls <= 1 || falls >= line.Length - 1);
        return !seen.All(line => line.Distinct().Count() == line.Length) ? 0
            : !seen.All(line => SpanOf(line) > 0.7 * range) ? 1
            : seen.All(IsInOrder) ? 3 : 2;
    }
}
