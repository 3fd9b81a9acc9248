using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Studies;

namespace Nasch.Runs;

/// <summary>The folder of one job. It never takes over a folder that holds anything else.</summary>
internal sealed class RunFolder
{
    private const string JobFile = "job.toml";

    private RunFolder(string path) => Path = path;

    public string Path { get; }

    /// <summary>Claims the folder given, or with none, the first of nasch-kpz, nasch-kpz-2 and so on that will do.</summary>
    public static RunFolder Claim(string? path, Job job)
    {
        string record = JobText.Toml(job), stem = $"nasch-{Words.Name(job.Study)}";
        try
        {
            path ??= Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}-{n}").First(name => Objection(name, record) is null);
            if (Objection(path, record) is { } objection)
                throw new BadInputException($"--out {Shell.Quote(path)} {objection}. Name a new or empty folder.");
            AtomicFile.WriteText(System.IO.Path.Combine(path, JobFile), record);
            return new RunFolder(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--out {Shell.Quote(path ?? stem)} cannot be written to: {failure.Message}");
        }
    }

    public void WriteResults(IReadOnlyList<PointResult> points)
    {
        CurveFiles.Write(System.IO.Path.Combine(Path, "curves"), points);
        AtomicFile.WriteText(System.IO.Path.Combine(Path, "summary.json"), Summary.Text(Summary.Of(points)));
    }

    private static string? Objection(string path, string record)
    {
        string stored = System.IO.Path.Combine(path, JobFile);
        return File.Exists(path) ? "is a file"
            : File.Exists(stored) ? (File.ReadAllText(stored) == record ? null : "holds another run")
            : Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any() ? "holds other files"
            : null;
    }
}
