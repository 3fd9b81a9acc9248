using System.Text.Json.Nodes;
using Nasch.Commands.Terminal;
using Nasch.Engine;
using Nasch.Planning;
using Nasch.Runs;
using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Runs.Progress;
using Nasch.Runs.Sharing;
using Nasch.Studies;

namespace Nasch.Commands.Running;

/// <summary>Takes a job from its checks to its files and the table on screen.</summary>
internal static class JobRunner
{
    public static int Run(Job job, RunOptions options)
    {
        if (!options.Shard.IsQuiet)
            ResultTables.WarnOfRules(options.Error, job);
        if (options.DryRun)
            return DryRun.Print(job, options);
        if (job.Study == StudyKind.Simulate && options.Folder is null)
            return RunInMemory(job, options);

        using var stop = new StopSignal(options.WallTime);
        RunOutcome outcome = FolderRunner.Run(job, options, stop);
        if (outcome.Points is null)
            return Unfinished(outcome, options, stop);
        if (!Speaks(outcome, options))
            return ExitCode.Done;
        Print(job, outcome.Points, outcome.Speed, options);
        options.Error.WriteLine(
            options.Draws ? $"Report: {RunReport.PathIn(outcome.Run)}" : $"Data: {ResultFiles.FolderOf(outcome.Run)}");
        if (Further(job, outcome.Points) is { } further)
        {
            string folder = Shell.Quote(outcome.Run.Folder.Path);
            options.Error.WriteLine($"To go on: {JobText.Command(further)} --out {folder}");
        }

        return ExitCode.Done;
    }

    /// <summary>Says why there are no results yet and what to do next, and returns the exit code.</summary>
    public static int Unfinished(RunOutcome outcome, RunOptions options, StopSignal stop)
    {
        int code = outcome.Stopped ? ExitCode.Stopped : ExitCode.Done;
        if (!Speaks(outcome, options))
            return code;
        RunStatus status = RunStatus.Of(outcome.Run);
        string folder = Shell.Quote(outcome.Run.Folder.Path);
        options.Error.WriteLine(outcome.Stopped
            ? $"Stopped by {stop.Cause} at {status.Percent}, and saved in {folder}. The same command resumes."
            : $"This part of the work is done, and {folder} is at {status.Percent}."
                + (status.IsComplete ? " 'nasch merge' writes the results." : ""));
        if (options.Json)
            options.Output.Write(Summary.Text(status.Json()));
        return code;
    }

    /// <summary>Whether this process prints the outcome. Of the ranks that share a folder, only one does.</summary>
    public static bool Speaks(RunOutcome outcome, RunOptions options) => Speaker.Claim(
        outcome.Run.Folder, options.Shard, outcome.Stopped || outcome.Points is not null || options.Until is not null);

    /// <summary>
    /// The job that the forecasts expect to decide every point that can be taken further, if any can.
    /// </summary>
    private static Job? Further(Job job, IReadOnlyList<PointResult> points) =>
        points.Select(point => point.Forecast).OfType<Forecast>()
            .Where(one => !one.NeedsOtherSizes).ToArray() is [_, ..] all
            ? job with { Effort = all.Max(one => one.Effort), Origins = all.Max(one => one.Origins) }
            : null;

    private static int RunInMemory(Job job, RunOptions options)
    {
        if (options.FlagThatNeedsFolder is { } flag)
            throw new BadInputException($"{flag} needs --out, a folder to save the work in.");
        var run = new StudyRun(job);
        Feasibility.Check(job, options.Threads);
        SteppingSpeed speed;
        using (var display = new WorkDisplay(run, options.Threads, options.Error, quiet: false))
        {
            speed = display.Speed;
            while (run.NextUnits() is { Count: > 0 } units)
            {
                WorkMeter meter = run.Meter();
                display.Begin(units, meter);
                Workers.ForEach(
                    units,
                    options.Threads,
                    (item, stop) => speed.Add(Study.Complete(item, meter, null, stop)),
                    CancellationToken.None);
            }
        }

        Print(job, run.Conclude(), speed, options);
        return ExitCode.Done;
    }

    private static void Print(Job job, IReadOnlyList<PointResult> points, SteppingSpeed speed, RunOptions options)
    {
        bool bare = job.Study == StudyKind.Simulate;
        ResultTables.Warn(options.Error, points);
        if (options.Json)
        {
            JsonObject summary = Summary.Of(points);
            if (bare)
                AddSimulation(summary, job, points[0], speed);
            options.Output.Write(Summary.Text(summary));
            return;
        }

        ResultTables.Print(options.Output, points);
        if (bare && speed.Updates > 0)
        {
            options.Output.WriteLine(Words.Of(
                $"{speed.UpdatesPerSecond:0.00e0} car updates a second on one thread ({job.KernelName})"));
        }
    }

    private static void AddSimulation(JsonObject summary, Job job, PointResult first, SteppingSpeed speed)
    {
        if (job.PointCount == 1)
        {
            summary["flow"] = Summary.Of(first.Hydro.Flow);
            summary["cars"] = first.Model.CarsPerLane(job.Length ?? FlowPlanner.DefaultLength) * first.Model.Lanes;
            summary["traffic"] = summary["points"]![0]!["traffic"]?.DeepClone();
        }

        summary["kernel"] = job.KernelName;
        summary["updates_per_second"] = Summary.Number(speed.UpdatesPerSecond);
    }
}
