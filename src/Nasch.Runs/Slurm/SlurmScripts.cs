using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;

namespace Nasch.Runs.Slurm;

/// <summary>The text of the scripts. Whatever a user named goes through <see cref="Shell.Quote"/>.</summary>
/// <param name="folder">The run's.</param>
/// <param name="jobFolder">Where the job that they run is stored.</param>
/// <param name="settings">What to ask for.</param>
internal sealed class SlurmScripts(RunFolder folder, string jobFolder, SlurmSettings settings)
{
    public const int Format = 1;

    private readonly string root = Path.GetFullPath(folder.Path);

    public string SubmitPath => Path.Combine(Folder, "submit.sh");

    public string JobsPath => Path.Combine(Folder, "jobs.json");

    public string Folder => Path.Combine(root, "slurm");

    // In sbatch's --output a backslash cannot be escaped, so then the script opens its log itself.
    private bool SlurmOpensLog => !Folder.Contains('\\', StringComparison.Ordinal);

    public string PathOf(SlurmStep step) => Path.Combine(Folder, $"{step.Name}.sh");

    public string Batch(SlurmStep step) => string.Join('\n', [.. Header(step), "", .. Log(step), Body(step)]);

    /// <summary>The arguments of sbatch. Paths go here, since #SBATCH lines have no safe quoting.</summary>
    public string[] Arguments(SlurmStep step)
    {
        string name = step.Phase is null ? $"{step.Name}-%j.log" : $"{step.Name}-%A-%a.log";
        string log = Path.Combine(Folder.Replace("%", "%%", StringComparison.Ordinal), name);
        return ["--parsable", $"--output={(SlurmOpensLog ? log : "/dev/null")}", .. settings.Options];
    }

    private IEnumerable<string> Header(SlurmStep step)
    {
        yield return "#!/bin/bash";
        yield return $"# Nasch Slurm script, format {Format}.";
        yield return $"#SBATCH --job-name=nasch-{step.Name}";
        if (step.Phase is not null)
            yield return $"#SBATCH --array={step.Array}" + (settings.Throttle is { } most ? Words.Of($"%{most}") : "");
        yield return "#SBATCH --ntasks=1";
        yield return Words.Of($"#SBATCH --cpus-per-task={settings.Cores}");
        yield return Words.Of($"#SBATCH --signal=B:USR1@{Math.Ceiling(settings.Margin.TotalSeconds)}");
        yield return "#SBATCH --requeue";
        yield return "#SBATCH --open-mode=append";
        yield return "#SBATCH --kill-on-invalid-dep=yes";
    }

    private string[] Log(SlurmStep step) =>
        SlurmOpensLog ? [] : [$"exec >>{Shell.Quote(Path.Combine(Folder, step.Name))}\"-$SLURM_JOB_ID.log\" 2>&1"];

    private string Body(SlurmStep step)
    {
        string job = Path.GetFullPath(Path.Combine(jobFolder, JobFile.StoredName));
        string run = Shell.Command([.. settings.Program, "run", job, "--out", root, .. settings.RunFlags]);
        string command = step.Phase is null
            ? $"# Merges the units into results, after running any that turn out to be missing.\n{run} --shard 0/1"
            : Words.Of($"{run} --until {step.Name} --shard \"$SLURM_ARRAY_TASK_ID/{step.Shards}\"");

        // One task of an array has the array's own number, and requeueing that would restart them all.
        string self = step.Phase is null ? "$SLURM_JOB_ID" : "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID";
        return $"""
            # USR1 warns of the time limit: save, and queue again. TERM means cancelled or preempted: only save.
            warned= child=
            trap 'warned=yes; kill -USR1 $child 2>/dev/null' USR1
            trap 'kill -TERM $child 2>/dev/null' TERM

            {command} &
            child=$!

            # A signal ends a wait early, so wait until the program is gone.
            while kill -0 $child 2>/dev/null; do wait $child; done
            wait $child
            status=$?

            # 0, 1 and 2 are final. 3 is saved and resumable, 138 a warning before the program had started,
            # and bash loses the status if the program ends just as a signal comes.
            if [[ $warned && $status != [012] ]]; then
              # The job is on this node's cluster, whichever ones it was offered to.
              unset SLURM_CLUSTERS
              # Slurm ends this script itself, so that the status is not taken for a failure.
              scontrol requeue "{self}" && sleep 60
            fi
            exit $status

            """;
    }
}
