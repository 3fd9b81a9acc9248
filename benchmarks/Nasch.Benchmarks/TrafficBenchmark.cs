using Nasch.Engine;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Benchmarks;

/// <summary>What a text rule and the traffic observables add to <c>nasch simulate</c>.</summary>
internal static class TrafficBenchmark
{
    public static void Run()
    {
        Console.WriteLine("| quantity | measured | target |\n|---|---|---|");
        var job = new Job { Study = StudyKind.Simulate };
        ChainPlan observed = FlowPlanner.Plan(new(job, job.Models[0]), new History()).Stages[0].Chains[0];
        ChainPlan bare =
            observed with { Observers = [.. observed.Observers.Where(one => one is not ObserverPlan.TrafficCounts)] };
        double[][] rounds =
            [.. Enumerable.Range(0, 15).Select(_ => new[] { JobBenchmark.Time(observed), JobBenchmark.Time(bare) })];
        double with = rounds.Min(round => round[0]), without = rounds.Min(round => round[1]);
        double command = JobBenchmark.StartUp("simulate");
        double added = (with - without) / (command - with + without);
        JobBenchmark.Row("what the observables add to a default `simulate`", $"{added:F2}", "at most 0.25");
        JobBenchmark.Row("the same for its steps alone", $"{(with / without) - 1:F2}", "");

        string[] oneStep = ["simulate", "--vmax", "5", "--relax", "0", "--steps", "1"];
        double compiling = JobBenchmark.StartUp([.. oneStep, "--rule", "brake-light"]) - JobBenchmark.StartUp(oneStep);
        JobBenchmark.Row("reading, proving and compiling `brake-light` at vmax 5", $"{compiling:F2} s", "1 s");
    }
}
