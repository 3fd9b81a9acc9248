using Nasch.Runs.Files;

namespace Nasch.Runs.Folders;

/// <summary>
/// Whether a command may write in a folder: one that is new or empty, or that the same command claimed before. It
/// never takes over one that holds anything else.
/// </summary>
/// <param name="identity">The command, in as far as it fixes what is written. With none, it cannot come back.</param>
/// <param name="ownerOf">Reads the identity that is stored in a folder, if there is one.</param>
internal sealed class ClaimedFolder(string? identity, Func<string, string?> ownerOf)
{
    private const string Marker = "command.txt";
    private const int Format = 1;

    /// <summary>Chooses, makes and marks the folder of a command that is not one job.</summary>
    public static string Claim(string? path, string stem, string? identity = null)
    {
        string record = $"# format {Format}\n{identity ?? stem}\n";
        var claim = new ClaimedFolder(
            identity is null ? null : record, folder => Disk.ReadText(Path.Combine(folder, Marker)));
        string chosen =
            claim.Take(path, stem, folder => AtomicFile.WriteTextOnce(Path.Combine(folder, Marker), record));
        return Writing(chosen, () =>
        {
            TemporaryFile.RemoveAbandoned(chosen, SearchOption.TopDirectoryOnly);
            return chosen;
        });
    }

    /// <summary>Takes a first step in a folder, which shows whether it can be written to at all.</summary>
    public static T Writing<T>(string path, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException
            && failure is not WriteFailedException && !Disk.IsFull(failure))
        {
            throw new BadInputException($"{Shell.Quote(path)} cannot be written to: {failure.Message}");
        }
    }

    /// <summary>The folder given, or with none, the first of stem, stem-2 and so on that will do.</summary>
    public string Choose(string? path, string stem)
    {
        if (path is not null)
            Require(path);
        return path ?? Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}-{n}")
            .First(name => Objection(name) is null);
    }

    /// <summary>
    /// Chooses a folder and marks it. Of commands that choose one folder at once, the first to mark it has it, and the
    /// others choose again.
    /// </summary>
    /// <param name="path">The folder, if one was given.</param>
    /// <param name="stem">Otherwise the first name to try.</param>
    /// <param name="mark">Stores the identity, unless the folder has one. It returns whether it did.</param>
    public string Take(string? path, string stem, Func<string, bool> mark)
    {
        while (true)
        {
            string chosen = Choose(path, stem);
            if (Writing(chosen, () => mark(chosen)) || Objection(chosen) is null)
                return chosen;
        }
    }

    public void Require(string path)
    {
        if (Objection(path) is { } objection)
            throw new BadInputException($"--out {Shell.Quote(path)} {objection}. Name a new or empty folder.");
    }

    private string? Objection(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
            return File.Exists(path) ? "is a file" : "is blank";

        // Listed first: a process that claims the folder stores its identity before anything that would count here.
        bool isUsed = Writing(
            path, () => Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any(IsContent));
        return ownerOf(path) is not { } owner ? (isUsed ? "holds other files" : null)
            : owner == identity ? null
            : $"holds another run{(identity is null ? "" : Difference(owner, identity))}";
    }

    /// <summary>False for what a process makes before its claim, and leaves if it is killed then.</summary>
    private static bool IsContent(string entry) =>
        Path.GetFileName(entry) == RunFolder.CheckpointsName && Directory.Exists(entry)
            ? Directory.EnumerateFileSystemEntries(entry).Any(inner => Path.GetFileName(inner) != RunFolder.LocksName)
            : !AtomicFile.IsScaffolding(entry);

    private static string Difference(string stored, string asked)
    {
        const int Longest = 60;
        string[] there = stored.Split('\n'), here = asked.Split('\n');
        return there.Except(here).FirstOrDefault() is { Length: <= Longest } had ? $", which has {had}"
            : here.Except(there).FirstOrDefault() is { Length: <= Longest } lacks ? $", which does not have {lacks}"
            : "";
    }
}
