using Nasch.Runs;

namespace Nasch.Commands.Help;

/// <summary>Completion for zsh, to be evaluated or saved as <c>_nasch</c> in a folder of <c>fpath</c>.</summary>
internal static class ZshCompletion
{
    public static string Script(Completable root) => $$"""
        #compdef nasch
        _nasch() {
          if ((CURRENT == 2)); then
            local -a verbs=({{Shell.Command(root.Commands.Select(command => $"{command.Name}:{command.Help}"))}})
            _arguments {{Shell.Command(root.Flags.Select(Spec))}} '1: :{_describe command verbs}'
            return
          fi
          shift words
          ((CURRENT--))
          case $words[1] in
        {{string.Join('\n', root.Commands.Select(Case))}}
          esac
        }
        if [[ $funcstack[1] == _nasch ]]; then _nasch "$@"; else compdef _nasch nasch; fi

        """;

    private static string Case(Completable command)
    {
        string[] argument = command.Argument is null ? [] : [$"*{Offer(command.Argument)}"];
        return $"    {command.Name}) _arguments {Shell.Command([.. command.Flags.Select(Spec), .. argument])} ;;";
    }

    private static string Spec(CompletableFlag flag)
    {
        string help = string.Concat(flag.Help.Select(c => c is '[' or ']' or ':' or '\\' ? $"\\{c}" : $"{c}"));
        return flag.Value is null ? $"{flag.Name}[{help}]" : $"{flag.Name}=[{help}]{Offer(flag.Value)}";
    }

    private static string Offer(ValueHint value) => value switch
    {
        { IsPath: true } => ":path:_files",
        { Choices.Length: > 0 } => $":value:({string.Join(' ', value.Choices)})",
        _ => ":value: ",
    };
}
