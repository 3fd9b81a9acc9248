using System.Runtime.InteropServices;
using System.Text;

namespace Nasch.Runs.Files;

/// <summary>
/// The system calls that the base library lacks, or whose failures it hides. Each returns its errno, or 0. Not for
/// Windows.
/// </summary>
internal static class Posix
{
    private const int Interrupted = 4, FullSync = 51;

    private static readonly FileCall SyncCall = Find<FileCall>("fsync"), CloseCall = Find<FileCall>("close");
    private static readonly ControlCall Control = Find<ControlCall>("fcntl");
    private static readonly OpenCall OpenPath = Find<OpenCall>("open");
    private static readonly LinkCall LinkPaths = Find<LinkCall>("link");

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int FileCall(int descriptor);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int ControlCall(int descriptor, int command);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int OpenCall(byte[] path, int flags);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int LinkCall(byte[] existing, byte[] added);

    /// <summary>On macOS only F_FULLFSYNC reaches the disk itself, and not every file system has it.</summary>
    public static int Sync(int descriptor) =>
        OperatingSystem.IsMacOS() && Control(descriptor, FullSync) == 0 ? 0 : Call(() => SyncCall(descriptor));

    /// <summary>Never repeated: even an interrupted close gives the descriptor up.</summary>
    public static int Close(int descriptor) =>
        Error(CloseCall(descriptor)) is not Interrupted and var error ? error : 0;

    public static int Link(string existing, string added) => Call(() => LinkPaths(Bytes(existing), Bytes(added)));

    /// <summary>A descriptor to read from, or null.</summary>
    public static int? TryOpen(string path) => OpenPath(Bytes(path), flags: 0) is >= 0 and var opened ? opened : null;

    /// <summary>Whether the file system has no such operation: EINVAL, ENOSYS or ENOTSUP.</summary>
    public static bool IsUnsupported(int error) =>
        error == 22 || (OperatingSystem.IsLinux() ? error is 38 or 95 : error is 78 or 45 or 102);

    /// <summary>With the errno where the base library puts it.</summary>
    public static IOException Failure(int error) => new(Marshal.GetPInvokeErrorMessage(error), error);

    private static int Call(Func<int> call)
    {
        int error;
        do
            error = Error(call());
        while (error == Interrupted);
        return error;
    }

    private static int Error(int result) => result < 0 ? Marshal.GetLastPInvokeError() : 0;

    private static byte[] Bytes(string path) => Encoding.UTF8.GetBytes($"{path}\0");

    // Not from libc by name, which would pass by the preloaded libraries that serve some clusters' file systems.
    private static T Find<T>(string name) =>
        Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), name));
}
