using System.Runtime.ExceptionServices;

namespace Nasch.Reports.Pages;

/// <summary>A self-contained page that needs no network and no scripts. Its title and footer are literal.</summary>
internal sealed record Page(string Title, IReadOnlyList<Block> Blocks, string Footer)
{
    /// <summary>Writes report.html, and each figure as figures/NAME.svg, .png and .pdf.</summary>
    public void Write(string folder)
    {
        Directory.CreateDirectory(folder);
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
            {string.Join('\n', RenderBlocks(folder))}
            </main>
            <footer>{Html.Literal(Footer)}</footer>
            </body>
            </html>

            """;

        // An interrupted write must not leave half a page in place of the last whole one.
        string path = Path.Combine(folder, "report.html");
        File.WriteAllText($"{path}.tmp", html);
        File.Move($"{path}.tmp", path, overwrite: true);
    }

    private string[] RenderBlocks(string folder)
    {
        var parts = new string[Blocks.Count];
        try
        {
            Parallel.For(0, parts.Length, index => parts[index] = BlockHtml.Render(Blocks[index], folder));
        }
        catch (AggregateException failure)
        {
            // Callers know a full disk or a forbidden folder by the type of its exception.
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        return parts;
    }
}
