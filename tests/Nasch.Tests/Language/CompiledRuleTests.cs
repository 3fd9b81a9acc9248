using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;
using Nasch.Tests.Models;

namespace Nasch.Tests.Language;

/// <summary>The compiled rule, on every vector width, against the interpreter given the same tosses.</summary>
public class CompiledRuleTests
{
    private static readonly StreamKey Key = StreamKey.Of(1, "text");

    [Fact]
    public void Advance_RandomRules_EqualsTheInterpreter()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            var model = new Model { Rule = Rule.FromText(new RandomRules(random).Next()), Vmax = random.Next(1, 10) };
            int cars = trial % 4 == 0 ? random.Next(1, 5) : random.Next(5, 1100), length = cars * random.Next(1, 30);
            AssertTwins(model, Roads.Scattered(random, length, cars, model.Vmax, length), length, 20);
        }
    }

    [Fact]
    public void Advance_LongRule_EqualsTheInterpreterAsGatesAndCarByCar()
    {
        IEnumerable<string> lines = Enumerable.Range(0, 30).Select(line =>
            $"w = (w * 3 - min(gap, {5 + (line % 9)}) + (lead_v - {line}) // 2) % 16\n");
        var rule =
            (TextRule)Rule.FromText($"v = min(v + 1, vmax, gap)\nw = v\n{string.Concat(lines)}v = max(v - (w > 9), 0)");
        var model = new Model { Rule = rule, Vmax = 5 };
        Lane cars = Roads.Scattered(new(4), 9000, 1500, 5, 9000);
        AssertTwins(model, cars, 9000, 10);

        IChain[] chains = [.. new[] { rule, rule.WithoutProof() }.Select(one =>
            Chains.Start(model with { Rule = one }, Kernel.Fast, new(9000, [cars]), Key))];
        Array.ForEach(chains, chain => chain.Advance(10));
        Roads.AssertSame(chains[1], chains[0]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(20)]
    public void Advance_TheGalleryFromOneJam_EqualsTheInterpreter(int vmax)
    {
        foreach (string name in Gallery.Names)
        {
            var model = new Model { Rule = Gallery.Find(name), Vmax = vmax, P = 0.1 };
            AssertTwins(model, Roads.Scattered(new(2), 9000, vmax == 5 ? 520 : 90, vmax, 600), 9000, 60);
        }
    }

    [Theory]
    [InlineData("v = min(gap, 3 if gap > 300 else 1) - (gap > 0 and chance(p))", 301, 0)]
    [InlineData("v = min(gap, 1 + (lead_gap == 70) + chance(p))", 3, 71)]
    [InlineData("v = min(gap, 1 + (gap > lead_gap) + chance(p))", (1 << 30) - 1, (1 << 30) - 1)]
    [InlineData("v = 2", 0, 0)]
    public void Advance_AnySight_EqualsTheInterpreter(string text, int sight, int leaderSight)
    {
        var model = new Model { Rule = Rule.FromText(text) };
        SlicedRule sliced = model.Rule.Sliced(model);
        Assert.Equal((sight, leaderSight), (sliced.Sight, sliced.LeaderSight));
        AssertTwins(model, Roads.Scattered(new(3), 20_000, 30, 3, 3000), 20_000, 3000);
        AssertTwins(model, Roads.Scattered(new(3), 1, 1, 3, 1), 1, 10);
    }

    [Theory]
    [InlineData(Kernel.Fast)]
    [InlineData(Kernel.Plain)]
    public void Memories_SavedOrKept_ContinueTheTrajectory(Kernel kernel)
    {
        var model = new Model { Rule = Gallery.Find("brake-light"), Vmax = 5 };
        IChain original = Chains.Start(model, kernel, Starts.EquallySpaced(model, 3000, 600), Key);
        original.Advance(50);
        var saved = new MemoryStream();
        original.Capture().Write(new(saved));
        original.SaveRandomState(new(saved));
        var reader = new BinaryReader(new MemoryStream(saved.ToArray()));
        var sums = new Sums();
        Traffic read = Traffic.Read(reader);
        KeptState.Keep(sums, "road", read);
        IChain resumed = Chains.Start(
            model, kernel, KeptState.Restore(sums, "road", 3000, 1) with { Crossings = read.Crossings }, Key);
        resumed.RestoreRandomState(reader);
        Assert.Contains((byte)1, read.Lanes[0].Memories);
        original.Advance(50);
        resumed.Advance(50);
        Roads.AssertSame(original, resumed);
    }

    [Fact]
    public void NextSpeed_GalleryRulesWithTheirAdditionsOff_AreNasch()
    {
        Rule[] rules =
        [
            Gallery.Find("nasch-text"), Gallery.Find("anticipation").With("margin", 5),
            Gallery.Find("takayasu").With("pt", 0), Gallery.Find("benjamin-johnson-hui").With("ps", 0),
            Gallery.Find("brake-light").With("horizon", 0).With("security", 5).With("p0", 0.25),
        ];
        var model = new Model { Vmax = 5 };
        foreach (Rule rule in rules)
            Assert.Equal(Rule.Nasch.Fingerprint(model), rule.Fingerprint(model));
    }

    [Theory]
    [InlineData("nasch-text", 1568702)]
    [InlineData("anticipation", 1898876)]
    [InlineData("takayasu", 1479983)]
    [InlineData("benjamin-johnson-hui", 1491766)]
    [InlineData("brake-light", 1413968)]
    public void Advance_TheGallery_KeepsTheTrajectoriesThatStoredRunsGoOnWith(string name, long odometer)
    {
        var model = new Model { Rule = Gallery.Find(name), Vmax = 5, P = 0.3 };
        IChain chain =
            Chains.Start(model, Kernel.Fast, Starts.Megajam(model, 5000, 900), StreamKey.Of(1, model.StreamName));
        chain.Advance(1000);
        Assert.Equal(odometer, chain.Capture().Odometer());
    }

    private static void AssertTwins(Model model, Lane lane, int length, int steps) => RingTwin.AssertEqual(
        new(model, Kernel.Fast, length),
        new(length, [lane]),
        Key,
        [.. Enumerable.Range(0, int.Log2(steps) + 1).Select(doublings => 1 << doublings)]);
}
