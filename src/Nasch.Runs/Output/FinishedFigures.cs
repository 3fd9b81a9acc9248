using Nasch.Paper;
using Nasch.Runs.Files;

namespace Nasch.Runs.Output;

/// <summary>
/// The figures of the paper that a folder has the results for. Each has a file of its own, so that commands which
/// run at the same time cannot drop each other's.
/// </summary>
internal static class FinishedFigures
{
    /// <summary>These figures and the folder's, in the paper's order.</summary>
    public static PaperFigure[] With(string folder, IReadOnlyList<PaperFigure> figures)
    {
        // Nasch 0.1.0 listed them in the summary alone.
        IReadOnlyList<string> listed = StoredSummary.Read(folder)?.Figures ?? [];
        return
        [
            .. Enum.GetValues<PaperFigure>().Where(figure =>
                figures.Contains(figure) || listed.Contains(Words.Name(figure)) || File.Exists(PathOf(folder, figure))),
        ];
    }

    public static void Add(string folder, IReadOnlyList<PaperFigure> figures)
    {
        foreach (PaperFigure figure in figures)
            AtomicFile.WriteTextOnce(PathOf(folder, figure), "");
    }

    private static string PathOf(string folder, PaperFigure figure) =>
        Path.Combine(folder, "finished-figures", Words.Name(figure));
}
