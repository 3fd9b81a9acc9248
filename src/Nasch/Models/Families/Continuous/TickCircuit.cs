using Nasch.Circuits;
using Nasch.Language;
using Nasch.Models.Families.OpenRoads;
using Nasch.Simd;
using static Nasch.Models.Families.OpenRoads.CellPlanes;

namespace Nasch.Models.Families.Continuous;

/// <summary>
/// The gates of one tick: in each copy that takes it, the vehicle on a cell senses, decides and moves.
/// </summary>
/// <param name="Row">The planes of a cell.</param>
/// <param name="Window">The cells that any zone's rule can reach.</param>
/// <param name="Tails">The cells that each kind covers behind its front.</param>
/// <param name="Vmax">The top speed on the whole road.</param>
internal sealed record TickCircuit(CellPlanes Row, Window Window, ValueList<byte> Tails, int Vmax)
{
    /// <summary>
    /// The streams: the cell, the copies that take the tick, and then the coins that are not certain.
    /// </summary>
    public const int Rows = 0, Takers = 1, FirstCoin = 2;

    /// <summary>
    /// A tick near a line has one more stream. It reads there the stop lines before each cell ahead and the cells that
    /// are left to the exit. It writes the copies that moved at least 1, 2, … cells, and the digits of the move.
    /// </summary>
    public int EdgePlanes => FirstOfMove + MoveDigits;

    public int FirstOfCellsLeft => Window.Ahead;

    public int FirstOfPassing => FirstOfCellsLeft + MoveDigits;

    public int FirstOfMove => FirstOfPassing + Vmax;

    public int MoveDigits => Number.DigitsFor(Vmax);

    /// <summary>
    /// For a road that the kernel takes. Speeds that nobody wants are left out, unless the rule reads them.
    /// </summary>
    public static TickCircuit For(OpenRoad road, bool keepsSpeeds)
    {
        Zone[] zones = [.. road.Zones().DistinctBy(zone => zone.Number)];
        SlicedRule[] rules = [.. zones.Select(zone => zone.Model.Rule.Sliced(zone.Model)!)];
        Window[] windows = [.. rules.Select(rule => Window.Of(rule, road.Parts)!)];
        int vmax = road.Model.TopSpeed;
        var all = new TickCircuit(
            new(Number.DigitsFor(vmax), rules[0].MemoryDigits, rules[0].KindDigits),
            new(windows.Max(window => window.Behind), Math.Max(windows.Max(window => window.Ahead), vmax)),
            [.. road.Parts.Tails],
            vmax);
        return keepsSpeeds || !road.Model.HasTasepGaps ? all : all with { Row = all.Row with { SpeedDigits = 0 } };
    }

    public static Coin[] Tossed(SlicedRule rule) => [.. rule.Coins.Where(coin => coin.P is > 0 and < 1)];

    /// <param name="zone">What drivers read in the cell.</param>
    /// <param name="rule">Its gates.</param>
    /// <param name="outcomesAtExit">Null unless it is near a line. A car that one of these takes past the exit
    /// leaves.</param>
    /// <param name="width">The registers.</param>
    public Circuit Of(Model zone, SlicedRule rule, IReadOnlyList<Outcome>? outcomesAtExit, VectorWidth width)
    {
        Coin[] tossed = Tossed(rule);
        int edge = FirstCoin + tossed.Length;
        var circuit = new Circuit(width, new int[edge + (outcomesAtExit is null ? 0 : 1)]) { IsListed = true };
        Bit Front(int cell) => circuit.Read(Rows, cell * Row.Count);
        Number Field(int cell, int first, int digits) =>
            circuit.Read(Rows, (cell * Row.Count) + first, (1 << digits) - 1);
        Number KindAt(int cell) => Field(cell, Row.FirstOfKind, Row.KindDigits).Within(0, Tails.Count - 1);
        Number TailAt(int cell) => Gates.ByKind(KindAt(cell), [.. Tails.Select(tail => (Number)tail)]);

        // A value of the nearest of some cells, or the one for a free road.
        static Number Nearest(int cells, Func<int, Bit> isThere, Func<int, Number> value, int free) =>
            Enumerable.Range(1, Math.Max(cells, 0)).Reverse()
                .Aggregate((Number)free, (further, away) => Number.Select(isThere(away), value(away), further));
        Number Between(int sight, Func<int, Bit> isThere, Func<int, Number> tail) => sight == 0 ? 0 : Nearest(
            sight + Tails.Max(), isThere, away => Number.Max(Number.Min(away - 1 - tail(away), sight), 0), sight);
        Number ToRear(int cell, int sight) => Between(sight, away => Front(cell + away), away => TailAt(cell + away));
        Number ToLine(int cell, int sight) => Nearest(
            outcomesAtExit is null ? 0 : sight, away => circuit.Read(edge, cell + away - 1), away => away - 1, sight);
        Number GapAt(int cell, int sight) => Number.Min(ToRear(cell, sight), ToLine(cell, sight));

        // A stop line looks like a standing car with no room. Beyond the sight, no leader matters.
        Bit facesLine = outcomesAtExit is null ? false : ~(ToLine(0, rule.Sight) > ToRear(0, rule.Sight)).IsTrue;
        int backSight = rule.SightOf(Sense.BackGap);
        Number Of(int cell, Feature what) => what switch
        {
            Feature.Speed => Number.Min(Field(cell, FirstOfSpeed, Row.SpeedDigits).Within(0, Vmax), rule.Vmax),
            Feature.Gap => GapAt(cell, cell == 0 ? rule.Sight : rule.LeaderSight),
            Feature.Memory => Field(cell, Row.FirstOfMemory, Row.MemoryDigits),
            _ => KindAt(cell),
        };
        Number Neighbouring(int side, int sight, Feature what) => Nearest(
            sight == 0 ? 0 : sight + Tails.Max(), away => Front(side * away), away => Of(side * away, what), 0);
        Number Sees(Sense sense) => (sense.Who, sense.What) switch
        {
            (Neighbour.Self, Feature.Speed) => Number.Min(
                Of(0, Feature.Speed),
                Gates.ByKind(KindAt(0),
                    [.. zone.Kinds.OrderBy(kind => kind.Number).Select(kind => (Number)kind.Vmax)])),
            (Neighbour.Self, var what) => Of(0, what),
            (Neighbour.Leader, var what) => Number.Select(facesLine, 0, Neighbouring(1, rule.Sight, what)),
            (_, Feature.Gap) => Between(backSight, away => Front(-away), _ => TailAt(0)),
            (_, var what) => Neighbouring(-1, backSight, what),
        };
        Decision Decide(Func<Coin, Bit> falls) =>
            rule.Decide(new(new(circuit, Sees), rule.Vmax, [.. rule.Coins.Select(falls)]));

        Decision decision = Decide(coin =>
            Array.IndexOf(tossed, coin) is >= 0 and var index ? circuit.Read(FirstCoin + index, 0) : coin.P == 1);
        Number move = decision.Speed.Within(0, rule.Vmax);
        if (outcomesAtExit is { Count: > 0 })
        {
            Number longest = outcomesAtExit
                .Select(outcome => Decide(coin => outcome.Has(coin.Site)).Speed.Within(0, rule.Vmax))
                .Aggregate(Number.Max);
            move = Number.Select(longest > circuit.Read(edge, FirstOfCellsLeft, Vmax), longest, move);
        }

        Bit acts = Front(0) & circuit.Read(Takers, 0);
        Land(circuit, acts, move, decision.Memory, KindAt(0));
        for (int cells = 1; outcomesAtExit is not null && cells <= Vmax; cells++)
            circuit.Write(edge, FirstOfPassing + cells - 1, acts & (move > cells - 1).IsTrue);
        if (outcomesAtExit is not null)
            circuit.Write(edge, FirstOfMove, move, MoveDigits);
        return circuit;
    }

    private void Land(Circuit circuit, Bit acts, Number move, Number memory, Number kind)
    {
        Bit leaves = acts & move.IsTrue;
        for (int cells = 0; cells <= move.High; cells++)
        {
            Bit lands = acts & Number.Equal(move, cells).IsTrue;
            for (int plane = 0; plane < Row.Count; plane++)
            {
                bool isKept = plane == Occupied || plane >= Row.FirstOfKind;
                Bit old = circuit.Read(Rows, (cells * Row.Count) + plane);
                Bit brought = lands & (plane == Occupied ? true
                    : plane < Row.FirstOfMemory ? ((Number)cells)[plane - FirstOfSpeed]
                    : plane < Row.FirstOfKind ? memory[plane - Row.FirstOfMemory]
                    : kind[plane - Row.FirstOfKind]);
                Bit next = cells > 0 ? old | brought : isKept ? old & ~leaves : (old & ~acts) | brought;
                if (next != old)
                    circuit.Write(Rows, (cells * Row.Count) + plane, next);
            }
        }
    }
}
