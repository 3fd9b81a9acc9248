using System.Diagnostics;
using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace Nasch.Runs.Files;

/// <summary>
/// The name of a file while it is written. It tells the machine and the process, since a lock cannot be trusted to
/// say whether the writer is still at work.
/// </summary>
internal static class TemporaryFile
{
    private const string Suffix = ".tmp";
    private const int FieldDigits = 8;

    // Far longer than any write, or than the clocks of two nodes differ.
    private static readonly TimeSpan LongestWrite = TimeSpan.FromDays(1);
    private static readonly string Machine = MachineTag();

    public static string For(string path) => For(path, Environment.ProcessId);

    // The cryptographic generator would load OpenSSL, which a cluster may lack.
    public static string For(string path, int process) =>
        $"{path}.{Machine}{process:x8}{Random.Shared.GetHexString(2 * FieldDigits, lowercase: true)}{Suffix}";

    public static bool Is(string path) =>
        path.EndsWith(Suffix, StringComparison.Ordinal) && Guid.TryParseExact(Tag(path), "N", out _);

    /// <summary>Removes what killed writers left behind, and nothing that a living one may be writing.</summary>
    public static void RemoveAbandoned(string folder, SearchOption depth)
    {
        foreach (string path in Disk.Files(folder, $"*{Suffix}", depth).Where(Is).Where(IsAbandoned))
            Disk.Discard(path);
    }

    private static string Tag(string path) => Path.GetExtension(path[..^Suffix.Length]).TrimStart('.');

    private static bool IsAbandoned(string path) =>
        (Tag(path).StartsWith(Machine, StringComparison.Ordinal) && HasEnded(Tag(path)[FieldDigits..][..FieldDigits]))
        || DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > LongestWrite;

    private static bool HasEnded(string process)
    {
        try
        {
            Process.GetProcessById(int.Parse(process, NumberStyles.HexNumber, CultureInfo.InvariantCulture)).Dispose();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    /// <summary>Equal where process numbers mean the same. Nodes and containers can share a host name.</summary>
    private static string MachineTag()
    {
        string name = Environment.MachineName;
        try
        {
            if (OperatingSystem.IsLinux())
                name += Disk.ReadText("/proc/sys/kernel/random/boot_id") + new FileInfo("/proc/self/ns/pid").LinkTarget;
        }
        catch (Exception hidden) when (hidden is IOException or UnauthorizedAccessException)
        {
            // No other process shares this name, so only age will tell.
            name += Guid.NewGuid();
        }

        return $"{XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(name)):x8}";
    }
}
