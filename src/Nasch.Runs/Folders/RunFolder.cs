using System.Globalization;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Files;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Studies;
using static System.IO.Path;

namespace Nasch.Runs.Folders;

/// <summary>The folder of one job. It never takes over a folder that holds anything else.</summary>
internal sealed class RunFolder
{
    public const string CheckpointsName = "checkpoints", LocksName = "locks";
    public const string CurvesName = "curves", Hdf5Name = "results.h5";

    private RunFolder(string path) => Path = path;

    public string Path { get; }

    public string JobPath => Combine(Path, JobFile.StoredName);

    public string RecordPath => Combine(Path, "run.json");

    public string Checkpoints => Combine(Path, CheckpointsName);

    public string Plans => Combine(Path, "plans");

    public string Timings => Combine(Path, "timings");

    public string Locks => Combine(Checkpoints, LocksName);

    /// <summary>Whether a run was begun here, even if one of the two files that describe it has been lost.</summary>
    public static bool HoldsRun(string path) => new RunFolder(path).Identity() is not null;

    /// <summary>
    /// The folder given, or with none, the first of nasch-kpz, nasch-kpz-2 and so on that is free or holds this very
    /// job. That is marked at once, lest another job choose it too. Only a folder that is named is taken further.
    /// </summary>
    public static RunFolder Choose(string? path, Job job)
    {
        string identity = JobText.Identity(job), stem = $"nasch-{Words.Name(job.Study)}";
        if (path is not null)
            return new(ClaimOf(identity).Choose(path, stem));

        bool Mark(RunFolder folder) => folder.Record() is null && RecordOf(job).WriteOnce(folder.RecordPath);
        var claim = new ClaimedFolder(identity, name => new RunFolder(name).PresentIdentity());
        return new(claim.Take(path, stem, name => Mark(new(name))));
    }

    /// <summary>A folder that holds a run, and its job.</summary>
    public static (RunFolder Folder, Job Job) Open(string path)
    {
        var folder = new RunFolder(path);
        if (folder.Identity() is not { } identity)
            throw new BadInputException($"{Shell.Quote(path)} {(Exists(path) ? "holds no run" : "does not exist")}.");
        return folder.StoredJob() is { } job && JobText.Fixed(JobText.Identity(job)) == identity
            ? (folder, folder.WithAllPoints(job, stored: job))
            : throw new BadInputException(
                $"{Shell.Quote(folder.JobPath)} is missing, damaged or no longer the job that was run. "
                + "Repeat the command that began the run, which writes it again.");
    }

    /// <summary>
    /// The job with every point that the folder has. Two jobs of one identity can differ in an
    /// <see cref="IdleSweep"/>, and the longer one holds.
    /// </summary>
    public Job WithAllPoints(Job job) => WithAllPoints(
        job, StoredJob() is { } stored && JobText.AreOneRun(stored, job) ? stored : job);

    /// <summary>Makes the folder if need be, and waits for the sole right to change what describes the run.</summary>
    public FileLock Enter() => ClaimedFolder.Writing(Path, () =>
    {
        Disk.MakeFolder(Locks);
        return FileLock.Wait(Combine(Locks, "folder"));
    });

    /// <summary>Records the job, whose title and goal may be new. Call it inside <see cref="Enter"/>.</summary>
    public void Store(Job job, bool othersAreRunning)
    {
        Claim(RecordOf(job));
        Job? stored = StoredJob();
        if (othersAreRunning && stored is not null && stored.Goal != job.Goal)
        {
            throw new BadInputException(
                $"{Shell.Quote(Path)} is being run with another effort, or other origins or realisations. "
                + "Stop that run first.");
        }

        stored = stored is not null && JobText.AreOneRun(stored, job) ? stored : null;
        job = WithAllPoints(job, stored ?? job);
        if (stored is null || !stored.Models.SequenceEqual(job.Models)
            || (stored.Title, stored.Goal) != (job.Title, job.Goal))
        {
            JobFile.Store(Path, job);
        }
    }

    /// <summary>The finished units behind the results in the folder, and 0 if it has none.</summary>
    public int UnitsInResults() =>
        File.Exists(Combine(Path, StoredSummary.Name)) || File.Exists(Combine(Path, Hdf5Name))
            ? RunRecord.Read(RecordPath)?.UnitsInResults ?? 0
            : 0;

    public void RecordResults(int units)
    {
        using FileLock entry = Enter();
        if (RunRecord.Read(RecordPath) is { } record && record.UnitsInResults != units)
            (record with { UnitsInResults = units }).Write(RecordPath);
    }

    /// <summary>Removes the temporary files of processes that were killed.</summary>
    public void Tidy()
    {
        // Not in other subfolders, where a user may keep other runs.
        TemporaryFile.RemoveAbandoned(Path, SearchOption.TopDirectoryOnly);
        string curves = Combine(Path, CurvesName), figures = Combine(Path, "figures");
        foreach (string own in (string[])[Checkpoints, Plans, Timings, curves, figures])
            TemporaryFile.RemoveAbandoned(own, SearchOption.AllDirectories);
    }

    /// <summary>The files that describe the run and cannot be read. <see cref="Store"/> writes them again.</summary>
    public IReadOnlyList<string> Unreadable() =>
    [
        .. new[] { RecordPath }.Where(path => File.Exists(path) && RunRecord.Read(path) is null),
        .. new[] { JobPath }.Where(path => File.Exists(path) && StoredJob() is null),
    ];

    /// <summary>
    /// run.json, or if that is lost, what the job and the checkpoints tell of it. Null in a new folder.
    /// </summary>
    public RunRecord? Record() => RunRecord.Read(RecordPath) ?? (Directory.Exists(Checkpoints) && StoredJob() is { } job
        ? RecordOf(job) with { BeganInFormat = FinishedUnits.OldestFormat(Checkpoints) ?? RunRecord.CurrentFormat }
        : null);

    private static RunRecord RecordOf(Job job) => new(Product.Version, job.Seed, JobText.Identity(job), 0);

    private static ClaimedFolder ClaimOf(string identity) =>
        new(JobText.Fixed(identity), path => new RunFolder(path).Identity());

    private void Claim(RunRecord record)
    {
        // Another process may have taken the folder since it was chosen, and without locks may be taking it now.
        ClaimedFolder claim = ClaimOf(record.Identity);
        claim.Require(Path);
        record = (Record() ?? record) with { Format = RunRecord.CurrentFormat };
        if (record.WriteOnce(RecordPath))
            return;
        claim.Require(Path);
        if (RunRecord.Read(RecordPath) is not { Format: RunRecord.CurrentFormat })
            record.Write(RecordPath);
    }

    private Job WithAllPoints(Job job, Job stored) =>
        IdleSweep.Restore(stored, StoredSummary.Read(Path)?.Points ?? 0).Models is var all
        && all.Count > job.Models.Count
            ? job with { Models = all }
            : job;

    private string? Identity() => Record() is { } record ? JobText.Fixed(record.Identity) : null;

    private string? PresentIdentity() =>
        Record() is not { } record ? null : StoredJob() is { } job ? JobText.Identity(job) : record.Identity;

    /// <summary>Null if job.toml is missing or damaged.</summary>
    public Job? StoredJob()
    {
        try
        {
            return File.Exists(JobPath) ? JobFile.Read(JobPath) : null;
        }
        catch (BadInputException)
        {
            // A damaged job is written again; a newer one must not be.
            if (Disk.ReadText(JobPath)?.Split('\n')[0].Split(" = ") is ["format", var text]
                && int.TryParse(text, CultureInfo.InvariantCulture, out int format) && format > JobText.Format)
            {
                throw Formats.TooNew(JobPath, format, JobText.Format);
            }

            return null;
        }
    }
}
