using System.CommandLine;
using Nasch.Runs.Input;

namespace Nasch.Commands.Help;

/// <summary>Accepts other spellings of flags, and suggests what an unknown word meant.</summary>
internal static class Misspellings
{
    /// <summary>
    /// The arguments, with flags such as <c>--realizations</c> and <c>--P_change</c> spelt as in help.
    /// </summary>
    public static string[] Mend(Command root, string[] args)
    {
        if (root.Subcommands.FirstOrDefault(command => command.Name == args.FirstOrDefault()) is not { } command)
            return args;

        string[] mended = [.. args];
        for (int i = 1; i < args.Length && args[i] != "--"; i++)
        {
            string flag = args[i].Split('=')[0];
            Option? option = command.Options.FirstOrDefault(known => Spelling.Fold(known.Name) == Spelling.Fold(flag));
            if (option is null)
                continue;
            mended[i] = option.Name + args[i][flag.Length..];

            // The flag's value is the user's own text.
            if (flag == args[i] && option.Arity.MinimumNumberOfValues > 0)
                i++;
        }

        return mended;
    }

    /// <summary>Names the first word that is not understood, or returns null if all are.</summary>
    public static string? Explain(ParseResult parsed)
    {
        if (parsed.UnmatchedTokens is not [var unknown, ..])
            return null;

        // A misspelt flag before a command's argument is taken for that argument, and what follows is left over.
        Command command = parsed.CommandResult.Command;
        unknown = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal))?.Value ?? unknown;
        return Unknown(unknown, command);
    }

    public static string Unknown(string unknown, Command command)
    {
        IEnumerable<string> known = command.Subcommands.Concat<Symbol>(command.Options).Select(symbol => symbol.Name);
        string flag = unknown.Split('=')[0];
        return $"{InputFile.Quote(unknown)} is not a command or flag here.{Owners(flag, command)}"
            + Spelling.Suggest(flag, known);
    }

    /// <summary>A sentence on the other commands that have a flag, or nothing.</summary>
    private static string Owners(string flag, Command command)
    {
        string[] owners =
        [
            .. from other in (command.Parents.OfType<Command>().FirstOrDefault() ?? command).Subcommands
               where other != command && other.Options.Any(known => Spelling.Fold(known.Name) == Spelling.Fold(flag))
               select other.Name,
        ];
        return owners is [] ? "" : $" It belongs to nasch {string.Join(", ", owners)}.";
    }
}
