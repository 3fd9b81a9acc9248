using System.Globalization;
using System.Text.Json.Nodes;
using Nasch.Commands;
using Nasch.Models;
using Nasch.Theory;

namespace Nasch.Cli.Tests;

public sealed class StudyCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Kpz_WritesTheKeysThatScriptsRelyOn_AndItsCommandRepeatsIt()
    {
        Outcome outcome = Tool.Succeed($"kpz {Tool.Tiny} --json --out", scratch["a"]);
        Assert.Equal(File.ReadAllText(scratch["a/summary.json"]), outcome.Output);
        Assert.Contains("This will take about", outcome.Error, StringComparison.Ordinal);

        JsonNode point = outcome.Json["points"][0];
        JsonNode[] estimates =
        [
            point["z"],
            point["structure"][0]["distance"],
            .. "flow kappa v_col curvature E Gamma".Split(' ').Select(key => point["hydro"][key]),
            .. "variance skewness kurtosis distance".Split(' ').Select(key => point["current"][1][key]),
        ];
        Assert.All(estimates, estimate =>
            Assert.True(double.IsFinite((double)estimate["value"]) && (double)estimate["error"] > 0));
        Assert.Equal(
            (1, 25, 100),
            ((int)outcome.Json["format"], (int)point["structure"][0]["t"], (int)point["current"][1]["t"]));
        Assert.All(
            "curves/structure-t25.csv curves/current-t100.csv figures/structure.pdf figures/spacetime.png".Split(' '),
            name => Assert.True(File.Exists(scratch[$"a/{name}"]), name));

        string page = File.ReadAllText(scratch["a/report.html"]);
        string command = page[(page.LastIndexOf("nasch kpz", StringComparison.Ordinal) + "nasch ".Length)..].Split('<')[
            0
        ];
        Assert.Equal(outcome.Output, Tool.Succeed($"{command} --threads 1 --json --out", scratch["b"]).Output);
    }

    [Fact]
    public void Kpz_TimesTooLongForTheRing_WarnsBeforeItSamples()
    {
        string error = Tool.Succeed(
            "kpz --length 500 --times 100,400 --origins 2 --effort 0.03 --hydro-length 3000 --steps 2e5 --out",
            scratch["a"]).Error;
        Assert.Equal(3, error.Split("warning: Times too long").Length);
    }

    [Theory]
    [InlineData("200000")]
    [InlineData("200_000")]
    [InlineData("2e5")]
    public void Simulate_PrintsFlowCarsKernelAndSpeed(string length)
    {
        JsonNode json = Tool.Succeed(
            $"simulate --p 0 --density 0.1 --length {length} --relax 10 --steps 100 --json").Json;
        Assert.Equal((0.3, 20_000), (Math.Round((double)json["flow"]["value"], 12), (int)json["cars"]));
        Assert.Equal(Chains.Name(new Ring(new Model(), Kernel.Fast, 1000)), (string)json["kernel"]);
        Assert.True((double)json["updates_per_second"] > 0);
    }

    [Fact]
    public void Hydro_Sweep_GivesEachPointAndThePeakDensity()
    {
        JsonArray points = Tool.Succeed(
                "hydro --vmax 2,3 --density 0.15:0.25:0.05 --effort 0.005 --json --out",
                scratch["a"])
            .Json["points"]
            .AsArray();
        Assert.Equal([0.15, 0.2, 0.25, 0.15, 0.2, 0.25], points.Select(point => (double)point["model"]["density"]));
        Assert.True((double)points[0]["peak_density"]["value"] > (double)points[3]["peak_density"]["value"]);
        Assert.Null(points[0]["verdict"]);
    }

    [Fact]
    public void Law_PrintsFullPrecision()
    {
        string[] lines = Tool.Succeed("law gue --at=-1,0.5").Output.TrimEnd().Split('\n');
        Assert.Equal("x,pdf,cdf", lines[0]);
        Assert.Equal(
            [-1, Law.Gue.Pdf(-1), Law.Gue.Cdf(-1)],
            lines[1].Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)));
        Assert.StartsWith("x,f\n0,0.5424613763", Tool.Succeed("law f-kpz --at 0").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("law normal")]
    [InlineData("law gue --at x")]
    [InlineData("law gue --quantiles 2")]
    [InlineData("law gue --moments --at 1")]
    [InlineData("paper 12")]
    [InlineData("paper --scale huge")]
    [InlineData("spacetime --density 0.1,0.2")]
    [InlineData("spacetime --length 1e8")]
    [InlineData("kpz --p0 0.5")]
    [InlineData("kpz --model ssep --lanes 2")]
    [InlineData("kpz --start step --lanes 2")]
    [InlineData("simulate --start flat")]
    public void Run_RequestThatMakesNoSense_ExitsTwoWithOneLine(string command)
    {
        Outcome outcome = Tool.Run(command);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Single(outcome.Error.TrimEnd().Split('\n'));
    }

    [Fact]
    public void SpaceTime_Export_StartsAnotherRun()
    {
        Tool.Succeed("spacetime --lanes 2 --length 100 --density 0.2 --steps 20 --out", scratch["a"]);
        Assert.Equal(1 + (21 * 40), File.ReadAllLines(scratch["a/trajectories.csv"]).Length);
        Assert.True(File.Exists(scratch["a/figures/surface.svg"]));
        Assert.Equal(2, Tool.Run("spacetime --out", scratch["a"]).ExitCode);
        Assert.Equal(
            40,
            (int)
                Tool.Succeed(
                    "simulate --lanes 2 --length 100 --steps 10 --json --start-file",
                    scratch["a/trajectories.csv"]).Json["cars"]);
    }

    [Fact]
    public void Paper_Drawings_NeedNoJobAndCheckTheExactNumbers()
    {
        JsonNode json = Tool.Succeed("paper 2 lane-change --json --out", scratch["a"]).Json;
        Assert.True(
            File.Exists(scratch["a/figures/surface-map.pdf"]) && File.Exists(scratch["a/figures/lane-change.pdf"]));

        // The mass of f_KPZ is misprinted in the paper, and its half height is right.
        Assert.Equal(
            [false, true],
            json["numbers"].AsArray().Select(number => Math.Abs((double)number["standard_errors"]) < 3));
        Assert.Equal(2, Tool.Run("paper 2 --scale standard --out", scratch["a"]).ExitCode);
    }

    [Fact]
    public void Host_OwnRule_IsTheDefaultAndAnEditedOneDoesNotResume()
    {
        Outcome Host(Rule rule, string folder)
        {
            StringWriter output = new(),
                error = new();
            string[] args =
            [
                .. "simulate --length 200 --density 0.5 --relax 0 --steps 100 --json --out".Split(' '),
                scratch[folder],
            ];
            return new(App.Run(args, output, error, rule), output.ToString(), error.ToString());
        }

        Assert.Equal("creeping", (string)Host(new Creeping(1), "a").Json["points"][0]["model"]["name"]);
        Assert.Equal(0, Host(new Creeping(1), "a").ExitCode);
        Assert.Contains("holds another run", Host(new Creeping(2), "a").Error, StringComparison.Ordinal);

        Outcome reckless = Host(new Creeping(9), "b");
        Assert.Equal(2, reckless.ExitCode);
        Assert.StartsWith(
            "error: The rule 'creeping' ",
            reckless.Error.TrimEnd().Split('\n')[^1],
            StringComparison.Ordinal);
    }

    private sealed class Creeping(int top) : Rule
    {
        public override string Name => "creeping";

        public override int NextSpeed(Car car, Model model, Dice dice) =>
            top > model.Vmax ? top : Math.Min(top, car.Gap);
    }
}
