using System.Text.Json.Nodes;
using Nasch.Cli.Tests.LongRuns;

namespace Nasch.Cli.Tests.Storage;

/// <summary>No command replaces results with fewer.</summary>
public class FullerResultsTests
{
    private const string IdleKey = "p_change = [0.1, 0.5]\n";
    private const string IdleSweep = $"{SmallRun.Brief}\n[model]\n{IdleKey}density = [0.2, 0.3]";

    [Fact]
    public void Merge_SweepThatHasNoEffect_KeepsItsPoints()
    {
        using var run = new SmallRun(IdleSweep);
        run.Finish();
        string summary = run.Summary;
        Assert.Equal(4, JsonNode.Parse(summary)!["points"]!.AsArray().Count);
        Assert.Contains(IdleKey, File.ReadAllText(run["job.toml"]), StringComparison.Ordinal);
        Assert.Equal(summary, Tool.Succeed("merge --json", run.Folder).Output);

        run.Change(IdleKey, "");
        Assert.Contains("sweeps p_change", run.Finish().Error, StringComparison.Ordinal);
        Assert.Contains(IdleKey, File.ReadAllText(run["job.toml"]), StringComparison.Ordinal);
        Assert.Equal(summary, run.Summary);
    }

    [Fact]
    public void Commands_StoredJobLacksItsSweep_KeepEveryPoint()
    {
        using var run = new SmallRun(IdleSweep);
        run.Finish();
        string summary = run.Summary, job = File.ReadAllText(run["job.toml"]);
        Assert.DoesNotContain("p_change", File.ReadAllText(run["run.json"]), StringComparison.Ordinal);
        File.WriteAllText(run["job.toml"], job.Replace(IdleKey, "", StringComparison.Ordinal));

        Assert.Equal("complete", (string?)run.Status["state"]);
        Assert.Equal(summary, Tool.Succeed("merge --json", run.Folder).Output);
        Tool.Succeed("run", run["job.toml"], "--out", run.Folder);
        Assert.Equal(summary, run.Summary);
        run.Finish("--until sampling");
        Assert.Equal(job, File.ReadAllText(run["job.toml"]));
    }

    [Theory]
    [InlineData("--until sampling")]
    [InlineData("--shard 0/2")]
    public void Run_FewerRealisationsThanTheResultsHold_WritesBesideThem(string flags)
    {
        using var run = new SmallRun(SmallRun.Brief) { Draws = true };
        run.Finish(flags);
        Tool.Succeed("merge", run.Folder);
        string summary = run.Summary;

        run.Change("realisations = 6", "realisations = 2");
        Outcome outcome = run.Finish();
        Assert.Equal(SmallRun.SummaryOf(run.Job), File.ReadAllText(run["realisations-2/summary.json"]));
        Assert.Contains(Path.Combine("realisations-2", "report.html"), outcome.Error, StringComparison.Ordinal);
        Assert.Equal(summary, run.Summary);
        Assert.Contains("realisations = 6", File.ReadAllText(run["job.toml"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [InlineData(false, "run.json")]
    [InlineData(true, "run.json")]
    [InlineData(false, "*.sums")]
    [InlineData(true, "*.sums", "run.json")]
    public void Run_FewerRealisations_LeavesTheResultsAndTheirJob(bool onSlurm, params string[] lost)
    {
        using var run = new SmallRun(SmallRun.Brief);
        run.Finish();
        string summary = run.Summary;
        Array.ForEach([.. lost.SelectMany(pattern => run.Files(pattern))], File.Delete);
        run.Change("realisations = 6", "realisations = 2");
        if (onSlurm)
        {
            Tool.Succeed("slurm --print", run.JobPath, "--out", run.Folder);
            Assert.Contains(run["realisations-2"], File.ReadAllText(run["slurm/merge.sh"]), StringComparison.Ordinal);
            run.Job = File.ReadAllText(run["realisations-2/job.toml"]);
        }

        run.Finish();
        Assert.Equal(summary, run.Summary);
        Assert.Equal(SmallRun.SummaryOf(run.Job), File.ReadAllText(run["realisations-2/summary.json"]));
        Assert.Contains("realisations = 6", File.ReadAllText(run["job.toml"]), StringComparison.Ordinal);
        Assert.Contains("realisations = 2", File.ReadAllText(run["realisations-2/job.toml"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Run_FewerRealisationsBeforeAnyResults_EndsTheRunThere()
    {
        using var run = new SmallRun(SmallRun.Brief);
        run.Finish("--shard 0/2");
        run.Change("realisations = 6", "realisations = 2");
        run.Finish();
        Assert.Equal(SmallRun.SummaryOf(run.Job), run.Summary);
    }

    [Theory]
    [InlineData("merge")]
    [InlineData("report")]
    public void Command_CheckpointsAndTheirCountLost_LeavesTheResults(string command)
    {
        using var run = new SmallRun(SmallRun.Brief);
        run.Finish();
        Directory.Delete(run["checkpoints/finished"], recursive: true);
        File.Delete(run["run.json"]);
        string[] before = run.Contents();
        Assert.Equal(2, Tool.Run(command, run.Folder).ExitCode);
        Assert.Equal(before, run.Contents());
    }

    [Theory]
    [InlineData("finished-figures/surface-map")]
    [InlineData("summary.json")]
    public void Paper_OtherFigureInTheSameFolder_IsAdded(string lost)
    {
        using var scratch = new Scratch();
        Tool.Succeed("paper surface-map --out", scratch["a"]);
        File.Delete(scratch[$"a/{lost}"]);
        Outcome outcome = Tool.Succeed("paper lane-change --json --out", scratch["a"]);
        Assert.Equal(["surface-map", "lane-change"], outcome.Json["figures"]!.AsArray().Select(name => $"{name}"));
        Assert.Equal(outcome.Output, File.ReadAllText(scratch["a/summary.json"]));
        Assert.Contains("surface-map.pdf", File.ReadAllText(scratch["a/report.html"]), StringComparison.Ordinal);
    }
}
