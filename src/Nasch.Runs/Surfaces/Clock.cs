using Nasch.Runs.Arrays;
using Nasch.Runs.Input;
using Nasch.Runs.Samples;

namespace Nasch.Runs.Surfaces;

/// <summary>The times of a file's rows.</summary>
/// <param name="Times">One for each row, or null if the file has none.</param>
/// <param name="Source">The coordinate that holds them.</param>
internal sealed record Clock(double[]? Times, Coordinate? Source)
{
    private const string Remedy = "Give --times or --time-step.";

    /// <summary>Whether all steps are equal, as far as printed numbers show.</summary>
    public static bool IsEven(double[] values)
    {
        double step = (values[^1] - values[0]) / (values.Length - 1);
        return values.Index().All(at => Math.Abs(at.Item - values[0] - (step * at.Index)) < 0.2 * Math.Abs(step));
    }

    /// <summary>Times under a name come first. Without one they have to label the axis, or rise as times do.</summary>
    public static Clock Of(Grid grid, int axis, DataRequest request)
    {
        if (request.Times is not null)
            return new(null, null);
        Coordinate[] fitting = [.. grid.Coordinates.Where(coordinate => coordinate.AxesOf(grid.Values).Contains(axis))];
        Coordinate[] named = [.. grid.Coordinates.Where(coordinate => coordinate.Role == Role.Time)];
        if (named is [] && request.TimesName is { } name)
            throw new LayoutException($"has no array or column {InputFile.Quote(name)} for --times.");
        if (named.Intersect(fitting).FirstOrDefault(times => times.Values.Element.Obstacle is null) is { } usable)
            return new(usable.Numbers, usable);

        // A run that was stopped may have stored fewer times than it had made room for rows.
        if (named is [{ Numbers.Length: > 1 } fewer] && fewer.Numbers.Length < grid.Values.Shape[axis]
            && request.TimeStep is null)
        {
            return new(fewer.Numbers, fewer);
        }

        if (named is [var first, ..] && request.TimeStep is null)
        {
            throw new LayoutException(first.Values.Element.Obstacle is { } obstacle
                ? $"has times in {first.Title}, but they are {obstacle}, and no integers or floats of up to 64 bits. "
                    + Remedy
                : $"has {Plural.Of(first.Values.Shape[0], "time")} in {first.Title}, but its data have "
                    + $"{grid.Values.Shape[axis]} along the axis of time. {Remedy}");
        }

        Coordinate[] rising = [.. fitting.Where(other => other.Role == Role.Unknown && other.Numbers is [_, ..]
            && Margins.Advances(other.Numbers) && !CountsRows(other.Numbers))];
        if (rising.FirstOrDefault(other => other.IsLabel || LooksLikeTimes(other)) is { } likely)
            return new(likely.Numbers, likely);
        return rising is [var doubtful, ..] && request.TimeStep is null
            ? throw new LayoutException(
                $"has {doubtful.Title}, which rises along time but is not named like times. If it holds them, give "
                + $"--times {Shell.Quote(doubtful.Values.Name)}. If the rows are evenly spaced in time, give "
                + "--time-step.")
            : new(null, null);
    }

    public static bool CountsRows(double[] values) =>
        values[0] is 0 or 1 && values.Index().All(at => at.Item == values[0] + at.Index);

    /// <summary>Whether they are whole or evenly spaced, as what was measured rarely is.</summary>
    public static bool AreRegular(double[] values) =>
        values.All(double.IsInteger) || IndexColumns.IsAxis([.. values.SkipWhile(time => time == 0)]);

    // np.savez(file, t, h) calls them arr_0.
    private static bool LooksLikeTimes(Coordinate other) =>
        other.Values.Name.StartsWith("arr_", StringComparison.Ordinal) || AreRegular(other.Numbers);
}
