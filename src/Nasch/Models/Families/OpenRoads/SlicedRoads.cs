using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.OpenRoads;

/// <summary>512 open roads, one in each bit of a plane.</summary>
internal sealed unsafe class SlicedRoads<TWord> : IChain, IOpenRoads
    where TWord : struct, IWord<TWord>
{
    private readonly OpenRoad road;
    private readonly int vmax, feederCells, entrant;
    private readonly CellKernel<TWord> kernel;
    private readonly CellRows rows;
    private readonly Timetable entry, exit;
    private readonly BernoulliMasks<TWord>[] entering, leaving;
    private readonly (CountingLine Line, BernoulliMasks<TWord> Joining, int Vehicle)[] ramps;
    private readonly Light? lightAtEntry;

    public SlicedRoads(OpenRoad road, Traffic start, StreamKey key)
    {
        BernoulliMasks<TWord>[] Masks(IEnumerable<Spell> spells, Purpose purpose) =>
            [.. spells.Select((spell, index) => new BernoulliMasks<TWord>(spell.Chance, key.For(purpose, index)))];

        (this.road, vmax, feederCells) = (road, road.Model.Vmax, road.FeederCells);
        kernel = new(road, key);
        CellPlanes row = kernel.Layout.Row;
        (rows, Tally) = (new(row, road.Length, new(feederCells, vmax)), new(road, start));
        rows.Place(start.Lanes[0]);
        Tally.WaitsWithTrips = kernel.Blocks > 1;
        entrant = row.Pack(Math.Min(road.Layout.EntrySpeed ?? vmax, vmax), 0, 0);
        (entry, entering) = (new(road.Entry), Masks(road.Entry, Purpose.Entry));
        (exit, leaving) = (new(road.Exit), Masks(road.Exit, Purpose.Exit));
        lightAtEntry = road.Layout.Lights.FirstOrDefault(light => light.Cell == 0);
        ramps =
        [
            .. road.Layout.Ramps.Select(ramp => (
                Tally.At(ramp.Cell),
                new BernoulliMasks<TWord>(ramp.Rate, key.For(Purpose.Ramp, ramp.Cell)),
                row.Pack(road.Zones().First(zone => ramp.Cell < zone.To).Model.Vmax, 0, 0))),
        ];
    }

    public IOpenRoads Roads => this;

    public Tally Tally { get; }

    private IEnumerable<BernoulliMasks<TWord>> AllMasks =>
        [.. kernel.Coins, .. entering, .. leaving, .. ramps.Select(ramp => ramp.Joining)];

    /// <summary>The steps follow each other down the road, a block apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long steps, LoopDetector? detector = null)
    {
        for (int together, blocks = kernel.Blocks; steps > 0; steps -= together, Tally.Step += together)
        {
            together = (int)Math.Min(steps, road.StepsAtOnce ?? 1);
            for (int front = 0; front < blocks + together - 1; front++)
            {
                for (int later = Math.Max(front + 1 - blocks, 0); later < Math.Min(front + 1, together); later++)
                    Move(Tally.Step + later, front - later);
            }

            if (blocks > 1)
                Tally.CatchUp();
        }
    }

    public Traffic Capture() => rows.Capture();

    public void Read(Snapshot snapshot) => snapshot.Fill(Capture());

    public void ReadProfile(Span<int> cars, Span<int> speeds) => rows.ReadProfile(cars, speeds);

    public void SaveRandomState(BinaryWriter writer)
    {
        foreach (BernoulliMasks<TWord> masks in AllMasks)
            masks.Save(writer);
        Tally.Save(writer);
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        foreach (BernoulliMasks<TWord> masks in AllMasks)
            masks.Restore(reader);
        Tally.Restore(reader);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> Toss(BernoulliMasks<TWord> masks) => Vector512.Load(masks.Take(1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(long step, int block)
    {
        bool isLast = block + 1 == kernel.Blocks;
        Vector512<ulong> appears = default;
        if (block == 0)
            kernel.Begin(step, Toss(leaving[exit.SpellAt(step)]));
        if (isLast && Toss(entering[entry.SpellAt(step)]) is var comes)
        {
            appears = feederCells > 0 || lightAtEntry?.IsRed(step) == true ? default : comes & ~*rows[0];
            if (feederCells > 0)
                Feed(comes);
        }

        kernel.Move(rows, step, block);

        // The block before this one is now complete, and the next step is about to take it. Cars are counted before
        // any joins among them.
        int from = isLast ? 0 : block > 0 ? kernel.FirstCellOf(block - 1) : int.MaxValue;
        int to = block > 1 ? kernel.FirstCellOf(block - 2) : int.MaxValue;
        foreach (CountingLine line in Tally.Lines.AsSpan(feederCells > 0 ? 0 : 1))
        {
            if (line.Cell >= from - vmax && line.Cell < to - vmax)
                CountPassing(line, step);
        }

        if (isLast)
        {
            rows.Clear(-feederCells, feederCells);
            rows.Place(0, appears, entrant);
            Tally.Pass(Tally.Lines[0], appears, step);
        }

        foreach ((CountingLine line, BernoulliMasks<TWord> joining, int vehicle) in ramps)
        {
            if (line.Cell < from || line.Cell >= to)
                continue;
            Vector512<ulong> joins = Toss(joining) & ~*rows[line.Cell];
            rows.Place(line.Cell, joins, vehicle);
            Tally.Join(line, joins, step);
        }

        foreach (CountingLine line in Tally.Lines)
        {
            if (line.HasDetector && line.Cell > from && line.Cell <= to)
                line.Occupied.Add(*rows[line.Cell - 1]);
        }
    }

    /// <summary>As near to the road as leaves a gap of vmax to its rearmost car.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Feed(Vector512<ulong> waiting)
    {
        // The spare rows beyond a short road hold cars that have left.
        for (int cell = 0; cell < Math.Min(vmax, road.Length); cell++)
        {
            rows.Place(cell - vmax - 1, waiting & *rows[cell], entrant);
            waiting &= ~*rows[cell];
        }

        rows.Place(-1, waiting, entrant);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountPassing(CountingLine line, long step)
    {
        Vector512<ulong> once = default;
        for (int beyond = 0; beyond < vmax; beyond++)
        {
            Vector512<ulong> passed = rows.Faster(line.Cell + beyond, beyond);

            // Drivers who anticipate can pass two at a time.
            if ((once & passed) != Vector512<ulong>.Zero)
                Tally.Pass(line, once & passed, step);
            once |= passed;
            for (int digit = 0; line.HasDetector && digit < kernel.Layout.Row.SpeedDigits; digit++)
                line.Speeds.Add(passed & rows[line.Cell + beyond][CellPlanes.FirstOfSpeed + digit], digit);
        }

        Tally.Pass(line, once, step);
    }
}
