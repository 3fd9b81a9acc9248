using Nasch.Models;
using Nasch.Randomness;

namespace Nasch.Tests.Models.TwoLane;

/// <summary>The fast kernel, on every vector width, against the plain rule given the same decisions.</summary>
public class TwoLaneChainTests
{
    private static readonly StreamKey Key = StreamKey.Of(1, "twins");

    [Theory]
    [InlineData(10, 0, 0, 2)]
    [InlineData(1, 1, 0, 3)]
    [InlineData(1, 1, 1, 1)]
    [InlineData(2, 0, 1, 5)]
    [InlineData(7, 2, 1, 63)]
    [InlineData(64, 20, 9, 2)]
    [InlineData(511, 100, 140, 3)]
    [InlineData(512, 128, 128, 2)]
    [InlineData(513, 60, 90, 5)]
    [InlineData(1023, 1023, 0, 4)]
    [InlineData(1024, 1024, 1024, 2)]
    [InlineData(1025, 300, 1025, 1)]
    [InlineData(1500, 20, 30, 63)]
    [InlineData(32768, 3000, 5000, 7)]
    [InlineData(32769, 8000, 8000, 2)]
    [InlineData(70001, 900, 700, 33)]
    public void Advance_AwkwardSizes_EqualsPlainRule(int length, int firstCars, int secondCars, int vmax) =>
        AssertTwins(
            new Model { Lanes = 2, Vmax = vmax, P = 0.3, PChange = 0.7 },
            TwoLaneRoads.Scattered(new(1), length, firstCars, secondCars, vmax));

    [Fact]
    public void Advance_EveryTinyRing_EqualsPlainRule()
    {
        var random = new Random(2);
        for (int length = 1; length <= 12; length++)
        {
            foreach (int vmax in new[] { 1, 2, 3, 5, 8 })
            {
                int Cars() => random.Next((length / 2) + 2);
                var model = new Model { Lanes = 2, Vmax = vmax };
                AssertTwins(model, TwoLaneRoads.Scattered(random, length, Cars(), Cars(), vmax));
            }
        }
    }

    [Fact]
    public void Advance_AnyRoad_EqualsPlainRule()
    {
        var random = new Random(3);
        double[] chances = [0, 1, 0.5, 0.013, 0.3, 0.97];
        foreach (int vmax in Enumerable.Range(1, 17).Concat([31, 32, Model.MaxVmax]))
        {
            int length = random.Next(1, 4000);
            int Cars() => (int)(Math.Pow(random.NextDouble(), 3) * length);
            double Chance() => chances[random.Next(chances.Length)];
            var model = new Model { Lanes = 2, Vmax = vmax, P = Chance(), PChange = Chance() };
            AssertTwins(model, TwoLaneRoads.Scattered(random, length, Cars(), Cars(), vmax));
        }
    }

    [Theory]
    [InlineData(7, 2, 1, 0.3)]
    [InlineData(513, 1, 1, 0.6)]
    [InlineData(1100, 5, 3, 0.3)]
    [InlineData(2500, 9, 9, 0.1)]
    [InlineData(1500, 13, 6, 0.5)]
    public void Advance_WithTrucks_EqualsPlainRule(int length, int vmax, int truckVmax, double truckP)
    {
        var model = new Model { Lanes = 2, Vmax = vmax, P = 0.3, Density = 0.6 / vmax };
        model = model with { TruckShare = 0.4, TruckVmax = truckVmax, TruckP = truckP };
        AssertTwins(model, new Ring(model, Kernel.Fast, length).Arrange(Arrangement.Random, Key), sharesCoins: true);
    }

    [Fact]
    public void Advance_WithNoTrucks_IsTheTwoLaneModel()
    {
        var model = new Model { Lanes = 2, Vmax = 5, Density = 0.15 };
        long Driven(Model driven)
        {
            var ring = new Ring(driven, Kernel.Fast, 3000);
            IChain chain = ring.Start(ring.EquallySpaced(), Key);
            chain.Advance(2000);
            return chain.Capture().Odometer();
        }

        Assert.Equal(Driven(model), Driven(model with { TruckShare = 0, TruckP = 0.5 }));
        Assert.Equal(Driven(model with { Vmax = 3 }), Driven(model with { TruckShare = 1, TruckVmax = 3 }));
    }

    private static void AssertTwins(Model model, Traffic start)
    {
        AssertTwins(model, start, sharesCoins: true);
        if (model.Vmax < 10)
            AssertTwins(model, start, sharesCoins: false);
    }

    private static void AssertTwins(Model model, Traffic start, bool sharesCoins) => RingTwin.AssertEqual(
        new Ring(model, Kernel.Fast, start.Length)
        {
            SharesCoins = sharesCoins,
            PairsMasks = sharesCoins ? true : null,
        },
        start, Key, 0, 1, 1, 2, 7, 30);
}
