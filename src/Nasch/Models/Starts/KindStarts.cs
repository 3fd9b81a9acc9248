using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>Gives some of a start's ordinary cars another kind.</summary>
internal static class KindStarts
{
    /// <summary>
    /// Every choice is equally likely. Long vehicles are dealt evenly to the lanes, so that they fit.
    /// </summary>
    public static Traffic Among(Traffic traffic, Ring ring, StreamKey key)
    {
        bool byLane = ring.Parts.HasBodies;
        foreach (Kind kind in ring.Parts.Kinds.SkipLast(1))
        {
            int[] counts = byLane ? ring.CountsByLane(kind) : [ring.Count(kind)];
            traffic = InBlocks(traffic, kind, counts, (lane, _) => byLane ? lane : 0, key);
        }

        return traffic;
    }

    /// <summary>One kind, within blocks of lanes and cells, each of which gets a number of its own.</summary>
    public static Traffic InBlocks(Traffic traffic, Kind kind, int[] counts, Func<int, int, int> blockOf, StreamKey key)
    {
        var random = new RandomStream(key.For(Purpose.Trucks, kind.Number - 1));
        int[] wanted = [.. counts], left = new int[counts.Length];
        static IEnumerable<int> Ordinary(Lane lane) =>
            Enumerable.Range(0, lane.Cars).Where(car => lane.KindOf(car) == 0);
        foreach ((int number, Lane lane) in traffic.Lanes.Index())
        {
            foreach (int car in Ordinary(lane))
                left[blockOf(number, lane.Positions[car])]++;
        }

        Lane Choose(Lane lane, int number)
        {
            var chosen = new Lane(lane.Positions, [.. lane.Speeds]) { Kinds = [.. lane.Kinds ?? new byte[lane.Cars]] };
            foreach (int car in Ordinary(lane))
            {
                int block = blockOf(number, lane.Positions[car]);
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

    /// <summary>The kind that a number from 0 up to 1 stands for, by the shares.</summary>
    public static Kind Drawn(IReadOnlyList<Kind> kinds, double uniform) =>
        kinds.FirstOrDefault(kind => (uniform -= kind.Share) < 0) ?? kinds.Last(kind => kind.Share > 0);
}
