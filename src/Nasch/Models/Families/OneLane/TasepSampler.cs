using Nasch.Randomness;

namespace Nasch.Models.Families.OneLane;

/// <summary>
/// Draws the stationary state of vmax = 1 exactly. On a ring with a fixed number of cars, the Markov chain along the
/// road gives an arrangement with k queues the weight p^-k. So k is drawn first, and then an arrangement uniformly.
/// </summary>
internal static class TasepSampler
{
    /// <summary>Long cars have the gaps of short ones on a shorter ring, and any place on their own.</summary>
    public static Traffic Draw(Ring ring, StreamKey key)
    {
        int tail = ring.Parts.Tails[0], turn = new RandomStream(key.For(Purpose.Leg)).NextBelow(ring.Length);
        return Bodies.Inflated(Draw(ring.Model, ring.Length - (ring.Cars * tail), ring.Cars, key), tail, turn);
    }

    /// <summary>Speeds are left at 0: at vmax = 1 they have no effect on what follows.</summary>
    public static Traffic Draw(Model model, int length, int cars, StreamKey key)
    {
        int holes = length - cars;
        if (cars == 0 || holes == 0)
            return Starts.EquallySpaced(model, length, cars);

        var random = new RandomStream(key.For(Purpose.Start));
        int queues = DrawQueueCount(cars, holes, model.P, random);
        var lane = new Lane(new int[cars], new byte[cars]);
        long cell = random.NextBelow(length);
        for (int car = 0; queues > 0; queues--)
        {
            for (int end = car + DrawPart(cars - car, queues, random); car < end; car++)
                lane.Positions[car] = (int)(cell++ % length);
            int gap = DrawPart(holes, queues, random);
            cell += gap;
            holes -= gap;
        }

        return new Traffic(length, [lane]);
    }

    // There are (L / k) C(cars - 1, k - 1) C(holes - 1, k - 1) arrangements with k queues.
    private static int DrawQueueCount(int cars, int holes, double p, RandomStream random)
    {
        double RatioToNext(int k) => (double)(cars - k) * (holes - k) / ((double)k * (k + 1) * p);

        // Weights far from the mode are beneath the resolution of a draw, and would overflow on a long ring.
        const double Negligible = 1e-30;
        int first = 1;
        while (RatioToNext(first) > 1)
            first++;
        double weight = 1;
        while (first > 1 && weight > Negligible)
            weight /= RatioToNext(--first);

        List<double> partialSums = [weight = 1];
        for (int k = first; weight > Negligible * partialSums[^1]; k++)
        {
            weight *= RatioToNext(k);
            partialSums.Add(partialSums[^1] + weight);
        }

        double target = random.NextDouble() * partialSums[^1];
        return first + partialSums.FindIndex(sum => target < sum);
    }

    /// <summary>The first part of a uniformly chosen split of a total into positive parts.</summary>
    private static int DrawPart(int total, int parts, RandomStream random)
    {
        int size = 1;
        while (size < total && random.NextBelow(total - size) >= parts - 1)
            size++;
        return size;
    }
}
