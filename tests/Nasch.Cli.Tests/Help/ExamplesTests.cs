using System.CommandLine;
using System.Text.RegularExpressions;
using Nasch.Commands;
using Nasch.Commands.Help;

namespace Nasch.Cli.Tests.Help;

public sealed partial class ExamplesTests
{
    public static TheoryData<string> Commands => [.. App.Root().Subcommands.Select(command => command.Name), "nasch"];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Help_EndsWithExamplesThatParse(string command)
    {
        string examples = Examples.Of(command);
        Assert.NotNull(examples);
        string help = Tool.Succeed(command == "nasch" ? "--help" : $"{command} --help").Output;
        Assert.Contains("Usage:", help, StringComparison.Ordinal);
        Assert.All(help.Split('\n'), line => Assert.True(line.TrimEnd().Length <= 100, line));
        Assert.EndsWith(examples.Split('\n')[^1], help.TrimEnd(), StringComparison.Ordinal);

        Assert.All(examples.Split('\n').Where(line => !line.StartsWith('#')), line =>
        {
            ParseResult parsed = App.Root().Parse(Arguments().Match(line).Value);
            Assert.Empty(parsed.Errors);
            Assert.True(command == "nasch" || parsed.CommandResult.Command.Name == command);
        });
    }

    [GeneratedRegex(@"(?<=nasch )[^|)>]+")]
    private static partial Regex Arguments();
}
