using System.Runtime.InteropServices;

namespace Nasch.Models.Plain;

/// <summary>A vehicle, with what the passes of a step note on it.</summary>
/// <param name="Cell">That of its front.</param>
/// <param name="Speed">Its last move.</param>
/// <param name="Memory">Its states.</param>
/// <param name="Kind">The number of its kind.</param>
/// <param name="Tail">The cells that it covers behind its front.</param>
internal record struct Vehicle(int Cell, byte Speed, byte Memory = 0, byte Kind = 0, byte Tail = 0)
{
    public readonly int Rear => Cell - Tail;

    /// <summary>The empty cells up to its leader, or up to a stop line if it faces one.</summary>
    public int Gap { get; set; }

    public bool FacesStopLine { get; set; }

    public bool IsHeldBack { get; set; }

    /// <summary>What the last rule gave it: cells forwards, or lanes to the left.</summary>
    public sbyte Move { get; set; }

    public byte NextMemory { get; set; }

    /// <summary>
    /// On a road of several lanes, one more than the low digits of the step at which it entered, or 0.
    /// </summary>
    public int Entered { get; set; }

    /// <summary>The same for the step at which it began its approach to the next light.</summary>
    public int Approached { get; set; }
}

/// <summary>
/// The vehicles of a lane from the rearmost on, in rising cells. On a ring the later ones may be a lap ahead.
/// </summary>
/// <param name="ringLength">Null on an open road.</param>
/// <param name="vmax">The speed of whatever drives beyond the end of an open road.</param>
internal sealed class PlainLane(int? ringLength, int vmax = 0)
{
    private const int FreeGap = Language.Sense.WidestGap;

    public List<Vehicle> Vehicles { get; private init; } = [];

    /// <summary>The cells that have a stop line just before them in this step.</summary>
    public List<int> StopLines { get; } = [];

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
                return new(place < 0 ? int.MinValue : int.MaxValue, (byte)(place < 0 ? 0 : vmax)) { Gap = FreeGap };
            Vehicle other = this[place - (Math.Sign(place) * Count)];
            return other with { Cell = other.Cell + (Math.Sign(place) * length) };
        }
    }

    public static PlainLane OnRing(Lane lane, int length, byte[]? tails = null)
    {
        var plain = new PlainLane(length);
        plain.Vehicles.Capacity = lane.Cars + 2;
        for (int car = 0; car < lane.Cars; car++)
            plain.Vehicles.Add(Of(lane, car, lane.Positions[car] < lane.Positions[0] ? length : 0, tails));
        return plain;
    }

    /// <summary>A listed car, so many cells further on.</summary>
    public static Vehicle Of(Lane lane, int car, int shift, byte[]? tails) => new(
        lane.Positions[car] + shift,
        lane.Speeds[car],
        lane.Memories?[car] ?? 0,
        (byte)lane.KindOf(car),
        tails?[lane.KindOf(car)] ?? 0);

    /// <summary>The empty cells between two cells, up to a free gap.</summary>
    public static int Between(int rear, int front) => (int)Math.Min((long)front - rear - 1, FreeGap);

    public PlainLane Where(Predicate<Vehicle> holds) => new(ringLength) { Vehicles = Vehicles.FindAll(holds) };

    /// <summary>Notes each vehicle's gap.</summary>
    public void Sense()
    {
        Span<Vehicle> cars = All;
        for (int place = 0; place < cars.Length; place++)
        {
            ref Vehicle car = ref cars[place];
            (car.Gap, car.FacesStopLine, car.IsHeldBack) = (Between(car.Cell, this[place + 1].Rear), false, false);
        }

        foreach (int line in StopLines)
        {
            int place = PlaceBeyond(line - 1) - 1, gap = Between(this[place].Cell, line);
            if (gap < FreeGap && gap <= this[place].Gap)
                (cars[(place + Count) % Count].Gap, cars[(place + Count) % Count].FacesStopLine) = (gap, true);
        }
    }

    /// <summary>The same for one vehicle.</summary>
    public void Sense(int place)
    {
        ref Vehicle car = ref All[place];
        int gap = Between(car.Cell, this[place + 1].Rear), toLine = ToStopLine(car.Cell);
        (car.Gap, car.FacesStopLine) = (Math.Min(gap, toLine), toLine <= gap && toLine < FreeGap);
    }

    /// <summary>The cells between one and the next stop line.</summary>
    public int ToStopLine(int cell)
    {
        int nearest = FreeGap;
        foreach (int line in StopLines)
            nearest = Math.Min(nearest, line > cell ? line - cell - 1 : line + ringLength - cell - 1 ?? FreeGap);
        return nearest;
    }

    public bool HasLeader(int place) => !Vehicles[place].FacesStopLine && (ringLength is not null || place + 1 < Count);

    /// <summary>A stop line looks like a standing car with no room.</summary>
    public Vehicle LeaderOf(int place) => Vehicles[place].FacesStopLine ? default : this[place + 1];

    /// <summary>The place of the first vehicle whose front is beyond a cell.</summary>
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

    public bool Covers(int cell) => !HasRoomFor(new(cell, 0));

    /// <summary>Whether all cells of a vehicle that is not on this lane are empty on it.</summary>
    public bool HasRoomFor(in Vehicle car, int? placeBeyond = null)
    {
        int beyond = placeBeyond ?? PlaceBeyond(car.Cell);
        return this[beyond].Rear > car.Cell && this[beyond - 1].Cell < car.Rear;
    }

    /// <summary>The places of those whose fronts left or skipped a cell in the last step.</summary>
    public IEnumerable<int> PlacesPast(int cell)
    {
        for (int place = PlaceBeyond(cell); this[place] is var car && car.Cell - car.Speed <= cell; place++)
            yield return (place + Count) % Count;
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

    /// <summary>Takes the vehicles from a place on back by a lap, and lists them first.</summary>
    public Span<Vehicle> Wrap(int first)
    {
        List<Vehicle> crossed = Vehicles[first..];
        Vehicles.RemoveRange(first, crossed.Count);
        Vehicles.InsertRange(0, crossed);
        foreach (ref Vehicle car in All[..crossed.Count])
            car.Cell -= ringLength!.Value;
        return All[..crossed.Count];
    }

    /// <summary>For two vehicles as they were before their moves.</summary>
    public RuleViolationException Collision(Rule rule, (Vehicle At, int Move) car, (Vehicle At, int Move) leader)
    {
        int CellOf(Vehicle one) => one.Cell % (ringLength ?? int.MaxValue);
        return RuleViolationException.Collision(
            rule, Between(car.At.Cell, leader.At.Rear), (CellOf(car.At), car.Move), (CellOf(leader.At), leader.Move));
    }
}
