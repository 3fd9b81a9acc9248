using System.Text.Json.Nodes;
using Nasch.Runs.Folders;

namespace Nasch.Cli.Tests.LongRuns;

public class FolderCommandTests
{
    [Theory]
    [InlineData("--wall-time 0", "pilot")]
    [InlineData("--until pilot", "coefficients")]
    [InlineData("--until coefficients", "relaxation")]
    [InlineData("--shard 0/2", "sampling")]
    public void Merge_RunInProgress_MarksEverythingPartialUntilItEnds(string flags, string stage)
    {
        using var run = new SmallRun(SmallRun.Kpz);
        run.Run(flags);
        string notice = $"partial: the run has not finished its {stage} stage";
        Assert.Contains(notice, Tool.Succeed("merge", run.Folder).Output, StringComparison.Ordinal);
        Assert.Contains(notice, File.ReadAllText(run["report.html"]), StringComparison.Ordinal);
        Assert.True((bool)JsonNode.Parse(run.Summary)!["partial"]!);
        Assert.Contains("Partial:", Tool.Succeed("status", run.Folder).Output, StringComparison.Ordinal);

        run.Finish();
        Assert.Equal(SmallRun.KpzSummary, run.Summary);
        Assert.DoesNotContain("partial", File.ReadAllText(run["report.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Conclude_AfterEachFinishedUnit_GivesResults()
    {
        const int Units = 5;
        using var run = new SmallRun($"study = \"hydro\"\neffort = 0.001\nrealisations = {Units}");
        for (int unit = 0; unit < Units; unit++)
        {
            run.Finish($"--shard {unit}/{Units} --until coefficients");
            Assert.True(StoredRun.Read(run.Folder).Study.Conclude()[0].Hydro.Flow.Value > 0.4);
        }
    }

    [Fact]
    public void Run_WithNoReport_DrawsNoneButKeepsOneTrue()
    {
        using var run = new SmallRun(SmallRun.Brief);
        run.Finish();
        Assert.False(Path.Exists(run["report.html"]) || Path.Exists(run["figures"]));
        Tool.Succeed("report", run.Folder);
        run.Change("realisations = 6", "realisations = 7");
        run.Finish();
        Assert.Contains("--realisations 7", File.ReadAllText(run["report.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void MergeAndReport_FinishedRun_WriteTheSameFilesAgain()
    {
        using var run = new SmallRun(SmallRun.Flow) { Draws = true };
        run.Finish();
        string report = File.ReadAllText(run["report.html"]);
        File.Delete(run["report.html"]);
        File.Delete(run["summary.json"]);
        Assert.False((bool)Tool.Succeed("report --json", run.Folder).Json["partial"]!);
        Assert.Equal(report, File.ReadAllText(run["report.html"]));
        Assert.Equal(SmallRun.FlowSummary, Tool.Succeed("merge --json", run.Folder).Output);
        Assert.Equal(SmallRun.FlowSummary, run.Summary);
    }

    [Fact]
    public void Status_FolderOfRuns_ListsEachAndWritesNothing()
    {
        using var run = new SmallRun(SmallRun.Flow, "all/a");
        run.Step();
        Tool.Succeed("simulate --relax 0 --steps 100 --out", run["../b"]);
        string[] before = run.Contents();
        JsonArray runs = Tool.Succeed("status --json", run[".."]).Json["runs"]!.AsArray();
        Assert.Equal(["a stopped", "b complete"], runs.Select(each => $"{each!["folder"]} {each["state"]}"));
        Assert.Equal(before, run.Contents());
    }

    [Theory]
    [InlineData("status")]
    [InlineData("merge")]
    [InlineData("report")]
    public void Command_NoRun_ExitsTwoAndWritesNothing(string command)
    {
        using var scratch = new Scratch();
        Assert.Contains("holds no run", Tool.Run(command, scratch[""]).Error, StringComparison.Ordinal);
        Assert.Equal(2, Tool.Run(command, scratch["missing"]).ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(scratch[""]));
    }

    [Fact]
    public void Run_TenThousandRealisations_ShareFiles()
    {
        using var run = new SmallRun("study = \"simulate\"\nlength = 50\nrelax = 0\nsteps = 2\nrealisations = 1e4");
        run.Finish();
        Assert.Equal(10_000, (int)run.Status["stages"]![0]!["finished"]!);
        Assert.InRange(run.Files("*.sums").Length, 1, 1000);
    }

    [Fact]
    public void Run_AHundredTimesTheOrigins_HoldsNoMoreState()
    {
        // A checkpoint holds all that a unit remembers.
        long StateBytes(string origins, int slices)
        {
            using var run = new SmallRun(SmallRun.Kpz);
            run.Change("relax = 500000", "relax = 0");
            run.Change("origins = 50", $"origins = {origins}");
            run.Finish("--until relaxation");
            for (int slice = 0; slice < slices; slice++)
                Assert.Equal(3, run.Step().ExitCode);
            return new FileInfo(Assert.Single(run.Files("*.state"))).Length;
        }

        long few = StateBytes("1e4", slices: 1);
        Assert.InRange(StateBytes("1e6", slices: 8), few / 2, few * 3 / 2);
    }
}
