using System.Diagnostics;
using Nasch.Engine;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Planning.Open;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Benchmarks;

/// <summary>How an open road's cost grows with its length, and what a phase diagram takes.</summary>
internal static class RoadBenchmark
{
    /// <summary>At its maximal current. The density is the ring's there, for the baseline.</summary>
    public static Model AtCapacity { get; } = new() { Vmax = 2, P = 0.5, Density = 0.2576, Alpha = 1, Beta = 1 };

    public static void Run()
    {
        Console.WriteLine("| quantity | measured | target |\n|---|---|---|");
        int[] lengths = [1000, 10_000, 100_000];
        double[] seconds = Array.ConvertAll(lengths, length => Measuring(AtCapacity, length).SecondsPerStep);
        long[] bytes = Array.ConvertAll(lengths[1..], length => JobBenchmark.InFolder(
            Words.Of($"road --length {length} --relax 10 --steps 10 --effort 0.001 --threads 1 --no-report"),
            watch: true).PeakBytes);
        for (int i = 1; i < lengths.Length; i++)
        {
            JobBenchmark.Row(
                Words.Of($"open road, time per step, L = {lengths[i]} over L = {lengths[i - 1]}"),
                $"{seconds[i] / seconds[i - 1]:F1}",
                "under 11.5");
        }

        JobBenchmark.Row("its memory, L = 100000 over L = 10000", $"{(double)bytes[1] / bytes[0]:F1}", "at most 10");
        double diagram = JobBenchmark.InFolder(
            "road --vmax 2 --p 0.5 --length 200 --boundary feeder --alpha 0.05:1:0.05 --beta 0.05:1:0.05").Seconds;
        double verdict = JobBenchmark.InFolder("kpz --effort 0.2").Seconds;
        JobBenchmark.Row("a 20 by 20 phase diagram over `kpz` at effort 0.2", $"{diagram / verdict:F1}", "about 3");
    }

    /// <summary>A unit as a study plans it, with all its observers: the best of five.</summary>
    public static (double SecondsPerStep, double Cars) Measuring(Model model, int length)
    {
        var job = new Job { Study = StudyKind.Road, Models = [model], Length = length, Realisations = 1 };
        var point = new JobPoint(job with { Layout = new() { Boundary = Boundary.Feeder } }, model);
        OpenRoad road = RoadPlanner.RoadOf(point);
        var stages = new RoadStages(point, road);
        var relaxed = new Series([new(stages.Relaxation(null, 1, 0), 0, null)]);
        ChainPlan chain = stages.Measurement(null, relaxed, 1, 0.03 * Math.Max(length / 1000, 1), 0).Chains[0] with
        {
            Start = new StartPlan.Supplied(),
            KeepAs = null,
        };

        // Gates take the same time whatever they carry, so only the shortest road need be full of cars.
        IChain filling = road.Start(road.Arrange(Arrangement.Empty, chain.Stream), chain.Stream);
        filling.Advance(50_000_000 / length / (length / 1000));
        Traffic start = filling.Capture();
        double Seconds()
        {
            var clock = Stopwatch.StartNew();
            for (var unit = new Unit([chain], 0, ChainParts.None with { Start = start }); !unit.IsDone;)
                unit.RunSlice();
            return clock.Elapsed.TotalSeconds;
        }

        return (Enumerable.Range(0, 5).Min(_ => Seconds()) / chain.Steps, start.Cars);
    }
}
