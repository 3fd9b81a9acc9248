using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.TwoLane.Scans;

/// <summary>
/// The incentive criterion and the lane change, walking against the traffic. A car has an incentive when the nearest
/// car ahead in either lane is too close, is in its own lane, and has none alongside.
/// </summary>
internal unsafe struct ChangeScan<TWord, TSpeed> : IScan<TSpeed>
    where TWord : struct, IWord<TWord>
    where TSpeed : struct, ICounter<TSpeed, TWord>
{
    // The empty cells before that nearest car, and the lanes it is in, before any lane change.
    private TSpeed headway;
    private TWord ahead0, ahead1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(ulong* row, ulong* masks, TSpeed vmax)
    {
        int laneWords = (1 + TSpeed.Digits) * Plane.Words;
        ulong* lane1 = row + laneWords;
        TWord car0 = TWord.Load(row), car1 = TWord.Load(lane1), anyCar = car0 | car1, empty = ~anyCar;
        TSpeed speed0 = TSpeed.Load(row + Plane.Words), speed1 = TSpeed.Load(lane1 + Plane.Words);

        // Cars side by side have no permit, so only a lone car's result matters.
        TSpeed speed = TSpeed.Select(car0, speed0, speed1);
        TWord hindered = TSpeed.Less(headway, TSpeed.Up(speed, anyCar, vmax));
        TWord otherLaneBlocked = TWord.Select(car0, ahead1, ahead0);
        TWord changes = TWord.AndNot(hindered & TWord.Load(lane1 + laneWords), otherLaneBlocked);

        headway = TSpeed.Up(TSpeed.Keep(headway, empty), empty, vmax);
        ahead0 = TWord.Select(empty, ahead0, car0);
        ahead1 = TWord.Select(empty, ahead1, car1);

        TWord.Store(row, car0 ^ changes);
        TSpeed.Store(row + Plane.Words, TSpeed.Select(changes, speed1, speed0));
        TWord.Store(lane1, car1 ^ changes);
        TSpeed.Store(lane1 + Plane.Words, TSpeed.Select(changes, speed0, speed1));
    }
}
