namespace Nasch.Cli.Tests.LongRuns;

public class SignalTests
{
    private const string Endless = "study = \"simulate\"\nlength = 5000\nsteps = 1e12\nrealisations = 2";

    [Theory]
    [InlineData("TERM")]
    [InlineData("USR1")]
    public void Run_Signal_SavesAndExitsThree(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such signals.");
        using var run = new SmallRun(Endless);
        using var tool = new ToolProcess(run, "--checkpoint-interval 1d");
        tool.WaitUntil(() => File.Exists(run["job.toml"]));
        tool.Send(signal);

        Outcome outcome = tool.End();
        Assert.Equal(3, outcome.ExitCode);
        Assert.Contains($"Stopped by SIG{signal}", outcome.Error, StringComparison.Ordinal);
        Assert.True((double)run.Status["fraction"]! > 0);
    }

    [Fact]
    public void Run_BesideAnotherProcess_IsRefusedOnItsWorkUntilItIsKilled()
    {
        using var run = new SmallRun(Endless);
        using (var tool = new ToolProcess(run, "--shard 0/2 --checkpoint-interval 0.05"))
        {
            tool.WaitUntil(() => Directory.Exists(run["checkpoints/started"]) && run.Files("*.state").Length > 0);
            Assert.Equal("running", (string?)run.Status["state"]);
            Assert.True((bool)Tool.Succeed("merge --json", run.Folder).Json["partial"]!);
            foreach (string shard in new[] { "0/2", "0/1", "2/3" })
            {
                Outcome refused = run.Run($"--wall-time 0 --shard {shard}");
                Assert.Equal(2, refused.ExitCode);
                Assert.Contains("Another process is running shard 0/2", refused.Error, StringComparison.Ordinal);
            }

            Assert.Equal(3, run.Run("--wall-time 0 --shard 1/2").ExitCode);
            run.Change("realisations = 2", "realisations = 3");
            Assert.Equal(2, run.Run("--wall-time 0 --shard 1/2").ExitCode);
        }

        Assert.Equal("stopped", (string?)run.Status["state"]);
        Assert.Equal(3, run.Step().ExitCode);
    }
}
