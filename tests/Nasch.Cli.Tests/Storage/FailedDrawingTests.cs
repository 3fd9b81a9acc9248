using System.Text.Json.Nodes;
using Nasch.Cli.Tests.LongRuns;

namespace Nasch.Cli.Tests.Storage;

public class FailedDrawingTests
{
    private const string Sweep = SmallRun.Brief + "\n[model]\ndensity = [0.1, 0.2]";

    [Fact]
    public void Run_NoSkia_CostsTheFiguresAlone()
    {
        using var run = new SmallRun(Sweep) { Draws = true };
        Outcome outcome = Mishap.NoSkia("run", run.JobPath, "--out", run.Folder, "--json");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Contains("libSkiaSharp", outcome.Error, StringComparison.Ordinal);
        Assert.Equal($"{outcome.Json["points"]}", $"{JsonNode.Parse(run.Summary)!["points"]}");
        Assert.True(File.Exists(run["results.h5"]));
        Assert.Contains("<table>", File.ReadAllText(run["report.html"]), StringComparison.Ordinal);

        Tool.Succeed("report", run.Folder);
        string drawn = File.ReadAllText(run["report.html"]);
        Assert.Contains("<figure>", drawn, StringComparison.Ordinal);
        Assert.Equal(0, Mishap.NoSkia("merge", run.Folder).ExitCode);
        Assert.Equal(1, Mishap.NoSkia("report", run.Folder).ExitCode);
        Assert.Equal(drawn, File.ReadAllText(run["report.html"]));
    }

    [Fact]
    public void SpaceTime_NoSkia_ExitsOneWithTheTrajectories()
    {
        using var scratch = new Scratch();
        Outcome outcome = Mishap.NoSkia(
            "spacetime", "--length=50", "--density=0.2", "--steps=4", "--out", scratch["a"]);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(1 + (5 * 10), File.ReadAllLines(scratch["a/trajectories.csv"]).Length);
    }
}
