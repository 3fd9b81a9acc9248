using Nasch.Models;
using Nasch.Models.Plain;
using Nasch.Randomness;

namespace Nasch.Tests.Models;

/// <summary>Rules, lanes and kinds combine, and what does not is refused by what the families accept.</summary>
public class CombinationTests
{
    private static readonly StreamKey Key = StreamKey.Of(1, "parts");
    private static readonly Model Mixed = new() { Vmax = 5, P = 0.3, Density = 0.2, TruckShare = 0.3, TruckP = 0.55 };

    public static TheoryData<string> Drivers => ["nasch", "slow-to-start", "cruise-control", "fukui-ishibashi"];

    [Theory]
    [MemberData(nameof(Drivers))]
    public void BuiltInRule_WithTrucks_EqualsTheInterpreter(string name)
    {
        foreach ((int vmax, double truckP) in new[] { (2, 0.3), (5, 0.55), (9, 0) })
        {
            var ring = new Ring(Mixed with { Rule = Named(name), Vmax = vmax, TruckP = truckP }, Kernel.Fast, 3000);
            RingTwin.AssertEqual(ring, ring.Arrange(Arrangement.Random, Key), Key, 0, 1, 40);
        }
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    public void NaschAsText_OnAnyRing_DrivesAsTheBuiltInRule(int lanes, bool hasTrucks)
    {
        IChain Driven(Rule rule)
        {
            Model model = hasTrucks ? Mixed : Mixed.OneLaneOfCars;
            var ring = new Ring(
                model with { Rule = rule, Lanes = lanes, LaneRule = Gallery.Symmetric }, Kernel.Fast, 400);
            var chain = new PlainChain(ring, ring.Arrange(Arrangement.Random, Key), new Dice(1));
            chain.Advance(200);
            return chain;
        }

        Roads.AssertSame(Driven(Rule.Nasch), Driven(Gallery.Find("nasch-text")), hasTrucks ? 2 : 1);
    }

    [Theory]
    [MemberData(nameof(Drivers))]
    public void GapChain_EqualsTheInterpreter(string name)
    {
        foreach ((int length, int? carLength) in new (int, int?)[] { (4, null), (10, 3), (17, null), (333, 2) })
        {
            var ring = new Ring(Mixed.OneKind with { Rule = Named(name), CarLength = carLength }, Kernel.Plain, length);
            Traffic start = ring.Arrange(Arrangement.Random, Key);
            IChain[] chains = [new PlainChain(ring, start, new Dice(1)), new GapChain(ring.Model, start, new Dice(1))];
            LoopDetector[] loops = [new(1, 60, 0, 2), new(1, 60, 0, 2)];
            foreach ((IChain chain, LoopDetector loop) in chains.Zip(loops))
                chain.Advance(200, loop);
            Roads.AssertSame(chains[0], chains[1]);
            Assert.Equal(loops[0].Totals, loops[1].Totals);
        }
    }

    [Theory]
    [InlineData(Kernel.Fast)]
    [InlineData(Kernel.Plain)]
    public void RuleWithStates_WithTrucksOnTwoLanes_GoesOnAfterSaving(Kernel kernel)
    {
        var ring = new Ring(Mixed with { Rule = Gallery.Find("benjamin-johnson-hui"), Lanes = 2 }, kernel, 200);
        IChain chain = ring.Start(ring.EquallySpaced(), Key);
        chain.Advance(150);
        IChain copy = Roads.Restored(chain, ring, Key);
        Array.ForEach([chain, copy], one => one.Advance(50));
        Roads.AssertSame(chain, copy, kinds: 2);
        Assert.Contains((byte)1, copy.Capture().Lanes[0].Memories);
    }

    [Theory]
    [InlineData("ssep", 2, false, false, "lanes")]
    [InlineData("ssep", 1, true, false, "truck_share")]
    [InlineData("ssep", 1, false, true, "model")]
    [InlineData("overtaking", 1, false, false, "truck_share")]
    [InlineData("slow-to-start", 2, true, false, "")]
    [InlineData("takayasu", 2, true, false, "")]
    public void Refusal_NamesThePartThatNoFamilyAccepts(string name, int lanes, bool hasTrucks, bool isOpen, string key)
    {
        var model = new Model { Rule = Named(name), Lanes = lanes, TruckShare = hasTrucks ? 0.2 : null };
        Assert.Equal(key, Refusals.Of(isOpen ? model with { Alpha = 1, Beta = 1 } : model)?.Key ?? "");
    }

    private static Rule Named(string name) =>
        Rule.BuiltIn.FirstOrDefault(rule => rule.Name == name) ?? Gallery.Find(name);
}
