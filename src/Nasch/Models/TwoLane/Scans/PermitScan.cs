using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.TwoLane.Scans;

/// <summary>
/// The safety criterion and the toss for a lane change, walking with the traffic. A car claims its own cell and the
/// next min(v + 1, vmax), up to its leader. Changing is safe unless the cell is claimed in both lanes.
/// </summary>
internal unsafe struct PermitScan<TWord, TSpeed> : IScan<TSpeed>
    where TWord : struct, IWord<TWord>
    where TSpeed : struct, ICounter<TSpeed, TWord>
{
    // How many more cells the last car of each lane claims.
    private TSpeed claim0, claim1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(ulong* row, ulong* masks, TSpeed vmax)
    {
        int laneWords = (1 + TSpeed.Digits) * Plane.Words;
        TWord contested = Claimed(row, ref claim0, vmax) & Claimed(row + laneWords, ref claim1, vmax);

        // One toss serves both lanes, since two cars side by side never change.
        TWord.Store(row + (2 * laneWords), TWord.AndNot(TWord.Load(masks), contested));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TWord Claimed(ulong* lane, ref TSpeed claim, TSpeed vmax)
    {
        TWord car = TWord.Load(lane), claimed = car | TSpeed.NonZero(claim);
        claim = TSpeed.Select(car, TSpeed.Up(TSpeed.Load(lane + Plane.Words), car, vmax), TSpeed.Down(claim));
        return claimed;
    }
}
