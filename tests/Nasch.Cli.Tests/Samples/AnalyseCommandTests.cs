using System.Text.Json.Nodes;

namespace Nasch.Cli.Tests.Samples;

public sealed class AnalyseCommandTests : IDisposable
{
    private static readonly int[][] Heights = Grown();
    private static readonly Lazy<JsonNode> Plain = new(() =>
    {
        using var test = new AnalyseCommandTests();
        return test.Analyse(Text(row => string.Join(' ', row))).Json;
    });

    private readonly Scratch scratch = new();

    public static TheoryData<string, string> Tables => new()
    {
        { "", Text(row => string.Join(';', row.Select(height => $"{height},5"))) },
        { "", $"# heights\r\ntime,{string.Join(',', Heights[0].Select((_, x) => $"h{x}"))}\r\n" + Text(
            (row, t) => $"{t},{string.Join(',', row)}") },
        { "", $"0\t{string.Join('\t', Heights[0].Select((_, x) => x))}\n" + Text(
            (row, t) => $"{2 * t}\t{string.Join('\t', row)}") },
        { "--skip-lines 1 --times 0:15.5:0.5 --spacing 2", "32 64\n" + Text(row => string.Join(',', row)) },
    };

    public static TheoryData<string, string, string> Faults => new()
    {
        { "", Text((row, t) => string.Join(' ', row[(t == 20 ? 1 : 0)..])), "line 21: most rows have 64 columns" },
        { "", Text((row, t) => string.Join(',', row[(t == 20 ? 1 : 0)..])), "line 21: most rows have 64 columns" },
        { "", Text((row, t) => $"{string.Join(' ', row)} {(t == 9 ? "1x" : "1")}"), "line 10: in column 65, '1x'" },
        { "", Text(row => string.Join(' ', row[..20])), "has 20 places in a row" },
        { "", Text((row, t) => t < 5 ? string.Join(' ', row) : ""), "has 5 times" },
        { "", Text(row => string.Join(' ', row.Select(_ => 7))), "never differ" },
        { "--times 1,2,3", Text(row => string.Join(' ', row)), "has 32 rows, but there are 3 times" },
        { "--occupied", Text(row => string.Join(' ', row)), "--occupied takes 0 and 1" },
        { "--dataset h", Text(row => string.Join(' ', row)), "--dataset has nothing to choose" },
        { "--perodic", Text(row => string.Join(' ', row)), "'--perodic' is not a command or flag" },
    };

    [Theory]
    [MemberData(nameof(Tables), DisableDiscoveryEnumeration = true)]
    public void Tables_InAnyDress_GiveTheSameExponent(string flags, string text) => Assert.Equal(
        (double)Plain.Value["growth_exponent"]["value"],
        (double)Analyse(text, flags).Json["growth_exponent"]["value"],
        1e-9);

    [Theory]
    [MemberData(nameof(Faults), DisableDiscoveryEnumeration = true)]
    public void BadData_ExitTwoNamingTheCause_AndWriteNothing(string flags, string text, string message)
    {
        Outcome outcome = Analyse(text, flags);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Equal((2, false), (outcome.ExitCode, Path.Exists(scratch["out"])));
    }

    [Fact]
    public void Surface_OfSpaceTime_ReadsBackAsStationary_AndDriftsWithTheCollectiveVelocity()
    {
        Tool.Succeed("spacetime --vmax 1 --p 0.5 --density 0.25 --length 2000 --steps 600 --out", scratch["road"]);
        Outcome outcome = Tool.Succeed(
            "analyse --ends periodic --json", Path.Combine(scratch["road"], "surface.csv"), "--out", scratch["out"]);
        Assert.DoesNotContain("could not be drawn", outcome.Error, StringComparison.Ordinal);
        Assert.Equal("stationary", (string)outcome.Json["input"]["start"]);
        Assert.Contains("kpz", outcome.Json["compatible"].AsArray().Select(name => (string)name));
        Assert.DoesNotContain("random-deposition", outcome.Json["compatible"].AsArray().Select(name => (string)name));

        // The exact v_col is 0.316.
        Assert.Matches(@"at the speed 0\.(2[89]|3[0-4])", outcome.Error);
    }

    public void Dispose() => scratch.Dispose();

    private static int[][] Grown()
    {
        var random = new Random(1);
        int[] heights = new int[64];
        return [.. Enumerable.Range(0, 32).Select(
            t => heights = Array.ConvertAll(heights, height => height + random.Next(t == 0 ? 1 : 9)))];
    }

    private static string Text(Func<int[], string> line) => Text((row, _) => line(row));

    private static string Text(Func<int[], int, string> line) => string.Join('\n', Heights.Select(line));

    private Outcome Analyse(string text, string flags = "")
    {
        File.WriteAllText(scratch["heights.txt"], text);
        return Tool.Run($"analyse --json --no-report {flags}", scratch["heights.txt"], "--out", scratch["out"]);
    }
}
