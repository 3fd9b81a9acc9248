using Nasch.Engine;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>
/// Shares and rates from the counts of a <see cref="TrafficObserver"/>. Errors come from the jackknife over
/// realisations, or with only one, over its blocks.
/// </summary>
internal sealed class TrafficAnalysis(IReadOnlyList<Sums> rows, TrafficSchedule schedule, int lanes)
{
    private const int Counters = LoopDetector.Counters;

    // The occupancy misses its known mean if it lies this share of it away, and this many errors more.
    private const double MissedShare = 0.02, MissedErrors = 4;

    /// <summary>Null for a run that was planned without that observer.</summary>
    public static TrafficResult? Of(Series series, Estimate flow, RoadUnits? units)
    {
        if (series.Observers<ObserverPlan.TrafficCounts>().SingleOrDefault() is not { } plan)
            return null;
        var ring = (Ring)series.First.System;
        var analysis = new TrafficAnalysis(series.Rows, plan.Schedule, ring.Model.Lanes);
        bool drives = ring.Model.HasSpeeds;
        Distribution[] SpeedsAndGaps(Func<string, string> name) =>
        [
            new("speeds", "speed", "cells a step",
                drives ? analysis.Shares(name(TrafficObserver.Speeds), ring.Model.TopSpeed) : []),
            new("gaps", "gap", "cells", analysis.Shares(name(TrafficObserver.Gaps))),
        ];
        KindTraffic OfKind(Kind kind) => new(
            kind,
            ring.DensityOf(kind),
            RingFlow.Of(series, kind).Found.Flow,
            SpeedsAndGaps(name => TrafficObserver.OfKind(name, kind)));
        DetectorReading<Estimate>? detector = drives ? analysis.Detector() : null;
        double covered = ring.Density / ring.Model.FullDensity;
        bool isLocal = detector is { Occupancy.Error: >= 0 }
            && !(detector.Occupancy - covered).IsWithin(MissedShare * covered, MissedErrors);
        return new(
            ring.Density,
            flow,
            [
                .. SpeedsAndGaps(name => name),
                new("time_headways", "time headway", "steps", analysis.Shares(TrafficObserver.Headways)),
                new("jam_sizes", "jam size", "cars", analysis.Shares(TrafficObserver.Jams)),
            ],
            isLocal ? Spanning(detector!, covered, flow.Value) : detector,
            drives ? analysis.Minutes() : [],
            units)
        {
            Kinds = [.. ring.Parts.DistinctKinds.Select(OfKind)],
            LaneShares = plan.CountsLanes is true ? analysis.Shares(TrafficObserver.Lanes, ring.Model.Lanes - 1) : [],
            DetectorIsLocal = isLocal,
        };
    }

    /// <summary>
    /// Over all cells a detector reads the share that is covered and the flow, so what it misses is an error.
    /// </summary>
    private static DetectorReading<Estimate> Spanning(DetectorReading<Estimate> read, double covered, double flow) =>
        read with
        {
            Flow = read.Flow.Widened(read.Flow.Value - flow),
            Occupancy = read.Occupancy.Widened(read.Occupancy.Value - covered),
        };

    private static double[] Increase(long[] totals, int period) =>
    [
        .. Enumerable.Range(period * Counters, Counters)
            .Select(at => (double)(totals[at] - (period == 0 ? 0 : totals[at - Counters]))),
    ];

    private double[][] Means(Func<Sums, int, double[]> ofBlock)
    {
        IEnumerable<double[]> Blocks(Sums sums) =>
            Enumerable.Range(0, schedule.Blocks).Select(block => ofBlock(sums, block));
        return Jackknife.Means(rows is [var only]
            ? [.. Blocks(only)]
            : [.. rows.Select(sums => Blocks(sums).Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]))]);
    }

    private Estimate[] Shares(string name, int atLeastTo = 0)
    {
        int stored = rows.Max(sums => sums[name].Length);
        if (stored == 0)
            return [];
        int values = Math.Max((stored - 1) / schedule.Blocks, atLeastTo) + 1;
        double[][] means = Means((sums, block) =>
            [
                .. Enumerable.Range(0, values)
                    .Select(value => sums[name].ElementAtOrDefault((value * schedule.Blocks) + block)),
            ]);
        return Jackknife.CombineEach(
            from counts in means let total = counts.Sum() select Array.ConvertAll(counts, count => count / total));
    }

    private DetectorReading<double> Reading(double[] counts, double steps) => new(
        counts[LoopDetector.Cars] / steps / lanes,
        counts[LoopDetector.OccupiedSteps] / steps / lanes,
        counts[LoopDetector.SpeedSum] / counts[LoopDetector.Cars]);

    private DetectorReading<Estimate> Detector()
    {
        DetectorReading<double>[] readings =
        [
            .. Means((sums, block) => [.. Increase(sums[TrafficObserver.Passages], block), schedule.StepsIn(block)])
                .Select(mean => Reading(mean, mean[Counters])),
        ];
        Estimate Of(Func<DetectorReading<double>, double> part) => Jackknife.Combine(readings.Select(part));
        return new(Of(one => one.Flow), Of(one => one.Occupancy), Of(one => one.Speed));
    }

    private DetectorReading<double>[] Minutes() =>
    [
        .. Enumerable.Range(0, schedule.Minutes)
            .Select(minute => Reading(Increase(rows[0][TrafficObserver.Minutes], minute), schedule.MinuteSteps)),
    ];
}
