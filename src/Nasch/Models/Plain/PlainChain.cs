using Nasch.Randomness;

namespace Nasch.Models.Plain;

/// <summary>
/// Any traffic model, one vehicle at a time and with every move checked. It is the twin of each traffic kernel, and
/// runs what none of them accepts. A step is a list of passes: sense, change lane, decide, move.
/// </summary>
/// <remarks>The order in which the dice are thrown is part of every stored plan.</remarks>
internal sealed class PlainChain : IChain
{
    private readonly Composition parts;
    private readonly Dice dice;
    private readonly IEnds ends;
    private readonly int exit, vmax;
    private readonly bool hasMemories;
    private readonly (int To, Driver[] OfKind)[] zones;
    private readonly Action<PlainRoad>[] passes;

    public PlainChain(RoadSystem system, Traffic start, Dice dice)
    {
        Model model = system.Model;
        (parts, vmax, this.dice) = (system.Parts, model.Vmax, dice);
        (ends, exit) = system is OpenRoad road
            ? ((IEnds)new OpenEnds(road, start, dice), road.Length)
            : (new RingEnds(start, parts.Kinds.Count), int.MaxValue);
        hasMemories = model.Rule.Sliced(model)?.MemoryDigits > 0;
        Driver[] DriversIn(Zone zone) =>
            [.. parts.Kinds.OrderBy(kind => kind.Number).Select(kind => new Driver(system, zone, kind, dice))];
        zones = [.. system.Zones().Select(zone => (zone.To, DriversIn(zone)))];
        Action<PlainRoad>[] laneChange = parts.ChangesLanes ? [ChangeLanes] : [];
        passes = FusedPasses.Accepts(parts, dice)
            ? [new FusedPasses(model, dice).Run, ends.AfterStep]
            : [ends.BeforeStep, .. laneChange, Sense, Decide, Move, ends.AfterStep];
    }

    public IOpenRoads? Roads => ends as IOpenRoads;

    public void Advance(long steps, LoopDetector? detector = null)
    {
        for (; steps > 0; steps--)
        {
            foreach (PlainRoad road in ends.Roads)
            {
                foreach (Action<PlainRoad> pass in passes)
                    pass(road);
            }

            if (detector is not null && !parts.Geometry.IsOpen)
                Tell(detector, ends.Roads[0].Lanes);
        }
    }

    public Traffic Capture() => ends.Capture(cars =>
        new(Array.ConvertAll(cars, car => car.Cell), Array.ConvertAll(cars, car => car.Speed))
        {
            Kinds = parts.Kinds.Count > 1 ? Array.ConvertAll(cars, car => car.Kind) : null,
            Memories = hasMemories ? Array.ConvertAll(cars, car => car.Memory) : null,
        });

    public void Read(Snapshot snapshot) => snapshot.Fill(Capture());

    public void SaveRandomState(BinaryWriter writer)
    {
        dice.Save(writer);
        ends.Save(writer);
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        dice.Restore(reader);
        ends.Restore(reader);
    }

    private static void Tell(LoopDetector detector, PlainLane[] lanes)
    {
        foreach ((int number, PlainLane lane) in lanes.Index())
        {
            foreach (int move in lane.MovesPast(detector.Cell))
                detector.Pass(number, move);
        }

        detector.EndStep(lanes.Count(lane => lane.Holds(detector.Cell)));
    }

    private static void Sense(PlainRoad road)
    {
        foreach (PlainLane lane in road.Lanes)
        {
            Span<Vehicle> cars = lane.All;
            for (int place = 0; place < cars.Length; place++)
            {
                ref Vehicle car = ref cars[place];
                (car.Gap, car.FacesStopLine) = (PlainLane.Between(car.Cell, lane[place + 1].Cell), false);
            }

            foreach (int line in road.StopLines)
            {
                int place = lane.PlaceBeyond(line - 1) - 1;
                if (place >= 0 && PlainLane.Between(cars[place].Cell, line) is var gap && gap <= cars[place].Gap)
                    (cars[place].Gap, cars[place].FacesStopLine) = (gap, true);
            }
        }
    }

    private static Throw For(Purpose purpose, int lane, int place, in Vehicle car) =>
        new(purpose, lane, place, car.Cell, car.Speed, car.Kind);

    /// <summary>Every vehicle decides from the old state before any changes.</summary>
    private void ChangeLanes(PlainRoad road)
    {
        var rule = new LaneRule(parts);
        List<Vehicle>[] staying = [[], []], leaving = [[], []];
        foreach ((int number, PlainLane lane) in road.Lanes.Index())
        {
            foreach ((int place, Vehicle car) in lane.Vehicles.Index())
            {
                bool changes = dice.Chance(parts.PChange!.Value, For(Purpose.LaneChange, number, place, car))
                    && rule.IsWilling(lane, place, road.Lanes[1 - number]);
                (changes ? leaving : staying)[number].Add(car);
            }
        }

        foreach ((int number, PlainLane lane) in road.Lanes.Index())
        {
            lane.Vehicles.Clear();
            lane.Vehicles.AddRange(staying[number]);
            lane.Merge(leaving[1 - number]);
        }
    }

    private void Decide(PlainRoad road)
    {
        foreach ((int number, PlainLane lane) in road.Lanes.Index())
        {
            for (int turn = 0; turn < lane.Count; turn++)
            {
                // On an open road the foremost throws first.
                int place = parts.Geometry.IsOpen ? lane.Count - 1 - turn : turn;
                ref Vehicle car = ref lane.All[place];
                (Driver driver, Vehicle leader) = (DriverOf(car), lane.LeaderOf(place));
                dice.Deciding = For(Purpose.Slowdown, road.FirstLane + number, place, car);
                (int move, int memory) = driver.Decide(car, leader);

                // A vehicle that could leave does.
                if (car.Cell + vmax >= exit && driver.LongestMove(car, leader) is var most && car.Cell + most >= exit)
                    move = most;
                (car.Move, car.NextMemory) = ((byte)move, (byte)memory);
            }
        }
    }

    private void Move(PlainRoad road)
    {
        foreach (PlainLane lane in road.Lanes)
        {
            for (int place = lane.Count - 1; place >= 0; place--)
            {
                ref Vehicle car = ref lane.All[place];
                int room = car.Gap + lane.LeaderOf(place).Move;

                // A driver who counts on the leader's move may be let down at a light or in a slow stretch.
                if (car.Move > room && !parts.Geometry.IsOpen)
                    throw RuleViolationException.Collision(parts.Rule, car.Gap, car.Move, room - car.Gap);
                car.Move = (byte)Math.Min(car.Move, room);
                (car.Cell, car.Speed, car.Memory) = (car.Cell + car.Move, car.Move, car.NextMemory);
            }
        }
    }

    private Driver DriverOf(in Vehicle car)
    {
        int zone = 0;
        while (car.Cell >= zones[zone].To)
            zone++;
        return zones[zone].OfKind[car.Kind];
    }
}
