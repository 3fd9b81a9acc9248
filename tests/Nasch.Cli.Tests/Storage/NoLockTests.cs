using Nasch.Cli.Tests.LongRuns;
using Nasch.Runs;
using Nasch.Runs.Files;
using Nasch.Runs.Folders;

namespace Nasch.Cli.Tests.Storage;

public class NoLockTests
{
    [Fact]
    public async Task Run_ProcessesAtOnceWithoutLocks_AllFinishWithTheSameBytes()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows always has locks.");
        using var run = new SmallRun(SmallRun.Brief);
        Outcome[] outcomes = await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Task.Factory.StartNew(
            () => Mishap.NoLocks("run", run.JobPath, "--out", run.Folder, "--checkpoint-interval=0"),
            default, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        Assert.All(outcomes, outcome => Assert.True(outcome.ExitCode == 0, outcome.Error));
        Assert.Equal(SmallRun.SummaryOf(SmallRun.Brief), run.Summary);
        Assert.Empty(run.Files("*.tmp"));
    }

    [Fact]
    public void Run_FilesOfProcessesWhoseLocksItCannotSee_StayUnlessAbandoned()
    {
        using var run = new SmallRun(SmallRun.Brief);
        run.Finish("--shard 0/2");
        string Elsewhere() => run[$"checkpoints/finished/a.sums.{Guid.NewGuid():N}.tmp"];
        string[] living =
            [TemporaryFile.For(run["summary.json"]), Elsewhere(), run["checkpoints/locks/0-of-2.process"]];
        string[] abandoned = [TemporaryFile.For(run["summary.json"], process: int.MaxValue), Elsewhere()];
        foreach (string path in living.Concat(abandoned))
            File.WriteAllText(path, "");
        File.SetLastWriteTimeUtc(abandoned[1], DateTime.UtcNow.AddDays(-2));

        run.Finish("--shard 1/2");
        Assert.Equal(living, living.Concat(abandoned).Where(File.Exists));
    }

    [Fact]
    public void CatchUp_RunEndsWhilePartialResultsAreWritten_WritesTheWholeOnes()
    {
        using var run = new SmallRun(SmallRun.Brief);
        run.Finish("--shard 0/2");
        using var results = new ResultFiles(StoredRun.Read(run.Folder));
        results.WriteData();
        Assert.False(results.CatchUp());

        run.Finish("--shard 1/2 --until sampling");
        Assert.True(results.CatchUp());
        results.WriteData();
        Assert.False(results.CatchUp());
        Assert.Equal(SmallRun.SummaryOf(SmallRun.Brief), run.Summary);
    }

    [Fact]
    public void Store_FolderTakenByAnotherJobSinceItWasChosen_IsRefused()
    {
        using var run = new SmallRun(SmallRun.Brief);
        var job = new Studies.Job();
        var folder = RunFolder.Choose(run.Folder, job);
        run.Finish("--until sampling");
        string[] before = run.Contents();
        Assert.Throws<BadInputException>(() => folder.Store(job, othersAreRunning: false));
        Assert.Equal(before, run.Contents());
    }
}
