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
}
