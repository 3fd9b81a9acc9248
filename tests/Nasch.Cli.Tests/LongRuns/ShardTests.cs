using Nasch.Runs.Sharing;

namespace Nasch.Cli.Tests.LongRuns;

public class ShardTests
{
    [Fact]
    public void Run_ShardsOneAfterAnother_LastWritesTheSameBytes()
    {
        using var run = new SmallRun(SmallRun.Kpz);
        run.Finish("--shard 2/3");
        Assert.Equal(1, (int)run.Status["stages"]!.AsArray()[^1]!["finished"]!);
        run.Finish("--shard 0/3");
        Assert.False(File.Exists(run["summary.json"]));
        run.Finish("--shard 1/3");
        Assert.Equal(SmallRun.KpzSummary, run.Summary);
    }

    [Fact]
    public async Task Run_ShardsAtOnce_GiveTheSameBytesAndRepeatNothing()
    {
        const string Job = "study = \"hydro\"\neffort = 0.001\nrealisations = 2\n[model]\ndensity = [0, 0.2, 0.3]";
        using SmallRun run = new(Job), whole = new(Job);
        await Task.WhenAll(Enumerable.Range(0, 3).Select(shard => Task.Factory.StartNew(
            () => run.Finish($"--shard {shard}/3"), default, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        whole.Finish();
        Assert.Equal(whole.Summary, run.Summary);
        Assert.Equal(whole.Updates, run.Updates);
    }

    [Fact]
    public void Run_Until_DoesItsShareOfThatStageAndNoMore()
    {
        using var run = new SmallRun(SmallRun.Kpz);
        run.Finish("--shard 0/2 --until pilot");
        Assert.Equal(2, (int)Assert.Single(run.Status["stages"]!.AsArray())!["finished"]!);
        run.Finish("--shard 1/2 --until pilot");
        Assert.Equal([4, 0], run.Status["stages"]!.AsArray().Select(stage => (int)stage!["finished"]!));
    }

    [Theory]
    [InlineData("", "0/1", 16)]
    [InlineData("SLURM_PROCID=0 SLURM_NTASKS=4 SLURM_CPUS_PER_TASK=2 SLURM_CPUS_ON_NODE=8", "0/1", 8)]
    [InlineData("SLURM_PROCID=3 SLURM_STEP_NUM_TASKS=4 SLURM_CPUS_PER_TASK=2 SLURM_CPUS_ON_NODE=8", "3/4", 2)]
    [InlineData("SLURM_PROCID=3 SLURM_STEP_NUM_TASKS=4 SLURM_CPUS_ON_NODE=4", "3/4", 1)]
    [InlineData("OMPI_COMM_WORLD_RANK=5 OMPI_COMM_WORLD_SIZE=8 OMPI_COMM_WORLD_LOCAL_SIZE=4", "5/8", 4)]
    [InlineData("PMI_RANK=2 PMI_SIZE=3 SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=1", "2/3", 1)]
    [InlineData("PMI_RANK=9 PMI_SIZE=3 SLURM_CPUS_ON_NODE=many", "0/1", 16)]
    public void Allocation_Environment_GivesShardAndThreads(string variables, string shard, int threads)
    {
        Dictionary<string, string> environment = variables.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(variable => variable.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        var allocation = new Allocation(environment.GetValueOrDefault, processors: 16);
        Assert.Equal((shard, threads), (allocation.Shard.ToString(), allocation.Threads));
    }
}
