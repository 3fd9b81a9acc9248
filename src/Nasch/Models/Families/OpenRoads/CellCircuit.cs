using Nasch.Circuits;
using Nasch.Language;
using Nasch.Simd;
using static Nasch.Models.Families.OpenRoads.CellPlanes;

namespace Nasch.Models.Families.OpenRoads;

/// <summary>
/// The gates that move the car on one cell of 512 open roads. A row holds the
/// <see cref="CellPlanes"/>. Cells are taken from the exit backwards, so what lies ahead of a car is carried along in
/// registers. So are the next vmax cells' new cars, until no other can land there.
/// </summary>
internal sealed class CellCircuit
{
    /// <summary>The streams: the rows, the cells left to the end of the road, and then the coins.</summary>
    public const int Rows = 0, CellsLeft = 1, FirstCoin = 2;

    private readonly int vmax;

    // What is carried: each number has a highest value, and the one that it has on a free road.
    private readonly (int Highest, int Free)[] carried;

    public CellCircuit(int vmax, IReadOnlyList<SlicedRule> rules)
    {
        this.vmax = vmax;
        Row = new(Number.DigitsFor(vmax), rules[0].MemoryDigits);
        int sight = rules.Max(rule => Math.Max(rule.Sight, rule.LeaderSight));
        int leaderSight = rules.Max(rule => rule.LeaderSight), leaderSpeed = rules[0].HeedsLeader ? vmax : 0;
        carried =
        [
            (sight, sight), (leaderSpeed, leaderSpeed), (leaderSight, leaderSight), ((1 << Row.MemoryDigits) - 1, 0),
            (leaderSpeed, leaderSpeed),
        ];
        Landing =
        [
            .. from cells in Enumerable.Range(0, vmax)
               from plane in Enumerable.Range(0, Row.Count)
               where plane < FirstOfSpeed + Number.DigitsFor(cells) || plane >= Row.FirstOfMemory
               select (cells, plane),
        ];
        Name = (vmax, sight, leaderSight);
    }

    // The room is the cells up to where the leader will stand after this step.
    private enum Ahead
    {
        Gap,
        LeaderSpeed,
        LeaderGap,
        LeaderMemory,
        Room,
    }

    /// <summary>With a rule's name, all that the gates depend on.</summary>
    public object Name { get; }

    public CellPlanes Row { get; }

    /// <summary>
    /// The carried planes that follow those of <see cref="FreeRoad"/>: the new cars so many cells on from the row that
    /// was taken last.
    /// </summary>
    public (int Cells, int Plane)[] Landing { get; }

    /// <summary>What is carried before a free road. Before a stop line it is all clear.</summary>
    public bool[] FreeRoad() =>
    [
        .. from number in carried
           from digit in Enumerable.Range(0, Number.DigitsFor(number.Highest))
           select ((number.Free >> digit) & 1) != 0,
    ];

    /// <summary>For a cell under a rule. A car that one of the outcomes would take past the exit leaves.</summary>
    public Circuit Of(SlicedRule rule, IReadOnlyList<Outcome> outcomesAtExit, VectorWidth width)
    {
        var circuit = new Circuit(width, [-Row.Count, Row.SpeedDigits, .. rule.Coins.Select(_ => 1)]);
        Number Read(Ahead what) => circuit.Read(Port.Carried, FirstPlaneOf(what), carried[(int)what].Highest);

        Bit isCar = circuit.Read(Rows, Occupied);
        Number speed = circuit.Read(Rows, FirstOfSpeed, vmax), gap = Read(Ahead.Gap);
        Number memory = circuit.Read(Rows, Row.FirstOfMemory, (1 << Row.MemoryDigits) - 1);
        Number ownSpeed = Number.Min(speed, rule.Vmax), leaderSpeed = Number.Min(Read(Ahead.LeaderSpeed), rule.Vmax);
        var situation = new Situation(circuit, sense => (sense.What, sense.Who == Neighbour.Self) switch
        {
            (Feature.Speed, var isOwn) => isOwn ? ownSpeed : leaderSpeed,
            (Feature.Gap, var isOwn) => isOwn ? gap : Read(Ahead.LeaderGap),
            (Feature.Memory, var isOwn) => isOwn ? memory : Read(Ahead.LeaderMemory),
            _ => 0,
        });
        Decision Decide(Func<int, Bit> coin) =>
            rule.Decide(new(situation, rule.Vmax, [.. rule.Coins.Select((_, index) => coin(index))]));

        Decision decision = Decide(coin => circuit.Read(FirstCoin + coin, 0));
        Number move = decision.Speed.Within(0, rule.Vmax);
        if (outcomesAtExit.Count > 0)
        {
            Number longest = outcomesAtExit
                .Select(outcome => Decide(coin => outcome.Has(rule.Coins[coin].Site)).Speed.Within(0, rule.Vmax))
                .Aggregate(Number.Max);
            move = Number.Select(longest > circuit.Read(CellsLeft, 0, vmax), longest, move);
        }

        if (rule.HeedsLeader)
            move = Number.Min(move, Read(Ahead.Room));
        Land(circuit, isCar, move, decision.Memory);

        void Carry(Ahead what, Number behindCar, Number behindHole)
        {
            int highest = carried[(int)what].Highest;
            Number next = Number.Select(isCar, Number.Min(behindCar, highest), Number.Min(behindHole, highest));
            circuit.Write(Port.Carried, FirstPlaneOf(what), next, Number.DigitsFor(highest));
        }

        Carry(Ahead.Gap, 0, gap + 1);
        Carry(Ahead.LeaderSpeed, speed, Read(Ahead.LeaderSpeed));
        Carry(Ahead.LeaderGap, gap, Read(Ahead.LeaderGap));
        Carry(Ahead.LeaderMemory, memory, Read(Ahead.LeaderMemory));
        Carry(Ahead.Room, move, Read(Ahead.Room) + 1);
        return circuit;
    }

    private int FirstPlaneOf(Ahead what) => carried[..(int)what].Sum(number => Number.DigitsFor(number.Highest));

    /// <summary>The cell vmax ahead is complete once this car has moved, so each row is written only once.</summary>
    private void Land(Circuit circuit, Bit isCar, Number move, Number memory)
    {
        int first = carried.Sum(number => Number.DigitsFor(number.Highest));
        for (int cells = 0; cells <= vmax; cells++)
        {
            Bit lands = isCar & Number.Equal(move, cells).IsTrue;
            for (int plane = 0; plane < Row.Count; plane++)
            {
                Bit value = lands & (plane == Occupied ? true
                    : plane < Row.FirstOfMemory ? ((Number)cells)[plane - FirstOfSpeed]
                    : memory[plane - Row.FirstOfMemory]);
                if (Array.IndexOf(Landing, (cells - 1, plane)) is >= 0 and var before)
                    value |= circuit.Read(Port.Carried, first + before);
                if (cells == vmax)
                    circuit.Write(Rows, (cells * Row.Count) + plane, value);
                else if (Array.IndexOf(Landing, (cells, plane)) is >= 0 and var after)
                    circuit.Write(Port.Carried, first + after, value);
            }
        }
    }
}
