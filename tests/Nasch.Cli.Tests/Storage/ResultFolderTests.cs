using Nasch.Cli.Tests.Layouts;

namespace Nasch.Cli.Tests.Storage;

public class ResultFolderTests
{
    [Theory]
    [InlineData("analyse")]
    [InlineData("compare --column all")]
    public void Command_AfterAFullDisk_FinishesItsOwnFolder_Once(string verb)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["a"], Made.Table(Made.Grown(20, 64, seed: 1)));
        File.WriteAllBytes(scratch["b"], Made.Table(Made.Grown(20, 64, seed: 2)));
        string[] Words(string file) => [.. verb.Split(' '), scratch[file], "--no-report", "--out", scratch["out"]];

        Outcome full = Mishap.Fault("fsync", "summary.json", Words("a"));
        Assert.Contains("run the same command again", full.Error, StringComparison.Ordinal);
        Assert.Contains("holds another run", Tool.Run("", Words("b")).Error, StringComparison.Ordinal);
        Tool.Succeed("", Words("a"));
        Assert.True(File.Exists(scratch["out/summary.json"]));
        Assert.Contains("holds other files", Tool.Run("", Words("a")).Error, StringComparison.Ordinal);
    }
}
