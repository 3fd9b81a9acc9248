using Nasch.Circuits;
using Nasch.Language;
using Nasch.Simd;

namespace Nasch.Models.Families.OneLane;

/// <summary>The planes in a row of a <see cref="StripedLane"/>, and the circuits that step them.</summary>
/// <remarks>
/// A row holds the digits of the speed, the near gap, the memory and the kind. Where the rule reads its leader's gap,
/// all rows move first and leave that gap for their followers in further planes, and then all decide.
/// </remarks>
internal sealed class RowLayout
{
    /// <summary>The stream of the rows. Those of the coins follow it.</summary>
    public const int Rows = 0;

    private readonly SlicedRule rule;

    public RowLayout(SlicedRule rule, int length)
    {
        this.rule = rule;
        SpeedBits = Number.DigitsFor(rule.Vmax);
        int sight = Math.Max(Math.Max(rule.Sight, rule.LeaderSight), rule.Vmax);
        UnitBits = Math.Min(Number.DigitsFor(sight), Math.Max(Number.DigitsFor(length) - 2, SpeedBits)) + 2;

        // A gap changes by at most vmax a step, so for this long a near gap stays under three units, and one with a
        // reserve stays beyond the rule's sight. Where one unit holds the ring, there never is a reserve.
        StepsBetweenRebalances = length >> UnitBits == 0 ? int.MaxValue : ((1 << UnitBits) - sight) / rule.Vmax;
    }

    public int SpeedBits { get; }

    /// <summary>The reserve counts in units of 2^UnitBits cells. The near gap holds up to four units.</summary>
    public int UnitBits { get; }

    public int StepsBetweenRebalances { get; }

    public int GapBits => UnitBits + 2;

    public int FirstOfMemory => SpeedBits + GapBits;

    public int MemoryBits => rule.MemoryDigits;

    public int FirstOfShownGap => FirstOfMemory + MemoryBits;

    public int ShownGapBits => Math.Min(Number.DigitsFor(rule.LeaderSight), GapBits);

    public int FirstOfKind => FirstOfShownGap + ShownGapBits;

    public int Planes => FirstOfKind + rule.KindDigits;

    /// <summary>The first pass, where there are two.</summary>
    public Circuit Moving(VectorWidth width)
    {
        var circuit = new Circuit(width, Planes);
        circuit.Write(Rows, FirstOfShownGap, Move(circuit).Saturated(ShownGapBits), ShownGapBits);
        return circuit;
    }

    public Circuit Deciding(VectorWidth width)
    {
        var circuit = new Circuit(width, [Planes, .. rule.Coins.Select(_ => 1)]);
        Number speed = circuit.Read(Rows, 0, rule.Vmax);
        Number gap = ShownGapBits == 0 ? Move(circuit) : Field(circuit, SpeedBits, GapBits);
        Number Sees(Sense sense) => (sense.What, sense.Who == Neighbour.Leader ? Planes : 0) switch
        {
            (Feature.Speed, var row) => row == 0 ? speed : circuit.Read(Rows, row, rule.Vmax),
            (Feature.Gap, var row) => row == 0 ? gap : Field(circuit, row + FirstOfShownGap, ShownGapBits),
            (Feature.Memory, var row) => Field(circuit, row + FirstOfMemory, MemoryBits),
            (_, var row) => Field(circuit, row + FirstOfKind, rule.KindDigits),
        };
        Bit[] coins = [.. rule.Coins.Select((_, coin) => circuit.Read(Rows + 1 + coin, 0))];
        Decision decision = rule.Decide(new(new(circuit, Sees), rule.Vmax, coins));
        circuit.Write(Rows, 0, decision.Speed, SpeedBits);
        circuit.Write(Rows, FirstOfMemory, decision.Memory, MemoryBits);
        return circuit;
    }

    private static Number Field(Circuit circuit, int plane, int digits) =>
        circuit.Read(Rows, plane, (1L << digits) - 1);

    /// <summary>Applies the last step's move to the gaps.</summary>
    private Number Move(Circuit circuit)
    {
        Number before = Field(circuit, SpeedBits, GapBits);
        Number change = circuit.Read(Rows, Planes, rule.Vmax) - circuit.Read(Rows, 0, rule.Vmax);
        Number gap = (before + change).Within(0, before.High);
        circuit.Write(Rows, SpeedBits, gap, GapBits);
        return gap;
    }
}
