using System.Globalization;
using System.Numerics;

namespace Nasch.Runs.Sharing;

/// <summary>What Linux tells of processes under /proc. Elsewhere, and of a hidden process, nothing is known.</summary>
internal sealed class ProcessTable(string root)
{
    private const string Self = "self";

    /// <summary>The words after the name of a process's program.</summary>
    public string[] Arguments(int process) =>
        [.. Read(Words.Of($"{process}"), "cmdline").Split('\0', StringSplitOptions.RemoveEmptyEntries).Skip(1)];

    /// <summary>
    /// The processors of the launcher, if it pinned this process to fewer. The launcher is the nearest ancestor that
    /// lacks a variable which it gives to its ranks, so a script may come between.
    /// </summary>
    public int? ProcessorsBeforePinning(string variable)
    {
        string? launcher = Status(Self, "PPid");
        while (launcher is not null
            && $"\0{Read(launcher, "environ")}".Contains($"\0{variable}=", StringComparison.Ordinal))
        {
            launcher = Status(launcher, "PPid");
        }

        return launcher is not null && Processors(launcher) is { } all && all > Processors(Self) ? all : null;
    }

    // The mask is in words of 32 bits: ff,ffffffff.
    private int? Processors(string process) => Status(process, "Cpus_allowed")?.Split(',')
        .Sum(word => BitOperations.PopCount(uint.Parse(word, NumberStyles.HexNumber, CultureInfo.InvariantCulture)));

    private string? Status(string process, string field) => Read(process, "status").Split('\n')
        .FirstOrDefault(line => line.StartsWith($"{field}:", StringComparison.Ordinal))?[(field.Length + 1)..].Trim();

    private string Read(string process, string file)
    {
        try
        {
            return File.ReadAllText(Path.Combine(root, process, file));
        }
        catch (Exception hidden) when (hidden is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
