using System.Diagnostics;
using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Benchmarks;

/// <summary>
/// How the spacing of origins and of samples along the road sets the error for a second of computing. Every row samples
/// the same trajectories, so the ratios of their errors are much sharper than the errors themselves.
/// </summary>
internal static class SpacingBenchmark
{
    private const int Length = 50_000,
        Time = 1600,
        Span = 51_200,
        Realisations = 256;

    public static void Run()
    {
        Coefficients hydro = Study.Run(new Job { Study = StudyKind.Hydro, Effort = 0.05 })[0].Hydro;
        var ring = new Ring(new Model(), Kernel.Fast, Length);
        IChain chain = Chains.Start(ring.Model, ring.Kernel, ring.EquallySpaced(), StreamKey.Of(1, "starts"));
        Traffic[] starts =
        [
            .. Enumerable
                .Range(0, Realisations)
                .Select(_ =>
                {
                    chain.Advance((long)(hydro.Scaling.TimeToSpread(Length) / 4));
                    return chain.Capture();
                }),
        ];

        int tau = Time / 2,
            bin = DynamicsChain.Grid(hydro.Scaling, Time, Length, null).Bin;
        (int Tau, int Bin)[] settings =
        [
            (tau, bin),
            .. Enumerable.Range(0, 8).Select(doublings => (50 << doublings, bin)),
            .. Enumerable
                .Range(1, 4)
                .Select(halvings => (tau, 2 * bin >> (2 * halvings - 2)))
                .Where(setting => setting.Item2 > 0),
        ];
        Console.WriteLine(
            Words.Of(
                $"t = {Time}, L = {Length}. Variance of the estimate × computing time, "
                    + $"over that of the default in the first row.\n"
            ));
        Console.WriteLine(
            "| τ | cells between samples | time | cost of S | cost of var χ | cost of skew χ "
                + "|\n|---|---|---|---|---|---|"
        );
        double[]? first = null;
        foreach ((int Tau, int Bin) setting in settings.Distinct())
        {
            double[] row = Costs(ring, hydro, starts, setting.Tau, setting.Bin);
            first ??= row;
            Console.WriteLine(
                Words.Of(
                    $"| {setting.Tau} | {setting.Bin} | "
                        + $"{string.Join(" | ", row.Zip(first, (cost, usual) => Words.Of($"{cost / usual:F2}")))} |"
                ));
        }
    }

    private static double[] Costs(Ring ring, Coefficients hydro, Traffic[] starts, int tau, int bin)
    {
        Scaling scaling = hydro.Scaling;
        LagGrid grid = DynamicsChain.Grid(scaling, Time, Length, bin);
        var schedule = new OriginSchedule(0, tau, Span / tau);
        var clock = Stopwatch.StartNew();
        Sums[] sums =
        [
            .. starts.Select(
                (start, index) =>
                {
                    StreamKey key = StreamKey.Of((ulong)index, "spacing");
                    ChainPlan chain = DynamicsChain.Plan(ring, new StartPlan.Supplied(), key, schedule, [grid]);
                    var unit = new Unit([chain], 0, ChainParts.None with { Start = start });
                    while (!unit.IsDone)
                        unit.RunSlice();
                    return unit.Sums;
                }),
        ];
        double seconds = clock.Elapsed.TotalSeconds;

        TimeSamples samples = TimeSamples.From(sums, grid, ring, schedule.Count);
        double noise = new StructureAnalysis(samples, hydro).Result().NoiseDistance;
        Estimate[] moments = Jackknife.CombineEach(
            samples.Current.Select(Moments.OfLattice).Select(m => new[] { m.Variance, m.Skewness }));
        return
        [
            seconds,
            .. moments.Select(moment => moment.Error).Prepend(noise).Select(error => error * error * seconds),
        ];
    }
}
