using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Nasch.Commands;
using Nasch.Runs.Jobs;

namespace Nasch.Cli.Tests;

/// <summary>Keeps the README and the manual true to the command line.</summary>
public sealed partial class DocumentTests
{
    private static readonly string Root = FindRoot();
    private static readonly string[] Pages =
    [
        Path.Combine(Root, "README.md"),
        .. Directory.GetFiles(Path.Combine(Root, "docs"), "*.md"),
    ];

    [Fact]
    public void CommandsPage_NamesEveryCommandAndKey()
    {
        string page = File.ReadAllText(Path.Combine(Root, "docs", "commands.md"));
        Assert.All(App.Root().Subcommands, command =>
            Assert.Contains($"`nasch {command.Name}", page, StringComparison.Ordinal));
        Assert.All(JobKeys.All, key => Assert.Contains($"`{key.Flag}`", page, StringComparison.Ordinal));
    }

    [Fact]
    public void Pages_CommandLines_Parse()
    {
        string[] lines =
        [
            .. Pages
                .SelectMany(File.ReadLines)
                .Select(line => CommandLine().Match(line))
                .Where(match => match.Success)
                .Select(match => match.Value),
        ];
        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.Empty(App.Root().Parse(line).Errors));
    }

    [Fact]
    public void Pages_Links_LeadToFiles() =>
        Assert.All(
            from page in Pages
            from link in Link().Matches(File.ReadAllText(page))
            select Path.Combine(Path.GetDirectoryName(page), link.Value),
            target => Assert.True(Path.Exists(target), target));

    private static string FindRoot([CallerFilePath] string source = "") =>
        Path.GetFullPath("../..", Path.GetDirectoryName(source));

    [GeneratedRegex(@"(?<=^nasch )[^#|>]+")]
    private static partial Regex CommandLine();

    [GeneratedRegex(@"(?<=\]\()(?!http)[^)#]+")]
    private static partial Regex Link();
}
