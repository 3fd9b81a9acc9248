using System.Globalization;
using Nasch.Studies;

namespace Nasch.Runs.Sharing;

/// <summary>What mpirun or Slurm has given this process, as its environment tells.</summary>
internal sealed class Allocation(Func<string, string?> environment, int processors)
{
    // MPI comes first, since its ranks inherit the variables of the Slurm step that launched them. A batch script
    // has SLURM_PROCID and SLURM_NTASKS too, but only srun sets the size of a step.
    private static readonly (string Rank, string Size)[] Launchers =
    [
        ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
        ("PMI_RANK", "PMI_SIZE"),
        ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"),
    ];

    public static Allocation Current => new(Environment.GetEnvironmentVariable, Environment.ProcessorCount);

    public bool IsLaunched => Launchers.Any(launcher => Number(launcher.Size) is not null);

    public Shard Shard
    {
        get
        {
            foreach ((string rank, string size) in Launchers)
            {
                if (Number(rank) is { } index && Number(size) is { } count && index < count)
                    return new Shard(index, count) { IsRank = count > 1 };
            }

            return Shard.Whole;
        }
    }

    public int Threads
    {
        get
        {
            int? perTask = Number("SLURM_CPUS_PER_TASK"), onNode = Number("SLURM_CPUS_ON_NODE");
            int? neighbours = Number("OMPI_COMM_WORLD_LOCAL_SIZE") ?? Number("MPI_LOCALNRANKS");
            int given = Shard.IsRank
                ? perTask ?? (neighbours is > 0 ? (onNode ?? processors) / neighbours.Value : 1)
                : onNode ?? perTask ?? processors;
            return Math.Clamp(given, 1, Math.Min(processors, JobRules.MaxThreads));
        }
    }

    private int? Number(string name) =>
        int.TryParse(environment(name), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
}
