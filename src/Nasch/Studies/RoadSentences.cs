using Nasch.Estimators.Open;
using Nasch.Results;

namespace Nasch.Studies;

/// <summary>What the terminal and the report both say of an open road.</summary>
internal static class RoadSentences
{
    public static IEnumerable<string> Of(RoadResult road)
    {
        if (road.Phase is { } phase)
        {
            yield return $"Phase: {Words.Name(phase)}. " + phase switch
            {
                RoadPhase.LowDensity => "The entry limits the flow.",
                RoadPhase.HighDensity => "The exit limits the flow.",
                RoadPhase.MaximalCurrent => "The road itself limits the flow.",
                _ => "The entry and the exit limit the flow alike, and the end of the queue wanders.",
            };
        }
        else if (road.Road.IsUniform)
        {
            yield return "Phase: undecided. The flow and the profile do not tell what limits this road. "
                + "A longer road or more effort may.";
        }

        if (road.Capacity is { Density.Error: double.NaN } rough)
        {
            yield return Words.Of($"Of the rings that were tried, that at the density {rough.Density.Value:G3} ")
                + Words.Of($"carries the most, about j = {rough.Hydro.Flow.Value:G3}.");
        }
        else if (road.Capacity is { } capacity)
        {
            yield return $"A ring carries at most j = {capacity.Hydro.Flow}, at the density {capacity.Density}.";
        }

        if (road.Exact is { } exact)
        {
            yield return (double.IsNaN(road.ExactFlow) ? "" : Words.Of($"The exact flow is {road.ExactFlow:G8}. "))
                + Words.Of(
                    $"An infinite road has exactly j = {exact.Flow:G6} and the bulk density {exact.BulkDensity:G6}, ")
                + $"in the phase {Words.Name(RoadPhases.Of(exact))}.";
        }

        foreach (Greens greens in road.Greens.Where(greens => greens.WhyNotGue is not null))
            yield return Words.Of($"The light at cell {greens.Light.Cell} is not set against GUE: {greens.WhyNotGue}.");

        yield return Words.Of(
            $"{road.Measured.Copies} roads of {road.Road.Length} cells relaxed for {road.Settling.Steps} ")
            + Words.Of($"steps, and were measured for {road.Measured.Steps}.");
    }

    /// <summary>The counts of cars that are set against a KPZ law.</summary>
    public static IEnumerable<(string Title, KpzResult Current)> Currents(RoadResult road) =>
        from one in road.Greens
            .Select(greens => (What: Words.Of($"in one green at cell {greens.Light.Cell}"), Current: greens.AsCurrent))
            .Prepend((What: "that enter an empty road", Current: road.FromEmpty))
        where one.Current is not null
        select ($"The cars {one.What}, against {one.Current.Laws.Name}", one.Current);
}
