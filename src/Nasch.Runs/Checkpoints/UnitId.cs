using System.Runtime.InteropServices;

namespace Nasch.Runs.Checkpoints;

/// <summary>Names a unit on disk, by its point, the place of its stage in that point's list, and its number.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct UnitId(int Point, int Stage, int Unit)
{
    public override string ToString() => Words.Of($"point{Point}-stage{Stage}-unit{Unit}");
}
