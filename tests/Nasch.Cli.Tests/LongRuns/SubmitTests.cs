using Nasch.Runs.Jobs;
using Nasch.Runs.Slurm;

namespace Nasch.Cli.Tests.LongRuns;

/// <summary>Submitting a chain of two jobs, sampling and merge, at sites with habits of their own.</summary>
public sealed class SubmitTests : IDisposable
{
    private readonly MockSlurm slurm = new();
    private readonly SmallRun run = new(SmallRun.Flow, "a b 'c' \"d\" $HOME `id` %j;*");

    private SubmittedJobs Recorded => SubmittedJobs.Read(run["slurm/jobs.json"]);

    [Theory]
    [InlineData("echo 'Your account has 12 hours left'; echo $id")]
    [InlineData("echo $id; echo 'Your account has 12 hours left'")]
    [InlineData("echo 'Your account has 12 hours left' >&2; echo Submitted batch job $id")]
    public void Script_SiteNotice_IsShownAndStaysOutOfTheChain(string sbatch)
    {
        slurm.Answer("sbatch", sbatch);
        Outcome outcome = Submit();
        Assert.Equal((0, "sampling: job 101\nmerge: job 102\n"), (outcome.ExitCode, outcome.Output));
        Says("12 hours left", outcome.Error);
        Assert.DoesNotContain("--dependency", slurm.Calls("sbatch")[0], StringComparison.Ordinal);
        Assert.EndsWith(
            $" --dependency=afterok:101 {run["slurm/merge.sh"]}", slurm.Calls("sbatch")[1], StringComparison.Ordinal);
        Assert.Equal(["101", "102"], Recorded.Numbers);
        Assert.Empty(slurm.Calls("scancel"));
    }

    [Fact]
    public void Chain_StillQueuedOnAnotherCluster_IsNotSubmittedTwiceByEitherWay()
    {
        slurm.Answer("sbatch", "echo \"$id;west\"");
        slurm.Answer("squeue", "[[ $1 != --clusters=west || $SQUEUE_STATES ]] || printf 'CLUSTER: west\\n102\\n'");
        slurm.Variables.Add(("SQUEUE_STATES", "RUNNING"));
        Assert.Equal(0, Submit("--clusters east,west").ExitCode);
        Says("--clusters=east,west --dependency=afterok:101 --clusters=west ", slurm.Calls("sbatch")[1]);

        Assert.All(new[] { slurm.Bash(run["slurm/submit.sh"]), slurm.Nasch(run) }, again =>
        {
            Assert.Equal(2, again.ExitCode);
            Says("scancel --clusters=west 102", again.Error);
        });
        Assert.Equal(2, slurm.Calls("sbatch").Length);
    }

    [Theory]
    [InlineData("echo 7", 2)]
    [InlineData("echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1", 0)]
    [InlineData("echo 'Unable to contact slurm controller' >&2; exit 1", 1)]
    public void Script_RecordWithNoCluster_SubmitsOnlyIfThoseJobsAreKnownToBeGone(string squeue, int code)
    {
        Print();
        File.WriteAllText(run["slurm/jobs.json"], "{\n  \"format\": 1,\n  \"jobs\": [\n  \"6\",\n  \"7\"\n  ]\n}\n");
        slurm.Answer("squeue", squeue);
        Assert.Equal(code, slurm.Bash(run["slurm/submit.sh"]).ExitCode);
        Assert.Equal(["squeue --noheader --format=%F --jobs=6,7"], slurm.Calls("squeue"));
        Assert.Equal(code == 0 ? ["101", "102"] : ["6", "7"], Recorded.Numbers);
    }

    [Theory]
    [InlineData("{ \"format\": 1, \"jobs\": [\"6")]
    [InlineData("{ \"format\": 10, \"jobs\": [\"6\"] }")]
    public void Script_DamagedOrNewerRecord_SubmitsNothing(string record)
    {
        Print();
        File.WriteAllText(run["slurm/jobs.json"], record);
        Assert.Equal(2, slurm.Bash(run["slurm/submit.sh"]).ExitCode);
        Assert.Empty(slurm.Calls("sbatch"));
    }

    [Theory]
    [InlineData("echo 'error: Invalid job array specification' >&2; exit 1", "MaxArraySize")]
    [InlineData("echo 'error: QOSMaxSubmitJobPerUserLimit' >&2; exit 1", "fewer --tasks")]
    [InlineData("exit 0", "sbatch gave no number for the job nasch-merge")]
    public void Script_SecondJobFails_CancelsTheFirstWhereItIs(string failure, string message)
    {
        slurm.Answer("sbatch", $"if ((id == 101)); then echo \"$id;west\"; else {failure}; fi");
        Outcome outcome = Submit();
        Assert.Equal(1, outcome.ExitCode);
        Says(message, outcome.Error);
        Assert.Equal(["scancel --clusters=west 101"], slurm.Calls("scancel"));
    }

    [Fact]
    public void Script_RecordCannotBeSynced_CancelsAndLeavesNoFile()
    {
        slurm.Answer("sync", "exit 1");
        Assert.Equal(1, Submit().ExitCode);
        Assert.Equal(["scancel 101"], slurm.Calls("scancel"));
        Assert.Empty(run.Files("jobs.json*"));
    }

    [Fact]
    public void Script_DefaultsInTheEnvironment_CannotReplaceTheArray()
    {
        slurm.Variables.AddRange([("SBATCH_ARRAY_INX", "0-9"), ("SBATCH_ACCOUNT", "a1")]);
        slurm.Answer("sbatch", "[[ ! $SBATCH_ARRAY_INX && $SBATCH_ACCOUNT == a1 ]] && echo $id");
        Assert.Equal(0, Submit().ExitCode);
    }

    [Fact]
    public void Slurm_MoreTasksThanAClusterTakes_DealsTheWorkAmongFewer()
    {
        slurm.Answer("sbatch", "echo 'Maintenance on Monday'; echo \"$id;west\"");
        slurm.Answer("scontrol", """
            echo 'MaxArraySize            = 1001'
            [[ $1 != --clusters=west ]] || echo 'SchedulerParameters     = bf_continue,max_array_tasks=3'
            """);
        Outcome outcome = slurm.Nasch(run, "--tasks 4 --json --sbatch=-Meast,west");
        Assert.Equal("west", (string?)outcome.Json["cluster"]);
        Assert.Equal(
            ["101 0-2", "102 "], outcome.Json["stages"]!.AsArray().Select(step => $"{step!["job"]} {step["tasks"]}"));
        Says("$SLURM_ARRAY_TASK_ID/3", File.ReadAllText(run["slurm/sampling.sh"]));
        Says("use --tasks 3 --cores 2.", outcome.Error);
        Assert.Single(outcome.Error.Split('\n'), "Maintenance on Monday");
    }

    [Theory]
    [InlineData("sampling", "scontrol requeue 50_2")]
    [InlineData("merge", "scontrol requeue 50")]
    public void Batch_WarnedOfItsLimit_RequeuesItselfAlone(string step, string call)
    {
        string[] program = ["bash", "-c", "trap '' USR1; kill -USR1 $PPID; exit 3"];
        new Submission(JobFile.Read(run.JobPath), run.Folder, new(3, 1, TimeSpan.FromMinutes(1), [], program, []))
            .Dispose();
        slurm.Answer("sleep", "");
        slurm.Variables.AddRange([("SLURM_JOB_ID", "50"), ("SLURM_ARRAY_JOB_ID", "50"), ("SLURM_ARRAY_TASK_ID", "2")]);
        slurm.Bash(run[$"slurm/{step}.sh"]);
        Assert.Equal([call], slurm.Calls("scontrol"));
    }

    public void Dispose()
    {
        slurm.Dispose();
        run.Dispose();
    }

    private static void Says(string part, string text) => Assert.Contains(part, text, StringComparison.Ordinal);

    private void Print(string flags = "") => Tool.Succeed($"slurm --print {flags}", run.JobPath, "--out", run.Folder);

    private Outcome Submit(string flags = "")
    {
        Print(flags);
        return slurm.Bash(run["slurm/submit.sh"]);
    }
}
