using System.Numerics;
using Nasch.Randomness;

namespace Nasch.Tests.Randomness;

public class GeneratorTests
{
    [Fact]
    public void RandomStream_FollowsThePublishedRecurrence()
    {
        StreamKey key = StreamKey.Of(1, "xoshiro");
        ulong[] s = new ulong[4];
        key.Fill(s);
        var stream = new RandomStream(key);
        for (int draw = 0; draw < 100; draw++)
        {
            Assert.Equal(ulong.RotateLeft(s[0] + s[3], 23) + s[0], stream.NextBits());
            ulong shifted = s[1] << 17;
            s[2] ^= s[0];
            s[3] ^= s[1];
            s[1] ^= s[2];
            s[0] ^= s[3];
            s[2] ^= shifted;
            s[3] = ulong.RotateLeft(s[3], 45);
        }
    }

    [Fact]
    public void StreamKey_NeighbouringSeedsPointsAndRealisations_ShareNothing()
    {
        ulong[] first =
        [
            .. from seed in Enumerable.Range(0, 16)
               from point in Enumerable.Range(0, 16)
               from unit in Enumerable.Range(0, 16)
               select new RandomStream(StreamKey.Of((ulong)seed, $"{point}").For(Purpose.Sampling, unit)).NextBits(),
        ];
        Assert.Equal(first.Length, first.Distinct().Count());
        foreach (int lag in new[] { 1, 16, 256, 255 })
        {
            double differing = first.Zip(first.Skip(lag), (a, b) => BitOperations.PopCount(a ^ b)).Average();
            Assert.Equal(32, differing, 4 * 4 / Math.Sqrt(first.Length - lag));
        }
    }
}
