using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Models.Families.OpenRoads;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.Continuous;

/// <summary>The entry and the ramps of 512 roads in continuous time, and the room that vehicles need there.</summary>
internal sealed unsafe class Arrivals<TWord> : IRandomState
    where TWord : struct, IWord<TWord>
{
    private readonly OpenRoad road;
    private readonly CellRows rows;
    private readonly CellPlanes planes;
    private readonly Timetable entry;
    private readonly byte[] tails;
    private readonly Light? lightAtEntry;

    // The entry and then the ramps. Each has a source of chances for each spell, and a packed vehicle of each kind.
    private readonly (int Cell, BernoulliMasks<TWord>[] Coming, int[] Vehicles)[] gateways;

    // In the order of the kinds' numbers: the chance of each, given that it is none of those before.
    private readonly BernoulliMasks<TWord>[] kinds;

    public Arrivals(OpenRoad road, CellRows rows, CellPlanes planes, StreamKey key)
    {
        (this.road, this.rows, this.planes, entry, tails) = (road, rows, planes, new(road.Entry), road.Parts.Tails);
        lightAtEntry = road.Layout.Lights.FirstOrDefault(light => light.Cell == 0);
        static IEnumerable<Kind> KindsOf(Model model) => model.Kinds.OrderBy(kind => kind.Number);
        int[] Vehicles(Model model, int? speed) =>
            [.. KindsOf(model).Select(kind => planes.Pack(Math.Min(speed ?? kind.Vmax, kind.Vmax), 0, kind.Number))];
        gateways = road.IsClosed ? [] :
        [
            (0,
                [.. road.Entry.Select(
                    (spell, index) => new BernoulliMasks<TWord>(spell.Chance, key.For(Purpose.Entry, index)))],
                Vehicles(road.Model, road.Layout.EntrySpeed)),
            .. road.Layout.Ramps.Select(ramp => (
                ramp.Cell,
                new[] { new BernoulliMasks<TWord>(ramp.Rate, key.For(Purpose.Ramp, ramp.Cell)) },
                Vehicles(road.Zones().First(zone => ramp.Cell < zone.To).Model, null))),
        ];
        double[] shares = [.. KindsOf(road.Model).Select(kind => kind.Share)];
        kinds =
        [
            .. shares.SkipLast(1).Select((share, number) => new BernoulliMasks<TWord>(
                share == 0 ? 0 : share / shares[number..].Sum(), key.For(Purpose.Trucks, number))),
        ];
    }

    private IEnumerable<IRandomState> Sources => gateways.SelectMany(gateway => gateway.Coming).Concat(kinds);

    /// <summary>For a clock beyond those of the cells, and the copies that take its tick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tick(int clock, Vector512<ulong> takers, Tally tally)
    {
        (int cell, BernoulliMasks<TWord>[] coming, int[] vehicles) = gateways[clock - road.Length];
        takers &= Vector512.Load(coming[cell == 0 ? entry.SpellAt(tally.Step) : 0].Take(1));
        takers &= cell == 0 && lightAtEntry?.IsRed(tally.Step) == true ? default : ~Covering(cell);
        Vector512<ulong> arrived = default;
        for (int kind = 0; kind < vehicles.Length; kind++)
        {
            Vector512<ulong> own = kind < kinds.Length ? takers & Vector512.Load(kinds[kind].Take(1)) : takers;
            takers &= ~own;
            for (int behind = Math.Max(cell - tails[kind], 0); behind < cell; behind++)
                own &= ~*rows[behind];
            rows.Place(cell, own, vehicles[kind]);
            arrived |= own;
        }

        if (cell == 0)
            tally.Pass(tally.Lines[0], arrived);
        else
            tally.Join(tally.At(cell), arrived);
    }

    /// <summary>The copies in which a vehicle covers a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector512<ulong> Covering(int cell)
    {
        Vector512<ulong> covered = *rows[cell];
        for (int kind = 0; kind < tails.Length; kind++)
        {
            for (int front = cell + 1; front <= cell + tails[kind]; front++)
            {
                Vector512<ulong>* row = rows[road.IsClosed ? front % road.Length : front];
                Vector512<ulong> own = *row;
                for (int digit = 0; digit < planes.KindDigits; digit++)
                    own &= row[planes.FirstOfKind + digit] ^ Vector512.Create((ulong)((kind >> digit) & 1) - 1);
                covered |= own;
            }
        }

        return covered;
    }

    public void Save(BinaryWriter writer)
    {
        foreach (IRandomState source in Sources)
            source.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        foreach (IRandomState source in Sources)
            source.Restore(reader);
    }
}
