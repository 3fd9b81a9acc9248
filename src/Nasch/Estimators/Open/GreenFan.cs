using Nasch.Models;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Estimators.Open;

/// <summary>
/// Whether a green is the step start of an endless road, whose count follows GUE. The queue has to outlast the green,
/// and the fan that leaves it has to be undisturbed as far as the count feels it, which is a width (E t)^(2/3).
/// </summary>
internal static class GreenFan
{
    // The queue has to reach back into this last share of the road behind the light.
    private const double FarShare = 0.1;

    /// <summary>Whether the road behind the light is denser than at its largest flow, all the way back.</summary>
    public static bool QueueLasts(RoadResult road, Light light, Capacity capacity)
    {
        int start = Ends(road).Where(cell => cell < light.Cell).DefaultIfEmpty().Max();
        int cells = (int)Math.Ceiling(FarShare * (light.Cell - start));
        return light.Red > 0 && cells > 0 && MeanDensity(road, start, cells) > capacity.Density.Value;
    }

    /// <summary>Why the count is not set against GUE, as a clause, or null if it is.</summary>
    public static string? Obstacle(RoadResult road, Light light, Capacity capacity)
    {
        int width = (int)Math.Ceiling(capacity.Hydro.Scaling.Width(light.Green));
        int room = Ends(road).Where(cell => cell != light.Cell).Min(cell => Math.Abs(cell - light.Cell));
        return light.Red == 0 ? "it is never red"
            : road.Road.Layout.Stretches.Count > 0 ? "the road has a slow stretch"
            : !QueueLasts(road, light, capacity) ? "its queue can run out"
            : room < width ? Words.Of($"its fan needs {width} plain cells on either side, and has {room}")
            : MeanDensity(road, light.Cell + (width / 2), (width + 1) / 2) > capacity.Density.Value
                ? "a queue from further on backs up into its fan"
            : null;
    }

    /// <summary>The cells at which a stretch of plain road ends.</summary>
    private static IEnumerable<int> Ends(RoadResult road) =>
    [
        0,
        road.Road.Length,
        .. road.Road.Layout.Lights.Select(light => light.Cell),
        .. road.Road.Layout.Ramps.Select(ramp => ramp.Cell),
    ];

    private static double MeanDensity(RoadResult road, int first, int cells) =>
        road.Densities.Skip(first).Take(cells).Average(at => at.Y.Value);
}
