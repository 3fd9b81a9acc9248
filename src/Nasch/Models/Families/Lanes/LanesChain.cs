using System.Runtime.CompilerServices;
using Nasch.Models.Families.TwoLanes;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.Lanes;

/// <summary>Any rule on a ring of any lanes, 512 cells of each at a time.</summary>
internal sealed unsafe class LanesChain<TWord> : IChain
    where TWord : struct, IWord<TWord>
{
    private readonly LaneGates gates;
    private readonly StripedRoad[] cells;
    private readonly RoadReader<TWord> reader;
    private readonly List<Sweep> sweeps = [];
    private readonly List<(BernoulliMasks<TWord> Masks, StripedRoad Table)> coins = [];
    private readonly byte[] tails;
    private readonly long[] crossings;
    private readonly int length, vmax;

    // A single lane keeps the order of its list. With the crossings, this tells how many are behind the first listed.
    private readonly long firstListed;

    public LanesChain(Composition parts, Traffic start, StreamKey key)
    {
        SlicedRule speedRule = parts.Rule.Sliced(parts.Model)!;
        (gates, tails, length, vmax) = (new(parts, speedRule), parts.Tails, start.Length, speedRule.Vmax);
        crossings = [.. tails.Select((_, kind) => start.CrossingsOf(kind))];
        firstListed = -start.Lanes[0].Rearmost - start.Crossings;
        cells = Tables(gates.Planes);
        reader = new(cells[0]);
        foreach ((StripedRoad table, Lane lane) in cells.Zip(start.Lanes))
        {
            for (int car = 0; car < lane.Cars; car++)
            {
                int tags =
                    ((lane.Memories?[car] ?? 0) << gates.FirstOfMemory) | (lane.KindOf(car) << gates.FirstOfKind);
                table.Put(0, lane.Positions[car], 1 | (lane.Speeds[car] << 1) | tags);
            }
        }

        StripedRoad[] changed = cells, decided = Tables(gates.Planes);
        if (parts.LaneText?.Sliced(parts.Model) is { } laneRule)
        {
            changed = Tables(gates.Planes);
            StripedRoad[] wishes = gates.ClashesReach ? Tables(3) : changed;
            StripedRoad[][] all = Deciding(laneRule, Purpose.LaneChange, cells, wishes);
            Add((nameof(gates.Wish), laneRule.Name), -1, all.SelectMany(own => own),
                scan => gates.Wish(scan, laneRule));
            if (gates.ClashesReach)
            {
                Add(nameof(gates.Change), 1,
                    cells.SelectMany((own, lane) => new[] { own, wishes[lane], changed[lane] }), gates.Change);
            }
        }

        foreach ((int lane, StripedRoad[] own) in Deciding(speedRule, Purpose.Slowdown, changed, decided).Index())
        {
            Add(nameof(gates.Decide), -1, own, gates.Decide);
            Add(nameof(gates.Move), 1, [decided[lane], cells[lane]], gates.Move);
        }

        StripedRoad Table(int planes) => new(length, 0, planes, planes);
        StripedRoad[] Tables(int planes) => [.. start.Lanes.Select(_ => Table(planes))];
        void Add(object name, int direction, IEnumerable<StripedRoad> tables, Action<Scan> describe) =>
            sweeps.Add(new((name, gates.Name), (VectorWidth)(64 * TWord.Count), direction, [.. tables], describe));

        // For each lane the tables of a rule, once the scans that look behind have been added.
        StripedRoad[][] Deciding(SlicedRule rule, Purpose purpose, StripedRoad[] from, StripedRoad[] to) =>
        [
            .. Tables(gates.PlanesBehind(rule)).Select((behind, lane) =>
            {
                if (behind.RowWords > 0)
                {
                    Add((nameof(gates.LookBehind), rule.Name), 1, [from[lane], behind],
                        scan => gates.LookBehind(scan, rule));
                }

                coins.AddRange(rule.Coins.Select(coin =>
                    (new BernoulliMasks<TWord>(coin.P, coin.Stream(key.For(purpose, lane))), Table(1))));
                return (StripedRoad[])
                    [from[lane], behind, to[lane], .. coins[^rule.Coins.Count..].Select(coin => coin.Table)];
            }),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long steps, LoopDetector? detector = null)
    {
        for (; steps > 0; steps--)
        {
            foreach ((BernoulliMasks<TWord> masks, StripedRoad table) in coins)
            {
                for (int row = 0, batch; row < table.Rows; row += batch)
                {
                    int words = (batch = Math.Min(masks.Ready, table.Rows - row)) * Plane.Words;
                    new Span<ulong>(masks.Take(batch), words).CopyTo(new(table.Row(row), words));
                }
            }

            foreach (Sweep sweep in sweeps)
                sweep.Run();
            int covered = 0;
            for (int lane = 0; lane < cells.Length; lane++)
            {
                // The short stripes have no cell in the last row, and what landed there has been carried on.
                ulong* last = cells[lane].Row(cells[lane].Rows - 1);
                for (int word = 0; word < cells[lane].RowWords; word++)
                    last[word] &= cells[lane].LongStripes[word % Plane.Words];
                Watch(lane, length - 1, null);
                covered += detector is not null && Watch(lane, detector.Cell, detector) ? 1 : 0;
            }

            detector?.EndStep(covered);
        }

        GC.KeepAlive(this);
    }

    public Traffic Capture() =>
        new(length, [.. cells.Select(CaptureLane)], crossings.Sum()) { CrossingsByKind = [.. crossings] };

    public void Read(Snapshot snapshot)
    {
        snapshot.Crossings = crossings.Sum();
        for (int lane = 0; lane < cells.Length; lane++)
            reader.Read(cells[lane].Occupied(0), snapshot.Occupied[lane]);
        for (int kind = 1; kind < crossings.Length; kind++)
            snapshot.Of(kind).Crossings = crossings[kind];
        for (int lane = 0; lane < cells.Length && crossings.Length > 1; lane++)
            ReadKinds(snapshot, lane);
    }

    public void SaveRandomState(BinaryWriter writer)
    {
        coins.ForEach(coin => coin.Masks.Save(writer));
        writer.WriteAll<long>(crossings);
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        coins.ForEach(coin => coin.Masks.Restore(reader));
        reader.ReadAll<long>(crossings);
    }

    private static int ValueAt(StripedRoad table, int cell, int firstPlane, int endPlane)
    {
        int value = 0;
        for (int plane = endPlane - 1; plane >= firstPlane; plane--)
            value += value + (table.Holds(0, cell, plane) ? 1 : 0);
        return value;
    }

    /// <summary>
    /// Counts the vehicles that have just left or skipped a cell, for a detector or else as crossings.
    /// Tells whether one covers the cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Watch(int lane, int watched, LoopDetector? detector)
    {
        bool isCovered = false;
        for (int beyond = 0; beyond <= (detector is null ? vmax : Math.Max(vmax, gates.LongestTail)); beyond++)
        {
            int cell = watched + beyond < length ? watched + beyond : watched + beyond - length;
            if (!cells[lane].Holds(0, cell))
                continue;
            int speed = ValueAt(cells[lane], cell, 1, gates.FirstOfMemory);
            int kind = ValueAt(cells[lane], cell, gates.FirstOfKind, gates.Planes);
            isCovered |= beyond <= tails[kind];
            if (beyond == 0 || speed < beyond)
                continue;
            detector?.Pass(lane, speed);
            crossings[kind] += detector is null ? 1 : 0;
        }

        return isCovered;
    }

    private void ReadKinds(Snapshot snapshot, int lane)
    {
        ulong[] digits = new ulong[snapshot.Occupied[lane].Length];
        for (int digit = 0; digit < gates.Planes - gates.FirstOfKind; digit++)
        {
            reader.Read(cells[lane].Occupied(0) + ((gates.FirstOfKind + digit) * Plane.Words), digits);
            for (int kind = 1; kind < crossings.Length; kind++)
            {
                ulong[] own = snapshot.Of(kind).Occupied[lane], soFar = digit == 0 ? snapshot.Occupied[lane] : own;
                for (int word = 0; word < own.Length; word++)
                    own[word] = soFar[word] & (((kind >> digit) & 1) != 0 ? digits[word] : ~digits[word]);
            }
        }
    }

    private Lane CaptureLane(StripedRoad table)
    {
        int[] positions = reader.Cells(table.Occupied(0));
        byte[]? Values(int first, int end) =>
            first == end ? null : reader.Values(positions, table.Occupied(0) + (first * Plane.Words), end - first);
        var lane = new Lane(positions, Values(1, gates.FirstOfMemory)!)
        {
            Memories = Values(gates.FirstOfMemory, gates.FirstOfKind),
            Kinds = Values(gates.FirstOfKind, gates.Planes),
        };
        int cars = Math.Max(lane.Cars, 1);
        return cells.Length > 1 ? lane : lane.From((int)(((firstListed + crossings.Sum()) % cars) + cars) % cars);
    }
}
