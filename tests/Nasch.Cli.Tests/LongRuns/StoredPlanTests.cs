using System.Text.Json.Nodes;
using Nasch.Engine;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Runs;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Files;
using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;
using Nasch.Runs.Sharing;
using Nasch.Studies;

namespace Nasch.Cli.Tests.LongRuns;

public class StoredPlanTests
{
    // With its ring and step given, the coefficients take one round. Their steps and all of the sampling are open.
    private const string Automatic =
        "study = \"kpz\"\neffort = 0.004\nhydro_length = 3000\ndensity_step = 0.05\n[model]\nvmax = 1\ndensity = 0.5";

    private static readonly Shares Retuned = new() { Pilot = 3, Coefficients = 25, Collapses = 20 };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Resume_AfterAPlannersConstantsChanged_RunsTheStoredStagesAsTheyWere(int stagesDone)
    {
        using SmallRun whole = new(Automatic), stopped = new(Automatic), retuned = new(Automatic);
        whole.Finish("--until sampling");
        stopped.Finish(stagesDone == 1 ? "--until pilot" : "--until coefficients");
        Assert.Equal(3, stopped.Step().ExitCode);
        Assert.Equal(stagesDone + 1, stopped.Files("*.json", "plans").Length);

        StoredRun resumed = Work(stopped, Retuned), reference = StoredRun.Read(whole.Folder);
        Assert.Equal(SumsOf(reference)[..(stagesDone + 1)], SumsOf(resumed)[..(stagesDone + 1)]);

        // The change does matter: to rounds that had no plan yet, and to all of a new run.
        Assert.Equal(stagesDone == 2, SumsOf(reference)[2] == SumsOf(resumed)[2]);
        Assert.Empty(SumsOf(Work(retuned, Retuned)).Intersect(SumsOf(reference)));
    }

    [Fact]
    public void Read_FinishedRunUnderOtherConstants_GivesItsResults()
    {
        using var run = new SmallRun(Automatic);
        run.Finish();
        (RunFolder folder, Job job) = RunFolder.Open(run.Folder);
        var read = new StoredRun(folder, job, new Shares { Pilot = double.NaN, Coefficients = 400, Collapses = 500 });
        Assert.True(read.IsComplete);
        Assert.Equal(run.Summary, Runs.Output.Summary.Text(Runs.Output.Summary.Of(read.Study.Conclude())));
    }

    [Fact]
    public async Task Agree_ProcessesThatPlanDifferentlyAtOnce_AllGetOnePlan()
    {
        using var scratch = new Scratch();
        var job = new Job();
        using var gate = new Barrier(4);
        Round[] rounds = await Task.WhenAll(Enumerable.Range(1, 4).Select(process => Task.Factory.StartNew(
            () => new PlanFiles(scratch["plans"], job.Models, mayWrite: true).Agree(0, new History(), () =>
            {
                gate.SignalAndWait();
                return new([Pilot.Plan(new JobPoint(job, job.Models[0], new Shares { Pilot = process }))]);
            }),
            default,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));
        Assert.Single(rounds.Select(round => round.Stages[0].Fingerprint).Distinct());
        Assert.Single(Directory.GetFiles(scratch["plans"]));
    }

    [Fact]
    public void Plan_IsStoredAsReadableJson_BeforeAnyUnitHasFinished()
    {
        using var run = new SmallRun(SmallRun.Flow);
        run.Step();
        JsonNode file = JsonNode.Parse(File.ReadAllText(run["plans/point0-round1.json"]));
        JsonNode chain = file["round"]["stages"][0]["chains"][0];
        Assert.Equal((3, 0), ((int)file["format"], run.Files("*.sums").Length));
        Assert.Equal(("nasch", 5000), ((string)chain["system"]["model"]["rule"], (int)chain["system"]["length"]));
        Assert.Equal(
            ("equal", "timeline"), ((string)chain["start"]["arrangement"], (string)chain["observers"][0]["kind"]));
        Assert.EndsWith("Simulation:{unit}", (string)chain["stream"], StringComparison.Ordinal);
    }

    [Fact]
    public void Run_PlanEdited_IsNamedAndPlannedAgain()
    {
        using var run = new SmallRun(SmallRun.Flow);
        run.Step();
        string path = run["plans/point0-round1.json"], text = File.ReadAllText(path);
        File.WriteAllText(path, text.Replace("\"units\": 4", "\"units\": 3", StringComparison.Ordinal));
        Assert.Contains("point0-round1.json is damaged", run.Finish().Error, StringComparison.Ordinal);
        Assert.Equal((text, SmallRun.FlowSummary), (File.ReadAllText(path), run.Summary));
    }

    [Fact]
    public void Read_PlansLostAndPlannersChanged_RefusesTheSums()
    {
        using var run = new SmallRun(Automatic);
        run.Finish("--until pilot");
        Directory.Delete(run["plans"], recursive: true);
        (RunFolder folder, Job job) = RunFolder.Open(run.Folder);
        var refusal = Assert.Throws<BadInputException>(() => new StoredRun(folder, job, Retuned));
        Assert.Contains("Restore the folder plans", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Run_PlanOfANewerFormat_IsRefusedAndLeft()
    {
        using var run = new SmallRun(SmallRun.Flow);
        run.Step();
        File.WriteAllText(run["plans/point0-round1.json"], "{ \"format\": 4 }");
        string[] before = run.Contents();
        Assert.Contains("has format 4", run.Run().Error, StringComparison.Ordinal);
        Assert.Equal(before, run.Contents());
    }

    private static StoredRun Work(SmallRun run, Shares shares)
    {
        Job job = JobFile.Read(run.JobPath);
        var stored = new StoredRun(RunFolder.Choose(run.Folder, job), job, shares);
        using FileLock place = Crew.Join(stored, Shard.Whole);
        stored.BeginWork();
        Assert.True(new ShardWork(stored, new WorkOptions(2, Shard.Whole), new Unwatched()).Run(default));
        return stored;
    }

    private static string[] SumsOf(StoredRun run) =>
    [
        .. run.Stages.Select(stage =>
            string.Join(' ', stage.Results.SelectMany(sums => sums.Arrays.Values.SelectMany(values => values)))),
    ];

    private sealed class Unwatched : IWorkWatcher
    {
        public void Begin(IReadOnlyList<WorkItem> items, WorkMeter meter) { }

        public void Worked(Unit unit) { }

        public void Damaged(string path) => Assert.Fail(path);
    }
}
