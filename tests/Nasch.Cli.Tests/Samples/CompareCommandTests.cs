using System.Text.Json.Nodes;
using Nasch.Theory;

namespace Nasch.Cli.Tests.Samples;

public class CompareCommandTests
{
    [Fact]
    public void Run_QuantilesOfMirroredGue_FindsItAndWritesEveryFile()
    {
        using var scratch = new Scratch();
        IEnumerable<string> rows = Enumerable.Range(0, 20_000).Select(i => $"{-Law.Gue.Quantile((i + 0.5) / 20_000)}");
        File.WriteAllLines(scratch["<i>.csv"], ["<script>", .. rows]);
        Outcome outcome = Tool.Succeed("compare --json", scratch["<i>.csv"], "--out", scratch["out"]);

        JsonNode json = outcome.Json;
        Assert.Equal("mirrored-gue", (string)json["closest"]);
        Assert.Equal(-Law.Gue.Mean, (double)json["mean"]["value"], 1e-3);
        Assert.Equal(
            "rejected", (string)json["laws"].AsArray().Single(law => (string)law["name"] == "gaussian")["verdict"]);
        Assert.Contains("sorted", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(outcome.Output, File.ReadAllText(scratch["out/summary.json"]));
        Assert.StartsWith("z,density,error,baik_rains", File.ReadAllText(scratch["out/curves/density.csv"]));
        string page = File.ReadAllText(scratch["out/report.html"]);
        Assert.Contains("Samples in &lt;i&gt;.csv", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<script>", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(29, 7, "out", "needs 30 samples, but there are 29")]
    [InlineData(50, 1, "out", "every value in column 1 is 0")]
    [InlineData(50, 7, "", "holds other files")]
    public void Run_UnusableSamplesOrFolder_ExitsTwoAndWritesNothing(
        int count, int levels, string folder, string message)
    {
        using var scratch = new Scratch();
        File.WriteAllLines(scratch["data"], Enumerable.Range(0, count).Select(i => $"{i % levels}"));
        Outcome outcome = Tool.Run("compare", scratch["data"], "--out", scratch[folder]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Single(Directory.GetFileSystemEntries(scratch[""]));
    }
}
