using System.CommandLine;
using Nasch.Commands.Help;
using Nasch.Runs;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch completion</c>: a script made from the command tree, so it knows every command and flag.</summary>
internal static class CompletionCommand
{
    public static Command Create()
    {
        var shell = new Argument<string>("SHELL") { HelpName = "SHELL", Description = "bash, zsh, fish" };
        shell.CompletionSources.Add("bash", "zsh", "fish");
        var command = new Command("completion", "Print a script that completes commands and flags.") { shell };
        command.SetAction(parsed =>
        {
            Completable root = Completable.Of(parsed.RootCommandResult.Command);
            parsed.InvocationConfiguration.Output.Write(parsed.GetRequiredValue(shell) switch
            {
                "bash" => BashCompletion.Script(root),
                "zsh" => ZshCompletion.Script(root),
                "fish" => FishCompletion.Script(root),
                var other => throw new BadInputException($"The shell must be one of bash, zsh, fish, not '{other}'."),
            });
        });
        return command;
    }
}
