using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>Ways in which the sizes of a run fall short of what its coefficients turned out to need.</summary>
internal static class SamplingFaults
{
    public static string? TooLong(SamplingPlan plan, int length, Scaling scaling)
    {
        int[] tooLong = [.. plan.Times.Where(time => Judge.FewestWidths * scaling.Width(time) > length)];
        return tooLong.Length == 0
            ? null
            : Words.Of($"Times too long for the ring, which the verdict leaves out: t = {string.Join(", ", tooLong)}. ")
                + Words.Of($"At the last, correlations span {scaling.Width(tooLong[^1]):F0} cells, ")
                + Words.Of($"and the ring should be at least {Judge.FewestWidths} times that, not {length}.");
    }

    public static IEnumerable<string> Warnings(ICollapseRuns runs, int length, Coefficients hydro)
    {
        SamplingPlan plan = runs.Plan;
        if (TooLong(plan, length, hydro.Scaling) is { } tooLong)
            yield return tooLong;

        // The two levels together are meant to take twice T_relax; the pilot's E may be off by a little.
        if (runs.Relaxation is not null && plan.Relax < 0.8 * hydro.RelaxationTime.Value)
        {
            yield return Words.Of($"Each level of relaxation took {plan.Relax} steps, ")
                + Words.Of(
                    $"less than T_relax = L^(3/2) / E = {hydro.RelaxationTime.Value:F0}. "
                        + $"The start may still show in the results."
                );
        }
    }

    /// <summary>A start forgets only lengths that have had time to spread, and S must lie well within those.</summary>
    public static string[] Doubts(ICollapseRuns runs, Coefficients hydro) =>
        runs.Relaxation is not null
        && runs.Plan.Relax < Math.Min(10.0 * runs.Plan.Times[^1], hydro.RelaxationTime.Value / 2)
            ?
            [
                "The road relaxed for less than ten times the longest time, "
                    + "so it was not stationary on the scales measured.",
            ]
            : [];
}
