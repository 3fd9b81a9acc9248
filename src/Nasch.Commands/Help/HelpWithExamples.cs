using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Nasch.Commands.Help;

/// <summary>The usual help, followed by the command's <see cref="Examples"/>.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private const int MostColumns = 100;

    // Help must not ask for the command's own arguments.
    public override bool ClearsParseErrors => true;

    public static HelpOption Option() => new("--help", "-h") { Action = new HelpWithExamples() };

    public override int Invoke(ParseResult parseResult)
    {
        int columns = Console.IsOutputRedirected || Console.WindowWidth == 0 ? MostColumns : Console.WindowWidth;
        int code = new HelpAction { MaxWidth = Math.Min(columns, MostColumns) }.Invoke(parseResult);
        if (Examples.Of(parseResult.CommandResult.Command.Name) is not { } examples)
            return code;

        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string line in examples.Split('\n'))
            output.WriteLine($"  {line}");
        return code;
    }
}
