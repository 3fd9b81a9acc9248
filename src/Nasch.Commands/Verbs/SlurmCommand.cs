using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Commands.Running;
using Nasch.Commands.Terminal;
using Nasch.Runs;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Runs.Slurm;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch slurm</c>: a job as a chain of Slurm arrays.</summary>
internal static class SlurmCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("JOB.toml") { Description = "The job file." };
        var command = new Command("slurm", "Submit a job to Slurm. Run again, it submits what is missing.") { file };
        Option<string> folder = command.AddText("--out", "DIR", "The run's folder, which every node must see.");
        var flags = new SlurmFlags(command);
        Option<bool> print = command.AddSwitch("--print", "Write and print the scripts, and submit nothing.");
        Option<bool> dryRun = command.AddDryRun();
        Option<bool> json = command.AddJson();
        command.SetAction(parsed =>
        {
            Job job = JobFile.Read(parsed.GetRequiredValue(file));
            SlurmSettings settings = flags.Read(parsed);
            (TextWriter output, TextWriter error) =
                (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
            var options = new RunOptions(parsed.GetValue(folder), settings.Cores, parsed.GetValue(json), output, error);
            ResultTables.WarnOfRules(error, job);
            if (parsed.GetValue(dryRun))
                DryRun.Print(job, options);
            else
                Submit(job, settings, options, parsed.GetValue(print));
        });
        return command;
    }

    private static void Submit(Job job, SlurmSettings settings, RunOptions options, bool printOnly)
    {
        int? limit = printOnly ? null : SlurmClient.ArrayLimit(SbatchOption.Clusters(settings.Options));
        if (limit == 0)
            throw new IOException("This cluster takes no job arrays. In a batch script, use: srun nasch run ...");
        using var submission = new Submission(job, options.Folder, settings, limit);
        foreach (string path in submission.Run.Damaged)
            options.Error.WriteLine(DamagedFile.Warning(path));
        if (WidthWarning(submission.WidestArray, limit, settings.Cores) is { } warning)
            options.Error.WriteLine($"warning: {warning}");
        SubmittedJobs? jobs = printOnly ? null : submission.Submit(options.Error);
        if (options.Json)
        {
            options.Output.Write(Summary.Text(Json(submission, jobs)));
        }
        else if (jobs is null)
        {
            options.Output.Write(string.Join('\n', submission.Files.Select(file => $"==> {file.Path}\n{file.Text}")));
        }
        else
        {
            string place = jobs.Cluster is null ? "" : $" on {jobs.Cluster}";
            foreach ((SlurmStep step, string id) in submission.Steps.Zip(jobs.Numbers))
            {
                string tasks = step.Phase is null ? "" : $", tasks {step.Array}";
                options.Output.WriteLine($"{step.Name}: job {id}{place}{tasks}");
            }
        }

        options.Error.WriteLine(jobs is null
            ? $"Nothing was submitted. To submit: {Shell.Command(["bash", submission.Files[^1].Path])}"
            : $"To follow it: {Shell.Command([RuleCatalog.Program, "status", submission.Run.Folder.Path])}");
    }

    private static string? WidthWarning(int tasks, int? limit, int cores)
    {
        int most = limit ?? SlurmClient.DefaultArrayLimit;
        if (tasks <= most)
            return null;
        string problem = limit is null
            ? Words.Of($"an array has {tasks} tasks, and Slurm's MaxArraySize is {most} unless the site has raised it")
            : Words.Of($"this cluster takes {most} tasks in an array, so they share the work of {tasks}");
        long wider = (((long)tasks * cores) + most - 1) / most;
        return Words.Of($"{problem}. For as many cores, use --tasks {most} --cores {wider}.");
    }

    private static JsonObject Json(Submission submission, SubmittedJobs? jobs) => new()
    {
        ["format"] = SlurmScripts.Format,
        ["cluster"] = jobs?.Cluster,
        ["stages"] = Summary.List(submission.Steps.Index(), step => new JsonObject
        {
            ["stage"] = step.Item.Name,
            ["job"] = jobs?.Numbers[step.Index],
            ["tasks"] = step.Item.Phase is null ? null : step.Item.Array,
            ["script"] = submission.Files[step.Index].Path,
        }),
    };
}
