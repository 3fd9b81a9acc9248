namespace Nasch.Cli.Tests;

public class BadInputTests
{
    [Theory]
    [InlineData("kpz --density 1.5", "--density must be a number from 0 to 1")]
    [InlineData("kpz --p NaN", "--p must be a number from 0 to 1")]
    [InlineData("kpz --p -0.1", "--p must be a number from 0 to 1")]
    [InlineData("kpz --vmax 0", "--vmax must be a whole number from 1 to 63")]
    [InlineData("kpz --length -5", "--length must be a whole number from 1 to")]
    [InlineData("kpz --length 1e30", "--length must be a whole number from 1 to")]
    [InlineData("kpz --length 2.5", "--length must be a whole number")]
    [InlineData("kpz --length 1e9", "--length makes the run")]
    [InlineData("kpz --times 100,0", "--times must be a whole number from 1")]
    [InlineData("kpz --times 1:1e9:1", "--times may give at most 100")]
    [InlineData("kpz --threads 0", "--threads must be a whole number from 1")]
    [InlineData("kpz --resolution 3", "--resolution must be a power of two")]
    [InlineData("kpz --length 1e7 --tau 1 --times 1e7 --origins 1e8", "--tau makes the run need")]
    [InlineData("kpz --origins 2e9 --tau 1e9", "--origins makes the run take")]
    [InlineData("kpz --desnity 0.2", "'--desnity' is not a command or flag")]
    [InlineData("simulate --light 100:30:30", "It belongs to nasch road.")]
    [InlineData("hydro --Tau=5", "It belongs to nasch kpz, modes.")]
    [InlineData("hydro --density 0.5:0.1:0.1", "--density must be a range")]
    [InlineData("hydro --density 0:1:1e-9", "--density may give at most 10000")]
    [InlineData("hydro --density 0:1:0.001 --p 0:1:0.01", "makes a sweep of 101101 points")]
    [InlineData("simulate --steps 0", "--steps must be a whole number from 1")]
    public void Run_BadValue_ExitsTwoNamingTheFlagAndWritesNothing(string command, string message)
    {
        using var scratch = new Scratch();
        Outcome outcome = Tool.Run(command, "--out", scratch["run"]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Single(outcome.Error.TrimEnd().Split('\n'));
        Assert.Empty(outcome.Output);
        Assert.False(Path.Exists(scratch["run"]));
    }

    [Fact]
    public void Run_FolderOfAnotherRun_IsRefusedAndLeftAlone()
    {
        using var scratch = new Scratch();
        Tool.Succeed("kpz --p 0 --out", scratch["run"]);
        string summary = File.ReadAllText(scratch["run/summary.json"]);

        Outcome outcome = Tool.Run("kpz --p 1 --out", scratch["run"]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("holds another run", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(summary, File.ReadAllText(scratch["run/summary.json"]));
    }

    [Fact]
    public void Run_FolderWithOtherFiles_IsRefusedAndLeftAlone()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["report.html"], "mine");
        Assert.Equal(2, Tool.Run("kpz --p 0 --out", scratch[""]).ExitCode);
        Assert.Equal(2, Tool.Run("kpz --p 0 --out", scratch["report.html"]).ExitCode);
        Assert.Equal("mine", File.ReadAllText(scratch["report.html"]));
    }
}
