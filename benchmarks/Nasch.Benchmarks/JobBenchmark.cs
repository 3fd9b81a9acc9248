using System.Diagnostics;
using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Benchmarks;

/// <summary>What whole jobs cost beyond their bare steps, and how that grows.</summary>
internal static class JobBenchmark
{
    public const string Tool = "Nasch.Cli.dll";

    public static void Run()
    {
        Console.WriteLine("| quantity | measured | target |\n|---|---|---|");
        Row("sampling over its bare steps (L 200000, τ 500, four times)", $"{MeasuringOverhead():F2}", "under 1.4");
        foreach ((Phase phase, double gain) in ThreadGains())
            Row($"two threads over one: {Words.Name(phase)}", $"{gain:F2}", "at least 1.8");

        double StepSeconds(int length) =>
            1 / (MachineSpeed.UpdatesPerSecond(new Ring(new Model(), Kernel.Fast, length)) / length);
        int[] lengths = [100_000, 1_000_000, 10_000_000, 100_000_000];
        double[] seconds = Array.ConvertAll(lengths, StepSeconds);
        for (int i = 1; i < lengths.Length; i++)
        {
            Row(
                Words.Of($"time per step, L = {lengths[i]:0e0} over L = {lengths[i - 1]:0e0}"),
                $"{seconds[i] / seconds[i - 1]:F1}",
                "at most 13");
        }

        long small = PeakBytes(10_000_000),
            large = PeakBytes(100_000_000);
        Row("memory of `kpz` on one thread, L = 1e8", $"{Words.Bytes(large)}", "under 2 GB");
        Row("the same over L = 1e7", $"{(double)large / small:F1}", "at most 10");
        Row("checkpoints at the default interval, L = 200000", $"{100 * CheckpointShare():0.###} %", "under 2 %");
        Row("`nasch law f-kpz --at=0`", $"{StartUp("law", "f-kpz", "--at=0"):F2} s", "0.25 s");
        Row("`nasch --help`", $"{StartUp("--help"):F2} s", "0.25 s");
    }

    public static void Row(string quantity, InvariantText measured, string target) =>
        Console.WriteLine($"| {quantity} | {Words.Of(measured)} | {target} |");

    private static double MeasuringOverhead()
    {
        const int Origins = 3000,
            Tau = 500;
        var model = new Model();
        var scaling = Study.Run(new Job { Study = StudyKind.Hydro, Effort = 0.03 })[0].Hydro.Scaling;
        var ring = new Ring(model, Kernel.Fast, 200_000);
        LagGrid[] grids =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(doublings => DynamicsChain.Grid(scaling, Tau << doublings, ring.Length, null)),
        ];
        ChainPlan sampled = DynamicsChain.Plan(
            ring,
            new StartPlan.Arranged(Arrangement.Equal),
            StreamKey.Of(1, "timing"),
            new OriginSchedule(0, Tau, Origins),
            grids);
        ChainPlan bare = sampled with { Observers = [] };
        return Enumerable.Range(0, 5).Select(_ => Time(sampled) / Time(bare)).Order().ElementAt(2);
    }

    private static double Time(ChainPlan chain)
    {
        var clock = Stopwatch.StartNew();
        for (var unit = new Unit([chain], 0, ChainParts.None); !unit.IsDone;)
            unit.RunSlice();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>
    /// The default job at a fifth of its effort. The first level of relaxation is one chain, so it counts with
    /// sampling.
    /// </summary>
    private static IEnumerable<(Phase, double)> ThreadGains()
    {
        Dictionary<Phase, double> Times(int threads)
        {
            Dictionary<Phase, double> seconds = [];
            var run = new StudyRun(new Job { Effort = 0.2 });
            for (var clock = Stopwatch.StartNew(); run.NextUnits() is [var first, ..] round; clock.Restart())
            {
                Study.RunUnits(run, round, threads);
                Phase phase = first.Stage.Phase == Phase.Relaxation ? Phase.Sampling : first.Stage.Phase;
                seconds[phase] = seconds.GetValueOrDefault(phase) + clock.Elapsed.TotalSeconds;
            }

            return seconds;
        }

        Dictionary<Phase, double> one = Times(1),
            two = Times(2);
        return one.Select(phase => (phase.Key, phase.Value / two[phase.Key]));
    }

    private static long PeakBytes(int length) =>
        InFolder(
            Words.Of(
                $"kpz --length {length} --times 100,400 --relax 100 --realisations 2 --origins 5 --tau 100 --threads 1 "
                    + $"--effort 0.01"
            ),
            watch: true).PeakBytes;

    /// <summary>Saves far more often than the default, so that the cost shows, and scales it down.</summary>
    private static double CheckpointShare()
    {
        const double DefaultInterval = 60,
            Often = 0.05;
        const string Job =
            "kpz --length 200000 --times 1000,4000 --relax 1000 --realisations 1 --origins 20000 --tau 500 --steps 1e5 "
                + "--threads 1 --effort 0.01";
        double rare = InFolder(Job).Seconds,
            frequent = InFolder(Words.Of($"{Job} --checkpoint-interval {Often}s")).Seconds;
        return ((frequent / rare) - 1) * Often / DefaultInterval;
    }

    public static Child InFolder(string command, bool watch = false, string tool = Tool)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("nasch-benchmark-");
        try
        {
            return Child.Dotnet(tool, [.. command.Split(' '), "--out", folder.FullName], null, watch);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static double StartUp(params string[] arguments) =>
        Enumerable.Range(0, 9).Select(_ => Child.Dotnet(Tool, arguments).Seconds).Order().ElementAt(4);
}
