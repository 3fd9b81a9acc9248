namespace Nasch.Cli.Tests.LongRuns;

public class ResumeTests
{
    [Theory]
    [InlineData(SmallRun.Kpz)]
    [InlineData(SmallRun.Flow + "\n[model]\nlanes = 2\nvmax = 2")]
    [InlineData("study = \"kpz\"\nstart = \"flat\"\nlength = 5000\ntimes = [25, 100]\norigins = 5\n"
        + "realisations = 2\neffort = 0.002\n[model]\nvmax = 1\ndensity = 0.5")]
    [InlineData("study = \"simulate\"\nkernel = \"plain\"\nlength = 500\nrelax = 0\nsteps = 60000")]
    [InlineData("study = \"simulate\"\nlength = 2000\nsteps = 2e6\n[model]\nrule = \"brake-light\"")]
    public void Run_StoppedSliceBySlice_GivesTheSameBytesForTheSameWork(string job)
    {
        using SmallRun whole = new(job), pieces = new(job);
        whole.Finish("--threads 2");
        bool stoppedInsideUnit = false;
        Outcome outcome;
        for (int stops = 0; (outcome = pieces.Step()).ExitCode == 3; stops++)
        {
            stoppedInsideUnit |= pieces.Files("*.state").Length > 0;

            // These stages have hundreds of slices that are all alike.
            if (stops is 2 or 5)
                pieces.Finish(stops == 2 ? "--until pilot" : "--until coefficients");
        }

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.True(stoppedInsideUnit);
        Assert.Equal(whole.Summary, pieces.Summary);
        Assert.Equal(whole.Updates, pieces.Updates);
        Assert.Empty(pieces.Files("*.state"));
    }

    [Fact]
    public void Run_StoppedWithJson_PrintsTheStatus()
    {
        using var run = new SmallRun(SmallRun.Flow);
        Outcome outcome = run.Run("--wall-time 0 --json");
        Assert.Equal(3, outcome.ExitCode);
        Assert.True((bool)outcome.Json["partial"]!);
        Assert.Contains("Stopped by --wall-time", outcome.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(run["summary.json"]));
    }

    [Fact]
    public void Run_RealisationsRaisedAndLowered_RepeatsAndLosesNothing()
    {
        using SmallRun run = new(SmallRun.Kpz), direct = new(SmallRun.Kpz);
        direct.Finish();
        run.Change("realisations = 4", "realisations = 2");
        run.Finish();
        string ofTwo = run.Summary;

        run.Job = direct.Job;
        run.Finish();
        Assert.Equal(direct.Summary, run.Summary);
        Assert.NotEqual(ofTwo, direct.Summary);

        run.Change("realisations = 4", "realisations = 2");
        Assert.Equal(ofTwo, run.Finish("--json").Output);
        Assert.Equal(ofTwo, File.ReadAllText(run["realisations-2/summary.json"]));
        Assert.Equal(direct.Summary, run.Summary);
        Assert.Equal(direct.Updates, run.Updates);
    }

    [Fact]
    public void Run_NewTitle_IsTheSameJob()
    {
        using var run = new SmallRun(SmallRun.Flow) { Draws = true };
        run.Step();
        run.Job += "\ntitle = \"Second thoughts\"";
        run.Finish();
        Assert.Equal(SmallRun.FlowSummary, run.Summary);
        Assert.Contains("Second thoughts", File.ReadAllText(run["report.html"]), StringComparison.Ordinal);
        Assert.Contains("Second thoughts", File.ReadAllText(run["job.toml"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Run_DifferentJob_IsRefusedNamingTheDifference()
    {
        using var run = new SmallRun(SmallRun.Flow);
        run.Step();
        string[] before = run.Contents();
        run.Change("length = 5000", "length = 6000");
        Outcome outcome = run.Run();
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("holds another run, which has length = 5000", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(before, run.Contents());
    }

    [Fact]
    public void Run_FolderOfProcessKilledAsItBegan_IsTaken()
    {
        using var run = new SmallRun(SmallRun.Flow);
        Directory.CreateDirectory(run["checkpoints/locks"]);
        File.WriteAllText(Runs.Files.TemporaryFile.For(run["run.json"], process: int.MaxValue), "{");
        run.Finish();
        Assert.Empty(run.Files("*.tmp"));
    }

    [Fact]
    public void Run_DryRun_WritesNothing()
    {
        using var run = new SmallRun(SmallRun.Flow);
        Assert.Contains("Memory:", run.Finish("--dry-run").Output, StringComparison.Ordinal);
        Assert.False(Path.Exists(run.Folder));
    }

    [Theory]
    [InlineData("--shard 3/3", "--shard must be I/N")]
    [InlineData("--shard -1/3", "--shard must be I/N")]
    [InlineData("--shard 2", "--shard must be I/N")]
    [InlineData("--wall-time soon", "--wall-time must be a time")]
    [InlineData("--wall-time -5", "--wall-time must be a time")]
    [InlineData("--wall-time 1e9", "--wall-time must be a time")]
    [InlineData("--checkpoint-interval NaN", "--checkpoint-interval must be a time")]
    [InlineData("--until end", "--until must be one of")]
    public void Run_BadFlag_ExitsTwoAndWritesNothing(string flags, string message)
    {
        using var run = new SmallRun(SmallRun.Flow);
        Outcome outcome = run.Run(flags);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.False(Path.Exists(run.Folder));
    }

    [Fact]
    public void Simulate_WallTimeWithNoFolder_IsRefused() => Assert.Contains(
        "--wall-time needs --out", Tool.Run("simulate --wall-time 1").Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("90", 90)]
    [InlineData("1e-1", 0.1)]
    [InlineData("1.5m", 90)]
    [InlineData("2H", 7200)]
    [InlineData("30:00", 1800)]
    [InlineData("1:30:05", 5405)]
    [InlineData("2-12", 216_000)]
    [InlineData("1-00:01:02", 86_462)]
    public void Parse_Duration_ReadsAsSlurmDoes(string text, double seconds) =>
        Assert.Equal(seconds, Runs.Durations.Parse("--time", text).TotalSeconds);
}
