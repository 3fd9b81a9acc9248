using Nasch.Reports.Pages;

namespace Nasch.Reports.Documents;

/// <summary>What a report says about its run, beyond the results. All of it is shown as plain text.</summary>
/// <param name="Title">The heading of the page.</param>
/// <param name="Command">The command that repeats the run.</param>
/// <param name="Version">The version of Nasch that made the results.</param>
/// <param name="Notice">A caution shown at the top, such as that the results are partial.</param>
internal sealed record ReportContext(string Title, string Command, string Version, string? Notice)
{
    /// <summary>A page with these blocks, the notice after the first, and the command at the end.</summary>
    public Page Page(IReadOnlyList<Block> blocks) => new(
        Title,
        [
            blocks[0],
            .. string.IsNullOrWhiteSpace(Notice) ? [] : new Block[] { new Notice(Tone.Caution, Notice, null, []) },
            .. blocks.Skip(1),
            new Heading("Repeat this run"),
            new Code(Command),
        ],
        $"Made by Nasch {Version}.");
}
