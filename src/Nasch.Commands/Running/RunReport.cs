using Nasch.Reports.Documents;
using Nasch.Runs;
using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Commands.Running;

/// <summary>A run's report.html and its figures.</summary>
internal static class RunReport
{
    public static string PathIn(StoredRun run) => ReportFiles.PathIn(ResultFiles.FolderOf(run));

    /// <summary>Writes the data, and then the report. One that is there is always redrawn, lest it mislead.</summary>
    public static void WriteWithData(StoredRun run, ResultFiles results, TextWriter error, bool draws = true)
    {
        do
        {
            bool dataIsNew = results.WriteData();
            if (draws || File.Exists(ReportFiles.PathIn(results.Folder)))
                Draw(run.Study.Job, results, error, dataIsNew);
        }
        while (results.CatchUp());
        if (results.Folder != run.Folder.Path)
        {
            error.WriteLine(
                $"note: The results in {Shell.Quote(run.Folder.Path)} come from more realisations, so they stay. "
                + $"These are in {Shell.Quote(results.Folder)}.");
        }
    }

    /// <summary>Writes the report alone, and returns whether every figure was drawn.</summary>
    public static bool Write(StoredRun run, ResultFiles results, TextWriter error)
    {
        bool drawn;
        do
            drawn = Draw(run.Study.Job, results, error, dataIsNew: false);
        while (results.CatchUp());
        return drawn;
    }

    private static bool Draw(Job job, ResultFiles results, TextWriter error, bool dataIsNew)
    {
        var context = new ReportContext(job.Title ?? Title(job), JobText.Command(job), Product.Version, results.Notice);
        return ReportFiles.Write(results.Folder, () => StudyReport.Compose(results.Points, context), error, dataIsNew);
    }

    private static string Title(Job job) => job.Study switch
    {
        StudyKind.Kpz => "Is it in the KPZ class?",
        StudyKind.Hydro => "Stationary coefficients",
        StudyKind.Relaxation => "Relaxation from different starts",
        StudyKind.Road => "Traffic on an open road",
        StudyKind.Modes => "The modes of cars and trucks",
        _ => "Traffic on a ring",
    };
}
