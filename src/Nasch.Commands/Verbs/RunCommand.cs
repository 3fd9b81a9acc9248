using System.CommandLine;
using Nasch.Commands.Running;
using Nasch.Runs.Jobs;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch run</c>: a job file.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("JOB.toml") { Description = "The job file." };
        var command = new Command("run", "Run a job file. Run again, it resumes.") { file };
        var run = new RunFlags(command);
        command.SetAction(parsed => JobRunner.Run(JobFile.Read(parsed.GetRequiredValue(file)), run.Read(parsed)));
        return command;
    }
}
