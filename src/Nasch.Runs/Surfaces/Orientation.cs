using Nasch.Runs.Arrays;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>What each axis of an array is, and what its numbers are. An axis that it lacks is −1.</summary>
/// <param name="Runs">The axis of independent realisations.</param>
/// <param name="Time">That of time.</param>
/// <param name="Place">That of the places, or of the cars whose positions it holds.</param>
/// <param name="Cars">What the numbers are.</param>
/// <param name="Reason">How the axis of time showed, to follow "since", or "" if there was no doubt.</param>
internal sealed record Orientation(int Runs, int Time, int Place, Cars Cars, string Reason)
{
    // The exponents of a surface in time and in space differ by 1/6 or more.
    private const double ClearlyLower = 0.1, Rises = 0.3, NeverFalls = 0.98;

    // In standard deviations.
    private const double Clear = 3.5;
    private const int NoTime = -1;

    /// <summary>The flags decide first, then the names and shapes in the file, and then the numbers.</summary>
    public static Orientation Of(Grid grid, DataRequest request)
    {
        NamedArray values = grid.Values;
        int rank = values.Shape.Length;
        if (rank > 3)
            throw TooManyDimensions($"has the shape {values.ShapeText}");
        if (rank < 2)
        {
            return request.TimeAxis == TimeAxis.None && rank == 1
                ? new(-1, NoTime, 0, request.Cars ?? Cars.None, "")
                : throw new LayoutException(
                    $"holds a single line of {Plural.Of(values.Shape.FirstOrDefault(1), "number")}, and the analysis needs "
                    + "a row of places for each time. If it is one profile, give --time-axis none.");
        }

        int runs = rank == 3 ? RunsOf(grid) : -1;
        int[] axes = [.. Enumerable.Range(0, rank).Where(axis => axis != runs)];
        NamedArray table = values.View(runs < 0 ? Box.Whole(values.Shape) : Box.Whole(values.Shape).With(runs, 0, 1), axes);
        var sketch = new Lazy<Sketch>(() => new(table));
        var road = new Lazy<RoadSigns>(() => new(table, sketch.Value));
        Cars cars = request.Cars ?? road.Value.Kind(grid.Role);

        (int Time, int Place, string Reason)? found = Told(grid, axes, request)
            ?? (cars == Cars.None ? OfSurface(sketch.Value) : Along(road.Value.Time(cars)))
            ?? ByDefault(table, request);
        (int time, int place, string reason) = found ?? throw new LayoutException(
            $"has the shape {values.ShapeText}, and nothing in it shows which way time runs. Give --time-axis rows if "
            + "each row is one time, --time-axis columns if each column is, or --time-axis none if the rows are independent."
            + (cars == Cars.None ? " If it holds a road, give --cars." : ""));
        if (time != NoTime)
            return new(runs, axes[time], axes[place], cars, reason);
        return runs < 0
            ? new(axes[1 - place], NoTime, axes[place], cars, reason)
            : throw new LayoutException(
                $"has the shape {values.ShapeText}, and none of its axes is time. For independent surfaces at one "
                + "time, save a row for each. Otherwise give --time-axis rows or --time-axis columns.");
    }

    private static LayoutException TooManyDimensions(string finding) => new(
        $"{finding}. It seems to be a surface in two dimensions or more, and only lines are analysed. The axes have to be "
        + "times and places, and perhaps independent realisations.");

    private static (int, int, string)? Along((int Axis, string Reason)? time) =>
        time is (int axis, string reason) ? (axis, 1 - axis, reason) : null;

    /// <summary>Of three axes, the one along which neighbours are no more alike than any others.</summary>
    private static int RunsOf(Grid grid)
    {
        int[] shape = grid.Values.Shape, all = [0, 1, 2];
        int[] named = Array.FindAll(all, axis => grid.RoleOf(axis) == Role.Run);
        int[] open = Array.FindAll(all, axis => grid.RoleOf(axis) != Role.Time);
        if (named is [var only])
            return only;
        if (Array.FindAll(open, axis => shape[axis] < SurfaceScan.FewestRows) is [var tooShort, ..])
            return tooShort;

        var sketch = new Sketch(grid.Values);
        int[] free = Array.FindAll(open, axis => !sketch.IsOrdered(axis) && sketch.Roughening(axis) < Clear);
        if (free is [])
        {
            throw TooManyDimensions(
                $"has the shape {grid.Values.ShapeText}, and along each axis neighbours are alike, so none counts realisations");
        }

        // In random deposition the places are independent too.
        return free[0] == 0 && free.Skip(1).Append(2).All(axis => shape[axis] >= SurfaceScan.FewestPlaces)
            ? 0
            : free.MinBy(axis => (grid.RoleOf(axis) == Role.Place, shape[axis]));
    }

    private static (int, int, string)? Told(Grid grid, int[] axes, DataRequest request)
    {
        if (request.TimeAxis is { } given)
            return given == TimeAxis.None ? (NoTime, 1, "") : Along((given == TimeAxis.Rows ? 0 : 1, ""));

        int? Only(Func<int, bool> test) => test(axes[0]) == test(axes[1]) ? null : test(axes[0]) ? 0 : 1;
        bool HasUnevenLabels(int axis) => grid.Coordinates.Any(label => label is { Role: Role.Unknown, IsLabel: true }
            && label.Axis == axis && label.Numbers is [_, ..] && Margins.Advances(label.Numbers) && !Clock.IsEven(label.Numbers));
        bool HasOneRowEach(int axis) => grid.RoleOf(axis) == Role.Run
            && !grid.Coordinates.Any(label => label.Role == Role.Run && label.Numbers is [var first, var second, ..] && first == second);
        int? time = Only(axis => grid.RoleOf(axis) == Role.Time) ?? Only(axis => grid.Values.Shape[axis] == request.Times?.Length);
        if (time is null && Only(HasOneRowEach) is { } runs)
            return (NoTime, 1 - runs, "the file names them so");
        time ??= Only(HasUnevenLabels);
        return time is { } known ? Along((known, ""))
            : Only(axis => grid.RoleOf(axis) is Role.Place or Role.Car) is { } place && grid.RoleOf(axes[place]) == Role.Car
                ? Along((1 - place, ""))
            : null;
    }

    /// <summary>
    /// A surface roughens along time, and independent profiles do not. One that is rough from the start still grows along
    /// time, or changes with a lower exponent than it has in space. Rows for times are the custom, so columns need more
    /// evidence.
    /// </summary>
    private static (int, int, string)? OfSurface(Sketch sketch)
    {
        const string Roughens = "the surface roughens that way", Grows = "the heights only grow that way";
        if (!sketch.Numbers.Distinct().Skip(1).Any())
            return (0, 1, "");
        bool[] Each(Func<int, bool> test) => [test(0), test(1)];
        bool[] pinned = Each(sketch.IsPinned), ordered = Each(sketch.IsOrdered);
        double[] roughening = [.. pinned.Select((isPinned, axis) => isPinned ? 0 : sketch.Roughening(axis))];
        bool[] roughens = Each(axis => roughening[axis] > Clear);
        bool[] grows = Each(axis => !pinned[axis] && sketch.Trend(axis) > NeverFalls);
        double[] exponents = [sketch.Exponent(0), sketch.Exponent(1)];
        bool IsSlower(int axis) => ordered[axis] && exponents[1 - axis] - exponents[axis] > ClearlyLower;

        // Sums along a row widen from their first place on, whether of random steps or of the cars on a road.
        bool mayBeSums = !grows[1]
            && (sketch.HasTwoSteps(1) || (sketch.Trend(1) < Rises && (!ordered[0] || IsSlower(0))));
        if (roughens is [true, false])
            return Along((0, Roughens));
        if (roughens is [false, true])
            return mayBeSums ? null : Along((1, Roughens));
        if (grows is [true, false])
            return Along((0, Grows));
        if (grows is [false, true])
            return IsSlower(0) ? null : Along((1, Grows));

        // Positions that do not wrap rise both ways. Cars stand, but never share a place.
        bool[] rests = Each(axis => sketch.Steps(axis).Contains(0));
        if (grows is [true, true])
            return rests[0] == rests[1] ? null : Along((rests[0] ? 0 : 1, Grows));
        if (ordered[0] != ordered[1])
            return (NoTime, ordered[0] ? 0 : 1, "neighbouring ones are no more alike than any others");
        if (ordered[0] && pinned[0] != pinned[1])
            return Along((pinned[0] ? 1 : 0, "the other axis is held at both ends"));
        if (roughening[0] > Clear / 2 && roughening[0] > roughening[1] + 1)
            return Along((0, Roughens));
        bool[] areTime = Each(axis => IsSlower(axis) && exponents[axis] > ClearlyLower && Math.Abs(exponents[1 - axis] - 0.5) < ClearlyLower);
        return areTime.Contains(true) ? Along((areTime[0] ? 0 : 1, "the heights change with a lower exponent that way")) : null;
    }

    /// <summary>Flags that speak of the rows take them for times. So does a table that is too small to tell.</summary>
    private static (int, int, string)? ByDefault(NamedArray table, DataRequest request) =>
        request.GivesTimes || request.Start is not null || request.Cars is not (null or Cars.None)
        || table.Shape.Min() < SurfaceScan.FewestRows || table.Shape[0] < SurfaceScan.FewestPlaces
            ? (0, 1, "")
            : null;
}
