using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Results;

namespace Nasch.Studies;

/// <summary>A bare run. Its flow is the ring's own, with no correction for its length.</summary>
internal sealed class FlowStudy(JobPoint point) : IPointStudy
{
    private const string Unsettled = "The flow drifts or stays correlated over much of the run, so its error may be "
        + "too small. Run longer, or use several realisations.";

    private const string LocalDetector = "The detector's occupancy is far from the density, so it did not see the "
        + "ring's average traffic: a jam or a pattern kept its place. The errors of its flow and occupancy include "
        + "that, and those of its speed and headways do not. Run longer, or use more realisations.";

    public Round Plan(History history) => FlowPlanner.Plan(point, history);

    public PointResult Conclude(History history)
    {
        if (history.Find(SeriesNames.Flow) is not { Rows.Count: > 0 } series)
            return new(point.Model);
        (Coefficients found, bool settled) = RingFlow.Of(series);
        IReadOnlyList<long> steps = series.Observers<ObserverPlan.Timeline>().First().Steps;
        TrafficResult? traffic = TrafficAnalysis.Of(series, found.Flow, point.Job.Units);
        string?[] warnings = [settled ? null : Unsettled, traffic is { DetectorIsLocal: true } ? LocalDetector : null];
        return new(point.Model)
        {
            Hydro = found,
            Part = traffic,
            Observed = Averages.Of(series),
            Warnings = [.. warnings.OfType<string>()],
            Sizes = new()
            {
                Length = series.First.System.Length,
                Realisations = series.Rows.Count,
                Relax = steps[0],
                Steps = steps[^1] - steps[0],
            },
        };
    }
}
