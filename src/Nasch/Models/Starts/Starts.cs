using System.Runtime.CompilerServices;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>Arrangements of cars to start a chain from.</summary>
internal static class Starts
{
    /// <summary>With the ring's kinds and their lengths.</summary>
    public static Traffic OnRing(Ring ring, Arrangement arrangement, StreamKey key)
    {
        (Model model, int cars) = (ring.Model, ring.CarsPerLane);

        // Vehicles of one length have the gaps of short ones on a shorter ring.
        int tail = ring.Parts.Kinds is [var only] ? only.Length - 1 : 0, length = ring.Length - (cars * tail);
        Traffic placed = arrangement switch
        {
            Arrangement.Random => Scattered(model, length, cars, key),
            Arrangement.Megajam => Megajam(model, length, cars),
            _ => EquallySpaced(model, length, cars),
        };
        return Bodies.PushedApart(KindStarts.Among(Bodies.Inflated(placed, tail), ring, key), ring.Parts);
    }

    /// <summary>The paper's start: cars as evenly spread as cells allow, all at top speed.</summary>
    public static Traffic EquallySpaced(Model model, int length, int carsPerLane)
    {
        var lane = new Lane(new int[carsPerLane], new byte[carsPerLane]);
        for (int car = 0; car < carsPerLane; car++)
            lane.Positions[car] = (int)((long)car * length / carsPerLane);
        Array.Fill(lane.Speeds, (byte)model.Vmax);
        return new Traffic(length, [.. Enumerable.Repeat(lane, model.Lanes)]);
    }

    /// <summary>One standing queue, from cell 0 on.</summary>
    public static Traffic Megajam(Model model, int length, int carsPerLane) =>
        new(length, [.. Enumerable.Repeat(Standing([.. Enumerable.Range(0, carsPerLane)]), model.Lanes)]);

    /// <summary>Standing queues on one lane, one at the start of each period of cells.</summary>
    public static Traffic Queues(int queues, int carsEach, int period, int carLength = 1)
    {
        int Front(int car) => (car / carsEach * period) + (((car % carsEach) + 1) * carLength) - 1;
        return new(queues * period, [Standing([.. Enumerable.Range(0, queues * carsEach).Select(Front)])]);
    }

    /// <summary>Standing cars, every choice of cells in a lane being equally likely.</summary>
    public static Traffic Scattered(Model model, int length, int carsPerLane, StreamKey key)
    {
        var random = new RandomStream(key.For(Purpose.Start));
        return new Traffic(length, [.. Enumerable.Range(0, model.Lanes).Select(_ => Standing(ChooseCells()))]);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        int[] ChooseCells()
        {
            int[] cells = new int[carsPerLane];
            for (int cell = 0, placed = 0; placed < carsPerLane; cell++)
            {
                // Without a branch, which would be mispredicted.
                cells[placed] = cell;
                placed += random.NextBelow(length - cell) < carsPerLane - placed ? 1 : 0;
            }

            return cells;
        }
    }

    private static Lane Standing(int[] positions) => new(positions, new byte[positions.Length]);
}
