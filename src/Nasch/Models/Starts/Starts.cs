using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>Arrangements of cars to start a chain from.</summary>
internal static class Starts
{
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
    public static Traffic Queues(int queues, int carsEach, int period) =>
        new(
            queues * period,
            [
                Standing([
                    .. Enumerable
                        .Range(0, queues * carsEach)
                        .Select(car => (car / carsEach * period) + (car % carsEach)),
                ]),
            ]);

    /// <summary>Standing cars, every choice of cells in a lane being equally likely.</summary>
    public static Traffic Scattered(Model model, int length, int carsPerLane, StreamKey key)
    {
        var random = new RandomStream(key.For(Purpose.Start));
        return new Traffic(length, [.. Enumerable.Range(0, model.Lanes).Select(_ => Standing(ChooseCells()))]);

        int[] ChooseCells()
        {
            int[] cells = new int[carsPerLane];
            for (int cell = 0, placed = 0; placed < carsPerLane; cell++)
            {
                if (random.NextBelow(length - cell) < carsPerLane - placed)
                    cells[placed++] = cell;
            }

            return cells;
        }
    }

    private static Lane Standing(int[] positions) => new(positions, new byte[positions.Length]);
}
