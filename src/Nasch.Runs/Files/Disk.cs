namespace Nasch.Runs.Files;

/// <summary>What the base library leaves to the caller about file systems.</summary>
internal static class Disk
{
    /// <summary>Whether a write failed for want of space or of quota.</summary>
    public static bool IsFull(Exception failure) => failure is IOException
        && (OperatingSystem.IsWindows()
            ? (failure.HResult & 0xFFFF) is 39 or 112
            : failure.HResult == 28 || failure.HResult == (OperatingSystem.IsLinux() ? 122 : 69));

    /// <summary>The matching files in order of name, and none if the folder does not exist.</summary>
    public static string[] Files(string folder, string pattern, SearchOption depth = SearchOption.TopDirectoryOnly) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, pattern, depth).Order(StringComparer.Ordinal)] : [];

    /// <summary>Null if there is no such file. Others may rename or delete it while it is open.</summary>
    public static FileStream? OpenRead(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (IOException gone) when (gone is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Null if there is no such file.</summary>
    public static string? ReadText(string path) => Contention.Outwait(() =>
    {
        using FileStream? stream = File.Exists(path) ? OpenRead(path) : null;
        using StreamReader? reader = stream is null ? null : new(stream);
        return reader?.ReadToEnd();
    });

    public static void Replace(string from, string to) =>
        Contention.Outwait(() => File.Move(from, to, overwrite: true));

    /// <summary>For a file that does no harm if it stays, and that another process may be deleting too.</summary>
    public static void Discard(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Nothing reads it again.
        }
    }

    /// <summary>
    /// Waits until the system has confirmed every byte, and closes the file. NFS reports a full quota only here, and
    /// on Unix <see cref="FileStream"/> lets a failed fsync or close pass.
    /// </summary>
    public static void SyncAndClose(FileStream stream)
    {
        stream.Flush(flushToDisk: OperatingSystem.IsWindows());
        if (OperatingSystem.IsWindows())
        {
            stream.Dispose();
            return;
        }

        int descriptor = (int)stream.SafeFileHandle.DangerousGetHandle();
        stream.SafeFileHandle.SetHandleAsInvalid();
        SyncAndClose(descriptor);
    }

    /// <summary>A new name survives a power cut only once its folder has reached the disk.</summary>
    public static void SyncFolder(string folder)
    {
        // FileStream refuses to open a folder. Windows journals renames by itself.
        if (!OperatingSystem.IsWindows() && Posix.TryOpen(folder) is { } descriptor)
            SyncAndClose(descriptor);
    }

    /// <summary>Makes a folder and those above it, so that they survive a power cut.</summary>
    public static void MakeFolder(string folder)
    {
        if (Directory.Exists(folder) || Path.GetDirectoryName(Path.GetFullPath(folder)) is not { } parent)
            return;
        MakeFolder(parent);
        Directory.CreateDirectory(folder);
        WriteFailedException.Guard(folder, () => SyncFolder(parent));
    }

    private static void SyncAndClose(int descriptor)
    {
        int synced = Posix.Sync(descriptor), closed = Posix.Close(descriptor);
        if ((synced == 0 || Posix.IsUnsupported(synced) ? closed : synced) is not 0 and var error)
            throw Posix.Failure(error);
    }
}
