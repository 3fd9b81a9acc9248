using Nasch.Models;
using Nasch.Models.Families.Continuous;
using Nasch.Models.Plain;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Tests.Models.Continuous;

/// <summary>One copy of the kernel's roads on the plain interpreter, with the kernel's ticks and coins.</summary>
internal sealed unsafe class TickTwin : IWordSource
{
    private readonly OpenRoad road;
    private readonly StreamKey key;
    private readonly int copy, ahead;
    private readonly Dice dice;
    private readonly SharedClocks<Word64> clocks;
    private readonly Zone[] zones;
    private readonly Dictionary<StreamKey, BernoulliMasks<Word64>> masks = [];

    // The answers to the throws of the present tick.
    private bool isOpen, comes, hasCome;
    private int kind;

    public TickTwin(OpenRoad road, Traffic start, StreamKey key, int copy)
    {
        (this.road, this.key, this.copy, zones) = (road, key, copy, road.Zones());
        (dice, ahead) = (new(this, batch: 1), TickCircuit.For(road, true).Window.Ahead);
        (Chain, clocks) = (new(road, CopyOf(start, road.Length, copy), dice), new(road, key, (0, 64), _ => -1));
    }

    public PlainChain Chain { get; }

    public static Traffic CopyOf(Traffic all, int length, int copy)
    {
        Lane lane = all.Lanes[0];
        lane = lane.Only([.. Enumerable.Range(0, lane.Cars).Where(car => lane.Positions[car] / length == copy)]);
        return new(length, [lane with { Positions = [.. lane.Positions.Select(cell => cell % length)] }]);
    }

    public void Advance()
    {
        var ends = (OpenEnds)Chain.Roads;
        long step = ends.Tally.Step;
        ends.SetLights(ends.Roads[0].Lanes[0]);
        for (clocks.BeginUnit(); clocks.Next() > 0;)
        {
            int clock = clocks.Clock;

            // Out of the kernel's sight, even a closed exit must make no difference.
            isOpen = !road.IsClosed && clock < road.Length && road.Length - clock <= ahead && Toss(
                road.Exit, Purpose.Exit, step);
            if (clock >= road.Length)
            {
                Ramp ramp = road.Layout.Ramps.ElementAtOrDefault(clock - road.Length - 1);
                comes = ramp is null ? Toss(road.Entry, Purpose.Entry, step) : Toss(
                    key.For(Purpose.Ramp, ramp.Cell), ramp.Rate);
                double[] shares = [.. road.Model.Kinds.OrderBy(one => one.Number).Select(one => one.Share)];
                bool[] tosses = [.. shares.SkipLast(1)
                    .Select((share, number) => Toss(key.For(Purpose.Trucks, number), share / shares[number..].Sum()))];
                (kind, hasCome) = (Array.IndexOf([.. tosses, true], true), false);
            }

            if (Plane.Get(*clocks.Stream(TickCircuit.Takers), copy))
                Chain.Ticks.Tick(ends.Roads[0], clock);
        }

        ends.EndStep(ends.Roads[0]);
    }

    public void Fill(Span<uint> words)
    {
        Throw what = dice.Deciding;
        if (what.Purpose is Purpose.Entry or Purpose.Ramp && hasCome)
        {
            double before = road.Model.Kinds.TakeWhile(one => one.Number != kind).Sum(one => one.Share);
            words[0] = (uint)((before + (road.Parts.Numbered(kind).Share / 2)) * uint.MaxValue);
            return;
        }

        hasCome = true;
        bool falls = what.Purpose switch { Purpose.Exit => isOpen, Purpose.Slowdown => Falls(what), _ => comes };
        words[0] = falls ? 0 : uint.MaxValue;
    }

    public void Save(BinaryWriter writer) => throw new NotSupportedException();

    public void Restore(BinaryReader reader) => throw new NotSupportedException();

    private bool Falls(Throw what)
    {
        Model model = zones.First(zone => what.Cell < zone.To).Model;
        SlicedRule rule = model.Rule.Sliced(model);
        int site = model.Rule == Rule.SlowToStart && what.Speed == 0 ? 1 : 0;
        int ofKind = (site * model.Kinds.Count) + model.Kinds.Index().First(one => one.Item.Number == what.Kind).Index;
        int index = Array.FindIndex(TickCircuit.Tossed(rule), coin =>
            what.Toss is { } toss ? (coin.Site, coin.P) == (toss.Site, toss.Probability)
            : model.Kinds.Count > 1 ? coin.Site == ofKind
            : ReferenceEquals(coin, rule.Coins[site]));
        return index >= 0 && Plane.Get(*clocks.Stream(TickCircuit.FirstCoin + index), copy);
    }

    private bool Toss(IReadOnlyList<Spell> spells, Purpose purpose, long step) =>
        Toss(key.For(purpose, new Timetable(spells).SpellAt(step)), new Timetable(spells).At(step));

    private bool Toss(StreamKey stream, double p)
    {
        if (!masks.ContainsKey(stream))
            masks[stream] = new(p, stream);
        return Plane.Get(masks[stream].Take(1), copy);
    }
}
