using System.CommandLine;
using System.CommandLine.Completions;

namespace Nasch.Commands.Help;

/// <summary>What a shell can offer for a value: a few fixed words, a path, or nothing.</summary>
internal sealed record ValueHint(string[] Choices, bool IsPath)
{
    /// <summary>By placeholder: <c>fast|plain</c> lists choices, and <c>DIR</c> or <c>FILE</c> is a path.</summary>
    public static ValueHint Of(Option option) => option.HelpName switch
    {
        { } name when name.Contains('|', StringComparison.Ordinal) => new(name.Split('|'), false),
        var name => new(Labels(option), Array.Exists(["DIR", "FILE", "PATH"], (name ?? "").Contains)),
    };

    /// <summary>An argument with no fixed words is a job file, a data file or a run's folder.</summary>
    public static ValueHint Of(Argument argument) =>
        Labels(argument) is { Length: > 0 } words ? new(words, false) : new([], true);

    private static string[] Labels(Symbol symbol) =>
        [.. symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label)];
}

/// <summary>A flag, with no value if it is a switch.</summary>
internal sealed record CompletableFlag(string Name, string Help, ValueHint? Value)
{
    public static CompletableFlag Of(Option option) => new(
        option.Name, Completable.Brief(option), option.Arity.MinimumNumberOfValues > 0 ? ValueHint.Of(option) : null);
}

/// <summary>A command as the scripts for all shells see it.</summary>
internal sealed record Completable(
    string Name, string Help, CompletableFlag[] Flags, ValueHint? Argument, Completable[] Commands)
{
    public static Completable Of(Command command) => new(
        command.Name,
        Brief(command),
        [.. command.Options.Concat(Inherited(command)).Where(option => !option.Hidden).Select(CompletableFlag.Of)],
        command.Arguments.Select(ValueHint.Of).FirstOrDefault(),
        [.. command.Subcommands.Where(inner => !inner.Hidden).Select(Of)]);

    /// <summary>The first sentence of the help, which is all that a menu has room for.</summary>
    public static string Brief(Symbol symbol) => (symbol.Description ?? "").Split(". ")[0].TrimEnd('.');

    private static IEnumerable<Option> Inherited(Command command) =>
        command.Parents.OfType<Command>().SelectMany(parent => parent.Options).Where(option => option.Recursive);
}
