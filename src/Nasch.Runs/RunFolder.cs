using System.Globalization;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Runs.Sharing;
using Nasch.Studies;
using static System.IO.Path;

namespace Nasch.Runs;

/// <summary>The folder of one job. It never takes over a folder that holds anything else.</summary>
internal sealed class RunFolder
{
    private const string CheckpointsName = "checkpoints";

    private RunFolder(string path) => Path = path;

    public string Path { get; }

    public string JobPath => Combine(Path, JobFile.StoredName);

    public string RecordPath => Combine(Path, "run.json");

    public string Checkpoints => Combine(Path, CheckpointsName);

    public string Curves => Combine(Path, "curves");

    public string Timings => Combine(Path, "timings");

    public string Locks => Combine(Checkpoints, "locks");

    /// <summary>Whether a run was begun here, even if one of the two files that describe it has been lost.</summary>
    public static bool HoldsRun(string path) => new RunFolder(path).Identity() is not null;

    /// <summary>The folder given, or with none, the first of nasch-kpz, nasch-kpz-2 and so on that will do.</summary>
    public static RunFolder Choose(string? path, Job job)
    {
        string identity = JobText.Identity(job), stem = $"nasch-{Words.Name(job.Study)}";
        var folder = new RunFolder(
            path ?? ClaimedFolder.Names(stem).First(name => new RunFolder(name).Objection(identity) is null));
        folder.Require(identity);
        return folder;
    }

    /// <summary>A folder that holds a run, and its job.</summary>
    public static (RunFolder Folder, Job Job) Open(string path)
    {
        var folder = new RunFolder(path);
        if (folder.Identity() is not { } identity)
            throw new BadInputException($"{Shell.Quote(path)} {(Exists(path) ? "holds no run" : "does not exist")}.");
        return folder.StoredJob() is { } job && JobText.Identity(job) == identity
            ? (folder, job)
            : throw new BadInputException(
                $"{Shell.Quote(folder.JobPath)} is missing, damaged or no longer the job that was run. "
                + "Repeat the command that began the run, which writes it again.");
    }

    /// <summary>Makes the folder if need be, and waits for the sole right to change what describes the run.</summary>
    public FileLock Enter()
    {
        try
        {
            Directory.CreateDirectory(Locks);
            return FileLock.Wait(Combine(Locks, "folder"));
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentException && !Disk.IsFull(failure))
        {
            throw new BadInputException($"{Shell.Quote(Path)} cannot be written to: {failure.Message}");
        }
    }

    /// <summary>Records the job, whose title and realisations may be new. Call it inside <see cref="Enter"/>.</summary>
    public void Store(Job job, bool othersAreRunning)
    {
        // Again, since another process may have taken the folder after it was chosen.
        string identity = JobText.Identity(job);
        Require(identity);
        Job? stored = StoredJob();
        if (othersAreRunning && stored is not null && stored.Realisations != job.Realisations)
        {
            throw new BadInputException(
                $"{Shell.Quote(Path)} is being run with another number of realisations. Stop that run first.");
        }

        if (RunRecord.Read(RecordPath) is null)
            new RunRecord(Product.Version, job.Seed, identity, 0).Write(RecordPath);
        if (stored is null || JobText.Identity(stored) != identity
            || (stored.Title, stored.Realisations) != (job.Title, job.Realisations))
        {
            JobFile.Store(Path, job);
        }
    }

    /// <summary>The files that describe the run and cannot be read. <see cref="Store"/> writes them again.</summary>
    public IReadOnlyList<string> Unreadable() =>
    [
        .. new[] { RecordPath }.Where(path => File.Exists(path) && RunRecord.Read(path) is null),
        .. new[] { JobPath }.Where(path => File.Exists(path) && StoredJob() is null),
    ];

    private void Require(string identity)
    {
        if (Objection(identity) is { } objection)
            throw ClaimedFolder.Refusal(Path, objection);
    }

    private string? Objection(string identity)
    {
        if (string.IsNullOrWhiteSpace(Path) || File.Exists(Path))
            return File.Exists(Path) ? "is a file" : "is blank";

        // Listed first: a process that begins the run writes run.json before anything that would count here.
        bool isUsed = Directory.Exists(Path) && Directory.EnumerateFileSystemEntries(Path).Any(IsContent);
        return Identity() is not { } stored ? (isUsed ? "holds other files" : null)
            : stored == identity ? null
            : $"holds another run{Difference(stored, identity)}";
    }

    /// <summary>False for what is left by a process that was killed while it began a run.</summary>
    private bool IsContent(string entry) => GetFileName(entry) == CheckpointsName && Directory.Exists(entry)
        ? Directory.EnumerateFileSystemEntries(entry).Any(inner => GetFileName(inner) != GetFileName(Locks))
        : !AtomicFile.IsLeftover(entry);

    private string? Identity() => RunRecord.Read(RecordPath)?.Identity
        ?? (Directory.Exists(Checkpoints) && StoredJob() is { } job ? JobText.Identity(job) : null);

    private Job? StoredJob()
    {
        try
        {
            return File.Exists(JobPath) ? JobFile.Read(JobPath) : null;
        }
        catch (BadInputException)
        {
            // A damaged job is written again; a newer one must not be.
            if (File.ReadLines(JobPath).FirstOrDefault()?.Split(" = ") is ["format", var text]
                && int.TryParse(text, CultureInfo.InvariantCulture, out int format) && format > JobText.Format)
            {
                throw Formats.TooNew(JobPath, format, JobText.Format);
            }

            return null;
        }
    }

    private static string Difference(string stored, string asked)
    {
        const int Longest = 60;
        string[] there = stored.Split('\n'), here = asked.Split('\n');
        return there.Except(here).FirstOrDefault() is { Length: <= Longest } had ? $", which has {had}"
            : here.Except(there).FirstOrDefault() is { Length: <= Longest } lacks ? $", which does not have {lacks}"
            : "";
    }
}
