using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>The starts of a road's copies.</summary>
internal static class RoadStarts
{
    /// <summary>
    /// All, half or none of the copies are jammed. The others are empty, or on a ring equally spaced.
    /// </summary>
    public static Traffic Of(OpenRoad road, Arrangement arrangement, StreamKey key)
    {
        int free =
            arrangement == Arrangement.Megajam ? 0 : road.Copies / (arrangement == Arrangement.EmptyAndFull ? 2 : 1);
        IReadOnlyList<Kind> kinds = road.Parts.Kinds;
        var random = new RandomStream(key.For(Purpose.Start));
        (List<int> Cells, List<byte> Speeds, List<byte> Kinds)[] lanes =
            [.. Enumerable.Range(0, road.Model.Lanes)
                .Select(_ => (new List<int>(), new List<byte>(), new List<byte>()))];
        void Add(int lane, int cell, byte speed, int kind)
        {
            lanes[lane].Cells.Add(cell);
            lanes[lane].Speeds.Add(speed);
            lanes[lane].Kinds.Add((byte)kind);
        }

        for (int copy = road.IsClosed ? 0 : free; copy < road.Copies; copy++)
        {
            Traffic? ring = road.IsClosed
                ? Starts.OnRing(
                    road.AsRing, copy < free ? Arrangement.Equal : Arrangement.Megajam, key.For(Purpose.Leg, copy))
                : null;
            for (int lane = 0, first = copy * road.Length; lane < lanes.Length; lane++)
            {
                Lane? cars = ring?.Lanes[lane].From(ring.Lanes[lane].Rearmost);
                for (int car = 0; car < cars?.Cars; car++)
                    Add(lane, first + cars.Positions[car], cars.Speeds[car], cars.KindOf(car));
                for (int front = -1; ring is null;)
                {
                    Kind kind = kinds is [var only] ? only : KindStarts.Drawn(kinds, random.NextDouble());
                    if ((front += front < 0 ? 1 : kind.Length) >= road.Length)
                        break;
                    Add(lane, first + front, 0, kind.Number);
                }
            }
        }

        return new(road.Cells, [.. lanes.Select(lane =>
            new Lane([.. lane.Cells], [.. lane.Speeds]) { Kinds = kinds.Count > 1 ? [.. lane.Kinds] : null })]);
    }
}
