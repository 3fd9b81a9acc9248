using Nasch.Runs.Arrays;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>How a table with two axes lies.</summary>
/// <param name="Place">The axis of the places. The other is time, or else counts independent profiles.</param>
/// <param name="HasTime">Whether the other is time.</param>
/// <param name="Reason">How the numbers showed it, to follow "since", or "" if they were not asked.</param>
internal sealed record Way(int Place, bool HasTime, string Reason = "")
{
    public static Way TimeAlong(int axis, string reason = "") => new(1 - axis, true, reason);
}

/// <summary>What each axis of an array is, and what its numbers are. An axis that it lacks is −1.</summary>
/// <param name="Runs">The axis of independent realisations.</param>
/// <param name="Time">That of time.</param>
/// <param name="Place">That of the places, or of the cars whose positions it holds.</param>
/// <param name="Cars">What the numbers are.</param>
/// <param name="Reason">As for a <see cref="Way"/>.</param>
internal sealed record Orientation(int Runs, int Time, int Place, Cars Cars, string Reason)
{
    private const int Absent = -1;

    /// <summary>The flags decide first, then the names and shapes in the file, and then the numbers.</summary>
    public static Orientation Of(Grid grid, DataRequest request)
    {
        NamedArray values = grid.Values;
        int rank = values.Shape.Length;
        if (rank > 3)
            throw TooManyDimensions($"has the shape {values.ShapeText}");
        if (rank == 1 && request.TimeAxis == TimeAxis.None)
            return new(Absent, Absent, 0, request.Cars ?? Cars.None, "");
        if (rank < 2)
        {
            throw new LayoutException(
                $"holds a single line of {Plural.Of(values.Shape.FirstOrDefault(1), "number")}, and the analysis "
                + "needs a row of places for each time. If it is one profile, give --time-axis none.");
        }

        // The first realisation stands for all.
        int runs = rank == 3 ? RunsOf(grid) : Absent;
        int[] axes = [.. Enumerable.Range(0, rank).Where(axis => axis != runs)];
        Box whole = Box.Whole(values.Shape);
        NamedArray table = values.View(runs == Absent ? whole : whole.With(runs, 0, 1), axes);
        var sketch = new Lazy<Sketch>(() => new(table));
        var road = new Lazy<RoadSigns>(() => new(table, sketch.Value));
        Cars cars = request.Cars ?? road.Value.Kind(grid.Role);

        Way? Shown() => cars == Cars.None ? new GrowthSigns(sketch.Value).Find() : road.Value.Find(cars);
        Way way = ByFlag(request) ?? ByLabels(grid, axes, request, Shown) ?? Shown() ?? ByCustom(table, request)
            ?? throw new LayoutException(
                $"has the shape {values.ShapeText}, and nothing in it shows which way time runs. Give --time-axis "
                + "rows if each row is one time, --time-axis columns if each column is, or --time-axis none if the "
                + $"rows are independent.{(cars == Cars.None ? " If it holds a road, give --cars." : "")}");
        (int place, int other) = (axes[way.Place], axes[1 - way.Place]);
        if (way.HasTime && grid.RoleOf(place) == Role.Run && cars != Cars.Positions && request.TimeAxis is null)
        {
            throw new LayoutException(
                "has a value for each time and run, and no places. If they are places, give --time-axis.");
        }

        if (way.HasTime)
            return new(runs, other, place, cars, way.Reason);
        return runs == Absent
            ? new(other, Absent, place, cars, way.Reason)
            : throw new LayoutException(
                $"has the shape {values.ShapeText}, and none of its axes is time. For independent surfaces at one "
                + "time, save a row for each. Otherwise give --time-axis rows or --time-axis columns.");
    }

    private static LayoutException TooManyDimensions(string finding) => new(
        $"{finding}. It seems to be a surface in two dimensions or more, and only lines are analysed. The axes have "
        + "to be times and places, and perhaps independent realisations.");

    /// <summary>Of three axes, the one along which neighbours are no more alike than any others.</summary>
    private static int RunsOf(Grid grid)
    {
        int[] shape = grid.Values.Shape, all = [0, 1, 2];
        int[] open = Array.FindAll(all, axis => grid.RoleOf(axis) != Role.Time);
        if (Array.FindAll(all, axis => grid.RoleOf(axis) == Role.Run) is [var named])
            return named;
        if (Array.FindAll(open, axis => shape[axis] < SurfaceScan.FewestRows) is [var tooShort, ..])
            return tooShort;

        var sketch = new Sketch(grid.Values);
        int[] free = Array.FindAll(open, axis => !sketch.IsOrdered(axis) && sketch.Roughening(axis) < Sketch.Clear);
        if (free is [])
        {
            throw TooManyDimensions(
                $"has the shape {grid.Values.ShapeText}, and neighbours are alike along each axis, as "
                + "realisations are not");
        }

        // In random deposition the places are independent too.
        bool isCustomary = free[0] == 0 && free.Skip(1).Append(2).All(axis => shape[axis] >= SurfaceScan.FewestPlaces);
        return isCustomary ? 0 : free.MinBy(axis => (grid.RoleOf(axis) == Role.Place, shape[axis]));
    }

    private static Way? ByFlag(DataRequest request) => request.TimeAxis switch
    {
        TimeAxis.Rows => Way.TimeAlong(0),
        TimeAxis.Columns => Way.TimeAlong(1),
        TimeAxis.None => new(1, false),
        _ => null,
    };

    private static Way? ByLabels(Grid grid, int[] axes, DataRequest request, Func<Way?> shown)
    {
        int? Only(Func<int, bool> test) => test(axes[0]) == test(axes[1]) ? null : test(axes[0]) ? 0 : 1;
        IEnumerable<double[]> Labels(int axis, Role role) =>
            grid.Coordinates.Where(label => label.Axis == axis && label.Role == role).Select(label => label.Numbers);

        // Places are evenly spaced, and times need not be.
        bool IsUneven(int axis) =>
            Labels(axis, Role.Unknown).Any(numbers => Margins.Advances(numbers) && !Clock.IsEven(numbers));
        bool HasOneRowForEachRun(int axis) => grid.RoleOf(axis) == Role.Run
            && !Labels(axis, Role.Run).Any(numbers => numbers is [var first, var second, ..] && first == second);

        int? time = Only(axis => grid.RoleOf(axis) == Role.Time)
            ?? Only(axis => grid.Values.Shape[axis] == request.Times?.Length);
        if (time is null && Only(HasOneRowForEachRun) is { } runs)
            return new(1 - runs, false);
        if ((time ?? Only(IsUneven)) is { } known)
            return Way.TimeAlong(known);

        // That leaves the choice between times and independent profiles.
        if (Only(axis => grid.RoleOf(axis) is Role.Place or Role.Car) is not { } place)
            return null;
        return shown() is { } way && way.Place == place ? way : new(place, true);
    }

    /// <summary>Flags that speak of the rows take them for times. So does a table that fits no other way.</summary>
    private static Way? ByCustom(NamedArray table, DataRequest request)
    {
        bool speaksOfRows = request.GivesTimes || request.Start is not null || request.Cars is not (null or Cars.None);
        bool isSmall = table.Shape[0] < SurfaceScan.FewestPlaces || table.Shape[1] < SurfaceScan.FewestRows;
        return speaksOfRows || isSmall ? Way.TimeAlong(0) : null;
    }
}
