using System.Runtime.CompilerServices;
using Nasch.Models.TwoLane.Scans;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.TwoLane;

/// <summary>
/// All of a step that depends on the cells ahead: cars with a permit and an incentive change lane, and then every
/// car takes its new speed. Both scans go through a batch of rows while it is in the first-level cache.
/// </summary>
internal sealed unsafe class BackwardPass<TWord, TSpeed>(StripedRoad road, int vmax, BernoulliMasks<TWord> slowdowns)
    where TWord : struct, IWord<TWord>
    where TSpeed : struct, ICounter<TSpeed, TWord>
{
    private readonly Scanner<TWord, TSpeed, ChangeScan<TWord, TSpeed>> change = new(vmax, -road.RowWords, 0);
    private readonly Scanner<TWord, TSpeed, BrakeScan<TWord, TSpeed>> brake0 = new(vmax, -road.RowWords, 2);
    private readonly Scanner<TWord, TSpeed, BrakeScan<TWord, TSpeed>> brake1 = new(vmax, -road.RowWords, 2);

    /// <summary>Takes two slowdown masks for each row, one for each lane, from the last row to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run()
    {
        // Speeds chosen in the halo are never used, so any planes will do as its masks.
        Halo.FillAhead<TWord>(road);
        Walk(road.Row(road.Rows + road.HaloRows - 1), road.Row(0), road.HaloRows);
        for (int rows = road.Rows, batch; rows > 0; rows -= batch)
        {
            batch = Math.Min(rows, slowdowns.Ready / 2);
            Walk(road.Row(rows - 1), slowdowns.Take(2 * batch), batch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Walk(ulong* row, ulong* masks, int rows)
    {
        change.Walk(row, null, rows);
        brake0.Walk(row, masks, rows);
        brake1.Walk(row + road.LaneWords, masks + Plane.Words, rows);
    }
}
