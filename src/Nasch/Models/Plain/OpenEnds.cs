using Nasch.Randomness;

namespace Nasch.Models.Plain;

/// <summary>The entry, the exit, the lights and the ramps of each copy of an open road, and the counts there.</summary>
internal sealed class OpenEnds : IEnds, IOpenRoads
{
    private readonly OpenRoad road;
    private readonly Dice dice;
    private readonly Zone[] zones;
    private readonly Timetable entry, exit;
    private bool appears;

    public OpenEnds(OpenRoad road, Traffic start, Dice dice)
    {
        (this.road, this.dice, zones) = (road, dice, road.Zones());
        (entry, exit, Tally) = (new(road.Entry), new(road.Exit), new(road, start));
        Roads = [.. Enumerable.Range(0, Tally.Copies).Select(copy => new PlainRoad(copy, [new(null, Vmax)]))];
        foreach ((int car, int position) in start.Lanes[0].Positions.Index())
        {
            int copy = position / road.Length;
            Roads[copy].Lanes[0].Vehicles.Add(PlainLane.Of(start.Lanes[0], car, -copy * road.Length));
        }
    }

    public IReadOnlyList<PlainRoad> Roads { get; }

    public Tally Tally { get; }

    private byte Vmax => (byte)road.Model.Vmax;

    public void BeforeStep(PlainRoad copy)
    {
        bool comes = dice.Chance(entry.At(Tally.Step), new(Purpose.Entry, copy.FirstLane));
        bool mayLeave = dice.Chance(exit.At(Tally.Step), new(Purpose.Exit, copy.FirstLane));
        copy.StopLines.Clear();
        copy.StopLines.AddRange(road.Layout.Lights.Where(light => light.IsRed(Tally.Step)).Select(light => light.Cell));

        // A closed exit is a red light at the end of the road.
        if (!mayLeave)
            copy.StopLines.Add(road.Length);
        int rearmost = copy.Lanes[0][0].Cell;
        appears = comes && road.Layout.Boundary == Boundary.Simple && rearmost > 0 && !copy.StopLines.Contains(0);
        if (comes && road.Layout.Boundary == Boundary.Feeder)
            copy.Lanes[0].Vehicles.Insert(0, new(Math.Min(-1, rearmost - Vmax - 1), Vmax));
    }

    public void AfterStep(PlainRoad copy)
    {
        (PlainLane lane, var only) = (copy.Lanes[0], CopyCounter.Only(copy.FirstLane));
        foreach (CountingLine line in Tally.Lines)
        {
            foreach (int move in lane.MovesPast(line.Cell - 1))
            {
                Tally.Pass(line, only);
                for (int cells = 0; line.HasDetector && cells < move; cells++)
                    line.Speeds.Add(only);
            }
        }

        lane.Vehicles.RemoveAll(car => car.Cell < 0 || car.Cell >= road.Length);
        if (appears)
        {
            lane.Vehicles.Insert(0, new(0, Vmax));
            Tally.Pass(Tally.Lines[0], only);
        }

        foreach ((int cell, double rate) in road.Layout.Ramps)
        {
            if (dice.Chance(rate, new(Purpose.Ramp, copy.FirstLane, Cell: cell)) && !lane.Holds(cell))
            {
                lane.Merge([new(cell, (byte)zones.First(zone => cell < zone.To).Model.Vmax)]);
                Tally.Join(Tally.At(cell), only);
            }
        }

        foreach (int cell in road.Layout.Detectors.Where(lane.Holds))
            Tally.At(cell + 1).Occupied.Add(only);
        if (copy.FirstLane == Roads.Count - 1)
            Tally.Step++;
    }

    public Traffic Capture(Func<Vehicle[], Lane> list)
    {
        IEnumerable<Vehicle> endToEnd =
            from copy in Roads
            from car in copy.Lanes[0].Vehicles
            select car with { Cell = (copy.FirstLane * road.Length) + car.Cell };
        return new(Roads.Count * road.Length, [list([.. endToEnd])]);
    }

    public void ReadProfile(Span<int> cars, Span<int> speeds)
    {
        cars.Clear();
        speeds.Clear();
        foreach (PlainRoad copy in Roads)
        {
            foreach (Vehicle car in copy.Lanes[0].Vehicles)
            {
                int place = (car.Cell * OpenRoad.Groups) + (copy.FirstLane * OpenRoad.Groups / Roads.Count);
                cars[place]++;
                speeds[place] += car.Speed;
            }
        }
    }

    public void Save(BinaryWriter writer) => Tally.Save(writer);

    public void Restore(BinaryReader reader) => Tally.Restore(reader);
}
