using System.Runtime.CompilerServices;
using Nasch.Models.TwoLane.Scans;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.TwoLane;

/// <summary>
/// All that depends on the cells behind: the move that ends one step, and the permits to change lane that begin the
/// next. Both scans go through a batch of rows while it is in the first-level cache.
/// </summary>
internal sealed unsafe class ForwardPass<TWord, TSpeed>(StripedRoad road, int vmax, BernoulliMasks<TWord> laneChanges)
    where TWord : struct, IWord<TWord>
    where TSpeed : struct, ICounter<TSpeed, TWord>
{
    private const int MaxBatch = 32;

    private readonly Scanner<TWord, TSpeed, MoveScan<TWord, TSpeed>> move0 = new(vmax, road.RowWords, 0);
    private readonly Scanner<TWord, TSpeed, MoveScan<TWord, TSpeed>> move1 = new(vmax, road.RowWords, 0);
    private readonly Scanner<TWord, TSpeed, PermitScan<TWord, TSpeed>> permit = new(vmax, road.RowWords, 1);

    /// <summary>
    /// Returns how many cars passed from the last cell to the first. Permits take one mask for each row, in order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(bool moves, bool permits)
    {
        // Permits given in the halo are never used, so any planes will do as its masks.
        Halo.FillBehind<TWord>(road);
        if (moves)
            Move(road.Row(-road.HaloRows), road.HaloRows);
        if (permits)
            permit.Walk(road.Row(-road.HaloRows), road.Row(0), road.HaloRows);

        // The next cell of stripe 0 is now the first of the ring.
        int crossings = moves ? InFirstStripe(move0.FirstPart.Carrying) + InFirstStripe(move1.FirstPart.Carrying) : 0;
        for (int row = 0, batch; row < road.Rows; row += batch)
        {
            batch = Math.Min(road.Rows - row, permits ? Math.Min(laneChanges.Ready, MaxBatch) : MaxBatch);
            if (moves)
                Move(road.Row(row), batch);
            if (permits)
                permit.Walk(road.Row(row), laneChanges.Take(batch), batch);
        }

        return crossings;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int InFirstStripe(TWord word) => (int)Unsafe.As<TWord, ulong>(ref word) & 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(ulong* row, int rows)
    {
        move0.Walk(row, null, rows);
        move1.Walk(row + road.LaneWords, null, rows);
    }
}
