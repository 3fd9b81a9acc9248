using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>Plans the small rings that show whether the drivers of a text rule forget their past.</summary>
internal static class TraitPlanner
{
    // Among the rings of this many units, a trait that passes from car to car is missed once in ten thousand times.
    private const int Units = 2, Cars = 256;

    // Counting the situations costs as much as this many plain frames.
    private const int FramesPerCount = 3;

    // Most rules have forgotten within the first lags, and need not pay for the second.
    private static readonly int[][] Lags = [[512, 2048, 8192, 32_768], [131_072, Traits.LongestLag]];

    /// <summary>The stages that are still needed: one, or none.</summary>
    /// <param name="point">The model.</param>
    /// <param name="history">What has been run.</param>
    /// <param name="isWorthLongerLags">Whether the road is one whose verdict could depend on them.</param>
    public static Stage[] Next(JobPoint point, History history, Func<bool> isWorthLongerLags)
    {
        if (point is not { Model.Rule: TextRule, Job.Study: StudyKind.Kpz or StudyKind.Hydro or StudyKind.Modes })
            return [];
        int done = history.Attempts(SeriesNames.Traits).Count();
        bool isNeeded = done == 0
            || (done < Lags.Length && Traits.Of(history)!.RemembersLongestLag && isWorthLongerLags());
        return isNeeded ? [Plan(point, done)] : [];
    }

    private static Stage Plan(JobPoint point, int attempt)
    {
        int length =
            (int)Math.Clamp(Cars / point.Model.Density, (Cars * (point.Model.CarLength ?? 1)) + 1, JobRules.MaxLength);
        Ring ring = Chains.Planned(point.Model.OneLaneOfCars, Kernel.Fast, length) with { CarsPerLane = Cars };
        int[] lags = Lags[attempt];
        long steps = 2L * lags[^1];
        int frames = lags.Length * 2 * TraitObserver.FramesPerWindow;
        var chain = new ChainPlan(
            ring,
            new StartPlan.Arranged(Arrangement.Random),
            point.KeyOf(attempt).ForEachUnit(Purpose.Traits).ForEachRepeat(Purpose.Leg),
            steps,
            [.. lags.Select(lag => new ObserverPlan.Traits(lag))],
            ring.Seconds(steps, FramesPerCount * frames));
        int repeats = ObserverPlan.Traits.Rings / chain.Observers[0].CopiesSeen(ring);
        return new(SeriesNames.Traits, Phase.Pilot, Units, ring, [chain with { Repeats = repeats }])
        {
            Attempt = attempt,
        };
    }
}
