using System.Text.Json.Nodes;
using Nasch.Cli.Tests.LongRuns;

namespace Nasch.Cli.Tests;

public class RoadCommandTests
{
    private const string Signalised = """
        study = "road"
        length = 80
        effort = 0.005
        realisations = 2
        times = [10, 20]
        boundary = "feeder"
        light = ["30:12:8", "50:10:10:5"]
        slow = "60:70:p=0.5:vmax=2"
        ramp = "40:0.05"
        detector = "10:30:10"
        beta_schedule = ["30:1", "10:0.5"]
        alpha = 0.6

        [model]
        rule = "anticipation"
        """;

    [Theory]
    [InlineData("--length 100 --light 100:5:5", "--light at 100 is off the road")]
    [InlineData("--light=-1:5:5", "--light at -1 is off the road")]
    [InlineData("--light 5:0:0", "--light at 5 has a cycle of zero")]
    [InlineData("--light 5:10", "--light takes CELL:GREEN:RED[:OFFSET], not '5:10'")]
    [InlineData("--light 5:x:3", "--light '5:x:3' needs steps from 0")]
    [InlineData("--light 5:3:3 --light 5:4:4", "--light is given twice at 5")]
    [InlineData("--light 5:1009:0,6:1013:0", "--light must repeat")]
    [InlineData("--alpha 1.5", "--alpha must be a number from 0 to 1")]
    [InlineData("--density 0.2", "--density")]
    [InlineData("--lanes 5", "--lanes must be")]
    [InlineData("--entry-speed 4", "--entry-speed")]
    [InlineData("--boundary ring --density 0.2 --alpha 0.5", "--alpha")]
    [InlineData("--model ssep", "--model ssep has no open road")]
    [InlineData("--ramp 5:2", "--ramp '5:2' needs a probability")]
    [InlineData("--slow 5:9", "--slow takes FROM:TO:p=P:vmax=N")]
    [InlineData("--slow 5:9:vmax=4", "--slow has vmax 4, above the road's 3")]
    [InlineData("--slow 5:9:p=0.5,8:12:p=0.1", "--slow from 8 to 12 overlaps")]
    [InlineData("--detector 1000", "--detector at 1000 is off the road")]
    [InlineData("--alpha 0.5 --alpha-schedule 5:0.5", "--alpha-schedule takes the place of alpha")]
    [InlineData("--beta-schedule 0:0.5", "--beta-schedule '0:0.5' needs steps from 1")]
    [InlineData("--steps 1e15 --length 1e4", "--steps makes the run take")]
    public void Road_BadValue_ExitsTwoNamingTheFlag(string flags, string message)
    {
        using var scratch = new Scratch();
        Outcome outcome = Tool.Run($"road {flags} --out", scratch["run"]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.False(Path.Exists(scratch["run"]));
    }

    [Fact]
    public void Road_StoppedOrSharded_GivesTheSameBytes_AndItsStoredJobIsTheSame()
    {
        using SmallRun whole = new(Signalised) { Draws = true }, pieces = new(Signalised), shards = new(Signalised);
        Assert.DoesNotContain("could not be drawn", whole.Finish().Error, StringComparison.Ordinal);
        bool stoppedInsideUnit = false;
        for (int stops = 0; pieces.Run($"--wall-time {stops * 30}e-3 --threads 1").ExitCode == 3; stops++)
            stoppedInsideUnit |= pieces.Files("*.state").Length > 0;
        Parallel.For(0, 2, shard => shards.Finish($"--shard {shard}/2"));
        shards.Job = File.ReadAllText(whole["job.toml"]);
        shards.Finish();

        Assert.True(stoppedInsideUnit);
        Assert.Equal(whole.Summary, pieces.Summary);
        Assert.Equal(whole.Summary, shards.Summary);
        Assert.All(
            ["curves/profile.csv", "curves/cycle.csv", "curves/light30-cars.csv", "figures/spacetime.png",
                "results.h5"],
            name => Assert.True(File.Exists(whole[name]), name));
        JsonNode road = JsonNode.Parse(whole.Summary)["points"][0]["road"];
        Assert.Null(road["phase"]);
        Assert.Equal(3, road["detectors"].AsArray().Count);
    }

    [Fact]
    public void Road_WithMoreEffort_RelaxesFurtherAndMeasuresAfresh()
    {
        using var run = new SmallRun(
            "study = \"road\"\nlength = 150\neffort = 0.0003\n[model]\nvmax = 1\nalpha = 0.3\nbeta = 0.3");
        JsonNode Road() => run.Finish("--json").Json["points"][0]["road"];
        Assert.False((bool)Road()["relaxed"]);

        run.Change("0.0003", "0.02");
        JsonNode relaxed = Road();
        Assert.Equal("coexistence", (string)relaxed["phase"]);

        run.Change("0.02", "0.04");
        Assert.InRange((double)Road()["sizes"]["steps"] / (double)relaxed["sizes"]["steps"], 1.9, 2.1);
    }
}
