using Nasch.Randomness;

namespace Nasch.Models.Plain;

/// <summary>The entry, the exit, the lights and the ramps of each copy of a road, and the counts there.</summary>
internal sealed class OpenEnds : IEnds, IOpenRoads
{
    // Vehicles note the step at which they enter up to this, which no trip outlasts.
    private const int ClockMask = (1 << 30) - 1;

    private readonly OpenRoad road;
    private readonly Dice dice;
    private readonly Zone[] zones;
    private readonly Timetable entry, exit;
    private readonly IReadOnlyList<Kind> kinds;
    private readonly bool[] appears;

    public OpenEnds(OpenRoad road, Traffic start, Dice dice)
    {
        (this.road, this.dice, zones, kinds) = (road, dice, road.Zones(), road.Parts.Kinds);
        (entry, exit, Tally, appears) =
            (new(road.Entry), new(road.Exit), new(road, start), new bool[start.Lanes.Count]);
        PlainLane Empty(Lane _) => road.IsClosed ? new(road.Length) : new(null, road.Model.TopSpeed);
        Roads =
        [
            .. Enumerable.Range(0, Tally.Copies)
                .Select(copy => new PlainRoad(copy * start.Lanes.Count, [.. start.Lanes.Select(Empty)])),
        ];
        byte[] tails = road.Parts.Tails;
        foreach ((int number, Lane lane) in start.Lanes.Index())
        {
            foreach ((int car, int copy) in lane.Positions.Select(position => position / road.Length).Index())
                Roads[copy].Lanes[number].Vehicles.Add(PlainLane.Of(lane, car, -copy * road.Length, tails));
        }
    }

    public IReadOnlyList<PlainRoad> Roads { get; }

    public Tally Tally { get; }

    private int Now => (int)(Tally.Step & ClockMask) + 1;

    /// <summary>The road's and then the approaches', where vehicles bring their own times.</summary>
    private ReadOnlySpan<TripClock> OwnClocks => Tally.Clocks is [{ Queues: false }, ..] ? Tally.Clocks : [];

    private IEnumerable<PlainLane> TimedLanes => OwnClocks.IsEmpty ? [] : Roads.SelectMany(copy => copy.Lanes);

    public void BeforeStep(PlainRoad copy)
    {
        foreach ((int number, PlainLane lane) in copy.Lanes.Index())
        {
            SetLights(lane);
            if (road.IsClosed)
                continue;
            bool comes = Comes(copy.FirstLane + number);

            TossExit(lane, copy.FirstLane + number);
            appears[number] =
                comes && road.Layout.Boundary == Boundary.Simple && !lane.Covers(0) && !lane.StopLines.Contains(0);
            if (comes && road.Layout.Boundary == Boundary.Feeder)
                lane.Vehicles.Insert(0, Entering(Math.Min(-1, lane[0].Rear - road.Model.TopSpeed - 1)));
        }
    }

    public void AfterStep(PlainRoad copy)
    {
        int index = copy.FirstLane / copy.Lanes.Length;
        foreach ((int number, PlainLane lane) in copy.Lanes.Index())
        {
            foreach (CountingLine line in Tally.Lines)
            {
                foreach (int place in lane.PlacesPast(line.Cell - 1))
                    Count(line, index, lane[place].Speed);
            }

            if (OwnClocks is [_, .. var approaches])
                TimeApproaches(approaches, lane, index);
            PassTheEnd(lane, index);

            // A vehicle that has changed lane may have taken the room.
            if (appears[number])
                Enter(lane, index);
        }

        foreach (Ramp ramp in road.Layout.Ramps)
            TossRamp(ramp, copy.Lanes[0], index);
        EndStep(copy);
    }

    public void SetLights(PlainLane lane)
    {
        lane.StopLines.Clear();
        lane.StopLines.AddRange(road.Layout.Lights.Where(light => light.IsRed(Tally.Step)).Select(light => light.Cell));
    }

    public bool Comes(int lane) => dice.Chance(entry.At(Tally.Step), new(Purpose.Entry, lane));

    /// <summary>Puts a vehicle on the first cell, if that is empty.</summary>
    public void Enter(PlainLane lane, int copy)
    {
        if (lane.Covers(0))
            return;
        lane.Vehicles.Insert(0, Entering(0));
        Tally.Pass(Tally.Lines[0], CopyCounter.Only(copy));
    }

    /// <summary>A closed exit is a red light at the end of the road.</summary>
    public void TossExit(PlainLane lane, int number)
    {
        lane.StopLines.Remove(road.Length);
        if (!dice.Chance(exit.At(Tally.Step), new(Purpose.Exit, number)))
            lane.StopLines.Add(road.Length);
    }

    public void TossRamp(Ramp ramp, PlainLane lane, int copy)
    {
        if (!dice.Chance(ramp.Rate, new(Purpose.Ramp, copy, Cell: ramp.Cell)))
            return;

        Vehicle joining = Drawn(ramp.Cell, zones.First(zone => ramp.Cell < zone.To).Model.Kinds);
        if (lane.HasRoomFor(joining))
        {
            lane.Merge([joining]);
            Tally.Join(Tally.At(ramp.Cell), CopyCounter.Only(copy));
        }
    }

    /// <summary>Counts the move of one vehicle, while all others stand.</summary>
    public void AfterMove(PlainLane lane, int copy, int from, int move)
    {
        foreach (CountingLine line in Tally.Lines)
        {
            if (road.MoveToPass(line.Cell, from) is > 0 and var least && move >= least)
                Count(line, copy, move);
        }

        if (from + move >= road.Length)
            PassTheEnd(lane, copy);
    }

    public void EndStep(PlainRoad copy)
    {
        int index = copy.FirstLane / copy.Lanes.Length;
        foreach (int cell in copy.Lanes.SelectMany(lane => road.Layout.Detectors.Where(lane.Covers)))
            Tally.At(cell + 1).Occupied.Add(CopyCounter.Only(index));
        if (index == Roads.Count - 1)
            Tally.Step++;
    }

    public Traffic Capture(Func<Vehicle[], Lane> list)
    {
        Lane EndToEnd(int lane) => list(
        [
            .. from copy in Roads.Index()
               from car in copy.Item.Lanes[lane].Vehicles
               select car with { Cell = (copy.Index * road.Length) + car.Cell },
        ]);
        return new(Roads.Count * road.Length, [.. Enumerable.Range(0, appears.Length).Select(EndToEnd)]);
    }

    public void ReadProfile(Span<int> cars, Span<int> speeds)
    {
        cars.Clear();
        speeds.Clear();
        foreach ((int index, PlainRoad copy) in Roads.Index())
        {
            foreach (Vehicle car in copy.Lanes.SelectMany(lane => lane.Vehicles))
            {
                int place = (car.Cell * OpenRoad.Groups) + (index * OpenRoad.Groups / Roads.Count);
                cars[place]++;
                speeds[place] += car.Speed;
            }
        }
    }

    public long[] Filling() => road.IsClosed
        ? [.. Roads.Select(copy => copy.Lanes.Sum(lane => lane.Vehicles.Sum(car => (long)car.Speed)))]
        : Tally.Cars();

    public void Save(BinaryWriter writer)
    {
        Tally.Save(writer);
        foreach (Vehicle car in TimedLanes.SelectMany(lane => lane.Vehicles))
        {
            writer.Write(car.Entered);
            if (OwnClocks.Length > 1)
                writer.Write(car.Approached);
        }
    }

    public void Restore(BinaryReader reader)
    {
        Tally.Restore(reader);
        foreach (PlainLane lane in TimedLanes)
        {
            foreach (ref Vehicle car in lane.All)
                (car.Entered, car.Approached) = (reader.ReadInt32(), OwnClocks.Length > 1 ? reader.ReadInt32() : 0);
        }
    }

    private void Count(CountingLine line, int copy, int move)
    {
        var only = CopyCounter.Only(copy);
        Tally.Pass(line, only);
        for (int cells = 0; line.HasDetector && cells < move; cells++)
            line.Speeds.Add(only);
    }

    private void TimeApproaches(ReadOnlySpan<TripClock> approaches, PlainLane lane, int copy)
    {
        foreach (TripClock clock in approaches)
        {
            foreach (int place in lane.PlacesPast(clock.Trip.To - 1))
                Finish(clock, copy, lane[place].Approached);
        }

        foreach (TripClock clock in approaches)
        {
            foreach (int place in lane.PlacesPast(clock.Trip.From - 1))
                lane.All[place].Approached = Now;
        }
    }

    private void Finish(TripClock clock, int copy, int started)
    {
        if (started > 0)
            clock.Finished[copy].Add((Now - started) & ClockMask);
    }

    /// <summary>Those that a feeder could not get on to the road are dropped.</summary>
    private void PassTheEnd(PlainLane lane, int copy)
    {
        int first = lane.Count;
        for (; first > 0 && lane[first - 1].Cell >= road.Length; first--)
        {
            if (OwnClocks is [var whole, ..])
                Finish(whole, copy, lane[first - 1].Entered);
            lane.All[first - 1].Entered = Now;
        }

        if (road.IsClosed)
            lane.Wrap(first);
        else
            lane.Vehicles.RemoveAll(car => car.Cell < 0 || car.Cell >= road.Length);
    }

    private Vehicle Entering(int cell)
    {
        Vehicle car = Drawn(cell, kinds) with { Entered = Now, Approached = Now };
        return car with { Speed = (byte)Math.Min(car.Speed, road.Layout.EntrySpeed ?? car.Speed) };
    }

    private Vehicle Drawn(int cell, IReadOnlyList<Kind> among)
    {
        Kind kind = among is [var only] ? only : KindStarts.Drawn(among, dice.Uniform());
        return new(cell, (byte)kind.Vmax, Kind: (byte)kind.Number, Tail: (byte)(kind.Length - 1));
    }
}
