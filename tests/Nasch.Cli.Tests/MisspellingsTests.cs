namespace Nasch.Cli.Tests;

public class MisspellingsTests
{
    [Theory]
    [InlineData("kpz --desnity 0.2", "--density")]
    [InlineData("kpz --lenght=100", "--length")]
    [InlineData("kpz -vmax 2", "--vmax")]
    [InlineData("simulat", "simulate")]
    [InlineData("compare --colum x data.csv", "--column")]
    public void Run_MisspeltWord_SuggestsTheRightOne(string command, string meant)
    {
        Outcome outcome = Tool.Run(command);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains($"Did you mean '{meant}'?", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Run_OtherSpellingsAndATitleWithMarkup_AreKeptApart()
    {
        using var scratch = new Scratch();
        Tool.Succeed(
            "simulate --Length=100 --steps 10 --realizations 3 --title", "--Seed <b>$x", "--out", scratch["run"]);
        Assert.Contains("realisations = 3", File.ReadAllText(scratch["run/job.toml"]), StringComparison.Ordinal);
        string page = File.ReadAllText(scratch["run/report.html"]);
        Assert.Contains("<h1>--Seed &lt;b&gt;$x</h1>", page, StringComparison.Ordinal);
        Assert.Contains("&#39;--title=--Seed &lt;b&gt;$x&#39;", page, StringComparison.Ordinal);
    }
}
