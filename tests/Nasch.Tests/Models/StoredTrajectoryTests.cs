using System.IO.Hashing;
using Nasch.Models;
using Nasch.Randomness;

namespace Nasch.Tests.Models;

/// <summary>
/// A stored plan fixes its trajectory, and a checkpoint holds a chain's bytes. The digests are those of format 2.
/// </summary>
public class StoredTrajectoryTests
{
    private static readonly StreamKey Key = StreamKey.Of(1, "stored");
    private static readonly Model Mixed = new() { Vmax = 5, P = 0.3, Density = 0.2, TruckShare = 0.3, TruckP = 0.55 };

    private static readonly Dictionary<string, Model> Rings = new()
    {
        ["nasch"] = new() { Vmax = 5, P = 0.3 },
        ["slow-to-start"] = new() { Rule = Rule.SlowToStart },
        ["text"] = new() { Rule = Gallery.Find("brake-light"), Vmax = 5, Density = 0.3 },
        ["class"] = new() { Rule = new Anticipating(), Vmax = 4, Density = 0.4 },
        ["two lanes"] = new() { Lanes = 2, Vmax = 4, P = 0.3, PChange = 0.7, Density = 0.2 },
        ["trucks"] = Mixed,
        ["trucks of one p"] = Mixed with { TruckP = null },
        ["steady trucks"] = Mixed with { TruckP = 0 },
        ["steady cars"] = Mixed with { P = 0 },
        ["trucks on two lanes"] = Mixed with { Lanes = 2 },
        ["ssep"] = new() { Rule = Rule.Ssep },
        ["overtaking"] = Mixed with { Rule = Rule.Overtaking, Density = 0.5 },
        ["coupled"] = Mixed with { Rule = Rule.CoupledLanes, Density = 1.1 },
    };

    [Theory]
    [InlineData("nasch", "487253c2 29ae8f92")]
    [InlineData("slow-to-start", "8a68e13c 2957b74f")]
    [InlineData("text", "35201154 729252e8")]
    [InlineData("class", "30fca9c3 8437d6e4")]
    [InlineData("two lanes", "cfd97208 37756ff9")]
    [InlineData("trucks", "135ae147 cbbce9be")]
    [InlineData("trucks of one p", "468ac963 d5cc18f0")]
    [InlineData("steady trucks", "5377013a f9ec4338")]
    [InlineData("steady cars", "70add557 fa2d4f35")]
    [InlineData("trucks on two lanes", "aeb61531 1c9103e4")]
    [InlineData("ssep", "cfcfce99 d9065d6c")]
    [InlineData("overtaking", "d22f14a3 b3d2b165")]
    [InlineData("coupled", "0fa60b6a e27aa92d")]
    public void Ring_KeepsItsTrajectoryAndItsBytes(string name, string digests) =>
        Check(digests, kernel => new Ring(Rings[name], kernel, 302), Arrangement.Random);

    [Theory]
    [InlineData("nasch", false, "9816212a 379adb91")]
    [InlineData("slow-to-start", true, "64b2fba4 f3e4afb9")]
    [InlineData("text", true, "fc04f75e bf96415c")]
    [InlineData("class", false, "b000a23c b000a23c")]
    [InlineData("class", true, "bc2df4b0 bc2df4b0")]
    public void OpenRoad_KeepsItsTrajectoryAndItsBytes(string name, bool hasFeeder, string digests)
    {
        var layout = new RoadLayout
        {
            Boundary = hasFeeder ? Boundary.Feeder : Boundary.Simple,
            Lights = [new(0, 20, 3), new(30, 9, 6), new(32, 5, 4)],
            Stretches = [new(10, 20, 0.5, 2)],
            Ramps = [new(40, 0.1)],
            Detectors = [25],
        };
        Model model = Rings[name] with { Alpha = 0.7, Beta = 0.6 };
        Check(
            digests,
            kernel => new OpenRoad(model, kernel, 50, layout) { TimesTrips = true, PairsMasks = null },
            Arrangement.EmptyAndFull);
    }

    private static void Check(string digests, Func<Kernel, RoadSystem> system, Arrangement start) => Assert.Equal(
        digests, string.Join(' ', Enum.GetValues<Kernel>().Select(kernel => Digest(system(kernel), start))));

    private static string Digest(RoadSystem system, Arrangement start)
    {
        IChain chain = system.Start(system.Arrange(start, Key), Key);
        var detector = new LoopDetector(system.Model.Lanes, 60, 3, 17);
        using var bytes = new MemoryStream();
        for (int look = 0; look < 4; look++, chain.Advance(70, detector))
        {
            chain.Capture().Write(new(bytes));
            chain.SaveRandomState(new(bytes));
            detector.Save(new(bytes));
        }

        return $"{XxHash32.HashToUInt32(bytes.ToArray()):x8}";
    }

    private sealed class Anticipating : Rule
    {
        public override string Name => "anticipating";

        public override int NextSpeed(Car car, Model model, Dice dice)
        {
            int room = car.Gap + Math.Max(Math.Min(car.LeaderSpeed, car.LeaderGap) - 1, 0);
            int speed = Math.Min(Math.Min(car.Speed + 1, model.Vmax), room);
            return dice.Chance(model.P) ? Math.Max(speed - 1, 0) : speed;
        }
    }
}
