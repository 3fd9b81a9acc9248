using Nasch.Estimators;
using Nasch.Observables;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>
/// Sizes with which a collapse cannot mean anything. They are told after the pilot, and with the results.
/// </summary>
internal static class SizeFaults
{
    private const double FewestWidths = 16;

    /// <summary>Whether a ring holds enough widths of S at a time not to spoil it.</summary>
    public static bool Fits(int time, int length, Scaling scaling) => FewestWidths * scaling.Width(time) <= length;

    public static IEnumerable<string> Of(Job job, int length, IReadOnlyList<LagGrid> grids, Scaling scaling) =>
        new[]
        {
            job.Start == Start.Step ? null : TooLong(length, grids, scaling),
            job.Grows ? null : TooCoarse(grids, scaling),
        }.OfType<string>();

    public static string? TooCoarse(IEnumerable<LagGrid> grids, Scaling scaling) =>
        grids.Where(grid => grid.HasStructure && !StructureAnalysis.Resolves(grid, scaling))
            .ToArray() is [var first, ..] coarse
            ? Words.Of($"Bins of {first.Bin} cells are too wide to show the peak of S at t = {Times(coarse)}. ")
                + Words.Of($"At t = {first.Time} it is {scaling.Width(first.Time):F0} cells wide, ")
                + "and the resolution must be at most half of that."
            : null;

    private static string? TooLong(int length, IEnumerable<LagGrid> grids, Scaling scaling) =>
        grids.Where(grid => grid.HasStructure && !Fits(grid.Time, length, scaling)).ToArray()
            is [.., var last] tooLong
            ? $"Times too long for the ring, which the verdict leaves out: t = {Times(tooLong)}. "
                + Words.Of($"At the last, correlations span {scaling.Width(last.Time):F0} cells, ")
                + Words.Of($"and the ring should be at least {FewestWidths} times that, not {length}.")
            : null;

    private static string Times(IEnumerable<LagGrid> grids) => string.Join(", ", grids.Select(grid => grid.Time));
}
