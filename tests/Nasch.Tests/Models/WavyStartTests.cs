using Nasch.Models;
using Nasch.Randomness;
using Nasch.Statistics;
using Nasch.Tests.Studies;

namespace Nasch.Tests.Models;

public class WavyStartTests
{
    [Fact]
    public void Draw_AnyRoad_PlacesEveryCarInACellOfItsOwn()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            int length = random.Next(1, 2000);
            var ring = new Ring(new Model { Vmax = random.Next(1, 10) }, Kernel.Fast, length, random.Next(length + 1));
            StreamKey key = StreamKey.Of((ulong)trial, "wavy");
            Lane lane = WavyStart.Draw(ring, 5 * random.NextDouble(), random.Next(1, 300), key).Lanes[0];
            Assert.Equal(lane.Positions.Where(cell => cell >= 0 && cell < length).Distinct().Order(), lane.Positions);
            Assert.Equal(ring.CarsPerLane, lane.Cars);
        }
    }

    [Fact]
    public void Draw_HalfTheRing_HasTheVarianceOfABridge()
    {
        const int Length = 20_000;
        const double Kappa = 0.4;
        var ring = new Ring(new Model { Density = 0.25 }, Kernel.Fast, Length);
        Estimate variance = Jackknife.Mean(Enumerable.Range(0, 2000).Select(seed => Math.Pow(
            WavyStart.Draw(ring, Kappa, 200, StreamKey.Of((ulong)seed, "wavy")).Lanes[0].Positions.Count(
                x => x < Length / 2)
                - (ring.CarsPerLane / 2.0),
            2)));
        Runs.AssertAgrees(Kappa * Length / 4, variance, 0.05);
    }
}
