namespace Nasch.Runs.Slurm;

/// <summary>What to ask Slurm for.</summary>
/// <param name="Tasks">The most tasks in one array.</param>
/// <param name="Cores">Cores, and so threads, for each task.</param>
/// <param name="Margin">How long before its time limit a task saves and requeues.</param>
/// <param name="Options">Further arguments of sbatch, which override those in the scripts.</param>
/// <param name="Program">The words that start this program.</param>
/// <param name="RunFlags">Further arguments of each nasch run.</param>
internal sealed record SlurmSettings(
    int Tasks,
    int Cores,
    TimeSpan Margin,
    IReadOnlyList<string> Options,
    IReadOnlyList<string> Program,
    IReadOnlyList<string> RunFlags)
{
    /// <summary>The most tasks of an array that run at once, or null for all.</summary>
    public int? Throttle { get; init; }

    /// <summary>Two minutes, or a quarter of a short limit.</summary>
    public static TimeSpan DefaultMargin(TimeSpan? limit) =>
        TimeSpan.FromSeconds(Math.Min(120, Math.Ceiling((limit ?? TimeSpan.MaxValue).TotalSeconds / 4)));

    /// <summary>A program that was started through the dotnet host needs its assembly named again.</summary>
    public static string[] ThisProgram() =>
        Environment.ProcessPath is { } host && Path.GetFileNameWithoutExtension(host) == "dotnet"
            ? [host, Environment.GetCommandLineArgs()[0]]
            : [Environment.ProcessPath ?? "nasch"];
}
