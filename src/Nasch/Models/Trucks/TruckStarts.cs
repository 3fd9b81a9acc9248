using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>Makes some of a start's cars trucks.</summary>
internal static class TruckStarts
{
    /// <summary>Every choice of so many is equally likely.</summary>
    public static Traffic Among(Traffic traffic, Ring ring, StreamKey key) =>
        InBlocks(traffic, ring, [ring.Trucks.GetValueOrDefault()], _ => 0, key);

    /// <summary>The same within blocks of the ring, each of which gets a number of its own.</summary>
    public static Traffic InBlocks(Traffic traffic, Ring ring, int[] trucks, Func<int, int> blockOf, StreamKey key)
    {
        var random = new RandomStream(key.For(Purpose.Trucks));
        int[] wanted = [.. trucks], left = new int[trucks.Length];
        foreach (int cell in traffic.Lanes.SelectMany(lane => lane.Positions))
            left[blockOf(cell)]++;

        Lane Choose(Lane lane)
        {
            var chosen = new Lane(lane.Positions, [.. lane.Speeds]) { Memories = new byte[lane.Cars] };
            for (int car = 0; car < lane.Cars; car++)
            {
                int block = blockOf(lane.Positions[car]);
                if (random.NextBelow(left[block]--) >= wanted[block])
                    continue;
                wanted[block]--;
                chosen.Memories[car] = 1;
                chosen.Speeds[car] = (byte)Math.Min(lane.Speeds[car], ring.Model.VmaxOfTrucks);
            }

            return chosen;
        }

        return traffic with { Lanes = [.. traffic.Lanes.Select(Choose)] };
    }
}
