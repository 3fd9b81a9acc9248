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
}
