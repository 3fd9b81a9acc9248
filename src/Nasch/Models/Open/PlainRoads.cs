using Nasch.Language;
using Nasch.Randomness;

namespace Nasch.Models.Open;

/// <summary>What a throw of the dice decides: for a car's chance, with its cell, its speed and its toss.</summary>
internal readonly record struct Throw(Purpose Purpose, int Copy, int Cell = 0, int Speed = 0, Toss? Toss = null);

/// <summary>
/// Open roads under any <see cref="Rule"/>, one car at a time. All decisions come from the old state.
/// </summary>
internal sealed class PlainRoads : IOpenRoads
{
    // Beyond the sight of any rule.
    private const int FreeGap = (1 << 30) - 1;

    private readonly OpenRoad road;
    private readonly Dice dice;
    private readonly int vmax;
    private readonly ZoneRule[] zones;
    private readonly OutcomeSearch search = new();
    private readonly Timetable entry, exit;

    // The cars of each copy, the foremost first.
    private readonly List<Vehicle>[] copies;

    // While it is set, a text rule's chances fall so, and no dice are thrown.
    private Outcome? supposed;

    public PlainRoads(OpenRoad road, Traffic start, Dice dice)
    {
        (this.road, this.dice, vmax) = (road, dice, road.Model.Vmax);
        (entry, exit, Tally) = (new(road.Entry), new(road.Exit), new(road, start));
        zones =
        [
            .. from zone in road.Zones()
               let interpreter = (zone.Model.Rule as TextRule)?.Interpreter(zone.Model, Falls)
               select new ZoneRule(zone, interpreter, road.OutcomesAtExit(zone)),
        ];
        copies = [.. Enumerable.Range(0, Tally.Copies).Select(_ => new List<Vehicle>())];
        Lane lane = start.Lanes[0];
        for (int car = lane.Cars - 1; car >= 0; car--)
        {
            (int copy, int cell) = Math.DivRem(lane.Positions[car], road.Length);
            copies[copy].Add(new(cell, lane.Speeds[car], lane.Memories?[car] ?? 0));
        }
    }

    public Tally Tally { get; }

    /// <summary>What the dice are being thrown for, so that a test can answer as the kernel does.</summary>
    public Throw Deciding { get; private set; }

    public void Advance(long steps, LoopDetector? detector = null)
    {
        for (; steps > 0; steps--, Tally.Step++)
        {
            int[] red = [.. road.Layout.Lights.Where(light => light.IsRed(Tally.Step)).Select(light => light.Cell)];
            for (int copy = 0; copy < copies.Length; copy++)
                Step(copy, red);
        }
    }

    public Traffic Capture()
    {
        Vehicle[] cars =
        [
            .. copies.SelectMany((cars, copy) =>
                Enumerable.Reverse(cars).Select(car => car with { Cell = (copy * road.Length) + car.Cell })),
        ];
        var lane = new Lane([.. cars.Select(car => car.Cell)], [.. cars.Select(car => (byte)car.Speed)])
        {
            Memories = road.Model.Rule.Sliced(road.Model)?.MemoryDigits > 0
                ? [.. cars.Select(car => (byte)car.Memory)]
                : null,
        };
        return new(copies.Length * road.Length, [lane]);
    }

    public void Read(Snapshot snapshot) => snapshot.Fill(Capture());

    public void ReadProfile(Span<int> cars, Span<int> speeds)
    {
        cars.Clear();
        speeds.Clear();
        for (int copy = 0; copy < copies.Length; copy++)
        {
            foreach (Vehicle car in copies[copy])
            {
                int place = (car.Cell * OpenRoad.Groups) + (copy * OpenRoad.Groups / copies.Length);
                cars[place]++;
                speeds[place] += car.Speed;
            }
        }
    }

    public void SaveRandomState(BinaryWriter writer)
    {
        dice.Save(writer);
        Tally.Save(writer);
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        dice.Restore(reader);
        Tally.Restore(reader);
    }

    private static Car AsCar(Situation<long> sees) => new()
    {
        Speed = (int)sees.Speed,
        Gap = (int)sees.Gap,
        LeaderSpeed = (int)sees.LeaderSpeed,
        LeaderGap = (int)sees.LeaderGap,
    };

    private static int InRange(int move, Situation<long> sees, Model model) => (uint)move <= model.Vmax
        ? move
        : throw RuleViolationException.OutOfRange(model, (int)sees.Speed, (int)sees.Gap, move);

    private void Step(int copy, int[] red)
    {
        List<Vehicle> cars = copies[copy];
        bool comes = Falls(new(Purpose.Entry, copy), entry.At(Tally.Step));
        bool mayLeave = Falls(new(Purpose.Exit, copy), exit.At(Tally.Step));
        int rearmost = cars.Count == 0 ? FreeGap : cars[^1].Cell;
        if (comes && road.Layout.Boundary == Boundary.Feeder)
            cars.Add(new(Math.Min(-1, rearmost - vmax - 1), vmax));

        // A closed exit is a red light at the end of the road.
        Drive(copy, cars, mayLeave ? red : [.. red, road.Length]);
        CountPassing(copy, cars);
        cars.RemoveAll(car => car.Cell < 0 || car.Cell >= road.Length);
        if (comes && road.Layout.Boundary == Boundary.Simple && rearmost > 0 && !red.Contains(0))
        {
            cars.Add(new(0, vmax));
            Tally.Pass(Tally.Lines[0], CopyCounter.Only(copy));
        }

        foreach (Ramp ramp in road.Layout.Ramps)
        {
            if (Falls(new(Purpose.Ramp, copy, ramp.Cell), ramp.Rate) && !cars.Exists(car => car.Cell == ramp.Cell))
            {
                cars.Insert(cars.Count(car => car.Cell > ramp.Cell), new(ramp.Cell, ZoneOf(ramp.Cell).Zone.Model.Vmax));
                Tally.Join(Tally.At(ramp.Cell), CopyCounter.Only(copy));
            }
        }

        foreach (int cell in road.Layout.Detectors.Where(cell => cars.Exists(car => car.Cell == cell)))
            Tally.At(cell + 1).Occupied.Add(CopyCounter.Only(copy));
    }

    private void Drive(int copy, List<Vehicle> cars, int[] stops)
    {
        // The first car sees a free road. A stop line looks like a standing car with no room.
        (Vehicle leader, int leaderGap, int leaderMove) = (new(int.MaxValue, vmax), FreeGap, 0);
        for (int i = 0; i < cars.Count; i++)
        {
            Vehicle car = cars[i];
            foreach (int stop in stops)
            {
                if (stop > car.Cell && stop <= leader.Cell)
                    (leader, leaderGap, leaderMove) = (new(stop, 0), 0, 0);
            }

            int gap = (int)Math.Min((long)leader.Cell - car.Cell - 1, FreeGap);
            Deciding = new(Purpose.Slowdown, copy, car.Cell, car.Speed);
            ZoneRule zone = ZoneOf(car.Cell);
            Model model = zone.Zone.Model;
            var sees = new Situation<long>(
                Math.Min(car.Speed, model.Vmax), gap, car.Memory,
                Math.Min(leader.Speed, model.Vmax), leaderGap, leader.Memory);
            (int move, int memory) = zone.Interpreter?.Decide(sees) ?? (NextSpeed(sees, model), 0);

            // A car that could leave does.
            if (car.Cell + vmax >= road.Length && LongestMove(zone, sees) is var longest
                && car.Cell + longest >= road.Length)
            {
                move = longest;
            }

            // A driver who counts on the leader's move may be let down at a light or in a slow stretch.
            move = Math.Min(move, gap + leaderMove);
            (leader, leaderGap, leaderMove) = (car, gap, move);
            cars[i] = new(car.Cell + move, move, memory);
        }
    }

    private int LongestMove(ZoneRule zone, Situation<long> sees)
    {
        Model model = zone.Zone.Model;
        if (zone.Interpreter is null)
        {
            return road.SearchesOutcomes is true
                ? InRange(search.LongestMove(AsCar(sees), model), sees, model)
                : NextSpeed(sees, model with { P = 0, P0 = 0 });
        }

        int longest = 0;
        foreach (Outcome outcome in zone.OutcomesAtExit)
        {
            supposed = outcome;
            longest = Math.Max(longest, zone.Interpreter.Decide(sees).Speed);
        }

        supposed = null;
        return longest;
    }

    private int NextSpeed(Situation<long> sees, Model model) =>
        InRange(model.Rule.NextSpeed(AsCar(sees), model, dice), sees, model);

    private void CountPassing(int copy, List<Vehicle> cars)
    {
        foreach (CountingLine line in Tally.Lines)
        {
            foreach (Vehicle car in cars)
            {
                if (car.Cell < line.Cell || car.Cell - car.Speed >= line.Cell)
                    continue;
                Tally.Pass(line, CopyCounter.Only(copy));
                for (int cells = 0; line.HasDetector && cells < car.Speed; cells++)
                    line.Speeds.Add(CopyCounter.Only(copy));
            }
        }
    }

    private ZoneRule ZoneOf(int cell) => zones is [var only] ? only : Array.Find(zones, zone => cell < zone.Zone.To)!;

    private bool Falls(Toss toss) => supposed?.Has(toss.Site) ?? Falls(Deciding with { Toss = toss }, toss.Probability);

    private bool Falls(Throw what, double probability)
    {
        Deciding = what;
        return dice.Chance(probability);
    }

    private readonly record struct Vehicle(int Cell, int Speed, int Memory = 0);

    private sealed record ZoneRule(Zone Zone, Interpreter? Interpreter, IReadOnlyList<Outcome> OutcomesAtExit);
}
