using Nasch.Runs.Output;

namespace Nasch.Runs;

/// <summary>The folder of a command that is not one job. It never takes over one that holds anything else.</summary>
internal static class ClaimedFolder
{
    private const string Marker = "command.txt";
    private const int Format = 1;

    /// <summary>Claims the folder given, or with none, the first of stem, stem-2 and so on that will do.</summary>
    /// <param name="path">The folder that the user named.</param>
    /// <param name="stem">The name to choose from.</param>
    /// <param name="identity">
    /// The command, in as far as it fixes what is written. It is stored, and lets the same command come back.
    /// </param>
    public static string Claim(string? path, string stem, string? identity = null)
    {
        string? record = identity is null ? null : $"# format {Format}\n{identity}\n";
        try
        {
            path ??= Names(stem).First(name => Objection(name, record) is null);
            if (Objection(path, record) is { } objection)
                throw Refusal(path, objection);
            Directory.CreateDirectory(path);
            if (record is not null)
                AtomicFile.WriteText(Path.Combine(path, Marker), record);
            return path;
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentException && !Disk.IsFull(failure))
        {
            throw new BadInputException($"--out {Shell.Quote(path ?? stem)} cannot be written to: {failure.Message}");
        }
    }

    /// <summary>The folders to try when the user names none.</summary>
    public static IEnumerable<string> Names(string stem) =>
        Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}-{n}");

    public static BadInputException Refusal(string path, string objection) =>
        new($"--out {Shell.Quote(path)} {objection}. Name a new or empty folder.");

    private static string? Objection(string path, string? record)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
            return File.Exists(path) ? "is a file" : "is blank";
        string marker = Path.Combine(path, Marker);
        bool isUsed = Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).All(AtomicFile.IsLeftover);
        return File.Exists(marker) ? (File.ReadAllText(marker) == record ? null : "holds another run")
            : isUsed ? "holds other files"
            : null;
    }
}
