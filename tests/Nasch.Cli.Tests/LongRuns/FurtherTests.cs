using System.Text.Json.Nodes;
using Nasch.Engine;
using Nasch.Plans;
using Nasch.Runs.Folders;

namespace Nasch.Cli.Tests.LongRuns;

/// <summary>A finished run is taken further in its folder.</summary>
public class FurtherTests
{
    private const string Hydro =
        "study = \"hydro\"\neffort = 0.003\n[model]\nlanes = 2\nvmax = 5\np = 0.1\ndensity = 0.4";

    [Fact]
    public void MoreOrigins_GoOnFromTheLastStates_AndAddToTheSums()
    {
        using var run = new SmallRun(SmallRun.Kpz);
        run.Finish();
        double before = run.Updates;
        run.Change("origins = 50", "origins = 130");
        JsonNode sizes = run.Finish("--json").Json["points"][0]["sizes"];

        // Four realisations of 1250 cars each make 80 more origins, 50 steps apart, and wait out the longest time.
        Assert.Equal((130, 4), ((int)sizes["origins"], (int)sizes["realisations"]));
        Assert.Equal(4 * 1250 * ((79 * 50) + 100), run.Updates - before);
        Series series = StoredRun.Read(run.Folder).Study.Histories[0].Find(SeriesNames.Sampling);
        int bins = Estimators.TimeSamples.GridsOf(series).Single(grid => grid.Time == 25).BinsOn(5000);
        Assert.All(series.Rows, sums => Assert.Equal(130 * bins, sums["t25/current/counts"].Sum()));
        Assert.Equal(new StartPlan.Kept(SeriesNames.Sampling, 0, "road"), series.Last.Chains[0].Start);
        Assert.Contains("origins = 130", File.ReadAllText(run["job.toml"]), StringComparison.Ordinal);
        Assert.Equal(run.Summary, Tool.Succeed("merge --json", run.Folder).Output);
    }

    [Fact]
    public void MoreOriginsAndRealisations_InAnyOrderOrShards_GiveTheSameBytes()
    {
        using SmallRun atOnce = new(SmallRun.Kpz), inTurn = new(SmallRun.Kpz);
        atOnce.Finish();
        atOnce.Job =
            SmallRun.Kpz.Replace("origins = 50", "origins = 70").Replace("realisations = 4", "realisations = 5");
        atOnce.Finish();

        inTurn.Finish("--until sampling");
        inTurn.Job = atOnce.Job.Replace("realisations = 5", "realisations = 4");
        inTurn.Finish("--until sampling");
        inTurn.Job = atOnce.Job;
        foreach (int shard in (int[])[1, 0, 2])
            inTurn.Finish($"--shard {shard}/3");
        Assert.Equal(atOnce.Summary, inTurn.Summary);
    }

    [Fact]
    public void MoreEffort_KeepsTheWorkDone_AndShrinksTheErrors()
    {
        // With these sizes given, no round can begin again.
        using var run = new SmallRun($"length = 1000\ndensity_step = 0.04\n{Hydro}");
        JsonNode first = run.Finish("--json").Json["points"][0]["hydro"];
        string[] stored = run.Files("*.sums");
        run.Change("0.003", "0.03");
        JsonNode second = run.Finish("--json").Json["points"][0]["hydro"];

        Assert.Empty(stored.Except(run.Files("*.sums")));
        Series series = StoredRun.Read(run.Folder).Study.Histories[0].Find(SeriesNames.Coefficients);
        Assert.All(series.Last.Chains, chain => Assert.IsType<StartPlan.Kept>(chain.Start));
        Assert.Equal(0.03 * new Planning.Shares().Coefficients, series.Passes.Sum(pass => pass.Seconds), 0.2);
        foreach (string key in (string[])["v_col", "lane_change_rate"])
        {
            Assert.True((double)second[key]["error"] < (double)first[key]["error"]);
            Assert.Equal((double)second[key]["value"], (double)first[key]["value"], 5 * (double)first[key]["error"]);
        }
    }

    [Theory]
    [InlineData("start = \"step\"\ntimes = [25, 100]\n")]
    [InlineData("")]
    public void MoreEffort_WithAutomaticSizes_AddsOriginsInProportion(string start)
    {
        using var run = new SmallRun($"study = \"kpz\"\neffort = 0.003\n{start}[model]\nvmax = 1\ndensity = 0.5");
        JsonNode first = run.Finish("--json").Json["points"][0]["sizes"];
        run.Change("0.003", "0.009");
        JsonNode second = run.Finish("--json").Json["points"][0]["sizes"];
        Assert.Equal((int)first["length"], (int)second["length"]);
        Assert.InRange((double)second["origins"] / (double)first["origins"], 2.5, 3.5);
    }

    [Fact]
    public void MoreEffortForFewerRealisations_IsRefused()
    {
        using var run = new SmallRun($"realisations = 3\n{Hydro}");
        run.Finish("--until pilot");
        run.Job = $"realisations = 2\n{Hydro.Replace("0.003", "0.004")}";
        Assert.Contains("which has more realisations", run.Run().Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("effort = 0.005", "effort = 0.004")]
    [InlineData("origins = 50", "origins = 49")]
    [InlineData("origins = 50", "")]
    public void Less_IsRefused_AndNothingChanges(string had, string asked)
    {
        using var run = new SmallRun(SmallRun.Kpz);
        run.Step();
        string[] before = run.Contents();
        run.Change(had, asked);
        Outcome outcome = run.Run();
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains($"which has {had}. A run can be taken further", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(before, run.Contents());
    }
}
