using Nasch.Language;
using Nasch.Randomness;

namespace Nasch.Models.Plain;

/// <summary>The pass in which all vehicles run a speed rule or a lane rule, and note what it gives.</summary>
internal sealed class Deciding
{
    private readonly Dice dice;
    private readonly Senses senses;
    private readonly int[] zoneEnds, zoneNumbers;
    private readonly Driver[][] driversOfZone;
    private readonly Purpose purpose;
    private readonly int stages, exit, topSpeed, length;
    private readonly bool isRoad;

    // What each vehicle of a lane has worked out so far, and what stands in for a leader that is not there.
    private readonly List<double[]> slots = [];
    private readonly double[] zeros;

    public Deciding(RoadSystem system, Func<Model, Rule> ruleOf, Dice dice)
    {
        RuleText? text = (ruleOf(system.Model) as TextRule)?.Text;
        (this.dice, senses, topSpeed) = (dice, new(system.Parts, text?.Senses ?? []), system.Model.TopSpeed);
        (stages, zeros, isRoad) = (text?.Stages.Count ?? 1, new double[text?.Slots ?? 0], system is OpenRoad);
        purpose = text is { ChangesLanes: true } ? Purpose.LaneChange : Purpose.Slowdown;
        exit = system is OpenRoad { IsClosed: false } && purpose == Purpose.Slowdown ? system.Length : int.MaxValue;
        Driver[] DriversIn(Zone zone) =>
            [.. zone.Model.Kinds.OrderBy(kind => kind.Number)
                .Select(kind => new Driver(system, zone, ruleOf(zone.Model), kind, dice))];
        Zone[] zones = system.Zones();
        (zoneEnds, length) = ([.. zones.Select(zone => zone.To)], system.Length);
        zoneNumbers = [.. zones.Select(zone => zone.Number)];

        // Of the zones of one number, the last is nearest to the exit.
        driversOfZone = [.. zones.GroupBy(zone => zone.Number).Select(alike => DriversIn(alike.Last()))];
        slots.Add(new double[zeros.Length]);
    }

    public static Throw ThrowFor(Purpose purpose, int lane, int place, in Vehicle car) =>
        new(purpose, lane, place, car.Cell, car.Speed, car.Kind);

    public void Run(PlainRoad road)
    {
        for (int number = 0; number < road.Lanes.Length; number++)
        {
            int count = road.Lanes[number].Count;
            while (stages > 1 && slots.Count < count)
                slots.Add(new double[zeros.Length]);

            // On a road the foremost throws first.
            for (int turn = 0; turn < stages * count; turn++)
                Run(road, number, isRoad ? count - 1 - (turn % count) : turn % count, stage: turn / count);
        }
    }

    /// <summary>The number of its zone. On a ring it may be listed a lap ahead.</summary>
    public int ZoneOf(in Vehicle car) => zoneEnds.Length == 1
        ? 0
        : zoneNumbers[Array.BinarySearch(zoneEnds, car.Cell < 0 ? car.Cell : car.Cell % length) switch
        {
            < 0 and var before => ~before,
            var atEnd => atEnd + 1,
        }];

    /// <summary>For one vehicle.</summary>
    public void Run(PlainRoad road, int number, int place, int stage = 0)
    {
        PlainLane lane = road.Lanes[number];
        ref Vehicle car = ref lane.All[place];
        Driver driver = driversOfZone[ZoneOf(car)][car.Kind];
        int[] sensed = senses.Of(road.Lanes, number, place, driver.Vmax, driver.TopSpeed);
        double[] leader = stages > 1 && lane.HasLeader(place) ? slots[(place + 1) % lane.Count] : zeros;
        dice.Deciding = ThrowFor(purpose, road.FirstLane + number, place, car);
        (int move, int memory) = driver.Decide(stage, sensed, slots[stages > 1 ? place : 0], leader);

        // A vehicle that could leave does.
        bool isNearExit = stage + 1 == stages && car.Cell + topSpeed >= exit;
        if (isNearExit && driver.LongestMove(sensed, leader) is var longest && car.Cell + longest >= exit)
            move = longest;
        (car.Move, car.NextMemory) = ((sbyte)move, (byte)memory);
    }
}
