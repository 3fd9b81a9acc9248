using Nasch.Runs.Files;
using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;
using Nasch.Runs.Sharing;
using Nasch.Studies;

namespace Nasch.Runs.Slurm;

/// <summary>The chain of Slurm jobs that finishes a run, with its scripts written into the run's folder.</summary>
internal sealed class Submission : IDisposable
{
    private readonly SlurmScripts scripts;
    private readonly FileLock entry;

    /// <summary>The limit is the most tasks that the cluster takes in an array, or null if that is unknown.</summary>
    public Submission(Job job, string? path, SlurmSettings settings, int? arrayLimit = null)
    {
        // This machine's memory says nothing of the nodes'. Each task checks its own.
        Feasibility.Check(job, settings.Cores, availableBytes: long.MaxValue);
        Run = StoredRun.For(job, path);
        string jobFolder = ResultFiles.FolderOf(Run);
        scripts = new SlurmScripts(Run.Folder, jobFolder, settings);
        Steps = SlurmStep.Missing(Run, settings);
        WidestArray = Steps.Max(step => step.Shards);
        if (arrayLimit is { } limit && limit < WidestArray)
            Steps = SlurmStep.Missing(Run, settings with { Tasks = limit });
        Files =
        [
            .. Steps.Select(step => (scripts.PathOf(step), scripts.Batch(step))),
            (scripts.SubmitPath, SubmitScript.Text(scripts, Steps)),
        ];
        entry = Run.Folder.Enter();
        try
        {
            RequireIdle();
            ResultFiles.StoreJob(Run, othersAreRunning: false);
            if (jobFolder != Run.Folder.Path)
                JobFile.Store(jobFolder, Run.Job);
            foreach ((string file, string text) in Files)
                AtomicFile.WriteText(file, text);
        }
        catch
        {
            entry.Dispose();
            throw;
        }
    }

    public StoredRun Run { get; }

    public IReadOnlyList<SlurmStep> Steps { get; }

    /// <summary>The tasks that the widest stage would have on a cluster with no limit.</summary>
    public int WidestArray { get; }

    /// <summary>A script for each step, and last the one that submits them.</summary>
    public IReadOnlyList<(string Path, string Text)> Files { get; }

    /// <summary>Submits all the steps or none, and passes on the site's notices.</summary>
    public SubmittedJobs Submit(TextWriter notices)
    {
        foreach (string line in SlurmClient.Submit(scripts.SubmitPath).Split('\n').Distinct().Except([""]))
            notices.WriteLine(line);
        return SubmittedJobs.Read(scripts.JobsPath);
    }

    public void Dispose() => entry.Dispose();

    private void RequireIdle()
    {
        string folder = Shell.Quote(Run.Folder.Path);
        SubmittedJobs earlier = SubmittedJobs.Read(scripts.JobsPath);

        // With no Slurm here, submit.sh makes this check where it is run.
        if (SlurmClient.Queued(earlier) is [_, ..] queued)
        {
            string cancel = Shell.Command(["scancel", .. earlier.Where, .. queued]);
            throw new BadInputException($"{folder} is still queued. Wait, or run: {cancel}");
        }

        if (Crew.Running(Run.Folder).Count > 0)
            throw new BadInputException($"Another process is running the job in {folder}. Wait for it or stop it.");
    }
}
