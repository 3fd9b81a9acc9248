using Nasch.Language;
using Nasch.Models;
using Nasch.Models.Families;
using Nasch.Models.Families.Lanes;
using Nasch.Models.Families.OneLane;
using Nasch.Models.Plain;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Tests.Models;

/// <summary>The plain interpreter on a ring, with dice that answer each throw as the kernel's masks do.</summary>
internal sealed unsafe class RingTwin : IWordSource
{
    private readonly Ring ring;
    private readonly StreamKey key;
    private readonly Dice dice;
    private readonly int cars;
    private readonly Dictionary<StreamKey, (BernoulliMasks<Word64> Masks, long Step, bool[][] Outcomes)> sources = [];
    private readonly Composition parts;
    private Family family;
    private long step;

    private RingTwin(Ring ring, int cars, StreamKey key) =>
        (this.ring, parts, this.cars, this.key, dice) = (ring, ring.Parts, cars, key, new(this, batch: 1));

    /// <summary>Holds the kernel, on every vector width, equal to its twin after each of some strides.</summary>
    public static void AssertEqual(Ring ring, Traffic start, StreamKey key, params int[] strides)
    {
        var source = new RingTwin(ring, start.Cars, ring.Drawing(key));
        var plain = new PlainChain(ring, start, source.dice);
        IChain[] fast = [.. VectorWidths.Supported.Select(width => ring.Start(start, key, width))];
        Assert.IsNotType<PlainChain>(fast[0]);
        foreach (int stride in strides)
        {
            for (long end = source.step + stride; source.step < end; source.step++)
                plain.Advance(1);
            foreach (IChain chain in fast)
            {
                chain.Advance(stride);
                Roads.AssertSame(plain, chain, ring.Parts.Kinds.Count);
            }
        }
    }

    public void Fill(Span<uint> words) => words[0] = (family ??= ring.Model.Family) switch
    {
        OneLaneFamily => Falls(dice.Deciding, key, cars, dice.Deciding.Place),
        LanesFamily =>
            Falls(dice.Deciding, key.For(dice.Deciding.Purpose, dice.Deciding.Lane), ring.Length, dice.Deciding.Cell),
        _ => OfCell(dice.Deciding),
    } ? 0 : uint.MaxValue;

    public void Save(BinaryWriter writer) => throw new NotSupportedException();

    public void Restore(BinaryReader reader) => throw new NotSupportedException();

    private static void Spread(ulong* mask, int row, bool[] outcomes)
    {
        (int shortRows, int longStripes) = Math.DivRem(outcomes.Length, Plane.Lanes);
        for (int stripe = 0; stripe < (row < shortRows ? Plane.Lanes : longStripes); stripe++)
            outcomes[(stripe * shortRows) + Math.Min(stripe, longStripes) + row] = Plane.Get(mask, stripe);
    }

    private static void Forwards(BernoulliMasks<Word64> masks, bool[][] outcomes)
    {
        for (int row = 0; row * Plane.Lanes < outcomes[0].Length; row++)
            Spread(masks.Take(1), row, outcomes[0]);
    }

    private bool Falls(Throw what, StreamKey chain, int places, int place)
    {
        Kind kind = parts.Numbered(what.Kind);
        bool startsSlowly = parts.Rule == Rule.SlowToStart && what.Speed == 0;
        double p = startsSlowly ? kind.Alone.P0 : kind.P;
        int kinds = parts.Kinds.Count, site = (startsSlowly ? kinds : 0) + ((what.Kind + kinds - 1) % kinds);
        Toss? toss = what.Toss ?? (kinds > 1 ? new(site, p) : null);
        StreamKey stream = toss is { } own
            ? TextRule.StreamOf(own, chain)
            : chain.For(startsSlowly ? Purpose.SlowStart : Purpose.Slowdown);
        return Outcomes(stream, toss?.Probability ?? p, places, Forwards)[0][place];
    }

    private bool OfCell(Throw what)
    {
        Model model = ring.Model;
        if (what.Purpose == Purpose.LaneChange)
            return Outcomes(key.For(Purpose.LaneChange), model.PChange, ring.Length, Forwards)[0][what.Cell];

        double p = ring.Parts.Numbered(what.Kind).P;
        StreamKey stream = p == model.P ? key.For(Purpose.Slowdown) : key.For(Purpose.Slowdown).For(Purpose.Trucks);
        return Outcomes(stream, p, ring.Length, Backwards)[what.Lane][what.Cell];
    }

    private void Backwards(BernoulliMasks<Word64> masks, bool[][] lanes)
    {
        int rowsInToss = ring.SharesCoins ? 2 : 1;
        for (int last = (ring.Length - 1) / Plane.Lanes; last >= 0; last -= rowsInToss)
        {
            foreach (bool[] lane in lanes)
            {
                ulong* mask = masks.Take(1);
                for (int row = Math.Max(last - rowsInToss + 1, 0); row <= last; row++)
                    Spread(mask, row, lane);
            }
        }
    }

    private bool[][] Outcomes(StreamKey stream, double p, int places, Action<BernoulliMasks<Word64>, bool[][]> draw)
    {
        if (!sources.TryGetValue(stream, out var source))
            source = (new(p, stream), -1, [new bool[places], new bool[places]]);
        for (; source.Step < step; source.Step++)
            draw(source.Masks, source.Outcomes);
        return (sources[stream] = source).Outcomes;
    }
}
