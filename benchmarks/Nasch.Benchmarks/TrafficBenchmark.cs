using System.Diagnostics;
using System.Globalization;
using Nasch.Engine;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Benchmarks;

/// <summary>What a text rule and the traffic observables add to <c>nasch simulate</c>.</summary>
internal static class TrafficBenchmark
{
    public const string ChildVerb = "time-simulate";

    private const int Rounds = 9;

    public static void Run()
    {
        string[] oneStep = ["simulate", "--vmax", "5", "--relax", "0", "--steps", "1"];
        Func<double>[] timings =
        [
            () => InFreshProcess("observed"),
            () => InFreshProcess("bare"),
            () => Child.Dotnet(JobBenchmark.Tool, ["simulate"]).Seconds,
            () => Child.Dotnet(JobBenchmark.Tool, [.. oneStep, "--rule", "brake-light"]).Seconds,
            () => Child.Dotnet(JobBenchmark.Tool, oneStep).Seconds,
        ];
        double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(timings, time => time()))];
        double Best(int timing) => rounds.Min(round => round[timing]);
        double added = Best(0) - Best(1), share = added / (Best(2) - added);
        Console.WriteLine("| quantity | measured | target |\n|---|---|---|");
        JobBenchmark.Row("what the observables add to a default `simulate`", $"{share:F2}", "at most 0.25");
        JobBenchmark.Row("reading, proving and compiling `brake-light` at vmax 5", $"{Best(3) - Best(4):F2} s", "1 s");
    }

    /// <summary>The default run and its analysis, so that the time includes compiling their code.</summary>
    public static void RunAsChild(string kind)
    {
        var job = new Job { Study = StudyKind.Simulate };
        var study = new FlowStudy(new(job, job.Models[0]));
        var history = new History();
        Stage stage = study.Plan(history).Stages[0];
        IEnumerable<ObserverPlan> observers =
            stage.Chains[0].Observers.Where(one => kind == "observed" || one is not ObserverPlan.TrafficCounts);
        history.Add(new([stage with { Chains = [stage.Chains[0] with { Observers = [.. observers] }] }]));
        var clock = Stopwatch.StartNew();
        Study.Complete(new(0, history.Open!, 0, ChainParts.None), new(1, 0, 1), null, CancellationToken.None);
        study.Conclude(history);
        Console.WriteLine(Words.Of($"{clock.Elapsed.TotalSeconds}"));
    }

    private static double InFreshProcess(string kind) =>
        double.Parse(Child.Dotnet("Nasch.Benchmarks.dll", [ChildVerb, kind]).Output, CultureInfo.InvariantCulture);
}
