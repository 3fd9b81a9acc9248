using Nasch.Engine;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>The means of a user's own observers: the sum over all frames, divided by their number.</summary>
internal static class Averages
{
    /// <summary>Errors come from the scatter of realisations, or with only one, from that of its blocks.</summary>
    public static IReadOnlyDictionary<string, Estimate> Of(Series series) =>
        Enumerable.Range(0, series.Rows.Count == 0 ? 0 : series.First.Chains.Count)
            .SelectMany(series.Observers<ObserverPlan.Average>)
            .GroupBy(observer => observer.Name, observer => (double)observer.Schedule.FramesPerBlock)
            .ToDictionary(passes => passes.Key, passes => Mean(series.Rows, passes.Key, passes.Sum()));

    private static Estimate Mean(IReadOnlyList<Sums> realisations, string name, double framesPerBlock)
    {
        double[] Blocks(Sums sums) =>
            [.. AveragingObserver.BlockTotals(sums, name).Select(sum => sum / framesPerBlock)];
        return realisations is [var only]
            ? Blocking.Of(Blocks(only)).Mean
            : Jackknife.Mean(realisations.Select(sums => Blocks(sums).Average()));
    }
}
