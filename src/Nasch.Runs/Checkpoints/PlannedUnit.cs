using Nasch.Studies;

namespace Nasch.Runs.Checkpoints;

/// <summary>A unit of work with the name and the <see cref="PlanFingerprint"/> that it is stored under.</summary>
internal readonly record struct PlannedUnit(WorkItem Item, UnitId Id, ulong Plan)
{
    public Phase Phase => Item.Stage.Phase;
}
