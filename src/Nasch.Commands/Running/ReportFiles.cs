using Nasch.Reports.Pages;
using Nasch.Runs.Files;

namespace Nasch.Commands.Running;

/// <summary>Writes a page and its figures, after the data. A failure to draw costs the figures alone.</summary>
internal static class ReportFiles
{
    public static string PathIn(string folder) => Path.Combine(folder, Page.FileName);

    /// <summary>Returns whether everything was drawn, and warns if not. A failure to write is thrown.</summary>
    /// <param name="folder">Where the data is.</param>
    /// <param name="compose">Makes the page.</param>
    /// <param name="error">Takes the warning.</param>
    /// <param name="dataIsNew">If not, a page that lacks figures does not replace the one that is there.</param>
    public static bool Write(string folder, Func<Page> compose, TextWriter error, bool dataIsNew = true)
    {
        Rendered page = Render(compose);
        bool isWhole = page.Failures.Count == 0;
        if (isWhole || dataIsNew || !File.Exists(PathIn(folder)))
        {
            foreach ((string path, byte[] bytes) in page.Files)
                AtomicFile.Write(Path.Combine(folder, path), stream => stream.Write(bytes), durable: false);
        }

        foreach (string reason in page.Failures.Distinct())
            error.WriteLine($"warning: Figures could not be drawn, which does not affect the data. {reason}");
        return isWhole;
    }

    /// <summary>The figures as data alone, for the Python package to draw.</summary>
    public static void WriteFigureData(string folder, Page page)
    {
        foreach ((string path, byte[] bytes) in page.Figures.Select(FigureHtml.Data))
            AtomicFile.Write(Path.Combine(folder, path), stream => stream.Write(bytes), durable: false);
    }

    private static Rendered Render(Func<Page> compose)
    {
        try
        {
            return compose().Render();
        }
        catch (Exception failure)
        {
            return new([], [$"{Page.FileName} is not written either: {failure.GetBaseException().Message}"]);
        }
    }
}
