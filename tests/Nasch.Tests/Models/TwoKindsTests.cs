using Nasch.Models;
using Nasch.Models.Families.HalfSteps;
using Nasch.Randomness;
using Nasch.Simd;
using Nasch.Statistics;

namespace Nasch.Tests.Models;

public class TwoKindsTests
{
    private const int Truck = 1;

    private static readonly StreamKey Key = StreamKey.Of(1, "kinds");

    private static readonly Dictionary<string, Model> Named = new()
    {
        ["overtaking"] = new() { Rule = Rule.Overtaking, P = 0.25, TruckP = 0.6, Density = 0.5, TruckShare = 0.5 },
        ["fast trucks"] = new() { Rule = Rule.Overtaking, P = 0.7, TruckP = 0.1, Density = 0.8, TruckShare = 0.3 },
        ["coupled"] = new() { Rule = Rule.CoupledLanes, P = 0.3, TruckP = 0.9, Density = 1.1, TruckShare = 0.45 },
        ["repelling"] = new() { Rule = Rule.CoupledLanes, P = 0.2, Coupling = 2, Density = 0.7, TruckShare = 0.6 },
        ["one lane"] = new() { Vmax = 5, TruckP = 0.5, Density = 0.1, TruckShare = 0.3 },
        ["two lanes"] = new() { Lanes = 2, Vmax = 4, TruckP = 0.5, Density = 0.2, TruckShare = 0.3 },
    };

    public static TheoryData<string> HalfSteps => ["overtaking", "fast trucks", "coupled", "repelling"];

    public static TheoryData<string> All => [.. Named.Keys];

    [Theory]
    [MemberData(nameof(HalfSteps))]
    public void HalfSteps_OnAnyRing_EqualThePlainRule(string name)
    {
        Model model = Named[name];
        foreach (int length in new[] { 2, 4, 10, 64, 128, 1022, 1024, 1026, 70_002 })
        {
            var ring = new Ring(model, Kernel.Fast, length);
            Traffic start = ring.EquallySpaced();
            ICoins[] coins =
                [
                    .. ((HalfStepRule)model.Rule)
                        .Coins(model).Select((p, coin) => new BondCoins(p, Key.For(Purpose.Chance, coin))),
                ];
            var plain = new PlainHalfStepChain(model, start, coins);
            IChain[] fast = [.. VectorWidths.Supported.Select(width => ring.Start(start, Key, width))];
            foreach (int steps in new[] { 0, 1, length > 2000 ? 3 : 40 })
            {
                plain.Advance(steps);
                Array.ForEach(fast, chain => chain.Advance(steps));
                Assert.All(fast, chain => Roads.AssertSame(plain, chain, kinds: 2));
            }
        }
    }

    [Theory]
    [MemberData(nameof(HalfSteps))]
    public void ExactStart_OnASmallRing_IsStationary(string name)
    {
        var ring = new Ring(Named[name], Kernel.Plain, 8);
        double[] Change(int draw)
        {
            StreamKey key = Key.For(Purpose.Leg, draw);
            IChain chain = ring.Start(ring.Arrange(Arrangement.Stationary, key), key);
            double[] before = Counts(chain.Capture());
            chain.Advance(30);
            return [.. Counts(chain.Capture()).Zip(before, (a, b) => a - b)];
        }

        static double[] Counts(Traffic traffic)
        {
            int[] trucks = [.. traffic.Only(Truck).Lanes.SelectMany(lane => lane.Positions)];
            int[] cars = [.. traffic.Only(0).Lanes.SelectMany(lane => lane.Positions)];
            return [trucks.Count(int.IsEvenInteger), cars.Count(int.IsEvenInteger), trucks.Intersect(cars).Count()];
        }

        Estimate[] changes = Jackknife.CombineEach(Jackknife.Means([.. Enumerable.Range(0, 1000).Select(Change)]));
        Assert.All(changes, change => Assert.False(change.IsBeyond(4), $"{change}"));
    }

    [Theory]
    [MemberData(nameof(HalfSteps))]
    public void ExactStart_OnALongRing_HasTheExactFlows(string name)
    {
        // The flow is the surplus of the left cells, so this shows that the first counts are forgotten.
        var ring = new Ring(Named[name], Kernel.Fast, 200_000);
        Traffic start = ring.EquallySpaced();
        Assert.All(ring.Parts.Kinds, (kind, place) => Assert.Equal(
            Studies.ModesTests.ExactState(ring.Model).Flows[place],
            start.Only(kind.Number).Lanes.SelectMany(lane => lane.Positions)
                .Sum(cell => cell % 2 == 0 ? 2.0 : -2) / ring.Length,
            4 / Math.Sqrt(ring.Length)));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void EachKind_KeepsItsNumber_AndItsOdometerAddsUpItsMoves(string name)
    {
        var ring = new Ring(Named[name], Kernel.Fast, 100);
        IChain chain = ring.Start(ring.EquallySpaced(), Key);
        var (tracker, road) = (new CarTracker(ring.Model), new Snapshot(100, ring.Model.Tracks, kinds: 2));
        long Odometer()
        {
            chain.Read(road);
            return road.Of(Truck).Odometer();
        }

        TrackedCar[] before = tracker.Follow(chain.Capture());
        for (long step = 0, driven = Odometer(); step < 400; step++)
        {
            chain.Advance(1);
            TrackedCar[] now = tracker.Follow(chain.Capture());
            Assert.Equal(before.Select(car => car.Kind), now.Select(car => car.Kind));
            Assert.Equal(
                before.Zip(now, (old, car) => (old.Cell + car.Speed + 100) % 100), now.Select(car => car.Cell));
            Assert.Equal(driven += now.Where(car => car.Kind == Truck).Sum(car => car.Speed), Odometer());
            Assert.DoesNotContain(now, car => car.Kind == Truck && car.Speed > ring.Model.VmaxOfTrucks);
            before = now;
        }

        Assert.Equal(ring.OfFirstKind, before.Count(car => car.Kind == Truck));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Chain_SavedAndRestored_GoesOnAsItWould(string name)
    {
        foreach (Kernel kernel in Enum.GetValues<Kernel>())
        {
            var ring = new Ring(Named[name], kernel, 200);
            IChain chain = ring.Start(ring.EquallySpaced(), Key);
            chain.Advance(150);
            IChain copy = Roads.Restored(chain, ring, Key);
            Array.ForEach([chain, copy], one => one.Advance(50));
            Roads.AssertSame(chain, copy, kinds: 2);
        }
    }

    [Fact]
    public void WavyStart_GivesTheTrucksTheirWaves()
    {
        const int Window = 4000;
        var ring = new Ring(Named["two lanes"], Kernel.Fast, 100 * Window);
        double Variance(int draw)
        {
            Traffic start = WavyStart.Draw(ring, 0.1, 1000, Key.For(Purpose.Leg, draw), new(0.5, 0.05));
            int[] trucks = [.. start.Only(Truck).Lanes.SelectMany(lane => lane.Positions)];
            Assert.Equal(ring.OfFirstKind, trucks.Length);
            return trucks.CountBy(cell => cell / Window)
                .Sum(count => Math.Pow((count.Value - (trucks.Length / 100.0)) / 2, 2)) / 99;
        }

        Estimate kappa = Jackknife.Mean(Enumerable.Range(0, 24).Select(Variance)) / Window;
        Assert.True((kappa - (0.05 + (0.5 * 0.5 * 0.1))).IsWithin(0, 4), $"{kappa}");
    }

    /// <summary>
    /// Hands each bond the coin that the kernel reads for it. Its half steps walk backwards and forwards in turn.
    /// </summary>
    private sealed unsafe class BondCoins(double p, StreamKey key) : ICoins
    {
        private readonly BernoulliMasks<Word64> masks = new(p, key);
        private bool isForwards = true;

        public void Toss(Span<bool> outcomes)
        {
            (int shortRows, int longStripes) = Math.DivRem(outcomes.Length, Plane.Lanes);
            IEnumerable<int> rows = Enumerable.Range(0, shortRows + Math.Sign(longStripes));
            foreach (int row in (isForwards = !isForwards) ? rows : rows.Reverse())
            {
                ulong* mask = masks.Take(1);
                for (int stripe = 0; stripe < (row < shortRows ? Plane.Lanes : longStripes); stripe++)
                    outcomes[(stripe * shortRows) + Math.Min(stripe, longStripes) + row] = Plane.Get(mask, stripe);
            }
        }

        public void Save(BinaryWriter writer) => masks.Save(writer);

        public void Restore(BinaryReader reader) => masks.Restore(reader);
    }
}
