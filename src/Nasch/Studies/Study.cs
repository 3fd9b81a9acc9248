using Nasch.Engine;

namespace Nasch.Studies;

/// <summary>Runs jobs.</summary>
public static class Study
{
    /// <summary>Runs a job in memory and returns a result for each of its models, in order.</summary>
    /// <param name="job">What to run. It alone fixes the results.</param>
    /// <param name="threads">How many threads to use; by default one for each processor.</param>
    /// <param name="progress">Told the fraction of the work that is done, from any thread.</param>
    /// <param name="cancel">Stops the run within a fraction of a second.</param>
    /// <exception cref="InvalidJobException">A value is out of range, or the job cannot fit in memory.</exception>
    public static IReadOnlyList<PointResult> Run(
        Job job, int? threads = null, IProgress<double>? progress = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(job);
        var run = new StudyRun(job);
        int workers = threads ?? Environment.ProcessorCount;
        Feasibility.Check(job, workers);
        while (run.NextUnits() is { Count: > 0 } units)
            RunUnits(run, units, workers, progress, cancel);
        return run.Conclude();
    }

    /// <summary>Finishes units in memory.</summary>
    internal static void RunUnits(
        StudyRun run,
        IReadOnlyList<WorkItem> units,
        int threads,
        IProgress<double>? progress = null,
        CancellationToken cancel = default)
    {
        WorkMeter meter = run.Meter();
        Workers.ForEach(units, threads, (item, stop) => Complete(item, meter, progress, stop), cancel);
    }

    internal static Unit Complete(WorkItem item, WorkMeter meter, IProgress<double>? progress, CancellationToken cancel)
    {
        Unit unit = item.Start();
        while (!unit.IsDone)
        {
            cancel.ThrowIfCancellationRequested();
            meter.RunSlice(unit);
            progress?.Report(meter.Fraction);
        }

        item.Finish(unit.Sums);
        return unit;
    }
}
