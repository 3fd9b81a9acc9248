using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>A start such as <c>..3..2.</c>: a dot for an empty cell, and a digit for a car with that speed.</summary>
internal static class TypedRoad
{
    public const string Key = "start";

    private const char BetweenLanes = '/';

    public static bool IsOne(string text) => text.Length > 0 && (text[0] == '.' || char.IsAsciiDigit(text[0]));

    /// <summary>The road sets the length, unless the job gives a multiple of it: then it is repeated.</summary>
    public static Job Load(Job job, string text)
    {
        string[] lanes = text.Split(BetweenLanes);
        int cells = lanes[0].Length, length = RunKeys.OneLength(job, "a typed start") ?? cells;
        int vmax = job.Models.Min(model => model.Vmax);
        int stray = Array.FindIndex([.. text], cell => cell is not ('.' or BetweenLanes or (>= '0' and <= '9')));
        int tooFast = Array.FindIndex([.. text], cell => cell - '0' > vmax);
        string? fault =
            stray >= 0 ? $"has something else than a dot or a digit in place {stray + 1}."
            : tooFast >= 0 ? $"has the speed {text[tooFast]} in place {tooFast + 1}, and the job has vmax = {vmax}."
            : job.Models.Any(model => model.Lanes != lanes.Length)
                ? $"needs as many lanes as the job has, with {BetweenLanes} between them."
            : lanes.Any(lane => lane.Length != cells) ? "has lanes of different lengths."
            : length % cells != 0 ? $"has {cells} cells, and the length {length} is no multiple of that."
            : StartFile.WhyUneven((long)text.Count(char.IsAsciiDigit) * (length / cells), lanes.Length) is { } uneven
                ? $"does not fit: {uneven}"
            : job.Models.Max(model => model.CarLength) is { } body && lanes.Any(
                lane => Overlaps(Repeated(lane, cells), cells, body))
                ? $"has fronts closer than the {body} cells of a car."
            : job.SuppliedStart is not null ? "cannot be given together with a start file."
            : null;
        return fault is not null ? throw new InvalidJobException(Key, fault) : job with
        {
            Length = length,
            SuppliedStart =
                new(text, new(length, [.. lanes.Select(lane => Repeated(lane, length))])) { IsTyped = true },
        };
    }

    private static bool Overlaps(Lane lane, int cells, int carLength) =>
        Enumerable.Range(0, lane.Cars).Any(car => lane.Gap(car, cells) < carLength - 1);

    private static Lane Repeated(string lane, int length)
    {
        int[] positions = [.. Enumerable.Range(0, length).Where(cell => lane[cell % lane.Length] != '.')];
        return new(positions, Array.ConvertAll(positions, cell => (byte)(lane[cell % lane.Length] - '0')));
    }
}
