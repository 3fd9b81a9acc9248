using Nasch.Runs.Arrays;

namespace Nasch.Runs.Surfaces;

/// <summary>Numbers that label one axis of the data, such as times or places.</summary>
/// <param name="Title">Where they stand, for a message: "the first column".</param>
/// <param name="Role">What their name says.</param>
/// <param name="Values">A vector.</param>
/// <param name="Axis">The one that they label, if their place in the file shows it.</param>
internal sealed record Coordinate(string Title, Role Role, NamedArray Values, int? Axis)
{
    /// <summary>No axis that can be analysed is longer.</summary>
    public const int Longest = 10_000_000;

    /// <summary>
    /// Whether they label the axis beyond doubt. An array that only has the right length may be anything.
    /// </summary>
    public bool IsLabel => Axis is not null;

    /// <summary>Whether they stood in a row or a column of the data's own table.</summary>
    public bool IsMargin { get; init; }

    /// <summary>Up to the last that was written, if they rise. None if they cannot be read.</summary>
    public double[] Numbers => field ??= Values.Element.Obstacle is null && Values.Shape[0] <= Longest
        ? Written(Values.Read(Box.Whole(Values.Written)))
        : [];

    /// <summary>The axes that they could label.</summary>
    public IEnumerable<int> AxesOf(NamedArray data) => Axis is { } known
        ? [known]
        : Enumerable.Range(0, data.Shape.Length).Where(axis => data.Shape[axis] == Values.Shape[0]);

    private static double[] Written(double[] numbers)
    {
        int last = Array.FindLastIndex(numbers, number => number > 0);
        bool endsBlank = numbers.Skip(last + 1).All(number => number is 0 or double.NaN);
        return endsBlank && last > 0 && numbers[last] > numbers[last - 1] ? numbers[..(last + 1)] : numbers;
    }
}

/// <summary>The array that holds a file's data, with all that may tell what its axes are.</summary>
/// <param name="Title">Where it stands, for a message: "the array 'h'".</param>
/// <param name="Values">With no axis of length 1.</param>
/// <param name="Role">What its name says.</param>
/// <param name="Coordinates">Those of the file that may belong to it.</param>
internal sealed record Grid(string Title, NamedArray Values, Role Role, IReadOnlyList<Coordinate> Coordinates)
{
    /// <summary>
    /// Whether it was sorted together from records, so that it has no margins, and no rows in the file.
    /// </summary>
    public bool IsSorted { get; init; }

    /// <summary>False where the columns of a table of positions do not follow single cars.</summary>
    public bool FollowsCars { get; init; } = true;

    /// <summary>One array of a file, with the vectors beside it.</summary>
    public static Grid Of(string path, NamedArray array, IReadOnlyList<NamedArray> all, DataRequest request)
    {
        array.RequireNumbers(path);
        NamedArray values = array.Squeezed();
        NamedArray? times = request.TimesName is { } name ? ArrayChoice.Find(all, name) : null;

        // Those of its own group and the groups above belong to it, the nearest first. Times count from anywhere.
        bool IsAbove(NamedArray other) => array.Name.StartsWith(ArrayChoice.GroupOf(other), StringComparison.Ordinal);
        Role RoleOf(NamedArray other) => request.RoleOf(Roles.Of(other.Name), ReferenceEquals(other, times));
        bool hasOwnTimes = all.Any(other => IsAbove(other) && RoleOf(other) == Role.Time && other.LongAxes is not []);
        IEnumerable<Coordinate> coordinates =
            from other in all
            where !ReferenceEquals(other, array) && (IsAbove(other) || (!hasOwnTimes && RoleOf(other) == Role.Time))
            orderby ArrayChoice.GroupOf(other).Length descending, Roles.Counts(other.Name)
            let coordinate = CoordinateOf(other.Squeezed(), RoleOf(other), values)
            where coordinate is not null
            select coordinate;
        string title = array.ColumnNames is [] ? array.Title : "the table";
        return new(title, values, Roles.Of(array.Name), [.. coordinates]);
    }

    /// <summary>What the file says that an axis is.</summary>
    public Role RoleOf(int axis)
    {
        bool Labels(Coordinate coordinate) => coordinate.AxesOf(Values).SequenceEqual([axis]);
        return Coordinates.Where(Labels).Select(coordinate => coordinate.Role)
            .Prepend(Roles.Of(Values.AxisNames.ElementAtOrDefault(axis) ?? ""))
            .Where(Roles.IsAxis)
            .Order()
            .FirstOrDefault();
    }

    private static Coordinate? CoordinateOf(NamedArray other, Role role, NamedArray data)
    {
        if (other.Shape.Length == 1)
        {
            string own = other.AxisNames is [{ Length: > 0 } axisName] ? axisName : other.Name.Split('/')[^1];
            int axis = Array.IndexOf(data.AxisNames, own);
            return new(other.Title, role, other, axis >= 0 && own == other.Name.Split('/')[^1] ? axis : null);
        }

        if (role is not (Role.Time or Role.Place) || other.Shape is [] || other.Shape.Contains(0))
            return null;

        // A grid of times or places varies along one axis alone. Anything else under such a name fits no axis.
        NamedArray Along(int axis) =>
            other.View(Box.Whole([.. other.Shape.Select((length, own) => own == axis ? length : 1)]), axis);
        bool Varies(int axis) => Along(axis).Read(Box.Whole([2])) is [var first, var second] && first != second;
        int[] varying =
            other.Element.Obstacle is null ? [.. Enumerable.Range(0, other.Shape.Length).Where(Varies)] : [];
        return varying is [var only]
            ? new(other.Title, role, Along(only), other.Shape.SequenceEqual(data.Shape) ? only : null)
            : role == Role.Time && other.Element.Obstacle is null ? new(other.Title, role, FlatArray.Of([], 0), null)
            : null;
    }
}
