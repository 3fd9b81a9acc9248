using System.Text.Json.Nodes;
using Nasch.Cli.Tests.LongRuns;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Folders;
using static Nasch.Cli.Tests.Fixtures.Archives;

namespace Nasch.Cli.Tests.Fixtures;

/// <summary>
/// Runs that the release of format 1 stored. A change that fails these tests strands users' runs, so the fixtures stay
/// as they are. The script <c>write</c> made the archives.
/// </summary>
public class Format1Tests
{
    public static TheoryData<string> Jobs =>
        ["one-lane", "two-lanes", "hydro-sweep", "auto-density", "flat-start", "step-start", "relaxation"];

    [Theory]
    [MemberData(nameof(Jobs))]
    public void FinishedRun_IsReadWhole_AndItsFilesOnlyGainKeys(string job)
    {
        using Scratch scratch = Unpack($"format1/{job}");
        string folder = scratch["finished"];
        JsonNode stored = JsonNode.Parse(File.ReadAllText(scratch["finished/summary.json"]));
        Dictionary<string, string> headers = Directory.GetFiles(folder, "*.csv", SearchOption.AllDirectories)
            .ToDictionary(path => path, path => File.ReadLines(path).First());

        Assert.Equal("complete", (string)Tool.Succeed("status --json", folder).Json["state"]);
        JsonNode merged = Tool.Succeed("merge --json", folder).Json;
        Assert.Empty(Keys(stored).Except(Keys(merged)));

        // New columns go before the last, which is always the format.
        Assert.All(headers, csv => Assert.Matches(
            $"^{csv.Value[..^",format".Length]}(,\\w+)*,format$", File.ReadLines(csv.Key).First()));
        Assert.Equal(Skewnesses(stored), Skewnesses(merged), (a, b) => Math.Abs(a - b) <= 1e-9);
        Assert.Equal(
            stored["points"][0]["sizes"]?["origins"]?.ToString(), merged["points"][0]["sizes"]?["origins"]?.ToString());
        Assert.False(Path.Exists(scratch["finished/plans"]));

        static double[] Skewnesses(JsonNode summary) =>
            [.. (summary["points"][0]["current"]?.AsArray() ?? []).Select(time => (double)time["skewness"]["value"])];
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void StoppedRun_Resumes_ToTheSumsThatTheReleaseReached(string job)
    {
        using Scratch scratch = Unpack($"format1/{job}");
        Dictionary<UnitId, ulong> reached = Sums(scratch["finished"]);
        foreach (string folder in (string[])[scratch["early"], scratch["late"]])
        {
            JsonNode status = Tool.Succeed("status --json", folder).Json;
            Assert.True((bool)status["partial"]);
            Assert.True((double)status["fraction"] > 0);
            Assert.NotEmpty(StoredRun.Read(folder).Study.Conclude());
            if (job is "one-lane" or "hydro-sweep")
                Tool.Succeed(folder == scratch["early"] ? "merge" : "report", folder);

            Outcome outcome = Tool.Succeed(
                "run --until sampling --no-report", Path.Combine(folder, "job.toml"), "--out", folder);
            Assert.DoesNotContain("damaged", outcome.Error, StringComparison.Ordinal);
            Assert.Equal(reached, Sums(folder));
            Assert.Equal(2, (int)JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "run.json")))["format"]);
        }
    }

    [Fact]
    public void StoppedRun_WithItsRecordLostAndMoreOriginsAsked_EndsItsOwnPlanAndGoesOn()
    {
        using Scratch scratch = Unpack("format1/one-lane");
        File.Delete(scratch["late/run.json"]);
        JsonNode before = JsonNode.Parse(File.ReadAllText(scratch["finished/summary.json"]));
        int origins = (int)before["points"][0]["sizes"]["origins"] + 7;

        JsonNode after =
            Tool.Succeed($"kpz --effort 0.012 --origins {origins} --json --no-report --out", scratch["late"]).Json;
        Assert.Equal(origins, (int)after["points"][0]["sizes"]["origins"]);
        Assert.Empty(Sums(scratch["finished"]).Except(Sums(scratch["late"])));
    }

    [Fact]
    public void RunWithGivenSizes_StoppedInAnAddedRealisation_GoesOnFromThere()
    {
        string fixture = PathOf("format1/given-sizes");
        using var run = new SmallRun(File.ReadAllText(Path.Combine(fixture, "job.toml")));
        foreach (string path in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
        {
            string target = run[Path.GetRelativePath(fixture, path)];
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.Copy(path, target);
        }

        JsonNode sampling = run.Status["stages"].AsArray()[^1];
        Assert.Equal((2, 1), ((int)sampling["finished"], (int)sampling["started"]));
        Assert.Equal(3, (int)run.Finish("--json").Json["points"][0]["sizes"]["realisations"]);

        // One whole realisation is 420000 steps of 1000 cars.
        Assert.InRange(run.Updates, 1, 4.19e8);
    }
}
