using Nasch.Models;
using Nasch.Randomness;

namespace Nasch.Tests.Models;

public class StripedChainTests
{
    private static readonly StreamKey Key = StreamKey.Of(1, "twins");

    [Theory]
    [InlineData(10, 0, 3)]
    [InlineData(1, 1, 3)]
    [InlineData(2, 1, 5)]
    [InlineData(7, 2, 32)]
    [InlineData(5000, 1, 63)]
    [InlineData(3000, 511, 3)]
    [InlineData(3000, 512, 2)]
    [InlineData(3000, 513, 3)]
    [InlineData(1025, 1025, 4)]
    [InlineData(2000, 1023, 1)]
    [InlineData(40000, 1024, 8)]
    [InlineData(200000, 34600, 3)]
    public void Advance_AwkwardSizes_EqualsPlainRule(int length, int cars, int vmax) =>
        AssertTwins(
            new Model { Vmax = vmax, P = 0.3 },
            Roads.Scattered(new(1), length, cars, vmax, length),
            length,
            60);

    [Theory]
    [InlineData(3, 0.25)]
    [InlineData(7, 0.1)]
    [InlineData(63, 0.5)]
    public void Advance_OneJamAndAHugeGap_EqualsPlainRule(int vmax, double p) =>
        AssertTwins(
            new Model { Vmax = vmax, P = p },
            Roads.Scattered(new(2), 3_000_000, 600, vmax, 600),
            3_000_000,
            1500);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(31)]
    public void Advance_GapsOpeningAndClosingAtTopSpeed_EqualsPlainRule(int vmax)
    {
        // Cars leave a jam and run round into its tail, so gaps sweep the whole range as fast as they can.
        int length = 700 + (300 * vmax);
        foreach (double p in new[] { 0, 0.02 })
            AssertTwins(new Model { Vmax = vmax, P = p }, Roads.Scattered(new(3), length, 700, 0, 700), length, 1500);
    }

    [Theory]
    [InlineData("nasch")]
    [InlineData("slow-to-start")]
    [InlineData("cruise-control")]
    [InlineData("fukui-ishibashi")]
    public void Advance_AnyRoad_EqualsPlainRule(string name)
    {
        Rule rule = Rule.BuiltIn.Single(rule => rule.Name == name);
        var random = new Random(4);
        double[] chances = [0, 1, 0.5, 0.013, 0.3, 0.97];
        for (int vmax = 1; vmax <= Model.MaxVmax; vmax++)
        {
            int length = random.Next(1, 3000),
                cars = (int)(Math.Pow(random.NextDouble(), 2) * length);
            var model = new Model
            {
                Rule = rule,
                Vmax = vmax,
                P0 = 0.6,
                P = chances[random.Next(chances.Length)],
            };
            AssertTwins(model, Roads.Scattered(random, length, cars, vmax, length), length, 100);
        }
    }

    [Theory]
    [InlineData(Kernel.Fast)]
    [InlineData(Kernel.Plain)]
    public void RestoreRandomState_MidRun_ContinuesTheTrajectory(Kernel kernel)
    {
        var model = new Model { P = 0.3 };
        IChain original = Chains.Start(model, kernel, Starts.EquallySpaced(model, 9000, 1300), Key);
        original.Advance(1234);
        var saved = new MemoryStream();
        original.SaveRandomState(new BinaryWriter(saved));

        IChain resumed = Chains.Start(model, kernel, original.Capture(), StreamKey.Of(2, "other"));
        resumed.RestoreRandomState(new BinaryReader(new MemoryStream(saved.ToArray())));
        original.Advance(500);
        resumed.Advance(500);
        Roads.AssertSame(original, resumed);
    }

    [Fact]
    public void AdvanceAndRead_OnceWarm_AllocateNothing()
    {
        var model = new Model { P = 0.3 };
        IChain chain = Chains.Start(model, Kernel.Fast, Starts.EquallySpaced(model, 20000, 3460), Key);
        var snapshot = new Snapshot(20000, 1);
        chain.Advance(1000);
        chain.Read(snapshot);

        long before = GC.GetAllocatedBytesForCurrentThread();
        chain.Advance(1000);
        chain.Read(snapshot);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static void AssertTwins(Model model, Lane lane, int length, int steps) => RingTwin.AssertEqual(
        new(model, Kernel.Fast, length),
        new(length, [lane], Crossings: 17),
        Key,
        [.. Enumerable.Range(0, int.Log2(steps) + 2).Select(doublings => (1 << doublings) - 1)]);
}
