using Nasch.Runs.Files;
using Nasch.Runs.Folders;

namespace Nasch.Runs.Sharing;

/// <summary>
/// The processes at work in a folder. Each holds a lock named for its shard as long as it lives, and another on each
/// share whose units it is running. Locks only save repeated work: no result depends on them.
/// </summary>
internal static class Crew
{
    private const string ProcessSuffix = ".process";

    // Enough to outwait a look by nasch status.
    private const int Tries = 10;

    /// <summary>Stores the job and takes a place, unless another process is on the same work.</summary>
    public static FileLock Join(StoredRun run, Shard shard)
    {
        RunFolder folder = run.Folder;
        using FileLock entry = folder.Enter();

        // Each shard that is running was checked against the rest when it joined, so one speaks for all. A place that
        // looks free stays, since its lock may be held on another node.
        Shard? other = Held(folder).Cast<Shard?>().FirstOrDefault();
        if (other is { } running && running.Count != shard.Count)
            throw Busy(folder, running);

        FileLock place = FileLock.Take(PathOf(folder, shard, ProcessSuffix), Tries, FileOptions.DeleteOnClose)
            ?? throw Busy(folder, shard);
        try
        {
            ResultFiles.StoreJob(run, othersAreRunning: other is not null);
            if (other is null)
                folder.Tidy();
            return place;
        }
        catch
        {
            place.Dispose();
            throw;
        }
    }

    public static IReadOnlyList<Shard> Running(RunFolder folder) => [.. Held(folder).OrderBy(shard => shard.Index)];

    public static bool IsRunning(RunFolder folder, Shard shard) =>
        FileLock.IsHeld(PathOf(folder, shard, ProcessSuffix));

    /// <summary>The right to run a share's units, or null while another process has it.</summary>
    public static FileLock? TakeShare(RunFolder folder, Shard share) => FileLock.Take(PathOf(folder, share, ".share"));

    private static IEnumerable<Shard> Held(RunFolder folder) =>
        from path in Disk.Files(folder.Locks, $"*-of-*{ProcessSuffix}")
        let name = Path.GetFileNameWithoutExtension(path)
        where char.IsAsciiDigit(name[0]) && FileLock.IsHeld(path)
        select Shard.Parse(name.Replace("-of-", "/", StringComparison.Ordinal));

    private static string PathOf(RunFolder folder, Shard shard, string suffix) =>
        Path.Combine(folder.Locks, Words.Of($"{shard.Index}-of-{shard.Count}{suffix}"));

    private static BadInputException Busy(RunFolder folder, Shard other) => new(
        $"Another process is running {(other.Count == 1 ? "the job" : $"shard {other}")} in "
        + $"{Shell.Quote(folder.Path)}. Wait for it or stop it; 'nasch status' shows how far it is.");
}
