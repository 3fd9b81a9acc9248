using System.Text.Json.Nodes;
using static Nasch.Cli.Tests.Fixtures.Archives;

namespace Nasch.Cli.Tests.Fixtures;

/// <summary>Runs that the releases of formats 2 and 3 stored. As for format 1, the fixtures stay as they are.</summary>
public class PlannedRunTests
{
    [Theory]
    [InlineData("format2/text-rule")]
    [InlineData("format2/trucks")]
    [InlineData("format2/overtaking")]
    [InlineData("format2/road")]
    [InlineData("format2/lights")]
    [InlineData("format2/chancy-exit")]
    [InlineData("format2/bare-run")]
    [InlineData("format3/paired-masks")]
    [InlineData("format3/lanes-and-kinds")]
    [InlineData("format3/continuous-road")]
    [InlineData("format3/continuous-step")]
    [InlineData("format3/swept-lengths")]
    public void StoppedRun_Resumes_ToTheSumsAndKeysOfTheRelease(string job)
    {
        using Scratch scratch = Unpack(job);
        Assert.True((bool)Tool.Succeed("status --json", scratch["early"]).Json["partial"]);
        Assert.Equal("complete", (string)Tool.Succeed("status --json", scratch["finished"]).Json["state"]);

        Outcome resumed = Tool.Succeed("run --json --no-report", scratch["late/job.toml"], "--out", scratch["late"]);
        Assert.DoesNotContain("damaged", resumed.Error, StringComparison.Ordinal);
        Assert.Equal(Sums(scratch["finished"]), Sums(scratch["late"]));
        JsonNode stored = JsonNode.Parse(File.ReadAllText(scratch["finished/summary.json"]));
        Assert.Empty(Keys(stored).Except(Keys(resumed.Json)));
    }

    /// <summary>Later passes have observers that the stored ones lack.</summary>
    [Fact]
    public void FinishedRoad_TakenFurther_GivesWhatItsFirstPassMeasured()
    {
        using Scratch scratch = Unpack("format2/lights");
        JsonNode Light(JsonNode summary) => summary["points"][0]["road"]["lights"][0];
        JsonNode before = Light(JsonNode.Parse(File.ReadAllText(scratch["finished/summary.json"])));
        JsonNode after = Light(Tool.Succeed(
            "road --length 20 --alpha 0.3 --light 10:3:2 --effort 0.008 --json --no-report --out",
            scratch["finished"]).Json);

        Assert.True((double)after["cars_per_green"]["error"] < (double)before["cars_per_green"]["error"]);
        Assert.Null(after["queue"]?["value"]);
        Assert.Null(after["delay_variance"]?["value"]);
        Assert.True((double)after["delay"]["value"] > 0);
    }

    [Fact]
    public void RoadWhoseExitTookChancesAsFalse_GoesOnSo_AndSaysThatItIsWrong()
    {
        using Scratch scratch = Unpack("format2/chancy-exit");
        Outcome resumed = Tool.Succeed("run --json --no-report", scratch["early/job.toml"], "--out", scratch["early"]);
        Assert.Contains("Run it in a new folder", resumed.Error, StringComparison.Ordinal);

        // Its measurement is planned only now.
        JsonNode stored = JsonNode.Parse(File.ReadAllText(scratch["finished/summary.json"]));
        static double Flow(JsonNode summary, string part) => (double)summary["points"][0]["road"]["flow"][part];
        double error = double.Hypot(Flow(stored, "error"), Flow(resumed.Json, "error"));
        Assert.Equal(Flow(stored, "value"), Flow(resumed.Json, "value"), 5 * error);
    }
}
