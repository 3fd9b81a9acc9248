using System.CommandLine;
using Nasch.Runs;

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

    public static Option<bool> AddFigureData(this Command command) => command.With(new Option<bool>("--figure-data")
    {
        Description = "For the Python package: count the figures among the data.",
        Hidden = true,
    });

    /// <summary>The command as it was given, less some flags, for a report to show.</summary>
    public static string Repeated(this ParseResult parsed, Command command, params Option[] leftOut) => Shell.Command(
    [
        "nasch",
        command.Name,
        .. command.Arguments.SelectMany(argument => parsed.GetResult(argument)!.Tokens.Select(token => token.Value)),
        .. command.Options.Except(leftOut).SelectMany<Option, string>(flag => flag switch
        {
            Option<string> text when parsed.GetValue(text) is { } value => [$"{flag.Name}={value}"],
            Option<bool> choice when parsed.GetValue(choice) => [flag.Name],
            _ => [],
        }),
    ]);

    private static Option<T> With<T>(this Command command, Option<T> option)
    {
        command.Add(option);
        return option;
    }
}
