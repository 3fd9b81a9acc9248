using Nasch.Runs;

namespace Nasch.Commands.Help;

/// <summary>Completion for bash. It needs neither the bash-completion package nor a call to the tool.</summary>
internal static class BashCompletion
{
    public static string Script(Completable root) => $$"""
        _nasch() {
          local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} command= flags= choices= paths=
          if ((COMP_CWORD > 1)); then command=${COMP_WORDS[1]}; fi
          # Bash splits --flag=value into three words.
          if [[ $word == = ]]; then word=; elif [[ $before == = ]]; then before=${COMP_WORDS[COMP_CWORD-2]}; fi
          case "$command $before" in
        {{string.Join('\n', root.Commands.SelectMany(Cases))}}
            ' '*) flags={{List(root.Flags.Select(flag => flag.Name))}}
              choices={{List(root.Commands.Select(c => c.Name))}} ;;
          esac
          if [[ $word == -* || -z $choices$paths ]]; then choices=$flags paths=; fi
          if [[ -z $paths ]]; then compopt +o default 2>/dev/null; fi
          COMPREPLY=($(compgen -W "$choices" -- "$word"))
        }
        complete -o default -F _nasch nasch

        """;

    private static IEnumerable<string> Cases(Completable command)
    {
        foreach (CompletableFlag flag in command.Flags.Where(flag => flag.Value is not null))
            yield return $"    {Shell.Quote($"{command.Name} {flag.Name}")}) {Offer(flag.Value)};;";
        string flags = List(command.Flags.Select(flag => flag.Name));
        yield return $"    {Shell.Quote($"{command.Name} ")}*) flags={flags} {Offer(command.Argument)};;";
    }

    private static string Offer(ValueHint? value) => value switch
    {
        { IsPath: true } => "paths=1 ",
        { Choices.Length: > 0 } => $"choices={List(value.Choices)} ",
        _ => "",
    };

    private static string List(IEnumerable<string> words) => Shell.Quote(string.Join(' ', words));
}
