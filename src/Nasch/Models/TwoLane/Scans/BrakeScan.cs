using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.TwoLane.Scans;

/// <summary>Acceleration, deceleration and randomisation in one lane, walking against the traffic.</summary>
internal unsafe struct BrakeScan<TWord, TSpeed> : IScan<TSpeed>
    where TWord : struct, IWord<TWord>
    where TSpeed : struct, ICounter<TSpeed, TWord>
{
    private TSpeed headway;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(ulong* row, ulong* masks, TSpeed vmax)
    {
        TWord car = TWord.Load(row), empty = ~car;
        TSpeed speed = TSpeed.Min(TSpeed.Up(TSpeed.Load(row + Plane.Words), car, vmax), headway);
        TSpeed.Store(row + Plane.Words, TSpeed.Select(TWord.Load(masks), TSpeed.Down(speed), speed));
        headway = TSpeed.Up(TSpeed.Keep(headway, empty), empty, vmax);
    }
}
