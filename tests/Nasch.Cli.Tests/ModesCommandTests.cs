using System.Text.Json.Nodes;
using Nasch.Cli.Tests.LongRuns;

namespace Nasch.Cli.Tests;

public class ModesCommandTests
{
    private const string Trucks = """
        study = "modes"
        effort = 0.004
        times = [20, 80]
        origins = 20
        realisations = 4
        length = 3000

        [model]
        vmax = 2
        density = 0.4
        truck_share = 0.4
        truck_p = 0.5
        """;

    [Theory]
    [InlineData("modes --truck-share 1.5", "--truck-share must be a number from 0 to 1")]
    [InlineData("modes", "--truck-share is needed")]
    [InlineData("modes --truck-share 0.2 --truck-p 1.1", "--truck-p must be a number from 0 to 1")]
    [InlineData("modes --truck-share 0.2 --truck-vmax 4", "--truck-vmax must be from 1 to 3")]
    [InlineData("modes --truck-share 0.2 --lanes 1", "--lanes must be 2")]
    [InlineData("modes --truck-share 0.2 --coupling 1", "--coupling applies only")]
    [InlineData("modes --truck-share 0.2 --density auto", "--density cannot be auto")]
    [InlineData("modes --truck-share 0.001 --hydro-length 400", "--hydro-length holds too few")]
    [InlineData("modes --model ssep --truck-share 0.2", "--truck-share cannot be given for the model ssep")]
    [InlineData("modes --model overtaking --truck-share 0.2 --length 1001", "--length must be even")]
    [InlineData("simulate --model coupled-lanes --truck-share 0.2 --length 99", "--length must be even")]
    [InlineData("modes --model coupled-lanes --truck-share 0.2 --coupling 3", "--coupling 3 makes a vehicle stay")]
    [InlineData("modes --model coupled-lanes --truck-share 0.2 --density 1.5", "--density puts 1.2 vehicles")]
    [InlineData("simulate --truck-p 0.5", "--truck-p needs trucks")]
    [InlineData("kpz --lanes 2 --truck-share 0.2", "nasch modes")]
    [InlineData("kpz --model overtaking", "nasch modes")]
    [InlineData("road --model coupled-lanes", "has no open road")]
    public void BadValue_ExitsTwoNamingTheFlag(string command, string message)
    {
        using var scratch = new Scratch();
        Outcome outcome = Tool.Run($"{command} --out", scratch["run"]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.False(Path.Exists(scratch["run"]));
    }

    [Fact]
    public void Modes_Stopped_GiveTheSameBytes_AndLeadWithThePeaks()
    {
        using SmallRun whole = new(Trucks) { Draws = true }, pieces = new(Trucks);
        Assert.DoesNotContain("could not be drawn", whole.Finish().Error, StringComparison.Ordinal);
        pieces.Job = File.ReadAllText(whole["job.toml"]);
        Assert.Equal(3, pieces.Step().ExitCode);
        pieces.Finish();

        Assert.Equal(whole.Summary, pieces.Summary);
        JsonArray modes = JsonNode.Parse(whole.Summary)["points"][0]["modes"].AsArray();
        Assert.True((double)modes[0]["velocity"]["value"] < (double)modes[1]["velocity"]["value"]);
        Assert.All(modes, mode => Assert.Equal(2, mode["structure"].AsArray().Count));
        Assert.All(
            ["curves/mode2-structure-unscaled-t80.csv", "figures/peaks.png", "figures/spacetime-kinds.png"],
            name => Assert.True(File.Exists(whole[name]), name));
    }

    [Fact]
    public void Simulate_OnOneLane_GivesBothKindsOneSpeed_AndTheTrucksTheWiderGaps()
    {
        JsonNode traffic =
            Tool.Succeed("simulate --vmax 5 --density 0.05 --truck-share 0.2 --length 2000 --steps 1e5 --json")
            .Json["points"][0]["traffic"];
        double Of(string kind, string key) => (double)traffic[kind][key]["value"];
        double Gap(string kind) =>
            traffic[kind]["gaps"].AsArray().Select((share, gap) => gap * (double)share["value"]).Sum();

        // No vehicle can gain a lap on another.
        Assert.Equal(Of("trucks", "mean_speed"), Of("cars", "mean_speed"), 2000 / 1e5);
        Assert.InRange(Of("cars", "mean_speed"), 2.5, 3 - 0.25);
        Assert.True(Gap("trucks") > 3 * Gap("cars"));
    }
}
