using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>
/// The waves of the first kind: a multiple of those of all vehicles, and their own, with this variance per cell.
/// </summary>
internal sealed record KindWaves(double Slope, double Kappa);

/// <summary>
/// A start whose long waves are stationary already, so that only short ones have to relax. The surplus of cars along
/// the ring is a Brownian bridge with the variance κ per cell, and within each block the cars are equally spaced.
/// </summary>
internal static class WavyStart
{
    public static Traffic Draw(Ring ring, double kappa, int blockCells, StreamKey key, KindWaves? waves = null)
    {
        var random = new RandomStream(key.For(Purpose.Start));
        int blocks = Math.Max(ring.Length / blockCells, 1), cars = ring.CarsPerLane;
        int Edge(int block) => (int)((long)block * ring.Length / blocks);

        double[] walk = new double[blocks + 1];
        for (int block = 0; block < blocks; block++)
            walk[block + 1] = walk[block] + (Math.Sqrt(kappa * (Edge(block + 1) - Edge(block))) * Gaussian(random));

        int[] counts = new int[blocks];
        var lane = new Lane(new int[cars], new byte[cars]);
        for (int block = 0, placed = 0; block < blocks; block++)
        {
            // A block holds no fewer cars than none, no more than its cells, and leaves room for the rest.
            int from = Edge(block), cells = Edge(block + 1) - from, left = cars - placed;
            double wanted = ((cars - walk[^1]) * Edge(block + 1) / ring.Length) + walk[block + 1] - placed;
            int count = counts[block] = (int)Math.Clamp(
                Math.Round(wanted), Math.Max(left - (ring.Length - from - cells), 0), Math.Min(cells, left));
            for (int car = 0; car < count; car++)
                lane.Positions[placed++] = from + (int)((long)car * cells / count);
        }

        byte[] tails = ring.Parts.Tails;
        for (int car = 0; car < cars; car++)
            lane.Speeds[car] = (byte)Math.Clamp(lane.Gap(car, ring.Length, tails), 0, ring.Model.Vmax);
        var traffic = new Traffic(ring.Length, [.. Enumerable.Repeat(lane, ring.Model.Lanes)]);
        if (waves is null)
            return Bodies.PushedApart(traffic, ring.Parts);

        double[] own = new double[blocks + 1];
        for (int block = 0; block < blocks; block++)
        {
            double noise = Math.Sqrt(waves.Kappa * (Edge(block + 1) - Edge(block))) * Gaussian(random);
            double shared = waves.Slope * (walk[block + 1] - walk[block]);
            own[block + 1] = own[block] + (ring.Model.Lanes * (noise + shared));
        }

        int all = ring.Count(ring.Model.Parts.Kinds[0]);
        for (int block = 0, placed = 0, later = ring.Cars; block < blocks; block++)
        {
            int vehicles = ring.Model.Lanes * counts[block], left = all - placed;
            double wanted = ((all - own[^1]) * Edge(block + 1) / ring.Length) + own[block + 1] - placed;
            later -= vehicles;
            counts[block] = (int)Math.Clamp(Math.Round(wanted), Math.Max(left - later, 0), Math.Min(vehicles, left));
            placed += counts[block];
        }

        int BlockOf(int cell) => (int)((((cell + 1L) * blocks) - 1) / ring.Length);
        traffic = KindStarts.InBlocks(traffic, ring.Parts.Kinds[0], counts, (_, cell) => BlockOf(cell), key);
        return Bodies.PushedApart(traffic, ring.Parts);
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
