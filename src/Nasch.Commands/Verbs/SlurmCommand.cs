using System.CommandLine;
using System.Text.Json.Nodes;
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
            if (parsed.GetValue(dryRun))
                DryRun.Print(job, options);
            else
                Submit(job, settings, options, parsed.GetValue(print));
        });
        return command;
    }

    private static void Submit(Job job, SlurmSettings settings, RunOptions options, bool printOnly)
    {
        using var submission = new Submission(job, options.Folder, settings);
        foreach (string path in submission.Run.Finished.Damaged)
            options.Error.WriteLine(DamagedFile.Warning(path));
        IReadOnlyList<string>? jobs = printOnly ? null : submission.Submit();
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
            foreach ((SlurmStep step, string id) in submission.Steps.Zip(jobs))
                options.Output.WriteLine($"{step.Name}: job {id}{(step.Phase is null ? "" : $", tasks {step.Array}")}");
        }

        options.Error.WriteLine(jobs is null
            ? $"Nothing was submitted. To submit: {Shell.Command(["bash", submission.Files[^1].Path])}"
            : $"To follow it: {Shell.Command([RuleCatalog.Program, "status", submission.Run.Folder.Path])}");
    }

    private static JsonObject Json(Submission submission, IReadOnlyList<string>? jobs) => new()
    {
        ["format"] = SlurmScripts.Format,
        ["stages"] = Summary.List(submission.Steps.Index(), step => new JsonObject
        {
            ["stage"] = step.Item.Name,
            ["job"] = jobs?[step.Index],
            ["tasks"] = step.Item.Phase is null ? null : step.Item.Array,
            ["script"] = submission.Files[step.Index].Path,
        }),
    };
}
