using System.Globalization;
using Nasch.Jobs;

namespace Nasch.Runs.Sharing;

/// <summary>What mpirun or Slurm has given this process, as its environment and its ancestors tell.</summary>
/// <param name="environment">Reads a variable.</param>
/// <param name="processors">The processors that this process may use.</param>
/// <param name="processes">The processes on this node.</param>
internal sealed class Allocation(Func<string, string?> environment, int processors, ProcessTable processes)
{
    // MPI comes first, since its ranks inherit the variables of the Slurm step that launched them. A batch script
    // has SLURM_PROCID and SLURM_NTASKS too, but only srun sets the size of a step.
    private static readonly Launcher[] Launchers =
    [
        new("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", ["PMIX_NAMESPACE"]),
        new("PMI_RANK", "PMI_SIZE", ["PMI_JOBID"]),
        new("SLURM_PROCID", "SLURM_STEP_NUM_TASKS", ["SLURM_STEP_ID"]),
    ];

    // Each mpirun's count of its ranks on this node.
    private static readonly string[] LocalSizes = ["OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS"];

    public static Allocation Current =>
        new(Environment.GetEnvironmentVariable, Environment.ProcessorCount, new ProcessTable("/proc"));

    public bool IsLaunched => Launchers.Any(launcher => Number(launcher.Size) is not null) && !CameFromShell;

    public Shard Shard
    {
        get
        {
            foreach ((string rank, string size, string[] names) in IsLaunched ? Launchers : [])
            {
                if (Number(rank) is not { } index || Number(size) is not { } count || index >= count)
                    continue;
                string[] launch = [size, "SLURM_JOB_ID", "SLURM_RESTART_COUNT", .. names];
                return new(index, count) { IsRank = count > 1, Launch = string.Join(' ', launch.Select(environment)) };
            }

            return Shard.Whole;
        }
    }

    public int Threads =>
        (int)Math.Clamp(Shard.IsRank ? CoresOfRank : CoresAlone, 1, Math.Min(processors, JobRules.MaxThreads));

    private int? PerTask => Number("SLURM_CPUS_PER_TASK");

    private int? OnNode => Number("SLURM_CPUS_ON_NODE");

    private string? LocalSize => LocalSizes.FirstOrDefault(name => Number(name) > 0);

    // A site that hands out whole nodes gives more cores than were asked for, and memory was planned for the latter.
    private long CoresAlone =>
        Math.Min(OnNode ?? processors, (long?)PerTask * (Number("SLURM_NTASKS") ?? 1) ?? processors);

    private long CoresOfRank
    {
        get
        {
            if (LocalSize is not { } name)
                return PerTask ?? (OnNode / TasksOfStepOnNode) ?? 1;

            // A pinned rank sees its own cores alone, so it is mpirun's cores that are shared out.
            int shared = Math.Min(OnNode ?? int.MaxValue, processes.ProcessorsBeforePinning(name) ?? processors);
            return Math.Min(PerTask ?? shared, shared / Number(name)!.Value);
        }
    }

    /// <summary>This node's entry in a list such as 4(x2),3, which stands for 4,4,3.</summary>
    private int? TasksOfStepOnNode
    {
        get
        {
            int node = Number("SLURM_NODEID") ?? 0;
            foreach (string entry in environment("SLURM_STEP_TASKS_PER_NODE")?.Split(',') ?? [])
            {
                string[] parts = entry.TrimEnd(')').Split("(x");
                node -= parts is [_, var nodes] ? Parse(nodes) ?? 1 : 1;
                if (node < 0)
                    return Parse(parts[0]) is > 0 and int tasks ? tasks : null;
            }

            return null;
        }
    }

    /// <summary>
    /// After srun -n 16 --pty bash, the other 15 shells end at once, but the variables of a step of 16 pass to whatever
    /// is typed, and to any batch script that is submitted. A real step that is launched from there inherits
    /// SLURM_PTY_PORT too. It differs in that its task is a command with arguments.
    /// </summary>
    private bool CameFromShell
    {
        get
        {
            if (environment("SLURM_PTY_PORT") is null || Number("SLURM_PROCID") != 0 || LocalSize is not null)
                return false;
            string[] arguments = Number("SLURM_TASK_PID") is { } task ? processes.Arguments(task) : [];
            return arguments.All(word => word.StartsWith('-'))
                || arguments.Any(word => word.EndsWith("/slurm_script", StringComparison.Ordinal));
        }
    }

    private static int? Parse(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    private int? Number(string name) => Parse(environment(name));

    /// <summary>The variables that hold a rank, the number of ranks, and the name of one launch.</summary>
    private sealed record Launcher(string Rank, string Size, string[] Names);
}
