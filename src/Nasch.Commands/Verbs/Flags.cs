using System.CommandLine;

namespace Nasch.Commands.Verbs;

/// <summary>Adds flags to commands. Values stay text here, so that one reader gives every message.</summary>
internal static class Flags
{
    public static Option<string> AddText(this Command command, string flag, string placeholder, string help) =>
        command.With(new Option<string>(flag) { HelpName = placeholder, Description = help });

    public static Option<bool> AddSwitch(this Command command, string flag, string help) =>
        command.With(new Option<bool>(flag) { Description = help });

    public static Option<bool> AddJson(this Command command) => command.AddSwitch("--json", "Print one JSON document.");

    public static Option<bool> AddDryRun(this Command command) =>
        command.AddSwitch("--dry-run", "Print the time, memory and disk that the job needs, and write nothing.");

    private static Option<T> With<T>(this Command command, Option<T> option)
    {
        command.Add(option);
        return option;
    }
}
