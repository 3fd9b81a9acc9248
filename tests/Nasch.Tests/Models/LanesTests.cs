using Nasch.Models;
using Nasch.Models.Families;
using Nasch.Models.Plain;
using Nasch.Randomness;
using Nasch.Tests.Language;

namespace Nasch.Tests.Models;

/// <summary>Any rule, lanes, kinds and lengths: the kernels and the compiled code against the interpreter.</summary>
public class LanesTests
{
    private const string Anticipating = "v = min(v + 1, vmax, gap + min(lead_gap, 1)); v -= v > 1 and chance(p)";

    private static readonly StreamKey Key = StreamKey.Of(1, "lanes");

    private static readonly ValueList<OwnKind> TrucksAndBuses =
    [
        new("truck", [new("share", 0.2), new("length", 3), new("vmax", 2), new("p", 0.4)]),
        new("bus", [new("share", 0.1), new("length", 2), new("vmax", 6)]),
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RandomRules_OnAnyRing_EqualTheInterpreter(int seed)
    {
        var random = new Random(seed);
        Model model;
        do
        {
            int lanes = 1 + (seed % 4);
            model = new()
            {
                Rule = Rule.FromText(new RandomRules(random).NextRich()),
                LaneRule = lanes > 1 ? new TextRule(new(new RandomRules(random).NextOfLanes(), ["a", "b"])) : null,
                Lanes = lanes,
                Vmax = random.Next(1, 6),
                CarLength = seed % 3 == 1 ? 3 : null,
                OwnKinds = seed % 3 == 2 ? [.. TrucksAndBuses.Take(1 + (seed % 2))] : null,
                Density = 0.02 + (0.2 * random.NextDouble()),
            };
            AssertCompiledEqualsInterpreted(new Ring(model, Kernel.Fast, 200));
        }
        while (model.Family is CarByCarFamily);

        var ring = new Ring(model, Kernel.Fast, random.Next(512, 1600));
        RingTwin.AssertEqual(ring, ring.Arrange(Arrangement.Random, Key), Key, 0, 1, 2, 12);
    }

    [Theory]
    [InlineData("nasch", null, 3, false, 512, "Random")]
    [InlineData("nasch", null, 4, true, 1025, "Megajam")]
    [InlineData("slow-to-start", "keep-right", 3, true, 12_000, "Megajam")]
    [InlineData("brake-light", "keep-right", 2, false, 11_001, "Random")]
    [InlineData(Anticipating, null, 1, true, 3000, "Random")]
    [InlineData("nasch", null, 1, true, 40, "Equal")]
    public void Gallery_WithAnyLanesAndKinds_EqualsTheInterpreter(
        string rule, string? laneRule, int lanes, bool hasKinds, int length, string start)
    {
        var ring = new Ring(
            Named(rule, laneRule, lanes, hasKinds) with { Density = length > 5000 ? 0.03 : 0.15 }, Kernel.Fast, length);
        RingTwin.AssertEqual(ring, ring.Arrange(Enum.Parse<Arrangement>(start), Key), Key, 0, 1, 40);
    }

    [Theory]
    [InlineData("brake-light", 3)]
    [InlineData("three-phase", 900)]
    [InlineData(Anticipating, 5000)]
    public void FusedPasses_EqualTheSeparateOnes(string rule, int length) => AssertCompiledEqualsInterpreted(
        new Ring(Named(rule, null, 1, hasKinds: rule != "brake-light"), Kernel.Fast, length));

    [Theory]
    [InlineData(1, 1000)]
    [InlineData(1, 9)]
    [InlineData(3, 600)]
    public void Detector_OfLongVehicles_SeesTheirBodies(int lanes, int length)
    {
        var ring =
            new Ring(Named(Anticipating, null, lanes, hasKinds: true) with { Density = 0.3 }, Kernel.Fast, length);
        IChain chain = ring.Start(ring.Arrange(Arrangement.Random, Key), Key);
        var detector = new LoopDetector(lanes, 60, 0, length - 2);
        (long covered, long passed) = (0, 0);
        for (int step = 0; step < 300; step++)
        {
            chain.Advance(1, detector);
            foreach (Lane lane in chain.Capture().Lanes)
            {
                int Beyond(int car) => (lane.Positions[car] - detector.Cell + length) % length;
                covered += Enumerable.Range(0, lane.Cars).Count(
                    car => Beyond(car) <= ring.Parts.Tails[lane.KindOf(car)]);
                passed += Enumerable.Range(0, lane.Cars).Count(
                    car => Beyond(car) > 0 && Beyond(car) <= lane.Speeds[car]);
            }
        }

        Assert.Equal(
            (passed, covered), (detector.Totals[LoopDetector.Cars], detector.Totals[LoopDetector.OccupiedSteps]));
    }

    [Theory]
    [InlineData(Kernel.Fast, 700)]
    [InlineData(Kernel.Fast, 100)]
    [InlineData(Kernel.Plain, 100)]
    public void Chain_SavedAndRestored_GoesOnAsItWould(Kernel kernel, int length)
    {
        Model model = Named("benjamin-johnson-hui", "keep-right", 3, hasKinds: true);
        var lights = new RoadLayout { Lights = [new(30, 9, 6)], Stretches = [new(40, 60, 0.5, 2)], Detectors = [20] };
        RoadSystem[] systems =
        [
            new Ring(model, kernel, length),
            new OpenRoad(model, kernel, 80, lights with { Boundary = Boundary.Ring })
                { TimesTrips = true, TimesApproaches = true },
            new OpenRoad(model with { Alpha = 0.5, Beta = 0.9 }, kernel, 80, lights with { Ramps = [new(70, 0.1)] })
                { TimesTrips = true, TimesApproaches = true },
        ];
        foreach (RoadSystem system in systems)
        {
            IChain chain =
                system.Start(system.Arrange(system is Ring ? Arrangement.Random : Arrangement.EmptyAndFull, Key), Key);
            chain.Advance(40);
            IChain copy =
                system.Start(Traffic.Read(new(Saved(writer => chain.Capture().Write(writer))), kinds: 3), Key);
            copy.RestoreRandomState(new(Saved(chain.SaveRandomState)));
            Array.ForEach([chain, copy], one => one.Advance(60));
            Roads.AssertSame(chain, copy, kinds: 3);
            Assert.Equal(Saved(chain.SaveRandomState).ToArray(), Saved(copy.SaveRandomState).ToArray());
            Assert.Equal(chain.Roads?.Tally.Cars().Sum() ?? chain.Capture().Cars, chain.Capture().Cars);
            Assert.All(chain.Capture().Lanes, lane => Assert.DoesNotContain(Enumerable.Range(1, lane.Cars - 1), car =>
                lane.Positions[car] / system.Length == lane.Positions[car - 1] / system.Length
                && lane.Gap(car - 1, system.Cells, system.Parts.Tails) < 0));
        }
    }

    [Theory]
    [InlineData(new[] { 5 }, new[] { 5 }, 0)]
    [InlineData(new[] { 5 }, new[] { 7 }, 0)]
    [InlineData(new[] { 5 }, new[] { 8 }, 2)]
    [InlineData(new[] { 0 }, new[] { 598 }, 0)]
    [InlineData(new[] { 5, 9 }, new[] { 7, 20 }, 1)]
    public void TwoThatWouldOverlap_BothStay(int[] right, int[] left, int changed)
    {
        var model = new Model
        {
            Rule = Rule.FromText("v = 0"),
            LaneRule = new TextRule(new("change = 2 - lane", [])),
            Lanes = 3,
            CarLength = 3,
        };
        Traffic start =
            new(600, [.. new[] { right, [], left }.Select(cells => new Lane(cells, new byte[cells.Length]))]);
        foreach (Kernel kernel in Enum.GetValues<Kernel>())
        {
            IChain chain = Chains.Start(model, kernel, start, Key);
            chain.Advance(1);
            Assert.Equal(changed, chain.Capture().Lanes[1].Cars);
        }
    }

    [Fact]
    public void SymmetricText_OnTwoLanes_IsThePapersRule()
    {
        var paper = new Model { Lanes = 2, Vmax = 5, P = 0, PChange = 1, Density = 0.25, TruckShare = 0.3 };
        Traffic start = new Ring(paper, Kernel.Fast, 900).Arrange(Arrangement.Random, Key);
        IChain[] chains =
            [.. new[] { paper, paper with { LaneRule = Gallery.Symmetric } }
                .Select(one => Chains.Start(one, Kernel.Fast, start, Key))];
        Array.ForEach(chains, chain => chain.Advance(100));
        Roads.AssertSame(chains[0], chains[1], kinds: 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void UnprovenRule_ThatCollides_DescribesBothVehicles(int lanes)
    {
        Rule rule = ((TextRule)Rule.FromText("v = min(v + 1, vmax) if gap else 0")).WithoutProof();
        var ring = new Ring(new() { Rule = rule, Lanes = lanes, PChange = 0, Density = 0.3 }, Kernel.Fast, 100);
        IChain chain = ring.Start(ring.Arrange(Arrangement.Random, Key), Key);
        string message = Assert.Throws<RuleViolationException>(() => chain.Advance(100)).Message;
        Assert.Matches(
            @"gap \d+ moved \d+ cells while its leader moved \d+.*on cell \d+, and its leader on cell \d+", message);
    }

    private static Model Named(string rule, string? laneRule, int lanes, bool hasKinds) => new()
    {
        Rule = Rule.BuiltIn.FirstOrDefault(one => one.Name == rule) ?? Gallery.Find(rule) ?? Rule.FromText(rule),
        LaneRule = laneRule is null ? null : Gallery.Find(laneRule, ofLanes: true),
        Lanes = lanes,
        Vmax = 5,
        P = 0.3,
        OwnKinds = hasKinds ? TrucksAndBuses : null,
    };

    private static MemoryStream Saved(Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        write(new(bytes));
        bytes.Position = 0;
        return bytes;
    }

    private static void AssertCompiledEqualsInterpreted(Ring ring)
    {
        IChain[] chains =
        [
            .. Enum.GetValues<Kernel>().Select(kernel =>
                new PlainChain(ring with { Kernel = kernel }, ring.Arrange(Arrangement.Random, Key), new Dice(1))),
        ];
        Array.ForEach(chains, chain => chain.Advance(20));
        Roads.AssertSame(chains[0], chains[1], ring.Parts.Kinds.Count);
    }
}
