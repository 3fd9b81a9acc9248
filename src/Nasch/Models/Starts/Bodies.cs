namespace Nasch.Models;

/// <summary>Makes room for long vehicles in a start that was laid out for vehicles of one cell.</summary>
internal static class Bodies
{
    /// <summary>
    /// Keeps every gap, so the ring grows by the vehicles' tails. All are equally long, and no list wraps round.
    /// </summary>
    public static Traffic Inflated(Traffic traffic, int tail, int turnedBy = 0)
    {
        if (tail == 0)
            return traffic;
        int length = traffic.Length + (traffic.Lanes[0].Cars * tail);
        Lane Of(Lane lane) => lane with
        {
            Positions =
                [.. lane.Positions.Select((cell, car) => (int)((cell + ((car + 1L) * tail) + turnedBy) % length))],
        };
        return new(length, [.. traffic.Lanes.Select(lane => Of(lane.From(lane.Rearmost)))]);
    }

    /// <summary>Keeps the ring, and moves a vehicle on only where the one behind is in its way.</summary>
    public static Traffic PushedApart(Traffic traffic, Composition parts)
    {
        byte[] tails = parts.Tails;
        Lane Of(Lane lane)
        {
            long[] fronts = [.. lane.Positions.Select(cell => (long)cell)];
            long behind = -1;

            // The second lap takes in what the last vehicles were pushed on to the first.
            for (int turn = 0; turn < 2 * lane.Cars; turn++)
            {
                int car = turn % lane.Cars;
                behind -= turn == lane.Cars ? traffic.Length : 0;
                behind = fronts[car] = Math.Max(fronts[car], behind + 1 + tails[lane.KindOf(car)]);
            }

            return lane.Cars == 0 || behind - traffic.Length < fronts[0] - tails[lane.KindOf(0)]
                ? lane with { Positions = Array.ConvertAll(fronts, front => (int)(front % traffic.Length)) }
                : throw new InvalidOperationException("The vehicles of a lane are longer than the ring.");
        }

        return parts.HasBodies
            ? traffic with { Lanes = [.. traffic.Lanes.Select(lane => Of(lane.From(lane.Rearmost)))] }
            : traffic;
    }
}
