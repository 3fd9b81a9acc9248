using Nasch.Randomness;

namespace Nasch.Models.Plain;

/// <summary>The pass in which vehicles change lane. All decide from the old state before any changes.</summary>
internal sealed class LaneChange(RoadSystem system, Dice dice)
{
    private readonly Deciding? text =
        system.Parts.LaneText is { } rule ? new(system, local => local.LaneRule ?? rule, dice) : null;
    private readonly LaneRule paper = new(system.Parts);

    /// <summary>
    /// How many vehicles would change in a step, on average times <see cref="ShareThatChanges"/>. The dice that a text
    /// rule needs follow from the traffic, so counting disturbs no chain.
    /// </summary>
    public static int CountWilling(Ring ring, Traffic traffic) => ring.Parts.LaneText is null
        ? LaneRule.CountWilling(ring.Model, traffic)
        : CountByBorder(ring, traffic).Sum();

    public static double ShareThatChanges(Ring ring) => ring.Parts.LaneText is null ? ring.Model.PChange : 1;

    /// <summary>The vehicles that cross each border between two lanes, in one trial of a step.</summary>
    public static int[] CountByBorder(Ring ring, Traffic traffic)
    {
        long state = traffic.Crossings + traffic.Lanes.Sum(lane => lane.Positions.Sum(cell => (long)cell));
        PlainRoad road = new RingEnds(traffic, ring.Parts).Roads[0];
        Array.ForEach(road.Lanes, lane => lane.Sense());
        new LaneChange(ring, new Dice((ulong)state)).Decide(road);
        int Leaving(int lane, int side) => road.Lanes[lane].Vehicles.Count(car => car.Move == side);
        return [.. Enumerable.Range(1, road.Lanes.Length - 1).Select(left => Leaving(left - 1, 1) + Leaving(left, -1))];
    }

    public void Run(PlainRoad road)
    {
        Decide(road);
        (List<Vehicle> ToLeft, List<Vehicle> ToRight)[] leaving = Array.ConvertAll(road.Lanes, lane =>
            (lane.Vehicles.FindAll(car => car.Move > 0), lane.Vehicles.FindAll(car => car.Move < 0)));
        foreach ((int number, PlainLane lane) in road.Lanes.Index())
        {
            lane.Vehicles.RemoveAll(car => car.Move != 0);
            lane.Merge(number > 0 ? leaving[number - 1].ToLeft : []);
            lane.Merge(number + 1 < leaving.Length ? leaving[number + 1].ToRight : []);
        }
    }

    /// <summary>Leaves as each vehicle's move the side that it changes to.</summary>
    private void Decide(PlainRoad road)
    {
        PlainLane[] lanes = road.Lanes;
        text?.Run(road);
        foreach ((int number, PlainLane lane) in lanes.Index())
        {
            for (int place = 0; place < lane.Count; place++)
            {
                ref Vehicle car = ref lane.All[place];
                if (text is null)
                {
                    Throw deciding = Deciding.ThrowFor(Purpose.LaneChange, number, place, car);
                    bool changes =
                        dice.Chance(system.Model.PChange, deciding) && paper.IsWilling(lane, place, lanes[1 - number]);
                    car.Move = (sbyte)(changes ? 1 - (2 * number) : 0);
                }

                // One that a feeder has put before the road keeps its lane.
                if (car.Move != 0
                    && (car.Cell < 0 || lanes.ElementAtOrDefault(number + car.Move)?.HasRoomFor(car) != true))
                {
                    car.Move = 0;
                }
            }
        }

        // Two that would overlap on the lane between them both stay.
        for (int middle = 1; middle + 1 < lanes.Length; middle++)
        {
            PlainLane fromRight = lanes[middle - 1].Where(car => car.Move > 0);
            Hold(lanes[middle - 1], 1, lanes[middle + 1].Where(car => car.Move < 0));
            Hold(lanes[middle + 1], -1, fromRight);
        }

        static void Hold(PlainLane lane, int side, PlainLane rivals)
        {
            foreach (ref Vehicle car in lane.All)
                car.Move = car.Move == side && !rivals.HasRoomFor(car) ? default : car.Move;
        }
    }
}
