using Nasch.Models;
using Nasch.Models.Plain;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Tests.Models.Open;

/// <summary>Dice that answer each throw of the plain roads as the kernel's masks do.</summary>
internal sealed unsafe class KernelDice : IWordSource
{
    private readonly OpenRoad road;
    private readonly StreamKey key;
    private readonly Zone[] zones;
    private readonly Dictionary<StreamKey, (BernoulliMasks<Word64> Masks, long Step, ulong[] Planes)> sources = [];
    private PlainChain twin;
    private Dice dice;

    private KernelDice(OpenRoad road, StreamKey key) => (this.road, this.key, zones) = (road, key, road.Zones());

    public static IChain PlainTwin(OpenRoad road, Traffic start, StreamKey key)
    {
        var source = new KernelDice(road, road.Drawing(key));
        return source.twin = new(road, start, source.dice = new(source, batch: 1));
    }

    public void Fill(Span<uint> words) => words[0] = Falls(dice.Deciding, twin.Roads.Tally.Step) ? 0 : uint.MaxValue;

    public void Save(BinaryWriter writer) => throw new NotSupportedException();

    public void Restore(BinaryReader reader) => throw new NotSupportedException();

    private bool Falls(Throw what, long step)
    {
        if (what.Purpose == Purpose.Ramp)
        {
            double rate = road.Layout.Ramps.Single(ramp => ramp.Cell == what.Cell).Rate;
            return Bit(key.For(Purpose.Ramp, what.Cell), rate, step, 1, 0, what.Lane);
        }

        if (what.Purpose != Purpose.Slowdown)
        {
            // A spell's masks are taken only in its own steps.
            IReadOnlyList<Spell> spells = what.Purpose == Purpose.Entry ? road.Entry : road.Exit;
            (long rounds, long rest) = Math.DivRem(step, spells.Sum(one => one.Steps));
            int spell = 0;
            for (; rest >= spells[spell].Steps; spell++)
                rest -= spells[spell].Steps;
            long own = (rounds * spells[spell].Steps) + rest;
            return Bit(key.For(what.Purpose, spell), spells[spell].Chance, own, 1, 0, what.Lane);
        }

        (_, _, Model model, int index) = Array.Find(zones, zone => what.Cell < zone.To);
        int CellsFrom(int cell) =>
            zones.Where(zone => zone.Number == index).Sum(zone => Math.Max(zone.To - Math.Max(zone.From, cell), 0));
        (step, long turn) = Math.DivRem(step, road.StepsAtOnce ?? 1);
        StreamKey ofZone = (turn == 0 ? key : key.For(Purpose.Turn, turn)).For(Purpose.Zone, index);
        (StreamKey stream, double p) = what.Toss is { } toss ? (TextRule.StreamOf(toss, ofZone), toss.Probability)
            : model.Rule == Rule.SlowToStart && what.Speed == 0 ? (ofZone.For(Purpose.SlowStart), model.P0)
            : (ofZone.For(Purpose.Slowdown), model.P);
        return Bit(stream, p, step, CellsFrom(int.MinValue), CellsFrom(what.Cell + 1), what.Lane);
    }

    private bool Bit(StreamKey stream, double p, long step, int planesInStep, int plane, int copy)
    {
        if (!sources.TryGetValue(stream, out var source))
            source = (new(p, stream), -1, new ulong[planesInStep * Plane.Words]);
        for (; source.Step < step; source.Step++)
        {
            for (int at = 0; at < planesInStep; at++)
                new Span<ulong>(source.Masks.Take(1), Plane.Words).CopyTo(source.Planes.AsSpan(at * Plane.Words));
        }

        sources[stream] = source;
        return ((source.Planes[(plane * Plane.Words) + (copy >> 6)] >> copy) & 1) != 0;
    }
}
