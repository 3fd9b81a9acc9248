using System.Text.Json.Nodes;
using Nasch.Cli.Tests.LongRuns;

namespace Nasch.Cli.Tests;

/// <summary>Long vehicles, kinds and lanes, through the commands.</summary>
public sealed class VehicleCommandTests : IDisposable
{
    private const string Motorway = """
        [model]
        vmax = 5
        lanes = 3
        lane_rule = "keep-right"
        kind = ["truck:share=0.2:length=2:vmax=3", "bus:share=0.1:length=3:p=0.4"]
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Hydro_LongCars_MeetTheExactCoefficientsOfTheirGaps()
    {
        const double Density = 0.1, Hop = 0.75, Free = 1 - (3 * Density), Short = Density / Free;
        double root = Math.Sqrt(1 - (4 * Hop * Short * (1 - Short)));
        JsonNode hydro = Tool.Succeed(
            "hydro --vmax 1 --car-length 4 --density 0.1 --effort 0.03 --no-report --json --out", scratch["run"])
            .Json["points"][0]["hydro"];

        AssertCovers(Free * (1 - root) / 2, hydro["flow"]);
        AssertCovers(Math.Pow(Free, 3) * Short * (1 - Short) * root, hydro["kappa"]);
        AssertCovers(-2 * Hop * (1 - Hop) / Math.Pow(Free * root, 3), hydro["curvature"]);

        static void AssertCovers(double exact, JsonNode estimate) =>
            Assert.Equal(exact, (double)estimate["value"], 4 * (double)estimate["error"]);
    }

    [Theory]
    [InlineData("simulate --kind bus:length=2", "'bus' needs its share")]
    [InlineData("simulate --kind bus:share=0.2:lenght=2", "Did you mean 'length'")]
    [InlineData("simulate --kind a:share=0.7 --kind b:share=0.7", "add up to 1.4")]
    [InlineData("simulate --car-length 5 --density 0.3", "--density")]
    [InlineData("simulate --lane-rule keep-right", "--lane-rule")]
    [InlineData("simulate --lanes 3 --lane-rule v=1", "line 1")]
    [InlineData("simulate --model ssep --car-length 2", "--car-length")]
    [InlineData("kpz --kind bus:share=0.2:p=0.4", "frozen disorder")]
    [InlineData("kpz --lanes 3 --kind bus:share=0.2:p=0.4", "Use nasch modes")]
    public void Run_BadKindOrCombination_NamesTheCauseAndLeavesNoFolder(string command, string cause)
    {
        Outcome outcome = Tool.Run($"{command} --out", scratch["run"]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
        Assert.False(Path.Exists(scratch["run"]));
    }

    [Theory]
    [InlineData("study = \"simulate\"\nlength = 600\nrelax = 100\nsteps = 4e4", "density = 0.1")]
    [InlineData("study = \"road\"\nlength = 60\neffort = 0.003\nentry_speed = 2\nlight = \"30:9:9\"", "alpha = 0.3")]
    [InlineData("study = \"road\"\nlength = 60\neffort = 0.003\nboundary = \"ring\"", "density = 0.1")]
    public void Run_StoppedOrSharded_GivesTheSameBytes(string study, string load)
    {
        string job = $"{study}\nrealisations = 2\n{Motorway}\n{load}";
        using SmallRun whole = new(job), pieces = new(job), shards = new(job);
        whole.Finish();
        int stops = 0;
        while (pieces.Run($"--wall-time {stops * 40}e-3 --threads 1").ExitCode == 3)
            stops++;
        Parallel.For(0, 2, shard => shards.Finish($"--shard {shard}/2"));
        shards.Job = File.ReadAllText(whole["job.toml"]);
        shards.Finish();

        Assert.NotEqual(0, stops);
        Assert.Equal(whole.Summary, pieces.Summary);
        Assert.Equal(whole.Summary, shards.Summary);
    }

    [Fact]
    public void Simulate_StartFileWithKinds_CountsEachKindAndLane()
    {
        File.WriteAllText(scratch["cars.csv"], "position,lane,kind\n5,1,bus\n20,1,car\n30,1,car\n9,2,car\n");
        JsonNode traffic = Tool.Succeed(
            "simulate --lanes 2 --p-change 0 --length 50 --kind bus:length=3 --steps 1000 --json --start-file",
            scratch["cars.csv"]).Json["points"][0]["traffic"];

        Assert.Equal([0.75, 0.25], traffic["lane_shares"].AsArray().Select(share => (double)share["value"]));
        Assert.Equal(0.01, (double)traffic["buses"]["density"], 1e-12);
    }
}
