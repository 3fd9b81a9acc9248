using System.CommandLine;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary>How and where to run a job. None of it changes the results.</summary>
internal sealed record RunOptions(string? Folder, int Threads, bool Json, TextWriter Output, TextWriter Error);

/// <summary>The flags behind <see cref="RunOptions"/>.</summary>
internal sealed class RunFlags(Command command)
{
    private readonly Option<string> folder = command.AddText("--out", "DIR", "A new or empty folder for the results.");
    private readonly Option<string> threads = command.AddText("--threads", "N", "Threads to use. Default: all processors.");
    private readonly Option<bool> json = command.AddJson();

    public RunOptions Read(ParseResult parsed) => new(
        parsed.GetValue(folder),
        parsed.GetValue(threads) is { } text ? (int)Values.Count("threads", text, 1, JobRules.MaxThreads) : Environment.ProcessorCount,
        parsed.GetValue(json),
        parsed.InvocationConfiguration.Output,
        parsed.InvocationConfiguration.Error);
}
