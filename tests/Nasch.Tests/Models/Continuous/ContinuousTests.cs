using MathNet.Numerics.Distributions;
using Nasch.Language;
using Nasch.Models;
using Nasch.Randomness;
using Nasch.Simd;
using Nasch.Statistics;

namespace Nasch.Tests.Models.Continuous;

public class ContinuousTests
{
    private const string SeesAllRound = """
        param q = 0.2
        state tired = 0..2
        v = min(v + 1 + (back_gap < 2 and back_v > 0), vmax, gap)
        if gap < 3 and (lead_v == 0 or lead_gap < 2 or lead_tired == 2 or lead_kind == 1):
            v = min(v, 1)
        v = max(v - chance(q if tired == 1 else p), 0)
        tired = min(tired + 1, 2) if v == 0 else 0
        """;

    private static readonly StreamKey Key = StreamKey.Of(1, "continuous");

    private static readonly Rule[] Rules =
    [
        Rule.Nasch, Rule.FromText(SeesAllRound), Rule.SlowToStart, Rule.CruiseControl, Rule.FukuiIshibashi,
        Rule.FromText("v = min(v + (chance(0.5) == (v < 2)) + chance(p), vmax, gap)"),
    ];

    [Fact]
    public void Advance_RandomRoadsAndRules_EqualsThePlainTwinOnEveryWidth()
    {
        var random = new Random(1);
        VectorWidth[] widths = [.. VectorWidths.Supported];
        long passed = 0;
        for (int trial = 0; trial < 40; trial++)
        {
            OpenRoad road = RandomRoad(random, Rules[trial % Rules.Length], trial % 7 == 0 ? 120 : random.Next(8, 24));
            Assert.True(road.SharesClocks);
            Traffic start = road.Arrange(Arrangement.EmptyAndFull, Key);
            IChain fast = road.Start(start, Key, widths[trial % widths.Length]);
            (int Copy, TickTwin Twin)[] twins =
                [.. ((int[])[0, 300, 511]).Select(copy => (copy, new TickTwin(road, start, Key, copy)))];
            for (int step = 0; step < 40; step++)
                Array.ForEach(twins, one => one.Twin.Advance());
            fast.Advance(40);

            Traffic all = fast.Capture();
            foreach ((int copy, TickTwin twin) in twins)
            {
                Roads.AssertSame(
                    twin.Chain, new Frozen(TickTwin.CopyOf(all, road.Length, copy)), road.Model.Kinds.Count);
                Assert.Equal(Counts(twin.Chain.Roads.Tally, 0), Counts(fast.Roads.Tally, copy));
                passed += Counts(fast.Roads.Tally, copy).Sum();
            }

            Assert.Equal(
                twins[0].Twin.Chain.Roads.Tally.Clocks.Select(clock => clock.Finished[0]),
                fast.Roads.Tally.Clocks.Select(clock => clock.Finished[0]));
        }

        Assert.True(passed > 1000);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(70)]
    public void Rings_SavedOrWatchedOnTheWay_GoOnAlike(int length)
    {
        Ring ring = Chains.Planned(new() { Rule = Rules[1], Density = 0.3, IsContinuous = true }, Kernel.Fast, length);
        var chain = (IRingCopies)ring.Start(ring.EquallySpaced(), Key);
        chain.Begin(64, number => ring.Arrange(Arrangement.Random, Key.For(Purpose.Start, number)));
        chain.Advance(50);
        var restored = (IRingCopies)Roads.Restored(chain, ring, Key);
        var loop = new LoopDetector(1, 60, 0, length - 1);
        long before = chain.Capture().Crossings;
        chain.Advance(70, loop);
        restored.Advance(70);

        Assert.Equal(chain.Capture().Crossings - before, loop.Totals[LoopDetector.Cars]);
        Assert.True(loop.Totals[LoopDetector.Cars] > 0);
        foreach (int copy in (int[])[0, 65, 511])
        {
            Roads.AssertSame(new Frozen(chain[copy].Capture()), new Frozen(restored[copy].Capture()));
            var seen = new Snapshot(length, 1);
            chain[copy].Read(seen);
            Assert.Equal(chain[copy].Capture().Odometer(), seen.Odometer());
        }
    }

    [Fact]
    public void RingAlone_InOneLoop_EqualsThePlainTicks()
    {
        var random = new Random(2);
        foreach (Rule rule in Rules.Concat(Rules))
        {
            Ring ring =
                Chains.Planned(RandomRoad(random, rule, 120).Model with { Alpha = null }, Kernel.Fast, 60).Alone;
            Traffic start = ring.Arrange(Arrangement.Random, Key);
            (IChain fused, IChain watched) = (ring.Start(start, Key), ring.Start(start, Key));
            fused.Advance(300);
            watched.Advance(300, new(1, 60, 0, 5));
            Roads.AssertSame(watched, fused, ring.Model.Kinds.Count);
            Assert.True(fused.Capture().Crossings > 0);
        }
    }

    /// <summary>A parallel update with a small step would have too small a variance.</summary>
    [Theory]
    [InlineData(Kernel.Fast)]
    [InlineData(Kernel.Plain)]
    public void LoneCar_InOneUnitOfTime_MakesAPoissonNumberOfHops(Kernel kernel)
    {
        const int Units = 20_000, Most = 5;
        Ring ring = Chains.Planned(new() { Vmax = 1, P = 0, Density = 0.01, IsContinuous = true }, kernel, 100);
        IChain chain = ring.Start(ring.EquallySpaced(), Key);
        int[] times = new int[Most + 1];
        for (long unit = 0, before = 0; unit < Units; unit++)
        {
            chain.Advance(1);
            times[Math.Min(chain.Capture().Odometer() - before, Most)]++;
            before = chain.Capture().Odometer();
        }

        double Expected(int hops) => Units * (hops < Most ? Poisson.PMF(1, hops) : 1 - Poisson.CDF(1, Most - 1));
        double chiSquared = times.Index().Sum(one => Math.Pow(one.Item - Expected(one.Index), 2) / Expected(one.Index));
        Assert.InRange(chiSquared, 0, ChiSquared.InvCDF(Most, 0.9999));
    }

    [Fact]
    public void WeightedChoice_OneByOneOrInBulk_FollowsTheWeights()
    {
        double[] weights = [0.01, 0, 3, 1, 1, 0.25, 7];
        var choice = new WeightedChoice(weights);
        ulong[] words = new ulong[1 << 18];
        int[] picked = new int[words.Length];
        new RandomStream(Key).Fill(words);
        choice.Of(words, picked);

        Assert.True(picked.SequenceEqual(words.Select(choice.Of)));
        foreach ((int index, double weight) in weights.Index())
        {
            double expected = words.Length * weight / weights.Sum();
            Assert.Equal(expected, picked.Count(one => one == index), 4 * Math.Sqrt(expected));
        }
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(4e6)]
    public void PoissonCounts_HaveTheirMeanAsVariance(double mean)
    {
        (PoissonCounts counts, RandomStream random) = (new(mean), new(Key));
        double[] apart = [.. Enumerable.Range(0, 40_000).Select(_ => counts.Of(random.NextBits()) - mean)];
        Assert.True(Jackknife.Mean(apart).IsWithin(0, 4));
        Assert.True((Jackknife.Mean(apart.Select(one => one * one)) - mean).IsWithin(0, 4));
    }

    [Theory]
    [InlineData("v = min(v + 1, vmax, gap + max(min(lead_v, lead_gap) - 1, 0))", "the leader stands")]
    [InlineData("w = min(gap, vmax)\nv = min(w, lead_w + 1)", "decides alone")]
    public void Prove_RuleThatCountsOnItsLeader_IsRefused(string text, string cause)
    {
        var model = new Model { Rule = Rule.FromText(text) };
        Assert.Null(Refusals.Of(model));
        Assert.Contains(cause, Assert.Throws<RuleTextException>(
            () => ((TextRule)model.Rule).Prove(model with { IsContinuous = true })).Message);
    }

    [Theory]
    [InlineData("v = min(lead_v + 1, vmax, gap)", 1)]
    [InlineData("v = min(vmax - (back_v > 1), gap)", 1)]
    [InlineData("v = min(lead_v + 1 if gap < 9 else vmax, vmax, gap)", 512)]
    public void Planned_RuleThatHeedsANeighbourAtAnyDistance_RunsCarByCar(string text, int copies) => Assert.Equal(
        copies, Chains.Planned(new() { Rule = Rule.FromText(text), IsContinuous = true }, Kernel.Fast, 100).Copies);

    private static long[] Counts(Tally tally, int copy) =>
        [.. tally.Lines.SelectMany(line => line.Counters).Select(counter => tally.Read(counter)[copy])];

    private static OpenRoad RandomRoad(Random random, Rule rule, int length)
    {
        bool Often() => random.Next(2) == 0;
        bool isPlain = length > 100, isClosed = random.Next(3) == 0;
        KeyValuePair<string, double[]> Column(string name, params double[] values) =>
            new(name, random.GetItems(values, length));
        var model = new Model
        {
            Rule = rule,
            Vmax = random.Next(2, 6),
            P = random.GetItems([0, 0.25, 0.3], 1)[0],
            Density = 0.2,
            IsContinuous = true,
            CarLength = Often() ? null : 2,
            Alpha = isClosed ? null : 0.8,
            Beta = isClosed ? null : 0.6,
            OwnKinds =
                Often() ? null : [new("bus", [new("share", 0.3), new("length", 3), new("vmax", 1), new("p", 0.5)])],
            Cells = isPlain || Often() ? null : new("", [
                Column("rate", 0.02, 1, 2.5), Column("p", 0, 0.4), Column("vmax", 2, 9),
                .. rule == Rules[1] ? [Column("q", 0.1, 0.7)] : Array.Empty<KeyValuePair<string, double[]>>()]),
        };
        var layout = new RoadLayout
        {
            Boundary = isClosed ? Boundary.Ring : Boundary.Simple,
            EntrySpeed = isClosed || Often() ? null : 0,
            Lights = isPlain || Often() ? [] : [new(random.Next(length / 2), 3, 2), new(length - 1, 4, 1, 2)],
            Stretches = isPlain || Often() ? [] : [new(2, 5, 0.6, 1)],
            Ramps = isPlain || isClosed || Often() ? [] : [new(random.Next(1, length), 0.5)],
            Detectors = isPlain ? [] : [random.Next(length)],
            BetaSchedule = isClosed || Often() ? [] : [new(3, 1), new(2, 0.1)],
        };
        return new(model, Kernel.Fast, length, layout) { TimesTrips = true, TimesApproaches = true };
    }

    private sealed class Frozen(Traffic traffic) : IChain
    {
        public Traffic Capture() => traffic;

        public void Read(Snapshot snapshot) => snapshot.Fill(traffic);

        public void Advance(long steps, LoopDetector detector = null) => throw new NotSupportedException();

        public void SaveRandomState(BinaryWriter writer) => throw new NotSupportedException();

        public void RestoreRandomState(BinaryReader reader) => throw new NotSupportedException();
    }
}
