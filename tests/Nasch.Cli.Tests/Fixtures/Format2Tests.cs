using System.Text.Json.Nodes;
using static Nasch.Cli.Tests.Fixtures.Archives;

namespace Nasch.Cli.Tests.Fixtures;

/// <summary>Runs that the release of format 2 stored. As for format 1, the fixtures stay as they are.</summary>
public class Format2Tests
{
    [Theory]
    [InlineData("text-rule")]
    [InlineData("trucks")]
    [InlineData("overtaking")]
    [InlineData("road")]
    [InlineData("chancy-exit")]
    [InlineData("bare-run")]
    public void StoppedRun_Resumes_ToTheSumsAndKeysOfTheRelease(string job)
    {
        using Scratch scratch = Unpack($"format2/{job}");
        Assert.True((bool)Tool.Succeed("status --json", scratch["early"]).Json["partial"]);
        Assert.Equal("complete", (string)Tool.Succeed("status --json", scratch["finished"]).Json["state"]);

        Outcome resumed = Tool.Succeed("run --json --no-report", scratch["late/job.toml"], "--out", scratch["late"]);
        Assert.DoesNotContain("damaged", resumed.Error, StringComparison.Ordinal);
        Assert.Equal(Sums(scratch["finished"]), Sums(scratch["late"]));
        JsonNode stored = JsonNode.Parse(File.ReadAllText(scratch["finished/summary.json"]));
        Assert.Empty(Keys(stored).Except(Keys(resumed.Json)));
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
