using Nasch.Models;
using Nasch.Randomness;

namespace Nasch.Tests.Models;

internal static class Roads
{
    /// <summary>A new chain from what a checkpoint holds of this one.</summary>
    public static IChain Restored(IChain chain, Ring ring, StreamKey key)
    {
        using var saved = new MemoryStream();
        chain.Capture().Write(new(saved));
        chain.SaveRandomState(new(saved));
        saved.Position = 0;
        IChain copy = ring.Start(Traffic.Read(new(saved), ring.Model.Kinds.Count), key);
        copy.RestoreRandomState(new(saved));
        return copy;
    }

    /// <summary>Cars at random speeds, anywhere within a stretch that begins at a random cell.</summary>
    public static Lane Scattered(Random random, int length, int cars, int vmax, int stretch)
    {
        int[] cells = [.. Enumerable.Range(0, stretch)];
        random.Shuffle(cells);
        int offset = random.Next(length);
        return new Lane(
            [.. cells.Take(cars).Order().Select(cell => (cell + offset) % length)],
            [.. Enumerable.Range(0, cars).Select(_ => (byte)random.Next(vmax + 1))]);
    }

    public static long Odometer(this Traffic traffic) =>
        (traffic.Crossings * traffic.Length)
        + traffic.Lanes.Sum(lane => lane.Positions.Sum(position => (long)position));

    public static void AssertSame(IChain expected, IChain actual, int kinds = 1)
    {
        Traffic plain = expected.Capture(),
            fast = actual.Capture();
        Assert.Equal(plain.Crossings, fast.Crossings);
        Snapshot wanted = new(plain.Length, plain.Lanes.Count, kinds),
            seen = new(plain.Length, plain.Lanes.Count, kinds);
        expected.Read(wanted);
        actual.Read(seen);
        for (int kind = 0; kind < kinds; kind++)
        {
            Assert.Equal(wanted.Of(kind).Crossings, seen.Of(kind).Crossings);
            Assert.All(wanted.Of(kind).Occupied.Zip(seen.Of(kind).Occupied), lane =>
                Assert.True(lane.First.SequenceEqual(lane.Second), "snapshots differ"));
        }

        for (int lane = 0; lane < plain.Lanes.Count; lane++)
        {
            Assert.True(plain.Lanes[lane].Positions.SequenceEqual(fast.Lanes[lane].Positions), "positions differ");
            Assert.True(plain.Lanes[lane].Speeds.SequenceEqual(fast.Lanes[lane].Speeds), "speeds differ");
            Assert.Equal(plain.Lanes[lane].Memories, fast.Lanes[lane].Memories);
            Assert.Equal(plain.Lanes[lane].Kinds, fast.Lanes[lane].Kinds);
        }
    }
}
