using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.TwoLane.Scans;

/// <summary>
/// Moves the cars of one lane, walking with the traffic. No car reaches the cell that its leader leaves, so each
/// stripe carries at most one car at a time.
/// </summary>
internal unsafe struct MoveScan<TWord, TSpeed> : IScan<TSpeed>
    where TWord : struct, IWord<TWord>
    where TSpeed : struct, ICounter<TSpeed, TWord>
{
    private TSpeed speed, cellsToGo;

    /// <summary>The stripes where a car is on its way from the rows already visited into the next.</summary>
    public readonly TWord Carrying
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TSpeed.NonZero(cellsToGo);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(ulong* row, ulong* masks, TSpeed vmax)
    {
        TWord starts = TWord.Load(row), passes = starts | Carrying;
        TSpeed own = TSpeed.Load(row + Plane.Words);
        speed = TSpeed.Select(starts, own, speed);
        cellsToGo = TSpeed.Select(starts, own, TSpeed.Down(cellsToGo));

        TWord stops = TWord.AndNot(passes, Carrying);
        TWord.Store(row, stops);
        TSpeed.Store(row + Plane.Words, TSpeed.Keep(speed, stops));
    }
}
