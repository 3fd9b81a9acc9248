using Nasch.Models;
using Nasch.Randomness;
using Nasch.Simd;
using Nasch.Tests.Language;

namespace Nasch.Tests.Models.Open;

public class OpenRoadTests
{
    private static readonly StreamKey Key = StreamKey.Of(1, "open");

    private static readonly Rule[] Named =
        [Rule.Nasch, Rule.SlowToStart, Rule.CruiseControl, Rule.FukuiIshibashi,
            .. Gallery.Names.Select(name => Gallery.Find(name))];

    [Fact]
    public void Advance_RandomRoadsAndRules_EqualsThePlainTwinOnEveryWidth()
    {
        var random = new Random(1);
        VectorWidth[] widths = [.. VectorWidths.Supported];
        const string GoesByChance = "v = min(v + (chance(0.5) == (v < 2)) + chance(p), vmax, gap)";
        for (int trial = 0; trial < 27; trial++)
        {
            Rule rule = trial < 18
                ? Named[trial % Named.Length]
                : Rule.FromText(trial < 24 ? new RandomRules(random).Next() : GoesByChance);
            OpenRoad road = RandomRoad(random, rule, longest: rule is TextRule ? 16 : 90);
            if (trial % 5 == 0)
            {
                var cells = new CellTable("", [new("p", random.GetItems([0.1, 0.25, 0.5], road.Length))]);
                road = road with { Model = road.Model with { Cells = cells } };
            }

            Traffic start = road.Arrange(Arrangement.EmptyAndFull, Key);
            IChain[] fast =
            [
                .. widths.Where((_, index) => trial < 4 || index == trial % widths.Length)
                    .Select(width => road.Start(start, Key, width)),
            ];
            IChain plain = KernelDice.PlainTwin(road, start, Key);
            for (int look = 0; look < 2; look++)
            {
                plain.Advance(12);
                Array.ForEach(fast, chain => chain.Advance(12));
                Assert.All(fast, chain => Assert.Equal(Everything(road, plain), Everything(road, chain)));
            }
        }
    }

    /// <summary>Blocks end at the cells 272 and 144, and lines, ramps and loops crowd round them.</summary>
    [Theory]
    [InlineData("nasch", 9, true)]
    [InlineData("anticipation", 3, false)]
    public void Advance_SeveralStepsAtOnce_EqualsThePlainTwinHoweverTheyAreDivided(string rule, int vmax, bool feeds)
    {
        var layout = new RoadLayout
        {
            Boundary = feeds ? Boundary.Feeder : Boundary.Simple,
            Lights = [new(272, 5, 2), new(143, 7, 1)],
            Ramps = [new(144, 0.3), new(271, 0.2), new(275, 0.2), new(398, 0.1), new(2, 0.1)],
            Detectors = [140, 143, 144, 262, 270, 271, 272, 399],
            Stretches = [new(250, 280, 0.1, 2)],
        };
        var model =
            new Model { Rule = Gallery.Find(rule) ?? Rule.Nasch, Vmax = vmax, P = 0.3, Alpha = 0.8, Beta = 0.9 };
        var road = new OpenRoad(model, Kernel.Fast, 400, layout)
        {
            TimesTrips = true,
            TimesApproaches = true,
            StepsAtOnce = 8,
        };
        IChain filling = road.Start(road.Arrange(Arrangement.Empty, Key), Key);
        filling.Advance(150);
        Traffic start = filling.Capture();
        (IChain whole, IChain divided, IChain plain) =
            (road.Start(start, Key), road.Start(start, Key), KernelDice.PlainTwin(road, start, Key));
        whole.Advance(11);
        plain.Advance(11);
        Assert.Equal(Everything(road, plain), Everything(road, whole));

        whole.Advance(989);
        for (int step = 0; step < 1000; step++)
            divided.Advance(1);
        Assert.Equal(Everything(road, divided), Everything(road, whole));
        Assert.NotEmpty(whole.Roads.Tally.Clocks[0].Finished.SelectMany(times => times));
    }

    [Fact]
    public void Advance_RandomRoads_LosesNoCarAndRunsNoRedLight()
    {
        var random = new Random(2);
        long passedGreen = 0;
        foreach (Rule rule in Named.Concat(Named).Append(Rule.FromText("v = min(2, vmax)")))
        {
            OpenRoad road = RandomRoad(random, rule, longest: 40);
            IChain roads = road.Start(road.Arrange(Arrangement.EmptyAndFull, Key), Key);
            for (int step = 0; step < 60; step++)
            {
                roads.Advance(1);

                // Two cars on one cell would show as one, so the counts would no longer balance.
                Lane cars = roads.Capture().Lanes[0];
                long[] onRoad = new long[road.Copies];
                Array.ForEach(cars.Positions, position => onRoad[position / road.Length]++);
                Assert.Equal(onRoad, roads.Roads.Tally.Cars());
                foreach (Light light in road.Layout.Lights)
                {
                    int passed =
                        Enumerable.Range(0, cars.Cars).Count(car => cars.Positions[car] % road.Length is var cell
                        && cell >= light.Cell && cell - cars.Speeds[car] < light.Cell
                        && !road.Layout.Ramps.Any(ramp => ramp.Cell == cell) && (cell > 0 || light.Cell == 0));
                    bool mayHaveAppeared = light.Cell == 0 && !light.IsRed(step);
                    Assert.False(light.IsRed(step) && passed > 0 && !mayHaveAppeared, $"{rule} ran {light}");
                    passedGreen += passed;
                }
            }
        }

        Assert.True(passedGreen > 10_000);
    }

    [Theory]
    [InlineData(Kernel.Fast)]
    [InlineData(Kernel.Plain)]
    public void SavedRoads_ContinueTheTrajectory(Kernel kernel)
    {
        OpenRoad road = RandomRoad(new(5), Gallery.Find("brake-light"), longest: 40) with { Kernel = kernel };
        IChain whole = road.Start(road.Arrange(Arrangement.EmptyAndFull, Key), Key);
        whole.Advance(77);
        using var saved = new MemoryStream();
        whole.SaveRandomState(new(saved));
        IChain resumed = road.Start(whole.Capture(), Key);
        resumed.RestoreRandomState(new(new MemoryStream(saved.ToArray())));

        whole.Advance(150);
        resumed.Advance(150);
        Assert.Equal(Everything(road, whole), Everything(road, resumed));
        Assert.Contains(whole.Roads.Tally.Clocks[0].Finished, times => times.Count > 0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(9)]
    public void Feeder_WithoutDawdling_ReachesCapacity(int vmax)
    {
        var model = new Model { Vmax = vmax, P = 0, Alpha = 1, Beta = 1 };
        var road = new OpenRoad(model, Kernel.Fast, 50, new() { Boundary = Boundary.Feeder });
        IChain roads = road.Start(road.Arrange(Arrangement.Empty, Key), Key);
        roads.Advance(100 * (vmax + 1));
        Assert.All(
            roads.Roads.Tally.Read(roads.Roads.Tally.Lines[0].Passed), entered => Assert.Equal(100 * vmax, entered));
    }

    private static OpenRoad RandomRoad(Random random, Rule rule, int longest)
    {
        int vmax = random.GetItems([1, 2, 3, 5, 9], 1)[0], length = random.Next(1, longest);
        double Chance() => random.GetItems([0.1, 0.3, 0.5, 0.9, 1], 1)[0];
        int[] Cells(int first) => length <= first ? []
            : [.. Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(first, length)).Distinct()];
        Spell[] Schedule() => random.Next(3) > 0 ? [] : [new(random.Next(1, 9), Chance()), new(4, 1 - Chance())];

        int from = random.Next(length);
        var layout = new RoadLayout
        {
            Boundary = (Boundary)random.Next(2),
            Lights =
                [.. Cells(0).Select(cell => new Light(cell, random.Next(1, 9), random.Next(6), random.Next(-9, 9)))],
            Ramps = [.. Cells(1).Select(cell => new Ramp(cell, Chance()))],
            Detectors = Cells(0),
            Stretches =
                random.Next(2) == 0 ? [] : [new(from, random.Next(from, length) + 1, 0.5, random.Next(vmax) + 1)],
            AlphaSchedule = Schedule(),
            BetaSchedule = Schedule(),
        };
        var model = new Model { Rule = rule, Vmax = vmax, P = Chance() / 2, Alpha = Chance(), Beta = Chance() };
        return new(model, Kernel.Fast, length, layout) { TimesTrips = true, TimesApproaches = true };
    }

    private static long[] Everything(OpenRoad road, IChain roads)
    {
        Lane lane = roads.Capture().Lanes[0];
        int[] cars = new int[road.Length * OpenRoad.Groups], speeds = new int[cars.Length];
        roads.Roads.ReadProfile(cars, speeds);
        return
        [
            .. lane.Positions, .. lane.Speeds, .. lane.Memories ?? [], .. cars, .. speeds,
            .. roads.Roads.Tally.Lines.SelectMany(line => line.Counters).SelectMany(roads.Roads.Tally.Read),
            .. roads.Roads.Tally.Clocks.SelectMany(clock => clock.Finished).SelectMany(times => times.Append(-1)),
        ];
    }
}
