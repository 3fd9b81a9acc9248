using System.Runtime.InteropServices;
using Nasch.Engine;

namespace Nasch.Runs.Checkpoints;

/// <summary>
/// Names a unit on disk, by its point, the place of its stage in that point's list, and its own there.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct UnitId(int Point, int Stage, int Unit)
{
    public static UnitId Of(WorkItem unit) => new(unit.Point, unit.Work.Number, unit.Index);

    public override string ToString() => Words.Of($"point{Point}-stage{Stage}-unit{Unit}");
}
