using System.CommandLine;
using Nasch.Commands.Running;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary>A command that builds a job from flags and runs it.</summary>
internal static class StudyCommand
{
    public static Command Create(StudyKind study, string description)
    {
        var command = new Command(Words.Name(study), description);
        var job = new JobFlags(command, study);
        var run = new RunFlags(command);
        command.SetAction(parsed => JobRunner.Run(job.Read(parsed), run.Read(parsed)));
        return command;
    }
}
