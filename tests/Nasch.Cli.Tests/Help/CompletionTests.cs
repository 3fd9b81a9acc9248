using Nasch.Commands;

namespace Nasch.Cli.Tests.Help;

public sealed class CompletionTests
{
    [Theory]
    [InlineData("hy", "hydro")]
    [InlineData("kpz --hydro-", "--hydro-length")]
    [InlineData("kpz --kernel ", "fast plain")]
    [InlineData("kpz --kernel = p", "plain")]
    [InlineData("kpz --vmax ", "")]
    [InlineData("law --json g", "goe gse gue")]
    [InlineData("law goe --mo", "--moments")]
    [InlineData("law goe --he", "--help")]
    public void Bash_OffersWhatMayFollow(string typed, string expected)
    {
        string ask = """COMP_WORDS=("$0" "$@"); COMP_CWORD=$#; _nasch; echo "${COMPREPLY[*]}" """;
        string script = Tool.Succeed("completion bash").Output + ask;
        Outcome outcome = Programs.TryRun("bash", ["-c", script, "nasch", .. typed.Split(' ')]);
        Assert.SkipWhen(outcome is null || OperatingSystem.IsWindows(), "Needs bash.");
        Assert.Equal(new Outcome(0, $"{expected}\n", ""), outcome);
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void Script_NamesEveryCommandAndIsValid(string shell)
    {
        using var scratch = new Scratch();
        string script = Tool.Succeed($"completion {shell}").Output;
        Assert.All(App.Root().Subcommands, command => Assert.Contains(command.Name, script, StringComparison.Ordinal));

        File.WriteAllText(scratch["script"], script);
        Outcome outcome = Programs.TryRun(shell, ["-n", scratch["script"]]);
        Assert.SkipWhen(outcome is null || OperatingSystem.IsWindows(), $"Needs {shell}.");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    [Fact]
    public void Completion_RefusesAnUnknownShell()
    {
        Outcome outcome = Tool.Run("completion csh");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("bash, zsh, fish", outcome.Error, StringComparison.Ordinal);
    }
}
