using Nasch.Commands.Running;
using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;
using Nasch.Runs.Sharing;

namespace Nasch.Cli.Tests.LongRuns;

/// <summary>Each launch prints one document for each folder, whichever ranks come, in whatever order.</summary>
public sealed class RankTests : IDisposable
{
    private readonly SmallRun run = new("study = \"simulate\"\nlength = 100\nrelax = 0\nsteps = 100\nrealisations = 4");

    [Fact]
    public void Rank_WithItsOwnFolder_PrintsEveryTime()
    {
        Assert.NotNull(Rank(2).Json["flow"]);
        Assert.Equal(SmallRun.SummaryOf(run.Job), run.Summary);
        Assert.NotNull(Rank(2).Json["flow"]);
    }

    [Fact]
    public void Farm_ResumedWithFoldersDealtAnew_PrintsAgain()
    {
        Assert.NotNull(Rank(0, "first").Json["flow"]);
        Assert.NotNull(Rank(3, "second").Json["flow"]);
    }

    [Fact]
    public void Rank_StoppedInItsOwnFolder_SaysSo()
    {
        run.Job = SmallRun.Flow;
        Outcome stopped = Rank(2, wallTime: TimeSpan.Zero);
        Assert.Equal(3, stopped.ExitCode);
        Assert.Contains("The same command resumes", stopped.Error, StringComparison.Ordinal);
        Assert.NotNull(stopped.Json["stages"]);
    }

    [Theory]
    [InlineData(0, 1, 2)]
    [InlineData(2, 0, 1)]
    public void Ranks_OneAfterAnother_OnlyTheFirstPrints(int first, int second, int third) =>
        Assert.Equal([true, false, false], new[] { first, second, third }.Select(rank => Prints(rank)));

    [Fact]
    public void Ranks_LaunchedAgainOnTheFolderTheyShared_LeaveItToRankZero()
    {
        Assert.Equal([true, false], new[] { 0, 1 }.Select(rank => Prints(rank, "first")));
        Assert.Equal([false, true], new[] { 1, 0 }.Select(rank => Prints(rank, "second")));
    }

    [Fact]
    public void Rank_ThatFinishesWhileRankZeroIsOnItsWay_LeavesThePrintingToIt()
    {
        run.Finish();
        Speaker.Arrive(RunFolder.Open(run.Folder).Folder, Shard(0, ""));
        Assert.Equal([false, true], new[] { 1, 0 }.Select(rank => Prints(rank)));
    }

    public void Dispose() => run.Dispose();

    private static Shard Shard(int rank, string launch) => new(rank, 4) { IsRank = true, Launch = launch };

    private bool Prints(int rank, string launch = "") => Rank(rank, launch).Output.Length > 0;

    private Outcome Rank(int rank, string launch = "", TimeSpan? wallTime = null)
    {
        StringWriter output = new(), error = new();
        var options = new RunOptions(run.Folder, 1, Json: true, output, error)
        {
            Shard = Shard(rank, launch),
            WallTime = wallTime,
        };
        return new(JobRunner.Run(JobFile.Read(run.JobPath), options), output.ToString(), error.ToString());
    }
}
