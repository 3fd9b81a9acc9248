using Nasch.Runs;
using Nasch.Runs.Folders;

namespace Nasch.Cli.Tests.Storage;

/// <summary>Commands that start at once never write into one folder.</summary>
public class ChosenFolderTests
{
    private const int Commands = 6;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Claim_ByCommandsThatHaveWrittenNothingYet_GivesEachItsOwn(bool haveIdentities)
    {
        using var scratch = new Scratch();
        using var start = new Barrier(Commands);
        string[] folders = new string[Commands];
        Thread[] threads =
        [
            .. Enumerable.Range(0, Commands).Select(command => new Thread(() =>
            {
                start.SignalAndWait();
                folders[command] = ClaimedFolder.Claim(null, scratch["run"], haveIdentities ? $"{command}" : null);
            })),
        ];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        Assert.Equal(Commands, folders.Distinct().Count());
    }

    [Fact]
    public void Claim_OfAFolderThatAnotherHasJustTaken_IsRefused()
    {
        using var scratch = new Scratch();
        ClaimedFolder.Claim(scratch["run"], "one");
        Assert.Throws<BadInputException>(() => ClaimedFolder.Claim(scratch["run"], "one"));
    }

    [Fact]
    public void Studies_StartedAtOnceWithNoOut_EachFinishInAFolderOfTheirOwn()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs bash.");
        using var scratch = new Scratch();
        File.WriteAllText(scratch["all.sh"], """
            cd "$(dirname "$0")"
            for p in 0 1; do dotnet "$1" kpz --p $p --no-report & done
            wait -n && wait -n
            """);
        Outcome outcome =
            Programs.TryRun("bash", [scratch["all.sh"], Path.Combine(AppContext.BaseDirectory, "Nasch.Cli.dll")], []);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Equal(2, Directory.GetFiles(scratch[""], "summary.json", SearchOption.AllDirectories).Length);
    }
}
