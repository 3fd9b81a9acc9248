using Nasch.Models;

namespace Nasch.Observables.Open;

/// <summary>Histograms of the cars that pass the line before a cell from one frame to the next.</summary>
internal sealed class PassageObserver(string name, int cell, FrameSchedule schedule)
    : RoadObserver(name, schedule.StepOf)
{
    protected override bool Counts => true;

    protected override void Observe(IOpenRoads roads, Frame frame)
    {
        long[] passed = roads.Tally.Read(roads.Tally.At(cell).Passed), before = Memory("passed", passed.Length);
        for (int copy = 0; Seen > 0 && copy < passed.Length; copy++)
            Count(copy * Groups / passed.Length, passed[copy] - before[copy]);
        passed.CopyTo(before, 0);
    }
}
