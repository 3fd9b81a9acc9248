using System.Text.Json;
using System.Text.Json.Nodes;
using Nasch.Runs.Output;
using Nasch.Runs.Sharing;
using Nasch.Studies;

namespace Nasch.Runs.Slurm;

/// <summary>The chain of Slurm jobs that finishes a run, with its scripts written into the run's folder.</summary>
internal sealed class Submission : IDisposable
{
    private readonly SlurmScripts scripts;
    private readonly FileLock entry;

    public Submission(Job job, string? path, SlurmSettings settings)
    {
        var study = new StudyRun(job);

        // This machine's memory says nothing of the nodes'. Each task checks its own.
        Feasibility.Check(job, settings.Cores, availableBytes: long.MaxValue);
        Run = new StoredRun(RunFolder.Choose(path, job), study);
        scripts = new SlurmScripts(Run.Folder, settings);
        Steps = SlurmStep.Missing(Run, settings);
        Files =
        [
            .. Steps.Select(step => (scripts.PathOf(step), scripts.Batch(step))),
            (scripts.SubmitPath, scripts.Submit(Steps)),
        ];
        entry = Run.Folder.Enter();
        try
        {
            RequireIdle();
            Run.Folder.Store(job, othersAreRunning: false);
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

    /// <summary>A script for each step, and last the one that submits them.</summary>
    public IReadOnlyList<(string Path, string Text)> Files { get; }

    private string JobsPath => Path.Combine(scripts.Folder, "jobs.json");

    /// <summary>Submits all the steps or none, and returns their job numbers.</summary>
    public IReadOnlyList<string> Submit()
    {
        List<string> jobs = [];
        try
        {
            foreach (SlurmStep step in Steps)
            {
                // Last, so that a dependency of the user's holds back the first step and cannot break the chain.
                string[] after = jobs.Count == 0 ? [] : [$"--dependency=afterok:{jobs[^1]}"];
                jobs.Add(SlurmClient.Submit([.. scripts.Arguments(step), .. after, scripts.PathOf(step)]));
            }

            var record = new JsonObject { ["format"] = SlurmScripts.Format, ["jobs"] = Summary.List(jobs, id => id) };
            AtomicFile.WriteText(JobsPath, Summary.Text(record));
            return jobs;
        }
        catch (IOException) when (jobs.Count > 0)
        {
            SlurmClient.Cancel(jobs);
            throw;
        }
    }

    public void Dispose() => entry.Dispose();

    private void RequireIdle()
    {
        string folder = Shell.Quote(Run.Folder.Path);
        if (SlurmClient.Queued(EarlierJobs()) is [_, ..] queued)
            throw new BadInputException($"{folder} is still queued. Wait, or run: scancel {string.Join(' ', queued)}");
        if (Crew.Running(Run.Folder).Count > 0)
            throw new BadInputException($"Another process is running the job in {folder}. Wait for it or stop it.");
    }

    private string[] EarlierJobs()
    {
        try
        {
            JsonNode? record = File.Exists(JobsPath) ? JsonNode.Parse(File.ReadAllText(JobsPath)) : null;
            return (int?)record?["format"] is > SlurmScripts.Format and int format
                ? throw Formats.TooNew(JobsPath, format, SlurmScripts.Format)
                : [.. (record?["jobs"]?.AsArray() ?? []).Select(id => $"{id}").Where(SlurmClient.IsJobNumber)];
        }
        catch (Exception damage) when (damage is JsonException or InvalidOperationException)
        {
            throw new BadInputException(
                $"{Shell.Quote(JobsPath)} is damaged. Check with squeue that the run is not queued, and delete it.");
        }
    }
}
