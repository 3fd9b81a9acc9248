using System.Text.Json.Nodes;
using Nasch.Commands;

namespace Nasch.Cli.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;
}

/// <summary>Runs the command line in this process.</summary>
internal static class Tool
{
    /// <summary>Flags that make a KPZ study take a fraction of a second.</summary>
    public const string Tiny = "--length 5000 --times 25,100 --realisations 4 --origins 50 --tau 50 --effort 0.03 "
        + "--hydro-length 3000 --steps 2e5 --density-step 0.012";

    /// <summary>The words of <paramref name="command"/> are split at spaces; the others are passed whole.</summary>
    public static Outcome Run(string command, params string[] more)
    {
        StringWriter output = new(), error = new();
        int code = App.Run([.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more], output, error);
        return new(code, output.ToString(), error.ToString());
    }

    public static Outcome Succeed(string command, params string[] more)
    {
        Outcome outcome = Run(command, more);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome;
    }
}
