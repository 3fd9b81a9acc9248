namespace Nasch.Commands.Help;

/// <summary>Completion for fish.</summary>
internal static class FishCompletion
{
    public static string Script(Completable root) =>
        string.Concat(Rules(root).Select(rule => $"complete -c nasch {rule}\n"));

    private static IEnumerable<string> Rules(Completable root)
    {
        const string AtStart = "-n __fish_use_subcommand";
        yield return "-f";
        foreach (CompletableFlag flag in root.Flags)
            yield return $"{AtStart} {Rule(flag)}";
        foreach (Completable command in root.Commands)
        {
            // By position, since a folder or a file may have the name of another command.
            string within = $"-n 'contains -- {command.Name} (commandline -opc)[2]'";
            yield return $"{AtStart} -a {command.Name} -d {Quote(command.Help)}";
            if (command.Argument is not null)
                yield return $"{within} {Offer(command.Argument)}";
            foreach (CompletableFlag flag in command.Flags)
                yield return $"{within} {Rule(flag)}";
        }
    }

    private static string Rule(CompletableFlag flag) =>
        $"-l {flag.Name.TrimStart('-')} -d {Quote(flag.Help)}{(flag.Value is null ? "" : $" -r {Offer(flag.Value)}")}";

    private static string Offer(ValueHint value) =>
        value.IsPath ? "-F" : $"-f -a {Quote(string.Join(' ', value.Choices))}";

    // Unlike a POSIX shell, fish reads backslashes between single quotes.
    private static string Quote(string text) => $"'{text.Replace(@"\", @"\\").Replace("'", @"\'")}'";
}
