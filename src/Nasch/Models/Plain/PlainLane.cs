using System.Runtime.InteropServices;

namespace Nasch.Models.Plain;

/// <summary>A vehicle, with what the passes of a step note on it.</summary>
internal record struct Vehicle(int Cell, byte Speed, byte Memory = 0, byte Kind = 0)
{
    /// <summary>The empty cells up to its leader, or up to a stop line if it faces one.</summary>
    public int Gap { get; set; }

    public bool FacesStopLine { get; set; }

    public byte Move { get; set; }

    public byte NextMemory { get; set; }
}

/// <summary>
/// The vehicles of a lane from the rearmost on, in rising cells. On a ring the later ones may be a lap ahead.
/// </summary>
/// <param name="ringLength">Null on an open road.</param>
/// <param name="vmax">The speed of whatever drives beyond the end of an open road.</param>
internal sealed class PlainLane(int? ringLength, int vmax = 0)
{
    // Beyond the sight of any rule.
    public const int FreeGap = (1 << 30) - 1;

    public List<Vehicle> Vehicles { get; } = [];

    public Span<Vehicle> All => CollectionsMarshal.AsSpan(Vehicles);

    public int Count => Vehicles.Count;

    /// <summary>Round a ring, the list goes on for ever both ways. Beyond an open road is a free one.</summary>
    public Vehicle this[int place]
    {
        get
        {
            if ((uint)place < (uint)Count)
                return Vehicles[place];
            if (ringLength is not { } length || Count == 0)
                return new(place < 0 ? int.MinValue : int.MaxValue, (byte)vmax) { Gap = FreeGap };
            Vehicle other = this[place - (Math.Sign(place) * Count)];
            return other with { Cell = other.Cell + (Math.Sign(place) * length) };
        }
    }

    public static PlainLane OnRing(Lane lane, int length)
    {
        var plain = new PlainLane(length);
        plain.Vehicles.Capacity = lane.Cars + 2;
        for (int car = 0; car < lane.Cars; car++)
            plain.Vehicles.Add(Of(lane, car, lane.Positions[car] < lane.Positions[0] ? length : 0));
        return plain;
    }

    /// <summary>A listed car, so many cells further on.</summary>
    public static Vehicle Of(Lane lane, int car, int shift) =>
        new(lane.Positions[car] + shift, lane.Speeds[car], lane.Memories?[car] ?? 0, (byte)lane.KindOf(car));

    /// <summary>The empty cells between two cells, up to a free gap.</summary>
    public static int Between(int rear, int front) => (int)Math.Min((long)front - rear - 1, FreeGap);

    /// <summary>A stop line looks like a standing car with no room.</summary>
    public Vehicle LeaderOf(int place) => Vehicles[place].FacesStopLine ? default : this[place + 1];

    /// <summary>The place of the first vehicle beyond a cell.</summary>
    public int PlaceBeyond(int cell)
    {
        if (ringLength is { } length && Count > 0 && cell < Vehicles[0].Cell)
            return PlaceBeyond(cell + length) - Count;
        (int low, int high) = (0, Count);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = Vehicles[middle].Cell > cell ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    public bool Holds(int cell) => this[PlaceBeyond(cell) - 1].Cell == cell;

    /// <summary>The moves of those that left or skipped a cell in the last step.</summary>
    public IEnumerable<int> MovesPast(int cell)
    {
        for (int place = PlaceBeyond(cell); this[place] is var car && car.Cell - car.Speed <= cell; place++)
            yield return car.Speed;
    }

    /// <summary>Takes in vehicles, in rising cells, whose cells are empty.</summary>
    public void Merge(List<Vehicle> others)
    {
        int own = Count - 1;
        Vehicles.AddRange(others);
        Span<Vehicle> all = All;
        for (int place = Count - 1, other = others.Count - 1; other >= 0; place--)
            all[place] = own >= 0 && all[own].Cell > others[other].Cell ? all[own--] : others[other--];
    }

    /// <summary>For a vehicle that has moved into or past its leader.</summary>
    public RuleViolationException Collision(int place, Rule rule)
    {
        (Vehicle car, Vehicle leader) = (this[place], this[place + 1]);
        int gap = Between(car.Cell - car.Speed, leader.Cell - leader.Speed);
        return RuleViolationException.Collision(rule, gap, car.Speed, leader.Speed);
    }
}
