using Nasch.Engine;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Plans;

namespace Nasch.Studies;

/// <summary>The sizes that a point has been planned with, as a phrase.</summary>
internal static class SizesText
{
    /// <summary>Null until they are known.</summary>
    public static string? Of(Job job, History history)
    {
        if (history.Plans.LastOrDefault(stage => stage.Series == SeriesNames.Road)
            is { System: OpenRoad road } measuring)
        {
            return Words.Of($"L = {road.Length}, {(measuring.FirstUnit + measuring.Units) * road.Copies} roads for ")
                + Words.Of($"{measuring.Chains[0].Steps} {(measuring.Pass > 0 ? "more " : "")}steps");
        }

        Stage? last = history.Plans.LastOrDefault(stage => stage.Phase == Phase.Sampling)
            ?? history.Plans.LastOrDefault(stage => stage.Phase == Phase.Coefficients);
        if (last is null)
            return null;

        int length = last.System.Length, realisations = last.FirstUnit + last.Units;
        string? sizes = (job.Study, last.Series) switch
        {
            (_, SeriesNames.Flow) => Words.Of($"L = {length}, {last.Chains[0].Steps} steps"),
            (_, SeriesNames.Starts) => Words.Of($"L = {length}, {last.Chains.Count} starts"),
            (_, SeriesNames.Sampling) => Of(last.SamplingSizes! with { Realisations = realisations }),
            (StudyKind.Hydro, _) => Words.Of($"L = {length}, {realisations} realisations at each of ")
                + Words.Of($"{last.Chains.DistinctBy(chain => chain.System).Count()} densities"),
            _ => job is { Length: not null, Times: not null, Origins: not null }
                && history.PilotDecision?.Sampling is { } ahead
                ? Of(ahead)
                : null,
        };
        return sizes is not null && job.AutoDensity ? $"ρ* = {PeakPlanner.Density(history)}, {sizes}" : sizes;
    }

    private static string Of(SamplingSizes sizes) =>
        Words.Of($"L = {sizes.Length}, times {string.Join(", ", sizes.Times)}, ")
        + Words.Of($"{sizes.Realisations} realisations of {sizes.Origins} ")
        + (sizes.Tau == 0 ? "starts" : Words.Of($"origins {sizes.Tau} steps apart"));
}
