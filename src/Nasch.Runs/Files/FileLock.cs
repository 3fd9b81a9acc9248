namespace Nasch.Runs.Files;

/// <summary>
/// A lock that the operating system holds on a file, and drops when its process ends in any way. Some file systems
/// grant it to everyone, or to one process on each node, so it may save work but must never be needed for safety.
/// </summary>
internal sealed class FileLock : IDisposable
{
    private const int RetryMilliseconds = 20;

    private readonly FileStream file;

    private FileLock(FileStream file) => this.file = file;

    /// <summary>Null if it stays held through all the tries.</summary>
    public static FileLock? Take(string path, int tries = 1, FileOptions options = FileOptions.None)
    {
        while (true)
        {
            if (Contention.Outwait(() => TryTake(path, options)) is { } taken)
                return taken;
            if (--tries == 0)
                return null;
            Thread.Sleep(RetryMilliseconds);
        }
    }

    public static FileLock Wait(string path) => Take(path, int.MaxValue)!;

    /// <summary>Needs no right to write. It holds a shared lock for an instant, which a taker must outwait.</summary>
    public static bool IsHeld(string path) => Contention.Outwait(() =>
    {
        try
        {
            File.OpenHandle(path).Dispose();
            return false;
        }
        catch (IOException failure) when (failure is FileNotFoundException || IsConflict(failure))
        {
            return failure is not FileNotFoundException;
        }
    });

    public void Dispose() => file.Dispose();

    private static FileLock? TryTake(string path, FileOptions options)
    {
        try
        {
            return new(new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, options));
        }
        catch (IOException failure) when (IsConflict(failure))
        {
            return null;
        }
    }

    // A sharing violation, or EWOULDBLOCK.
    private static bool IsConflict(IOException failure) => OperatingSystem.IsWindows()
        ? (failure.HResult & 0xFFFF) == 32
        : failure.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
}
