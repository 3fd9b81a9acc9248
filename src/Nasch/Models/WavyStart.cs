using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>
/// A start whose long waves are stationary already, so that only short ones have to relax. The surplus of cars along
/// the ring is a Brownian bridge with the variance κ per cell, and within each block the cars are equally spaced.
/// </summary>
internal static class WavyStart
{
    public static Traffic Draw(Ring ring, double kappa, int blockCells, StreamKey key)
    {
        var random = new RandomStream(key.For(Purpose.Start));
        int blocks = Math.Max(ring.Length / blockCells, 1), cars = ring.CarsPerLane;
        int Edge(int block) => (int)((long)block * ring.Length / blocks);

        double[] walk = new double[blocks + 1];
        for (int block = 0; block < blocks; block++)
            walk[block + 1] = walk[block] + (Math.Sqrt(kappa * (Edge(block + 1) - Edge(block))) * Gaussian(random));

        var lane = new Lane(new int[cars], new byte[cars]);
        for (int block = 0, placed = 0; block < blocks; block++)
        {
            // A block holds no fewer cars than none, no more than its cells, and leaves room for the rest.
            int from = Edge(block), cells = Edge(block + 1) - from, left = cars - placed;
            double wanted = ((cars - walk[^1]) * Edge(block + 1) / ring.Length) + walk[block + 1] - placed;
            int count = (int)Math.Clamp(
                Math.Round(wanted), Math.Max(left - (ring.Length - from - cells), 0), Math.Min(cells, left));
            for (int car = 0; car < count; car++)
                lane.Positions[placed++] = from + (int)((long)car * cells / count);
        }

        for (int car = 0; car < cars; car++)
            lane.Speeds[car] = (byte)Math.Min(ring.Model.Vmax, lane.Gap(car, ring.Length));
        return new(ring.Length, [.. Enumerable.Repeat(lane, ring.Model.Lanes)]);
    }

    // Twelve uniform numbers need no logarithm, which processors would round differently.
    private static double Gaussian(RandomStream random)
    {
        double sum = -6;
        for (int term = 0; term < 12; term++)
            sum += random.NextDouble();
        return sum;
    }
}
