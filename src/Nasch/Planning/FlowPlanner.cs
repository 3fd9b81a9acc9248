using Nasch.Engine;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>Plans a bare run, which measures the flow of one ring.</summary>
internal static class FlowPlanner
{
    public const int DefaultLength = 10_000, DefaultRealisations = 1;
    public const long DefaultRelax = 100_000, DefaultSteps = 1_000_000;

    // In continuous time a step costs far more, and the copies of a ring make up for its length.
    private const int ContinuousLength = 1000, ContinuousSteps = 200_000;

    // Blocks give one realisation its error. As many are taken as a tenth of the work pays for.
    private const int FewestBlocks = 16, MostBlocks = 128;
    private const double FrameShare = 0.1;

    // Counting speeds, gaps and jams takes this share of the steps' time, and costs as much as this many frames.
    private const double TrafficShare = 0.05, FramesPerCount = 3;

    // The detector logs a day.
    private const int MostMinutes = 1440, MostFramesPerBlock = 1_000_000;

    // Where a road has no coefficients, nothing or little fluctuates, and a short run gives its flow.
    private const int ShortRun = 5000, LongestShortRing = 100_000;

    public static int LengthOf(JobPoint point) =>
        point.Job.Length ?? (point.Model.IsContinuous is true ? ContinuousLength : DefaultLength);

    public static Round Plan(JobPoint point, History history)
    {
        int realisations = point.Job.Realisations ?? DefaultRealisations;
        return new(history.Find(SeriesNames.Flow) is { } series
            ? Continuation.Stages(series, realisations)
            : [First(point, realisations)]);
    }

    /// <summary>The short run for a road that has no coefficients to measure but its flow.</summary>
    public static Round PlanShort(JobPoint point, History history) => Plan(
        point with
        {
            Job = point.Job with
            {
                Length = Math.Min(point.Job.Length ?? ShortRun, LongestShortRing),
                Relax = 4 * ShortRun,
                Steps = ShortRun,
                Realisations = 2,
                SuppliedStart = null,
            },
        },
        history);

    private static Stage First(JobPoint point, int realisations)
    {
        Job job = point.Job;
        Ring ring = point.Ring(LengthOf(point));
        bool isExact = ring.Model.IsContinuous is true && point.StartsExactly;
        long relax = job.Relax ?? (ring.Model.Family.StartsOnlyExactly || isExact ? 0 : DefaultRelax);
        long steps = job.Steps ?? (ring.Model.IsContinuous is true ? ContinuousSteps : DefaultSteps);
        int blocks = (int)Math.Min(
            steps, Math.Clamp(FrameShare * steps * ring.StepSeconds / ring.FrameSeconds, FewestBlocks, MostBlocks));
        long[] frames = [.. Enumerable.Range(0, blocks + 1).Select(block => relax + (steps * block / blocks))];
        var chain = new ChainPlan(
            ring,
            isExact ? new StartPlan.Arranged(Arrangement.Stationary) : point.Start,
            point.Key.ForEachUnit(Purpose.Simulation),
            frames[^1],
            [
                new ObserverPlan.Timeline(SeriesNames.Flow, frames),
                .. from kind in ring.Parts.DistinctKinds
                   select new ObserverPlan.Timeline($"{SeriesNames.Flow}/{kind.Plural}", frames, kind.Plural),
            ],
            ring.Seconds(frames[^1], frames.Length));
        chain = StationaryChain.AtOwnDensity(chain.RelaxingAlone(relax), job.Observers, relax, frames.Length);
        if (job.Study == StudyKind.Simulate)
        {
            ObserverPlan traffic = Traffic(ring, relax, steps, job.Units ?? new());
            chain = chain with { Observers = [.. chain.Observers.Select(WithBlocks), traffic] };
        }

        return new(SeriesNames.Flow, Phase.Sampling, realisations, ring, [chain]);
    }

    /// <summary>One realisation gets the error of its lane changes from the single counts.</summary>
    private static ObserverPlan WithBlocks(ObserverPlan observer) =>
        observer is ObserverPlan.WithLaneChanges counting ? counting with { KeepsEach = true } : observer;

    private static ObserverPlan.TrafficCounts Traffic(Ring ring, long relax, long steps, RoadUnits units)
    {
        int blocks = (int)Math.Min(steps, FewestBlocks);
        double affordable = TrafficShare * steps * ring.StepSeconds / (FramesPerCount * ring.FrameSeconds);
        int frames = (int)Math.Clamp(affordable / blocks, 1, Math.Min(steps / blocks, MostFramesPerBlock));
        int minutes = (int)Math.Min(steps / units.MinuteSteps, MostMinutes);
        return new(
            new(relax, steps, blocks, frames, units.MinuteSteps, minutes), SpreadsLoops: true, CountsLanes: true);
    }
}
