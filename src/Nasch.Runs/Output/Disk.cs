using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Nasch.Runs.Output;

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

    /// <summary>A rename survives a power cut only once its folder has reached the disk.</summary>
    public static void FlushFolder(string folder)
    {
        // FileStream refuses to open a folder. Windows journals renames by itself.
        int descriptor = OperatingSystem.IsWindows() ? -1 : Open(Encoding.UTF8.GetBytes($"{folder}\0"), flags: 0);
        if (descriptor < 0)
            return;
        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
