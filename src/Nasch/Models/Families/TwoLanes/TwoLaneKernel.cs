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
    // A narrow word walks a batch once for each of its parts, so the batch has to stay in the first-level cache.
    private const int MostRowsInBatch = 24;

    private readonly StripedRoad road;
    private readonly BernoulliMasks<TWord> slowdowns, laneChanges;
    private readonly BernoulliMasks<TWord>? truckSlowdowns;
    private readonly RowKernel permitting, deciding;
    private readonly (RowKernel Pass, int Reach)[] moving;
    private readonly PlaneBuffer carried, noCoins;
    private readonly int rowsInVisit;

    public TwoLaneKernel(Model model, TwoLanePasses passes, StripedRoad road, StreamKey key, bool sharesCoins)
    {
        RowKernel Compiled(string pass, int variant, Func<VectorWidth, Circuit> circuit) =>
            RowKernel.Of<TWord>((pass, passes.Name, variant), circuit);
        (this.road, rowsInVisit) = (road, sharesCoins ? 2 : 1);
        slowdowns = new(model.P, key.For(Purpose.Slowdown));
        // A vehicle is of one kind, so where both have the same p, one coin serves either.
        if (model.Kinds[0].P != model.P)
            truckSlowdowns = new(model.Kinds[0].P, key.For(Purpose.Slowdown).For(Purpose.Trucks));
        laneChanges = new(model.PChange, key.For(Purpose.LaneChange));
        permitting = Compiled(nameof(permitting), 0, passes.Permitting);
        deciding = Compiled(nameof(deciding), rowsInVisit, width => passes.Deciding(width, rowsInVisit));
        moving = Array.ConvertAll(
            passes.Reaches, reach => (Compiled(nameof(moving), reach, width => passes.Moving(width, reach)), reach));
        (carried, noCoins) = (new(passes.CarriedPlanes), new(2 * road.HaloRows));
    }

    /// <summary>It needs the halo behind the road to be filled, and leaves it so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step()
    {
        Walk(permitting, -road.HaloRows, noCoins.Start, road.HaloRows);
        for (int row = 0, batch; row < road.Rows; row += batch)
        {
            batch = Math.Min(Math.Min(road.Rows - row, MostRowsInBatch), laneChanges.Ready);
            Walk(permitting, row, laneChanges.Take(batch), batch);
        }

        Halo.FillAhead<TWord>(road);
        Walk(deciding, road.Rows + road.HaloRows - 1, noCoins.Start, road.HaloRows / rowsInVisit);
        for (int rows = road.Rows, visits; rows > 0; rows -= visits * rowsInVisit)
        {
            visits = Math.Min((Math.Min(rows, MostRowsInBatch) + rowsInVisit - 1) / rowsInVisit, slowdowns.Ready / 2);
            Walk(deciding, rows - 1, slowdowns.Take(2 * visits), visits, truckSlowdowns);
        }

        Halo.FillBehind<TWord>(road);
        foreach ((RowKernel pass, int reach) in moving)
            Walk(pass, road.Rows - 1, null, road.Rows + road.HaloRows - reach);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Walk(RowKernel pass, int firstRow, ulong* coins, int visits, BernoulliMasks<TWord>? ofTrucks = null)
    {
        InlineArray3<nint> streams = default;
        (streams[0], streams[1]) = ((nint)road.Row(firstRow), (nint)coins);
        streams[2] = (nint)(ofTrucks is null ? coins : ofTrucks.Take(2 * visits));
        pass.Run((ulong**)&streams, visits, carried.Start);
    }
}
