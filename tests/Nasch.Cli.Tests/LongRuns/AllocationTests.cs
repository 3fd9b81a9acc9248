using Nasch.Runs.Sharing;

namespace Nasch.Cli.Tests.LongRuns;

/// <summary>The variables are those that the launchers set. The script .ci/cluster runs the launchers too.</summary>
public sealed class AllocationTests : IDisposable
{
    private const string Hydra = "PMI_RANK=1 PMI_SIZE=4 MPI_LOCALNRANKS=4";
    private const string Shell = "SLURM_PTY_PORT=4000 SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=16 SLURM_NTASKS=16 "
        + "SLURM_STEP_TASKS_PER_NODE=16 SLURM_CPUS_ON_NODE=16 SLURM_TASK_PID=7";

    private readonly Scratch proc = new();

    [Theory]
    [InlineData("", "0/1", 16)]
    [InlineData("SLURM_PROCID=0 SLURM_NTASKS=4 SLURM_CPUS_PER_TASK=2 SLURM_CPUS_ON_NODE=8", "0/1", 8)]
    [InlineData("SLURM_PROCID=0 SLURM_NTASKS=1 SLURM_CPUS_PER_TASK=4 SLURM_CPUS_ON_NODE=128", "0/1", 4)]
    [InlineData("SLURM_PROCID=0 SLURM_NTASKS=40 SLURM_CPUS_PER_TASK=2 SLURM_CPUS_ON_NODE=6", "0/1", 6)]
    [InlineData("SLURM_PROCID=0 SLURM_CPUS_ON_NODE=12", "0/1", 12)]
    [InlineData("SLURM_PROCID=3 SLURM_STEP_NUM_TASKS=4 SLURM_CPUS_PER_TASK=2 SLURM_CPUS_ON_NODE=8", "3/4", 2)]
    [InlineData("SLURM_PROCID=3 SLURM_STEP_NUM_TASKS=4 SLURM_CPUS_ON_NODE=4", "3/4", 1)]
    [InlineData("OMPI_COMM_WORLD_RANK=5 OMPI_COMM_WORLD_SIZE=8 OMPI_COMM_WORLD_LOCAL_SIZE=4", "5/8", 4)]
    [InlineData($"{Hydra} SLURM_CPUS_PER_TASK=8 SLURM_CPUS_ON_NODE=8", "1/4", 2)]
    [InlineData($"{Hydra} SLURM_CPUS_PER_TASK=3 SLURM_CPUS_ON_NODE=16", "1/4", 3)]
    [InlineData("PMI_RANK=2 PMI_SIZE=3 SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=1", "2/3", 1)]
    [InlineData("PMI_RANK=9 PMI_SIZE=3 SLURM_CPUS_ON_NODE=many", "0/1", 16)]
    public void Environment_GivesShardAndThreads(string variables, string shard, int threads) =>
        Assert.Equal((shard, threads), Read(variables));

    [Theory]
    [InlineData("4(x2),3", 1, 3)]
    [InlineData("4(x2),3", 2, 4)]
    [InlineData("4(x2),3", 3, 1)]
    [InlineData("0", 0, 1)]
    public void Threads_TasksOfSrun_ShareTheirNode(string tasks, int node, int threads) => Assert.Equal(
        ("5/11", threads),
        Read($"SLURM_PROCID=5 SLURM_STEP_NUM_TASKS=11 SLURM_CPUS_ON_NODE=12 SLURM_STEP_TASKS_PER_NODE={tasks} "
            + $"SLURM_NODEID={node}"));

    [Theory]
    [InlineData("ffffffff,ffffffff", 16)]
    [InlineData("00000000,ffffffff", 8)]
    [InlineData("00000000,0000ffff", 4)]
    public void Threads_RankOnSixteenCoresUnderAScript_TakesItsPartOfTheLaunchers(string launcher, int threads)
    {
        Write("self/status", "PPid:\t30\nCpus_allowed:\t00000000,0000ffff\nCpus_allowed_list:\t0-15\n");
        Write("30/status", "PPid:\t20\nCpus_allowed:\t00000000,0000ffff\n");
        Write("30/environ", "MPI_LOCALNRANKS=4\0HOME=/\0");
        Write("20/status", $"PPid:\t10\nCpus_allowed:\t{launcher}\n");
        Write("20/environ", "HOME=/\0");
        Write("10/status", "PPid:\t0\nCpus_allowed:\tffffffff,ffffffff\n");
        Assert.Equal(("1/4", threads), Read(Hydra));
    }

    [Theory]
    [InlineData("/bin/bash", "", "0/1", 16)]
    [InlineData("zsh -i -l", "PMI_RANK=0 PMI_SIZE=16", "0/1", 16)]
    [InlineData("/bin/bash /var/spool/slurmd/job00008/slurm_script", "", "0/1", 16)]
    [InlineData("bash", Hydra, "1/4", 4)]
    [InlineData("nasch run job.toml", "", "0/16", 1)]
    [InlineData("bash rank.sh", "", "0/16", 1)]
    public void Environment_OfAnInteractiveStep_IsARankOnlyIfOthersRunTheSameCommand(
        string task, string more, string shard, int threads)
    {
        Write("7/cmdline", $"{task.Replace(' ', '\0')}\0");
        Assert.Equal((shard, threads), Read($"{Shell} {more}"));
    }

    [Fact]
    public void Launch_IsTheSameForRanksAndDiffersBetweenSteps()
    {
        string? Launch(int rank, int step) =>
            Of($"SLURM_JOB_ID=9 SLURM_STEP_ID={step} SLURM_PROCID={rank} SLURM_STEP_NUM_TASKS=2").Shard.Launch;
        Assert.Equal(Launch(0, 0), Launch(1, 0));
        Assert.NotEqual(Launch(0, 0), Launch(0, 1));
    }

    public void Dispose() => proc.Dispose();

    private void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(proc[name]));
        File.WriteAllText(proc[name], text);
    }

    private Allocation Of(string variables)
    {
        Dictionary<string, string> environment = variables.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(variable => variable.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        return new(environment.GetValueOrDefault, processors: 16, new ProcessTable(proc[""]));
    }

    private (string Shard, int Threads) Read(string variables) =>
        (Of(variables).Shard.ToString(), Of(variables).Threads);
}
