using System.Runtime.CompilerServices;
using Nasch.Circuits;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.TwoLanes;

/// <summary>
/// Runs the <see cref="TwoLanePasses"/> over a road, each first through a halo, and hands them their coins.
/// </summary>
internal sealed unsafe class TwoLaneKernel<TWord>
    where TWord : struct, IWord<TWord>
{
    // A narrow word may walk a batch once for each of its parts, so the batch has to stay in the first-level cache.
    private const int MostRowsInBatch = 32;

    private readonly StripedRoad road;
    private readonly BernoulliMasks<TWord> slowdowns, laneChanges;
    private readonly BernoulliMasks<TWord>? truckSlowdowns;
    private readonly RowKernel permitting, deciding, movingAndPermitting;
    private readonly (RowKernel Pass, int Reach)[] moving;
    private readonly PlaneBuffer carried, noCoins;
    private readonly int rowsInVisit, shift;
    private bool hasPermits;

    public TwoLaneKernel(Model model, TwoLanePasses passes, StripedRoad road, StreamKey key, bool sharesCoins)
    {
        RowKernel Compiled(string pass, int variant, Func<VectorWidth, Circuit> circuit) =>
            RowKernel.Of<TWord>((pass, passes.Name, variant), circuit);
        (this.road, rowsInVisit, shift) = (road, sharesCoins ? 2 : 1, passes.Shift);
        slowdowns = new(model.P, key.For(Purpose.Slowdown));
        // A vehicle is of one kind, so where both have the same p, one coin serves either.
        if (model.Kinds[0].P != model.P)
            truckSlowdowns = new(model.Kinds[0].P, key.For(Purpose.Slowdown).For(Purpose.Trucks));
        laneChanges = new(model.PChange, key.For(Purpose.LaneChange));
        permitting = Compiled(nameof(permitting), 0, passes.Permitting);
        deciding = Compiled(nameof(deciding), rowsInVisit, width => passes.Deciding(width, rowsInVisit));
        moving = Array.ConvertAll(
            passes.Reaches,
            reach => (Compiled(nameof(moving), reach, width => passes.Moving(width, reach, false)), reach));
        movingAndPermitting = Compiled(nameof(movingAndPermitting), 0, width => passes.Moving(width, shift, true));
        (carried, noCoins) = (new(passes.CarriedPlanes), new(2 * road.HaloRows));
    }

    /// <summary>It needs the halo behind the road to be filled, and leaves it so.</summary>
    /// <param name="isLast">Whether the chain may be saved before the next step, whose coins then have to wait.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(bool isLast)
    {
        if (!hasPermits)
            Permit(permitting, road.HaloRows / 2);

        Halo.FillAhead<TWord>(road);
        Walk(deciding, road.Rows + road.HaloRows - 1, noCoins.Start, road.HaloRows / rowsInVisit);
        for (int rows = road.Rows, visits; rows > 0; rows -= visits * rowsInVisit)
        {
            visits = Math.Min((Math.Min(rows, MostRowsInBatch) + rowsInVisit - 1) / rowsInVisit, slowdowns.Ready / 2);
            Walk(deciding, rows - 1, slowdowns.Take(2 * visits), visits, truckSlowdowns);
        }

        Halo.FillBehind<TWord>(road, shift);
        foreach ((RowKernel pass, int reach) in moving.AsSpan(..^1))
            Walk(pass, shift + road.Rows - 1, null, road.Rows + road.HaloRows - reach);
        if (hasPermits = !isLast)
            Permit(movingAndPermitting, road.HaloRows - shift);
        else
            Walk(moving[^1].Pass, shift - road.HaloRows, null, road.Rows + road.HaloRows - shift);
    }

    public void Save(BinaryWriter writer)
    {
        slowdowns.Save(writer);
        laneChanges.Save(writer);
        truckSlowdowns?.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        slowdowns.Restore(reader);
        laneChanges.Restore(reader);
        truckSlowdowns?.Restore(reader);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Permit(RowKernel pass, int haloRows)
    {
        Walk(pass, -haloRows, noCoins.Start, haloRows);
        for (int row = 0, batch; row < road.Rows; row += batch)
        {
            batch = Math.Min(Math.Min(road.Rows - row, MostRowsInBatch), laneChanges.Ready);
            Walk(pass, row, laneChanges.Take(batch), batch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Walk(RowKernel pass, int firstRow, ulong* coins, int visits, BernoulliMasks<TWord>? ofTrucks = null)
    {
        InlineArray3<nint> streams = default;
        (streams[0], streams[1]) = ((nint)road.Row(firstRow), (nint)coins);
        streams[2] = (nint)(ofTrucks is null ? coins : ofTrucks.Take(2 * visits));
        pass.Run((ulong**)&streams, visits, carried.Start);
    }
}
