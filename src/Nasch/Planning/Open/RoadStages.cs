using Nasch.Engine;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Observables.Open;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Planning.Open;

/// <summary>
/// The stages of an open road. Every chain lasts whole cycles, so the next one finds the lights as they began. Each
/// method takes the series so far, or null for its first stage.
/// </summary>
internal sealed class RoadStages(JobPoint point, OpenRoad road)
{
    private const string Kept = "roads";

    // Frames cost about this share of the steps. Closer ones tell little that is new.
    private const double FrameShare = 0.08;

    // A short run still takes this many, for its profile.
    private const int FewestFrames = 100;

    // A look at the queues lists every car, at this cost for a cell. Those looks take a small share of the work.
    private const double ListingSeconds = 1e-9, QueueShare = 0.02;
    private const int FewestQueues = 4;

    // While it relaxes, the road is looked at four times in each doubling of the time.
    private const double FramesPerOctave = 4;

    // Windows for the current reach this many times L^(3/2), or as far as their squares can be summed.
    private const double WindowReach = 32, LongestWindow = 1 << 24;

    // The limits of an empty road's entry need more times than a user gives.
    private const int Halvings = 6, ShortestTime = 25;

    // The map of a cycle takes megabytes, so a sweep of more points than this gets a coarse one.
    private const int MostFineGrids = 12;

    // Setting a chain up costs as much as this many frames.
    private const int SetUpFrames = 30;

    private readonly int cycle = road.Layout.Cycle;

    /// <summary>Null for a road that has no cycle.</summary>
    public static CycleGrid? GridOf(JobPoint point, OpenRoad road)
    {
        (int phases, int places) = point.SweepSize <= MostFineGrids ? (60, 200) : (20, 25);
        int cycle = road.Layout.Cycle;
        return cycle > 1 ? new(Math.Min(phases, cycle), Math.Min(places, road.Length)) : null;
    }

    public Stage Relaxation(Series? series, int units, long steps)
    {
        steps = WholeCycles(steps);
        long before = series?.Passes.Sum(pass => pass.Chains[0].Steps) ?? 0, total = before + steps;
        long[] frames =
        [
            .. Enumerable.Range(0, (int)(FramesPerOctave * Math.Log2(Math.Max(total, 1))) + 1)
                .Select(back => (long)Math.Floor(total / Math.Pow(2, back / FramesPerOctave)) - before)
                .Where(step => step > 0).Distinct().Order(),
        ];
        ChainStart from = series is null
            ? new(new StartPlan.Arranged(Arrangement.EmptyAndFull), 0, point.Key.ForEachUnit(Purpose.Relaxation))
            : Continuation.Of(series, 0, 0);
        ChainPlan chain = Chain(road, from, steps, frames.Length, [new ObserverPlan.Filling(frames)]);
        return new(SeriesNames.RoadRelaxation, Phase.Relaxation, units, road, [chain with { KeepAs = Kept }]);
    }

    public Stage Measurement(Series? series, Series relaxed, int units, double secondsEach, int attempt)
    {
        double affordable = secondsEach / (1 + FrameShare) / road.StepSeconds;
        long steps = WholeCycles(point.Job.Steps ?? RoundNumbers.Up(affordable, JobRules.MaxSteps));
        ObserverPlan.Profile? earlier = series?.Observers<ObserverPlan.Profile>().First();

        long interval = earlier?.Schedule.Interval ?? Interval(steps), round = interval * cycle;
        if (point.Job.Steps is null)
            steps = (steps + round - 1) / round * round;
        var frames = new FrameSchedule(0, interval, steps / round * cycle);
        int octaves = (int)Math.Log2(Math.Min(WindowReach * Math.Pow(road.Length, 1.5), LongestWindow) / interval) + 1;
        OpenRoad timed = road with { TimesTrips = true, TimesApproaches = road.Layout.Lights is [] ? null : true };
        ObserverPlan[] observers =
        [
            new ObserverPlan.Lines(SeriesNames.Road, 0, steps),
            new ObserverPlan.Profile(frames, earlier is null ? GridOf(point, road) : earlier.Grid),
            new ObserverPlan.Trips(frames),
            .. road.IsUniform ? new[] { new ObserverPlan.Fluctuations(frames, Math.Max(octaves, 0)) } : [],
            .. road.Layout.Lights.SelectMany(light => AtLight(light, steps)),
            .. timed.TimedTrips().Skip(1).Select(approach => new ObserverPlan.Trips(frames, approach.To)),
        ];
        ChainStart from = series is null
            ? new(
                new StartPlan.Kept(SeriesNames.RoadRelaxation, relaxed.Last.Pass, Kept),
                0,
                point.KeyOf(attempt).ForEachUnit(Purpose.Sampling))
            : Continuation.Of(series, 0, 0);
        ChainPlan chain = Chain(timed, from, steps, frames.Frames, observers) with { KeepAs = Kept };
        return new(SeriesNames.Road, Phase.Sampling, units, timed, [chain]) { Attempt = attempt };
    }

    /// <summary>Fresh, empty roads, whose entering cars are counted at the job's times.</summary>
    public Stage FromEmpty(Series? series, int units, double secondsEach)
    {
        IReadOnlyList<int> given = point.Job.Times!;
        IEnumerable<int> halved = Enumerable.Range(1, Halvings).Select(k => given.Max() >> k)
            .Where(time => time >= ShortestTime && given.All(other => Math.Abs(other - time) > time / 4));
        int[] times = [.. given.Union(halved).Order()];
        ChainStart from = series is null
            ? new(
                new StartPlan.Arranged(Arrangement.Empty),
                0,
                point.Key.ForEachUnit(Purpose.Transient).ForEachRepeat(Purpose.Leg))
            : Continuation.Of(series, 0, 0);
        ChainPlan chain = Chain(
            road,
            from,
            times.Max(),
            times.Length,
            [.. times.Select(time => new ObserverPlan.Passages(SeriesNames.Entered(time), 0, new(0, time, 1)))]);
        int repeats = (int)RoundNumbers.Up(secondsEach / chain.Seconds, JobRules.MaxFreshStarts);
        return new(SeriesNames.FromEmpty, Phase.Sampling, units, road, [chain with { Repeats = repeats }]);
    }

    /// <summary>The cars of one copy, as the first realisation left them when it had relaxed.</summary>
    public static Traffic Relaxed(History history)
    {
        Stage last = history.Find(SeriesNames.RoadRelaxation)!.Last;
        RoadSystem road = last.System;
        Traffic all = KeptState.Restore(
            history.SumsOf(last.Series, 0, last.Pass, 0), Kept, road.Cells, road.Model.Lanes, road.Model.Kinds.Count);
        Lane OfFirst(Lane lane) =>
            lane.Only([.. Enumerable.Range(0, lane.Positions.Count(cell => cell < road.Length))]);
        return new(road.Length, [.. all.Lanes.Select(OfFirst)]);
    }

    private static ChainPlan Chain(
        OpenRoad road, ChainStart from, long steps, long frames, ObserverPlan[] observers) => new(
        road,
        from.Start,
        from.Stream,
        steps,
        observers,
        (steps * road.StepSeconds) + ((frames + SetUpFrames) * road.FrameSeconds));

    /// <summary>An interval that has no factor in common with a period meets each of its steps equally often.</summary>
    private static long Coprime(double most, int period)
    {
        long interval = (long)Math.Max(most, 1);
        while (MathNet.Numerics.Euclid.GreatestCommonDivisor(interval, period) > 1)
            interval--;
        return interval;
    }

    private long WholeCycles(long steps) => (steps + cycle - 1) / cycle * cycle;

    /// <summary>The cars of every green, and the queue as some of them begin.</summary>
    private ObserverPlan[] AtLight(Light light, long steps)
    {
        int first = ((light.Offset % light.Cycle) + light.Cycle) % light.Cycle, inCycle = cycle / light.Cycle;
        long greens = (steps - first) / light.Cycle;
        double listing = road.Layout.Lights.Count * road.Cells * ListingSeconds;
        double cheap = listing / (QueueShare * road.StepSeconds * light.Cycle);
        long every = Coprime(Math.Min(cheap, greens / Math.Max(inCycle, FewestQueues)), inCycle);
        var queues = new FrameSchedule(first, every * light.Cycle, greens / every / inCycle * inCycle);
        return
        [
            new ObserverPlan.Passages(SeriesNames.Greens(light.Cell), light.Cell, new(first, light.Cycle, greens)),
            new ObserverPlan.Queues(SeriesNames.Queue(light.Cell), light.Cell, queues),
        ];
    }

    private long Interval(long steps) => Coprime(
        Math.Min(road.FrameSeconds / (FrameShare * road.StepSeconds), steps / Math.Max(cycle, FewestFrames)), cycle);
}
