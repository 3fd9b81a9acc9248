using System.Text.RegularExpressions;

namespace Nasch.Runs.Files;

/// <summary>
/// Gives a whole file its name unless the name is taken, in one step and with no lock. On Unix,
/// <see cref="File.Move(string, string)"/> looks first and renames afterwards, so two callers can both win.
/// </summary>
internal static partial class FirstWriter
{
    private const string Content = "content", Seal = "seal";

    /// <summary>Whether this file got the name. The caller discards what is left of the temporary one.</summary>
    public static bool Name(string temporary, string path) =>
        OperatingSystem.IsWindows() ? ByMove(temporary, path) : ByLink(temporary, path);

    /// <summary>
    /// For file systems without hard links. A folder cannot be renamed over one that holds something, so the first to
    /// bring its file in a folder wins. Anyone may then move that file out, so a winner who dies holds nobody up.
    /// </summary>
    public static bool ByFolder(string temporary, string path)
    {
        string own = Directory.CreateDirectory(TemporaryFile.For(path)).FullName;
        try
        {
            File.Move(temporary, Path.Combine(own, Content));
            File.WriteAllBytes(Path.Combine(own, Seal), []);

            // A claim stays for good, so a file that was deleted needs the next one.
            for (int round = 1; !File.Exists(path); round++)
            {
                string claim = Words.Of($"{path}.claim{round}");
                bool won = TryMoveFolder(own, claim);
                MoveOut(claim, path);
                if (won)
                    return true;
            }

            return false;
        }
        finally
        {
            if (Directory.Exists(own))
                Directory.Delete(own, recursive: true);
        }
    }

    /// <summary>Whether this is a folder that <see cref="ByFolder"/> leaves.</summary>
    public static bool IsClaim(string path) => ClaimName().IsMatch(path) && File.Exists(Path.Combine(path, Seal));

    private static bool ByMove(string temporary, string path)
    {
        try
        {
            Contention.Outwait(() => File.Move(temporary, path, overwrite: false));
            return true;
        }
        catch (IOException) when (File.Exists(path))
        {
            return false;
        }
    }

    private static bool ByLink(string temporary, string path)
    {
        const int NotPermitted = 1, Denied = 13, Exists = 17, OtherDevice = 18, TooManyLinks = 31;
        return Posix.Link(temporary, path) switch
        {
            0 => true,
            Exists when !Directory.Exists(path) => AreOneFile(temporary, path),
            var error when error is NotPermitted or Denied or OtherDevice or TooManyLinks
                || Posix.IsUnsupported(error) => ByFolder(temporary, path),
            var error => throw Posix.Failure(error),
        };
    }

    /// <summary>
    /// NFS repeats a request whose answer was lost, and then tells the winner that the name is taken. The base
    /// library shows no inode, but a time set through one name of a file shows through the other.
    /// </summary>
    private static bool AreOneFile(string temporary, string path)
    {
        DateTime written = File.GetLastWriteTimeUtc(temporary);
        if (File.GetLastWriteTimeUtc(path) != written)
            return false;
        File.SetLastWriteTimeUtc(temporary, written.AddMinutes(-10));
        bool same = File.GetLastWriteTimeUtc(path) == File.GetLastWriteTimeUtc(temporary);
        File.SetLastWriteTimeUtc(temporary, written);
        return same;
    }

    private static bool TryMoveFolder(string own, string claim)
    {
        try
        {
            Directory.Move(own, claim);
            return true;
        }
        catch (IOException) when (Directory.Exists(claim))
        {
            return false;
        }
    }

    private static void MoveOut(string claim, string path)
    {
        try
        {
            Disk.Replace(Path.Combine(claim, Content), path);
        }
        catch (FileNotFoundException)
        {
            // Another process did.
        }
    }

    [GeneratedRegex(@"\.claim[0-9]+$")]
    private static partial Regex ClaimName();
}
