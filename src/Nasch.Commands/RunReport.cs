using Nasch.Reports;
using Nasch.Runs;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Studies;

namespace Nasch.Commands;

/// <summary>report.html and its figures, in a run's folder.</summary>
internal static class RunReport
{
    public static string PathIn(StoredRun run) => Path.Combine(run.Folder.Path, "report.html");

    public static void Write(StoredRun run, ResultFiles results)
    {
        Job job = run.Study.Job;
        IReadOnlyList<PointResult> points = results.Points;
        var context = new ReportContext(job.Title ?? Title(job), JobText.Command(job), Product.Version, results.Notice);
        results.WriteThrough(folder => StudyReport.Write(folder, points, context));
    }

    private static string Title(Job job) => job.Study switch
    {
        StudyKind.Kpz => "Is it in the KPZ class?",
        StudyKind.Hydro => "Stationary coefficients",
        StudyKind.Relaxation => "Relaxation from different starts",
        _ => "Flow on a ring",
    };
}
