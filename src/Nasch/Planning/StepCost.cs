using System.Collections.Concurrent;
using Nasch.Circuits;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Models.Open;
using Nasch.Models.SingleLane;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Planning;

/// <summary>
/// Nominal seconds of one AVX-512 core, fitted to the kernel benchmark. Plans share out work by these figures and
/// never by a clock, so a job has the same sizes on every machine.
/// </summary>
internal static class StepCost
{
    private const double Nanosecond = 1e-9;

    // With its share of the loads and stores, as in the built-in rules.
    private const double NanosecondsPerInstruction = 0.15;

    private static readonly ConcurrentDictionary<object, double> TextRows = [];
    private static readonly ConcurrentDictionary<object, int> CellInstructions = [];

    extension(Ring ring)
    {
        /// <summary>One step of every car.</summary>
        public double StepSeconds => Nanosecond * (Chains.IsCarByCar(ring.Model, ring.Kernel)
            ? CarByCarNanoseconds(ring)
            : KernelNanoseconds(ring));

        /// <summary>Taking one frame and counting its bins.</summary>
        public double FrameSeconds =>
            (2000 + (ring.Model.Lanes * ((1.5 * ring.CarsPerLane) + (0.2 * ring.Length)))) * Nanosecond
            * (ring.Model.HasTrucks ? 2 : 1);

        public double Seconds(double steps, double frames) => (steps * ring.StepSeconds) + (frames * ring.FrameSeconds);
    }

    extension(OpenRoad road)
    {
        /// <summary>One step of every copy.</summary>
        public double StepSeconds => Nanosecond * (Chains.IsCarByCar(road.Model, road.Kernel)
            ? road.Copies * (100 + (road.Length
                * (road.Model.Rule is TextRule rule ? 0.5 * rule.Text.Bare.Length : 10)))
            : 100 + (10 * road.Model.Vmax
                * (road.Layout.Lights.Count + road.Layout.Ramps.Count + road.Layout.Detectors.Count))
                + (road.Length * CellNanoseconds(road.Model.Rule.Sliced(road.Model)!)));

        /// <summary>Reading the profile and the counts.</summary>
        public double FrameSeconds => Nanosecond * (4000 + (10.0 * road.Length));
    }

    private static double CellNanoseconds(SlicedRule rule) => rule.Coins.Sum(coin => MaskRecipe.For(coin.P).Cost)
        + (NanosecondsPerInstruction * CellInstructions.GetOrAdd(rule.Name, _ =>
            new Instructions(new CellCircuit(rule.Vmax, [rule]).Of(rule, [], VectorWidth.Bits512)).Count));

    private static double CarByCarNanoseconds(Ring ring) => 10 + ring switch
    {
        { Model.Rule: SsepRule } => 6.0 * ring.Length,
        { Model.Rule: HalfStepRule rule } => (10 + (5.0 * rule.Coins(ring.Model).Length)) * ring.Length,
        { Model.HasTrucks: true, Model.Lanes: 1 } => 200.0 * ring.CarsPerLane,
        { Model.Lanes: 2 } => 55.0 * ring.CarsPerLane,
        { Model.Rule: TextRule rule } => 1.5 * rule.Text.Bare.Length * ring.CarsPerLane,
        _ => ring.CarsPerLane * (ring.Kernel == Kernel.Plain ? 6.0 : 2.5),
    };

    private static double KernelNanoseconds(Ring ring)
    {
        Model model = ring.Model;
        double masks = MaskRecipe.For(model.P).Cost + (model.UsesP0 ? MaskRecipe.For(model.P0).Cost : 0);
        masks += model.POfTrucks != model.P ? MaskRecipe.For(model.POfTrucks).Cost : 0;
        int speedBits = StripedLane.BitsFor(model.Vmax);
        (double rows, double perRow) = model switch
        {
            { Rule: HalfStepRule rule } =>
                (Rows(ring.Length / 2) + 3, 2 * (2 + rule.Coins(model).Sum(p => MaskRecipe.For(p).Cost))),
            { Lanes: 2 } => (
                Rows(ring.Length) + model.Vmax,
                ((3 + Math.Min(4.0 * model.Vmax, 7.0 * speedBits)) * (model.HasTrucks ? 1.35 : 1)) + masks
                + MaskRecipe.For(model.PChange).Cost),
            { HasTrucks: true } when TruckLane.AsOneKind(model) is var one =>
                (Rows(ring.CarsPerLane), TextRowNanoseconds(one.Rule.Sliced(one)!)),
            { Rule: TextRule rule } => (Rows(ring.CarsPerLane), TextRowNanoseconds(rule.Sliced(model))),
            { Rule: SsepRule } => (Rows(ring.Length), 2 + masks),
            _ => (Rows(ring.CarsPerLane), 1.1 + (1.5 * speedBits) + masks),
        };
        return 14 + (rows * perRow);

        static double Rows(int lanes) => Math.Ceiling((double)lanes / Plane.Lanes);
    }

    private static double TextRowNanoseconds(SlicedRule rule) => TextRows.GetOrAdd(rule.Name, _ =>
    {
        var layout = new RowLayout(rule, JobRules.MaxLength);
        int instructions = new Instructions(layout.Deciding(VectorWidth.Bits512)).Count
            + (layout.ShownGapBits > 0 ? new Instructions(layout.Moving(VectorWidth.Bits512)).Count : 0);
        return (NanosecondsPerInstruction * instructions) + rule.Coins.Sum(coin => MaskRecipe.For(coin.P).Cost);
    });
}
