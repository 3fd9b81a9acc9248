using System.Runtime.CompilerServices;
using Nasch.Circuits;
using Nasch.Models.Families.TwoLanes;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.HalfSteps;

/// <summary>
/// A <see cref="HalfStepRule"/>, 512 bonds at a time. A place of the <see cref="StripedRoad"/> is a bond of the last
/// half step: its first lane is the left cell and its second the right one, each with a plane for each kind. So
/// between steps, place i holds the cells 2i + 1 and 2i + 2.
/// </summary>
internal sealed unsafe class SlicedHalfStepChain<TWord> : HalfStepChain
    where TWord : struct, IWord<TWord>
{
    private const int Rows = 0, Left = 0, Right = 1, RowPlanes = 2 * Kinds;

    private readonly StripedRoad road;
    private readonly RoadReader<TWord> reader;
    private readonly BernoulliMasks<TWord>[] coins;
    private readonly RowKernel evenBonds, oddBonds;
    private readonly ulong[] odd, even;

    public SlicedHalfStepChain(Model model, Traffic start, StreamKey key)
        : base(model, start)
    {
        var rule = (HalfStepRule)model.Rule;
        road = new(Length / 2, haloRows: 1, lanePlanes: Kinds, RowPlanes);
        reader = new(road);
        (odd, even) = (new ulong[(road.Length >> 6) + 1], new ulong[(road.Length >> 6) + 1]);
        coins = [.. rule.Coins(model).Select((p, coin) => new BernoulliMasks<TWord>(p, key.For(Purpose.Chance, coin)))];
        RowKernel Compiled(int direction) => RowKernel.Of<TWord>(
            (rule, model.P < model.POfTrucks, direction), width => HalfStep(model, coins.Length, direction, width));
        (evenBonds, oddBonds) = (Compiled(-1), Compiled(1));
        foreach ((int cell, Cell<bool> content) in CellsOf(start).Index())
        {
            (int place, int side) = Math.DivRem(cell == 0 ? Length - 1 : cell - 1, 2);
            road.Put(side, place, (content.Car ? 1 << Cars : 0) | (content.Truck ? 1 << Trucks : 0));
        }
    }

    protected override IRandomState[] Coins => coins;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run(long steps)
    {
        for (nint* streams = stackalloc nint[1 + coins.Length]; steps > 0; steps--)
        {
            Halo.FillBehind<TWord>(road);
            Walk(evenBonds, road.Rows - 1, -1, streams);
            CountLastCell(Right, 1);
            Halo.FillAhead<TWord>(road);
            Walk(oddBonds, 0, 1, streams);
            CountLastCell(Left, -1);
        }

        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Read(int kind, ulong[] words)
    {
        reader.Read(road.Occupied(Left) + (kind * Plane.Words), odd);
        reader.Read(road.Occupied(Right) + (kind * Plane.Words), even);
        ulong carried = road.Holds(Right, road.Length - 1, kind) ? 1UL : 0;
        for (int word = 0; word < words.Length; word++)
        {
            int half = 32 * (word & 1);
            ulong fromOne = Spread(odd[word >> 1] >> half) | (Spread(even[word >> 1] >> half) << 1);
            (words[word], carried) = ((fromOne << 1) | carried, fromOne >> 63);
        }

        words[^1] &= (1UL << Length) - 1;
    }

    /// <summary>
    /// A new bond is the right cell of one place and the left cell of the next. It is written over the one of the two
    /// that the walk has done with, so the bonds move back and forth by a cell.
    /// </summary>
    private static Circuit HalfStep(Model model, int coins, int direction, VectorWidth width)
    {
        var circuit = new Circuit(width, [direction * RowPlanes, .. Enumerable.Repeat(1, coins)]);
        int first = Math.Min(direction, 0) * RowPlanes;
        Cell<Bit> Read(int plane) => new(circuit.Read(Rows, plane + Trucks), circuit.Read(Rows, plane + Cars));
        (Cell<Bit> left, Cell<Bit> right) = ((HalfStepRule)model.Rule).Exchange(
            model,
            Read(first + Kinds),
            Read(first + RowPlanes),
            [.. Enumerable.Range(Rows + 1, coins).Select(stream => circuit.Read(stream, 0))]);
        foreach ((int plane, Bit bit) in new[] { left.Car, left.Truck, right.Car, right.Truck }.Index())
            circuit.Write(Rows, plane, bit);
        return circuit;
    }

    /// <summary>The low 32 bits, moved to the even places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(ulong bits)
    {
        bits = ((bits & 0xFFFF0000) << 16) | (bits & 0xFFFF);
        bits = (bits | (bits << 8)) & 0x00FF00FF00FF00FF;
        bits = (bits | (bits << 4)) & 0x0F0F0F0F0F0F0F0F;
        bits = (bits | (bits << 2)) & 0x3333333333333333;
        return (bits | (bits << 1)) & 0x5555555555555555;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Walk(RowKernel pass, int row, int direction, nint* streams)
    {
        for (int left = road.Rows, batch; left > 0; left -= batch, row += direction * batch)
        {
            batch = Math.Min(left, coins[0].Ready);
            streams[Rows] = (nint)road.Row(row);
            for (int coin = 0; coin < coins.Length; coin++)
                streams[Rows + 1 + coin] = (nint)coins[coin].Take(batch);
            pass.Run((ulong**)streams, batch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountLastCell(int side, int sign)
    {
        for (int kind = 0; kind < Kinds; kind++)
            Crossings[kind] += road.Holds(side, road.Length - 1, kind) ? sign : 0;
    }
}
