using System.Text;

namespace Nasch.Runs.Output;

/// <summary>Writes a file whole or not at all, so a reader or a crash never meets half of one.</summary>
internal static class AtomicFile
{
    private const string Suffix = ".tmp";

    public static void WriteText(string path, string text, bool durable = true) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)), durable);

    /// <summary>
    /// The stream can also seek and read. A durable file survives a power cut, at the cost of waiting for the disk.
    /// </summary>
    public static void Write(string path, Action<Stream> write, bool durable = true)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string temporary = $"{path}.{Guid.NewGuid():N}{Suffix}";
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read))
            {
                write(stream);
                stream.Flush(flushToDisk: durable);
            }

            File.Move(temporary, path, overwrite: true);
            if (durable)
                Disk.FlushFolder(folder);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    /// <summary>Whether a file is what a killed writer leaves behind.</summary>
    public static bool IsLeftover(string path) => path.EndsWith(Suffix, StringComparison.Ordinal)
        && Guid.TryParseExact(Path.GetExtension(path[..^Suffix.Length]).TrimStart('.'), "N", out _);

    /// <summary>Only for a caller who knows that nobody is writing there.</summary>
    public static void RemoveLeftovers(string folder, SearchOption depth)
    {
        foreach (string path in Disk.Files(folder, $"*{Suffix}", depth).Where(IsLeftover))
            File.Delete(path);
    }
}
