using System.Collections.Concurrent;
using Nasch.Circuits;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.OpenRoads;

/// <summary>512 copies of one open lane, with planes over the cells.</summary>
internal sealed class OpenRoadFamily : Family
{
    private static readonly ConcurrentDictionary<object, int> CellInstructions = [];

    public override IReadOnlyList<Offer> Offers { get; } =
    [
        new(rule => rule is { HasKernel: true, Update: Update.Parallel })
        {
            IsRoad = true, Lanes = (1, 1), Kinds = (1, 1), HasBodies = false, HasCells = true,
        },
    ];

    public override bool Suits(Composition parts) => parts.Rule.Sliced(parts.Model) is { SeesLeaderAlone: true };

    public override IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key) =>
        new SlicedRoads<TWord>((OpenRoad)system, start, key);

    public override double StepNanoseconds(RoadSystem system)
    {
        (SlicedRule rule, RoadLayout layout) = (system.Model.Rule.Sliced(system.Model)!, ((OpenRoad)system).Layout);
        int instructions = CellInstructions.GetOrAdd(rule.Name, _ =>
            new Instructions(new CellCircuit(rule.Vmax, [rule]).Of(rule, [], VectorWidth.Bits512)).Count);
        double perCell = Masks(rule.Coins.Select(coin => coin.P)) + (NanosecondsPerInstruction * instructions);
        int countingLines = layout.Lights.Count + layout.Ramps.Count + layout.Detectors.Count;
        int sections = system.Model.Cells is null ? 0 : system.Zones().Length;
        return 100 + (10 * ((rule.Vmax * countingLines) + sections)) + (system.Length * perCell);
    }
}
