using System.Text;

namespace Nasch.Runs.Files;

/// <summary>
/// Writes a file whole or not at all, so a reader or a crash never meets half of one. The file gets its name only
/// once the system has confirmed its bytes.
/// </summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text, bool durable = true) => Write(path, Text(text), durable);

    /// <summary>
    /// The stream can also seek and read. After a power cut a durable file is the new one, at the cost of a second
    /// wait for the disk; any other may be the old one.
    /// </summary>
    public static void Write(string path, Action<Stream> write, bool durable = true) =>
        Write(path, write, durable, temporary => Disk.Replace(temporary, path));

    public static bool WriteTextOnce(string path, string text) => WriteOnce(path, Text(text));

    /// <summary>
    /// Writes a durable file unless there is one. Of any number of callers on any nodes, one alone gets true, and all
    /// then find its file whole. It needs no lock.
    /// </summary>
    public static bool WriteOnce(string path, Action<Stream> write)
    {
        bool won = false;
        if (!File.Exists(path))
            Write(path, write, durable: true, temporary => won = FirstWriter.Name(temporary, path));
        return won;
    }

    /// <summary>Whether an entry of a folder only serves the writing of another.</summary>
    public static bool IsScaffolding(string path) => TemporaryFile.Is(path) || FirstWriter.IsClaim(path);

    private static Action<Stream> Text(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    private static void Write(string path, Action<Stream> write, bool durable, Action<string> name)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!, temporary = TemporaryFile.For(path);
        Disk.MakeFolder(folder);
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read);
        try
        {
            WriteFailedException.Guard(path, () =>
            {
                using (stream)
                {
                    write(stream);
                    Disk.SyncAndClose(stream);
                }

                name(temporary);
                if (durable)
                    Disk.SyncFolder(folder);
            });
        }
        finally
        {
            Disk.Discard(temporary);
        }
    }
}
