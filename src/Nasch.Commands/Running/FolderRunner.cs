using Nasch.Commands.Terminal;
using Nasch.Runs;
using Nasch.Runs.Files;
using Nasch.Runs.Folders;
using Nasch.Runs.Progress;
using Nasch.Runs.Sharing;
using Nasch.Studies;

namespace Nasch.Commands.Running;

/// <summary>Runs or resumes a job in a folder, and writes its files. It prints progress and no results.</summary>
internal static class FolderRunner
{
    /// <summary>The folder is that of the options. One signal may serve many calls.</summary>
    public static RunOutcome Run(Job job, RunOptions options, StopSignal stop)
    {
        DateTime began = DateTime.UtcNow;
        Feasibility.Check(job, options.Threads);

        // Read before anything is written, so that a folder which is refused stays as it was.
        var run = StoredRun.For(job, options.Folder);
        RunStatus before = RunStatus.Of(run);
        IReadOnlyList<string> unreadable = run.Folder.Unreadable();
        using FileLock place = Crew.Join(run, options.Shard);
        Speaker.Arrive(run.Folder, options.Shard);
        string name = Shell.Quote(run.Folder.Path);
        foreach (string path in unreadable)
            options.Error.WriteLine($"warning: {Shell.Quote(path)} was damaged, and is written again.");
        if (run.Job.PointCount > job.PointCount && !options.Shard.IsQuiet)
            options.Error.WriteLine($"note: The job in {name} sweeps p_change; its points stay.");
        if (before.Fraction > 0 && !options.Shard.IsQuiet)
        {
            options.Error.WriteLine(
                run.IsComplete ? $"All the work is in {name} already." : $"Resuming {name} from {before.Percent}.");
        }

        run.BeginWork();
        var work = new WorkOptions(options.Threads, options.Shard, options.CheckpointSeconds, options.Until);
        bool stopped;
        SteppingSpeed speed;
        using (var display = new WorkDisplay(run.Study, options.Threads, options.Error, options.Shard.IsQuiet))
        {
            stopped = !new ShardWork(run, work, display).Run(stop.Token);
            speed = display.Speed;
        }

        if (speed.Updates > 0)
            Timings.Write(run, work, began, speed.Updates, stopped);
        if (!run.IsComplete || options.Until is not null || LeavesResultsToFirstRank(run, options.Shard))
            return new(run, stopped, null, speed);

        using var results = new ResultFiles(run);
        RunReport.WriteWithData(run, results, options.Error, options.Draws);
        return new(run, stopped, results.Points, speed);
    }

    private static bool LeavesResultsToFirstRank(StoredRun run, Shard shard) =>
        shard.IsQuiet && Crew.IsRunning(run.Folder, shard with { Index = 0 });
}
