using System.Diagnostics;
using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;
using Nasch.Runs.Slurm;

namespace Nasch.Cli.Tests.LongRuns;

/// <summary>What needs no Slurm. The script .ci/cluster tests against a real one.</summary>
public class SlurmScriptTests
{
    [Fact]
    public void Slurm_NewRun_ChainsAnArrayForEachStageWithTheOptions()
    {
        using var run = new SmallRun(SmallRun.Kpz);
        const string Flags = "--tasks 6 --partition long --account a1 --time 1-00:00:00 --sbatch=--constraint=x";
        Assert.Equal(["pilot 0-3", "coefficients 0-5", "relaxation 0", "sampling 0-3", "merge "], Steps(run, Flags));

        const string Options = "--time=1440 --partition=long --account=a1 --constraint=x";
        Assert.Equal(
            5, File.ReadLines(run["slurm/submit.sh"]).Count(line => line.EndsWith(Options, StringComparison.Ordinal)));
        Assert.Contains("#SBATCH --signal=B:USR1@120", File.ReadLines(run["slurm/sampling.sh"]));
    }

    [Fact]
    public void Slurm_RunInProgress_AsksOnlyForWhatIsMissing()
    {
        using var run = new SmallRun(SmallRun.Kpz);
        run.Finish("--shard 1/4");
        Assert.Equal(["sampling 0,2-3", "merge "], Steps(run, "--tasks 4"));
        Assert.Equal(["sampling 0-1", "merge "], Steps(run, "--tasks 4 --cores 2"));
    }

    [Fact]
    public void Slurm_Throttle_LimitsEachArrayAndNotTheMerge()
    {
        using var run = new SmallRun(SmallRun.Flow);
        Assert.Equal(["sampling 0-3", "merge "], Steps(run, "--tasks 4 --throttle 2"));
        Assert.Contains("#SBATCH --array=0-3%2", File.ReadLines(run["slurm/sampling.sh"]));
        Assert.DoesNotContain("--array", File.ReadAllText(run["slurm/merge.sh"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--sbatch=--time=2", 30)]
    [InlineData("--time 12h --sbatch=-t4", 60)]
    [InlineData("--sbatch=--time-min=4 --sbatch=--time=1-0", 60)]
    [InlineData("--time 2 --sbatch=--time=UNLIMITED", 120)]
    [InlineData("--sbatch=--time=0", 120)]
    [InlineData("--sbatch=--time=90-00:00:00", 120)]
    public void Slurm_TimeLimitInAnyForm_SetsTheWarningWithinIt(string flags, int seconds)
    {
        using var run = new SmallRun(SmallRun.Flow);
        Steps(run, flags);
        Assert.Contains($"#SBATCH --signal=B:USR1@{seconds}", File.ReadLines(run["slurm/sampling.sh"]));
    }

    [Fact]
    public void Slurm_TimeLimitInTheEnvironment_SetsTheWarningWithinIt()
    {
        using var run = new SmallRun(SmallRun.Flow);
        using var slurm = new MockSlurm { Variables = { ("SBATCH_TIMELIMIT", "2") } };
        Assert.Equal(0, slurm.Nasch(run, "--print").ExitCode);
        Assert.Contains("#SBATCH --signal=B:USR1@30", File.ReadLines(run["slurm/sampling.sh"]));
    }

    [Theory]
    [InlineData(1001, false)]
    [InlineData(1002, true)]
    public void Slurm_PrintOfAWideArray_WarnsOfTheDefaultLimit(int realisations, bool warns)
    {
        using var run = new SmallRun(SmallRun.Flow);
        run.Change("realisations = 4", $"realisations = {realisations}");
        Outcome outcome = Tool.Succeed("slurm --print --tasks 2000", run.JobPath, "--out", run.Folder);
        Assert.Equal(warns, outcome.Error.Contains("use --tasks 1001 --cores 2.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("-Aa1")]
    [InlineData("-Jarray")]
    [InlineData("-Hqlong")]
    [InlineData("--qos=quiet")]
    [InlineData("--no-kill")]
    [InlineData("--wait")]
    public void Checked_OptionThatResemblesAReservedOne_Passes(string option) =>
        Assert.Equal(option, SbatchOption.Checked(option));

    [Theory]
    [InlineData("a b 'c' \"d\" $HOME `id` %j;*")]
    [InlineData("two\nlines")]
    public void Batch_AwkwardFolder_ReachesTheProgramAsText(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs bash.");
        using var run = new SmallRun(SmallRun.Flow, name);
        var settings = new SlurmSettings(1, 1, TimeSpan.FromMinutes(1), [], ["printf", "%s|"], []);
        using var submission = new Submission(JobFile.Read(run.JobPath), run.Folder, settings);
        using Process bash = Process.Start(
            new ProcessStartInfo("bash", [run["slurm/merge.sh"]]) { RedirectStandardOutput = true })!;
        Assert.Equal($"run|{run["job.toml"]}|--out|{run.Folder}|--shard|0/1|", bash.StandardOutput.ReadToEnd());
    }

    [Fact]
    public void Arguments_PercentInFolder_IsNoPattern()
    {
        using var run = new SmallRun(SmallRun.Flow, "100%j");
        var settings = new SlurmSettings(1, 1, TimeSpan.FromMinutes(1), [], ["nasch"], []);
        var scripts = new SlurmScripts(RunFolder.Choose(run.Folder, JobFile.Read(run.JobPath)), run.Folder, settings);
        Assert.Contains("100%%j", scripts.Arguments(new SlurmStep(null, 1, []))[1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--tasks 0", "--tasks must be a whole number")]
    [InlineData("--time never", "--time must be a time")]
    [InlineData("--time 0", "--time must be more than zero")]
    [InlineData("--time 5 --margin 5m", "--margin must be")]
    [InlineData("--sbatch=--time=2 --margin 2m", "the time limit of 2 min")]
    [InlineData("--time 1h --sbatch=-t1:30 --margin 119.5", "the time limit of 2 min")]
    [InlineData("--sbatch=--array=1-2", "--sbatch cannot pass on --array")]
    [InlineData("--sbatch=-a0-7%2", "--throttle")]
    [InlineData("--sbatch=-Ha0-7", "--sbatch cannot pass on --array")]
    [InlineData("--sbatch=--arr=0-7", "--sbatch cannot pass on --array")]
    [InlineData("--sbatch=--quiet", "hides the job numbers")]
    [InlineData("--sbatch=-vQ", "hides the job numbers")]
    [InlineData("--sbatch=--sig=TERM@9", "Use --margin")]
    [InlineData("--throttle 0", "--throttle must be a whole number")]
    [InlineData("--sbatch=other.sh", "--sbatch takes one whole option")]
    public void Slurm_BadFlag_ExitsTwoAndWritesNothing(string flags, string message)
    {
        using var run = new SmallRun(SmallRun.Flow);
        Outcome outcome = Tool.Run($"slurm --print {flags}", run.JobPath, "--out", run.Folder);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.False(Path.Exists(run.Folder));
    }

    private static IEnumerable<string> Steps(SmallRun run, string flags) =>
        Tool.Succeed($"slurm --print --json {flags}", run.JobPath, "--out", run.Folder).Json["stages"]!.AsArray()
            .Select(step => $"{step!["stage"]} {step["tasks"]}");
}
