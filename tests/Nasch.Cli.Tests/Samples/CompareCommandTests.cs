using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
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

    [Fact]
    public void Run_RunsBesideAnIndexWithATransient_SuggestsAndDropsIt()
    {
        using var scratch = new Scratch();
        var random = new Random(1);
        File.WriteAllLines(scratch["runs"], Enumerable.Range(0, 200).Select(row => $"{10 * row} " + string.Join(
            ' ', Enumerable.Range(0, 10).Select(_ => Normal.Sample(random, row < 20 ? 0 : 50, 10)))));

        Outcome whole = Tool.Succeed("compare --json --column all", scratch["runs"], "--out", scratch["whole"]);
        Assert.Contains("--burn-in auto", whole.Error, StringComparison.Ordinal);
        Assert.All(whole.Json["laws"].AsArray(), law => Assert.Equal("untested", (string)law["verdict"]));

        JsonNode json =
            Tool.Succeed("compare --json --column 2- --burn-in auto", scratch["runs"], "--out", scratch["rest"]).Json;
        int dropped = (int)json["input"]["burn_in_rows"];
        Assert.InRange(dropped, 20, 100);
        Assert.Equal(10 * (200 - dropped), (int)json["samples"]);
        Assert.Equal(100, (double)json["variance"]["value"], 4 * (double)json["variance"]["error"]);
        Assert.DoesNotContain(json["laws"].AsArray(), law => (string)law["verdict"] == "untested");
        Assert.Contains("--burn-in=auto", File.ReadAllText(scratch["rest/report.html"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--burn-in 30", "there are 20 in column 1 after the burn-in")]
    [InlineData("--burn-in 99", "there are 0 in column 1 after the burn-in")]
    [InlineData("--burn-in soon", "--burn-in must be auto or a number of rows")]
    [InlineData("--burn-in 0.5", "--burn-in must be a whole number")]
    [InlineData("--total 100", "--total needs --weights")]
    public void Run_BadFlags_ExitsTwoAndWritesNothing(string flags, string message)
    {
        using var scratch = new Scratch();
        File.WriteAllLines(scratch["data"], Enumerable.Range(1, 50).Select(i => $"{Math.Sin(i * i)}"));
        Outcome outcome = Tool.Run($"compare {flags}", scratch["data"], "--out", scratch["out"]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Single(Directory.GetFileSystemEntries(scratch[""]));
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
