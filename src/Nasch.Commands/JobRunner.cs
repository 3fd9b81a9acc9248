using System.Text.Json.Nodes;
using Nasch.Commands.Verbs;
using Nasch.Commands.Terminal;
using Nasch.Models;
using Nasch.Reports;
using Nasch.Runs;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Studies;

namespace Nasch.Commands;

/// <summary>Takes a job from its checks to its files and the table on screen.</summary>
internal static class JobRunner
{
    public static int Run(Job job, RunOptions options)
    {
        var run = new StudyRun(job);
        Feasibility.Check(job, options.Threads);
        bool bare = job.Study == StudyKind.Simulate;
        RunFolder? folder = bare && options.Folder is null ? null : RunFolder.Claim(options.Folder, job);

        var speed = new SteppingSpeed();
        using (var progress = new ProgressLine(options.Error, options.Threads, MachineSpeed.Slowness(job)))
        {
            while (run.NextRound() is { Count: > 0 } round)
            {
                var meter = new WorkMeter(run);
                progress.BeginRound(round, meter, run.Sizes, Chains.Name(job.Kernel));
                Workers.ForEach(round, options.Threads, (item, stop) => speed.Add(Study.Complete(item, meter, null, stop)), CancellationToken.None);
            }
        }

        IReadOnlyList<PointResult> points = run.Conclude();
        if (folder is not null)
        {
            folder.WriteResults(points);
            StudyReport.Write(folder.Path, points, new ReportContext(job.Title ?? Title(job), JobText.Command(job), Product.Version, null));
        }

        ResultTables.Warn(options.Error, points);
        JsonObject summary = Summary.Of(points);
        if (bare)
            AddSimulation(summary, job, points[0], speed);
        if (options.Json)
            options.Output.Write(Summary.Text(summary));
        else
            ResultTables.Print(options.Output, points);
        if (bare && !options.Json)
            options.Output.WriteLine(Words.Of($"{speed.UpdatesPerSecond:0.00e0} car updates a second on one thread ({Chains.Name(job.Kernel)})"));
        if (folder is not null)
            options.Error.WriteLine($"Report: {Path.Combine(folder.Path, "report.html")}");
        return ExitCode.Done;
    }

    private static string Title(Job job) => job.Study switch
    {
        StudyKind.Kpz => "Is it in the KPZ class?",
        StudyKind.Hydro => "Stationary coefficients",
        _ => "Flow on a ring",
    };

    private static void AddSimulation(JsonObject summary, Job job, PointResult first, SteppingSpeed speed)
    {
        if (job.Models.Count == 1)
        {
            summary["flow"] = Summary.Of(first.Hydro.Flow);
            summary["cars"] = first.Model.CarsPerLane(job.Length ?? FlowStudy.DefaultLength) * first.Model.Lanes;
        }

        summary["kernel"] = Chains.Name(job.Kernel);
        summary["updates_per_second"] = Summary.Number(speed.UpdatesPerSecond);
    }
}
