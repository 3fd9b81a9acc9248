using System.Text.Json.Nodes;
using Nasch.Plans;
using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Cli.Tests;

public sealed class SweepCommandTests : IDisposable
{
    private const string Road = "road --effort 0.004 --no-report --json";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--vmax 1 --length 20,40", "--vmax 1 --length 40")]
    [InlineData("--length 60 --light 30:5,10:5,20 --sweep zip", "--length 60 --light 30:10:20")]
    [InlineData("--length 40,60 --ramp 20,30:0.1 --alpha 0.1,0.2 --sweep zip", "--length 60 --ramp 30:0.1 --alpha 0.2")]
    public void Point_OfASweep_HasTheNumbersThatItHasAlone(string sweep, string alone)
    {
        JsonArray points = Tool.Succeed($"{Road} {sweep} --out", scratch["sweep"]).Json["points"].AsArray();
        JsonNode own = Tool.Succeed($"{Road} {alone} --out", scratch["alone"]).Json["points"][0];

        Assert.Equal(2, points.Count);
        Assert.Equal(own.ToJsonString(), points[1].ToJsonString());

        // Two roads and one ring.
        Assert.Equal(3, Directory.GetFiles(scratch["sweep/plans"], "point*-round1.json").Length);
    }

    [Fact]
    public void Lengths_OfOneModel_RunItsCoefficientsOnce()
    {
        string command = $"kpz {Tool.Tiny} --no-report --json --out";
        JsonNode alone = Tool.Succeed(command, scratch["alone"]).Json["points"][0];
        JsonNode swept = Tool.Succeed(command.Replace("5000", "4000,5000"), scratch["sweep"]).Json["points"][1];

        StoredRun run = StoredRun.Read(scratch["sweep"]);
        Assert.Equal(alone.ToJsonString(), swept.ToJsonString());
        Assert.True(run.IsComplete);
        Assert.All(run.Study.Histories[1].Stages, stage =>
            Assert.Equal(stage.Plan.Phase < Phase.Sampling, stage.IsBorrowed));
    }

    [Fact]
    public void Effort_IsSharedByTheModelsOfOneSiteAlone() => Assert.All(
        Build("alpha=0.1,0.2", "length=20,30,40").BySite, job => Assert.Equal(0.5, job.EffortPerPoint));

    [Theory]
    [InlineData("light=9:1,2:3,4,5", 6, 1)]
    [InlineData("light=9:1:2,20:3:4", 1, 2)]
    [InlineData("light=9:1:2,3;20,30:3:4:5,6", 8, 2)]
    [InlineData("ramp=9:0.1,20:0.2", 1, 2)]
    [InlineData("ramp=9,20:0.1,0.2", 4, 1)]
    [InlineData("slow=5:9,12:p=0.1:0.3:0.1:vmax=1", 6, 1)]
    public void Commas_PartThingsOrValues_AndNeverBoth(string setting, int points, int things)
    {
        Job job = Build(setting);
        Assert.Equal(
            (points, things),
            (job.PointCount, job.Layout.Lights.Count + job.Layout.Ramps.Count + job.Layout.Stretches.Count));
    }

    [Fact]
    public void Zip_KeepsValuesThatRepeat_AlsoThroughAJobFile()
    {
        File.WriteAllText(scratch["job.toml"], """
            study = "road"
            sweep = "zip"
            light = ["9:10,10,20:1,2,2", "30:5:5"]

            [model]
            kind = "bus:share=0.1,0.2,0.1"
            """);
        File.WriteAllText(scratch["job.toml"], JobText.Toml(JobFile.Read(scratch["job.toml"])));
        Assert.Equal(
            [(11, 0.1), (12, 0.2), (22, 0.1)],
            JobFile.Read(scratch["job.toml"]).Points
                .Select(point => (point.Job.Layout.Lights[0].Cycle, point.Model.KindNumbers["bus.share"])));
    }

    [Theory]
    [InlineData("road --sweep zip --length 20,30 --alpha 0.1,0.2,0.3", "lists 2 values, and another list has 3")]
    [InlineData("road --length 20,100 --light 50:5:5", "--light at 50 is off the road")]
    [InlineData("road --light 9:1,2:3,20:3:4", "repeat the flag")]
    [InlineData("road --light 9:1,x:3", "needs steps from 0")]
    [InlineData("road --alpha-schedule 9:0.1,0.2", "--alpha-schedule takes")]
    [InlineData("road --length 10:2000:10 --alpha 0:1:0.01", "makes a sweep of 20200 points")]
    [InlineData("simulate --start ..1. --length 8,16", "--length cannot be swept with a typed start")]
    [InlineData("spacetime --length 100,200", "one")]
    [InlineData("hydro --sweep both", "--sweep must be one of product, zip")]
    [InlineData("law airy1-covariance --moments", "--moments is for distributions")]
    public void BadSweep_IsRefusedWithItsCause(string command, string cause)
    {
        Outcome outcome = Tool.Run(command);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Hydro_OnACoarseGrid_FindsTheExactCapacityAndPeak()
    {
        Outcome run = Tool.Succeed(
            "hydro --vmax 1 --p 0.1 --density 0.1,0.3,0.8 --effort 0.01 --no-report --json --out", scratch["run"]);
        JsonNode point = run.Json["points"][0];
        double flow = (1 - Math.Sqrt(0.1)) / 2, kappa = Math.Sqrt(0.1) / 4, curvature = 2 * 0.9 / Math.Sqrt(0.1);
        foreach ((string key, double exact, double worst) in new[]
        {
            ("capacity", flow, 0.002), ("capacity_density", 0.5, 0.02),
            ("peak_E", curvature * Math.Sqrt(2 * kappa), 0.2),
        })
        {
            Assert.Equal(exact, (double)point[key]["value"], 4 * (double)point[key]["error"]);
            Assert.InRange((double)point[key]["error"], 0, worst * exact);
        }

        JsonNode figure = Tool.Succeed("report --json --figure-data 0", scratch["run"]).Json["figures"][0];
        Assert.Superset(
            new HashSet<string> { "capacity", "E at ρ*" },
            figure["panels"].AsArray().SelectMany(panel => panel["marks"].AsArray())
                .Select(mark => (string)mark["label"]).ToHashSet());
    }

    [Fact]
    public void Law_OfACovariance_HasTheColumnsXAndG() => Assert.Equal(
        Words.Of($"x,g\n0.5,{AiryCovariance.Two(0.5)}\n"),
        Tool.Succeed("law airy2-covariance --at 0.5").Output.ReplaceLineEndings("\n"));

    private static Job Build(params string[] settings) => JobKeys.Build(
        StudyKind.Road, settings.Select(setting => setting.Split('=', 2)).ToDictionary(one => one[0], one => one[1]));
}
