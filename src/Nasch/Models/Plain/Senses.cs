using Nasch.Language;

namespace Nasch.Models.Plain;

/// <summary>What the driver of one vehicle knows, as the array that a rule reads.</summary>
/// <param name="parts">The system.</param>
/// <param name="wanted">What the rule reads.</param>
internal sealed class Senses(Composition parts, IReadOnlyList<Sense> wanted)
{
    private readonly int[] topSpeeds = [.. parts.Kinds.OrderBy(kind => kind.Number).Select(kind => kind.Vmax)];
    private readonly bool looksBehind = wanted.Any(sense => sense.Who == Neighbour.Follower);
    private readonly bool looksAside = wanted.Any(sense => sense.Side != 0);
    private readonly int[] senses = new int[Sense.Count];

    /// <summary>
    /// In a slow stretch, a driver knows no speed above its limit. The array is good until the next call.
    /// </summary>
    public int[] Of(PlainLane[] lanes, int number, int place, int vmax, int topSpeed)
    {
        PlainLane lane = lanes[number];
        (Vehicle car, Vehicle leader) = (lane.All[place], lane.LeaderOf(place));
        void Note(Neighbour who, in Vehicle other, int gap)
        {
            Span<int> own = senses.AsSpan(new Sense(who, 0).Index, Sense.Features);
            (own[(int)Feature.Speed], own[(int)Feature.Gap]) = (Math.Min(other.Speed, topSpeed), gap);
            (own[(int)Feature.Memory], own[(int)Feature.Kind]) = (other.Memory, other.Kind);
            own[(int)Feature.Vmax] = gap is -1 or Sense.WidestGap ? 0 : Math.Min(topSpeeds[other.Kind], topSpeed);
        }

        void NoteSide(Neighbour ahead, Neighbour behind, PlainLane? other)
        {
            int beyond = other?.PlaceBeyond(car.Cell) ?? 0;
            if (other is null || !other.HasRoomFor(car, beyond))
            {
                Note(ahead, default, -1);
                Note(behind, default, -1);
                return;
            }

            int gap = PlainLane.Between(car.Cell, other[beyond].Rear), toLine = other.ToStopLine(car.Cell);
            Note(ahead, toLine <= gap && toLine < Sense.WidestGap ? default : other[beyond], Math.Min(gap, toLine));
            Note(behind, other[beyond - 1], PlainLane.Between(other[beyond - 1].Cell, car.Rear));
        }

        Note(Neighbour.Self, car with { Speed = (byte)Math.Min(car.Speed, vmax) }, car.Gap);
        Note(Neighbour.Leader, leader, leader.Gap);
        senses[Sense.Lane.Index] = number + 1;
        if (looksBehind)
            Note(Neighbour.Follower, lane[place - 1], PlainLane.Between(lane[place - 1].Cell, car.Rear));
        if (looksAside)
        {
            NoteSide(
                Neighbour.LeftLeader, Neighbour.LeftFollower, number + 1 < lanes.Length ? lanes[number + 1] : null);
            NoteSide(Neighbour.RightLeader, Neighbour.RightFollower, number > 0 ? lanes[number - 1] : null);
        }

        return senses;
    }
}
