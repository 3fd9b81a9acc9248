using System.Text;

namespace Nasch.Reports.Pages;

/// <summary>A self-contained page that needs no network and no scripts. Its title and footer are literal.</summary>
internal sealed record Page(string Title, IReadOnlyList<Block> Blocks, string Footer)
{
    public const string FileName = "report.html";

    /// <summary>Its figures as they are shown, with nothing drawn.</summary>
    public IEnumerable<FigureBlock> Figures => Blocks.OfType<FigureBlock>().Select(block => block.Finished());

    /// <summary>
    /// Each figure as figures/NAME.svg, .png, .pdf and .json, and then the page. A figure that cannot be drawn leaves
    /// a notice in its place.
    /// </summary>
    public Rendered Render()
    {
        var parts = new Rendered[Blocks.Count];
        var markup = new string[Blocks.Count];
        Parallel.For(0, parts.Length, index => (markup[index], parts[index]) = Blocks[index] is FigureBlock figure
            ? FigureHtml.Render(figure)
            : (BlockHtml.Render(Blocks[index]), new([], [])));
        using var styles = new StreamReader(Resource.Open("page.css"));
        string html = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Html.Literal(Title)}</title>
            <style>
            {styles.ReadToEnd()}</style>
            </head>
            <body>
            <main>
            <h1>{Html.Literal(Title)}</h1>
            {string.Join('\n', markup)}
            </main>
            <footer>{Html.Literal(Footer)}</footer>
            </body>
            </html>

            """;

        return new(
            [.. parts.SelectMany(part => part.Files), (FileName, Encoding.UTF8.GetBytes(html))],
            [.. parts.SelectMany(part => part.Failures)]);
    }
}
