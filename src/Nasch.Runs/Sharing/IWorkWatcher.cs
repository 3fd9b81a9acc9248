using Nasch.Engine;

namespace Nasch.Runs.Sharing;

/// <summary>Told how the work on a run goes, from any thread.</summary>
internal interface IWorkWatcher
{
    void Begin(IReadOnlyList<WorkItem> items, WorkMeter meter);

    /// <summary>This process is through with a unit, which has finished or been saved.</summary>
    void Worked(Unit unit);

    void Damaged(string path);
}
