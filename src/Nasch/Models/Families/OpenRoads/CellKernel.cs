using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Circuits;
using Nasch.Language;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.OpenRoads;

/// <summary>
/// Moves the cars of 512 open roads, block by block from the exit backwards. Several steps may be on their way, each at
/// least a block behind the one before it.
/// </summary>
internal sealed unsafe class CellKernel<TWord>
    where TWord : struct, IWord<TWord>
{
    // Over twice any vmax, and the blocks of all steps on their way stay in the second-level cache.
    private const int BlockCells = 128;

    private readonly Section[][] blocks;
    private readonly Turn[] turns;
    private readonly bool[] freeRoad;
    private readonly PlaneBuffer cellsLeft;
    private readonly nint[] streams;
    private readonly int length, vmax;

    public CellKernel(OpenRoad road, StreamKey key)
    {
        Zone[] zones = road.Zones();
        SlicedRule[] rules =
            [.. zones.DistinctBy(zone => zone.Number).Select(zone => zone.Model.Rule.Sliced(zone.Model)!)];
        (length, vmax) = (road.Length, road.Model.Vmax);
        Layout = new(vmax, rules);
        (freeRoad, cellsLeft) = (Layout.FreeRoad(), new(vmax * Layout.Row.SpeedDigits));
        Turn TurnOf(StreamKey own) => new(
            new(freeRoad.Length + Layout.Landing.Length),
            [
                .. rules.Select((rule, zone) => rule.Coins
                    .Select(coin => new BernoulliMasks<TWord>(coin.P, coin.Stream(own.For(Purpose.Zone, zone))))
                    .ToArray()),
            ]);
        turns = [.. Enumerable.Range(0, road.StepsAtOnce ?? 1)
            .Select(turn => TurnOf(turn == 0 ? key : key.For(Purpose.Turn, turn)))];
        streams = new nint[CellCircuit.FirstCoin + rules.Max(rule => rule.Coins.Count)];
        for (int plane = 0; plane < vmax * Layout.Row.SpeedDigits; plane++)
        {
            (int cells, int digit) = Math.DivRem(plane, Layout.Row.SpeedDigits);
            cellsLeft.Words.Slice(plane * Plane.Words, Plane.Words).Fill(((cells >> digit) & 1) != 0 ? ~0UL : 0);
        }

        int count =
            turns.Length == 1 ? 1 : Math.Max(length / BlockCells, 1), nearExit = Math.Max(length - vmax, zones[0].From);
        int[] zoneStarts = [.. zones.Select(zone => zone.From)];
        int[] starts =
        [
            nearExit, .. zoneStarts, .. road.Layout.Lights.Select(light => light.Cell),
            .. Enumerable.Range(1, count - 1).Select(block => length - (block * BlockCells)),
        ];
        starts = [.. starts.Distinct().OrderDescending()];
        blocks =
        [
            .. starts.Zip(starts.Prepend(length), SectionOf)
                .GroupBy(section => Math.Min((length - section.To) / BlockCells, count - 1), (_, own) => own.ToArray()),
        ];

        Section SectionOf(int from, int to)
        {
            Zone zone = zones[Array.BinarySearch(zoneStarts, from) is var found && found < 0 ? ~found - 1 : found];
            IReadOnlyList<Outcome> outcomes = from >= nearExit ? road.OutcomesAtExit(zone)! : [];
            SlicedRule rule = rules[zone.Number];
            RowKernel code = RowKernel.Of<TWord>(
                (rule.Name, Layout.Name, outcomes.Count), width => Layout.Of(rule, outcomes, width));
            return new(from, to, code, zone.Number, road.Layout.Lights.FirstOrDefault(at => at.Cell == from));
        }
    }

    public CellCircuit Layout { get; }

    public int Blocks => blocks.Length;

    public IEnumerable<BernoulliMasks<TWord>> Coins =>
        turns.SelectMany(turn => turn.CoinsOfZone).SelectMany(coins => coins);

    public int FirstCellOf(int block) => blocks[block][^1].From;

    /// <summary>Before a step's first block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(long step, Vector512<ulong> exitIsOpen)
    {
        var ahead = (Vector512<ulong>*)TurnOf(step).Carried.Start;
        for (int plane = 0; plane < freeRoad.Length; plane++)
            ahead[plane] = freeRoad[plane] ? exitIsOpen : default;
    }

    /// <summary>
    /// Cars that leave land in the spare rows beyond the exit. The block's first vmax rows are written with the next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(CellRows rows, long step, int block)
    {
        (PlaneBuffer carried, BernoulliMasks<TWord>[][] coinsOfZone) = TurnOf(step);
        fixed (nint* first = streams)
        {
            foreach (Section section in blocks[block])
            {
                BernoulliMasks<TWord>[] coins = coinsOfZone[section.Zone];
                for (int cell = section.To - 1, batch; cell >= section.From; cell -= batch)
                {
                    // All coins of a zone are taken in step, so they have equally many planes ready.
                    batch = Math.Min(cell + 1 - section.From, coins.Length == 0 ? int.MaxValue : coins[0].Ready);
                    first[CellCircuit.Rows] = (nint)rows[cell];
                    first[CellCircuit.CellsLeft] =
                        (nint)((Vector512<ulong>*)cellsLeft.Start + ((length - 1 - cell) * Layout.Row.SpeedDigits));
                    for (int coin = 0; coin < coins.Length; coin++)
                        first[CellCircuit.FirstCoin + coin] = (nint)coins[coin].Take(batch);
                    section.Code.Run((ulong**)first, batch, carried.Start);
                }

                if (section.Light?.IsRed(step) == true)
                    carried.Words[..(freeRoad.Length * Plane.Words)].Clear();
            }
        }

        if (block + 1 < blocks.Length)
            return;

        int rearmost = FirstCellOf(block);
        rows.Clear(rearmost, vmax);
        Vector512<ulong>* landed = (Vector512<ulong>*)carried.Start + freeRoad.Length;
        foreach ((int cells, int plane) in Layout.Landing)
        {
            rows[rearmost + cells][plane] = *landed;
            *landed++ = default;
        }
    }

    private Turn TurnOf(long step) => turns.Length == 1 ? turns[0] : turns[step % turns.Length];

    /// <summary>Cells that the same code moves, with the light that stands before the first, if any does.</summary>
    private sealed record Section(int From, int To, RowKernel Code, int Zone, Light? Light);

    /// <summary>What a step on its way has of its own.</summary>
    private sealed record Turn(PlaneBuffer Carried, BernoulliMasks<TWord>[][] CoinsOfZone);
}
