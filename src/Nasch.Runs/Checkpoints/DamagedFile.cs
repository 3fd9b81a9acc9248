using Nasch.Runs.Files;

namespace Nasch.Runs.Checkpoints;

/// <summary>What becomes of a checkpoint file that fails its checksums.</summary>
internal static class DamagedFile
{
    public static string Warning(string path) =>
        $"warning: {Shell.Quote(path)} is damaged. The run repeats only the work that was lost from it.";

    /// <summary>Renames it, so that it is named once and stays there to be looked at.</summary>
    public static void SetAside(string path)
    {
        try
        {
            Disk.Replace(path, $"{path}.damaged");
        }
        catch (FileNotFoundException)
        {
            // Another process met it too.
        }
    }
}
