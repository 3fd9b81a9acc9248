namespace Nasch.Runs.Files;

/// <summary>
/// Failures that pass, because another process was using the file. Windows refuses to rename over a file that is
/// open, however it is shared, and on NFS a file that another node replaces goes stale under its reader.
/// </summary>
internal static class Contention
{
    // The pauses add up to 8 s, which outlasts a virus scanner.
    private const int Tries = 14;

    public static void Outwait(Action act) => Outwait(() =>
    {
        act();
        return true;
    });

    public static T Outwait<T>(Func<T> act) => Outwait(act, OperatingSystem.IsWindows(), Thread.Sleep);

    public static T Outwait<T>(Func<T> act, bool onWindows, Action<int> pause)
    {
        for (int tried = 1; ; tried++)
        {
            try
            {
                return act();
            }
            catch (Exception failure) when (tried < Tries && MayPass(failure, onWindows))
            {
                pause(1 << (tried - 1));
            }
        }
    }

    // Access denied or a sharing violation; or ESTALE.
    private static bool MayPass(Exception failure, bool onWindows) => onWindows
        ? failure is UnauthorizedAccessException || (failure is IOException && (failure.HResult & 0xFFFF) == 32)
        : failure is IOException && failure.HResult == (OperatingSystem.IsLinux() ? 116 : 70);
}
