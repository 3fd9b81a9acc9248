using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>Gives some of a start's vehicles the first kind. The rest are ordinary cars.</summary>
internal static class KindStarts
{
    /// <summary>Every choice of so many is equally likely.</summary>
    public static Traffic Among(Traffic traffic, Ring ring, StreamKey key) =>
        InBlocks(traffic, ring, [ring.Count(ring.Model.Parts.Kinds[0])], _ => 0, key);

    /// <summary>The same within blocks of the ring, each of which gets a number of its own.</summary>
    public static Traffic InBlocks(Traffic traffic, Ring ring, int[] counts, Func<int, int> blockOf, StreamKey key)
    {
        var random = new RandomStream(key.For(Purpose.Trucks));
        Kind kind = ring.Model.Parts.Kinds[0];
        int[] wanted = [.. counts], left = new int[counts.Length];
        foreach (int cell in traffic.Lanes.SelectMany(lane => lane.Positions))
            left[blockOf(cell)]++;

        Lane Choose(Lane lane)
        {
            var chosen = new Lane(lane.Positions, [.. lane.Speeds]) { Kinds = new byte[lane.Cars] };
            for (int car = 0; car < lane.Cars; car++)
            {
                int block = blockOf(lane.Positions[car]);
                if (random.NextBelow(left[block]--) >= wanted[block])
                    continue;
                wanted[block]--;
                chosen.Kinds[car] = (byte)kind.Number;
                chosen.Speeds[car] = (byte)Math.Min(lane.Speeds[car], kind.Vmax);
            }

            return chosen;
        }

        return traffic with { Lanes = [.. traffic.Lanes.Select(Choose)] };
    }
}
