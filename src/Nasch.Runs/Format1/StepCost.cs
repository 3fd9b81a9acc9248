using Nasch.Models;
using Nasch.Models.Families.OneLane;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Runs.Format1;

/// <summary>Nominal seconds of one core. A look is the taking of one frame.</summary>
internal static class StepCost
{
    private const double Nanosecond = 1e-9;

    extension(Ring ring)
    {
        public double StepSeconds => OfStep(ring.Model, ring.Kernel, ring.Length, ring.CarsPerLane);

        public double LookSeconds => OfLook(ring.Model, ring.Length, ring.CarsPerLane);

        public double Seconds(long steps, double looks) => (steps * ring.StepSeconds) + (looks * ring.LookSeconds);
    }

    private static double OfStep(Model model, Kernel kernel, int length, int carsPerLane)
    {
        if (Chains.IsCarByCar(model, kernel))
        {
            double perStep = model.Rule is SsepRule ? 6.0 * length
                : carsPerLane * (model.Lanes == 2 ? 55 : kernel == Kernel.Plain ? 6.0 : 2.5);
            return (10 + perStep) * Nanosecond;
        }

        double masks = MaskRecipe.For(model.P).Cost + (model.UsesP0 ? MaskRecipe.For(model.P0).Cost : 0);
        int speedBits = StripedLane.BitsFor(model.Vmax);
        (double rows, double perRow) = model switch
        {
            { Lanes: 2 } => (
                Rows(length) + model.Vmax,
                3 + Math.Min(4.0 * model.Vmax, 7.0 * speedBits) + (2 * masks) + MaskRecipe.For(model.PChange).Cost),
            { Rule: SsepRule } => (Rows(length), 2 + masks),
            _ => (Rows(carsPerLane), 1.1 + (1.5 * speedBits) + masks),
        };
        return (14 + (rows * perRow)) * Nanosecond;

        static double Rows(int lanes) => Math.Ceiling((double)lanes / Plane.Lanes);
    }

    /// <summary>Taking one snapshot and counting its bins.</summary>
    private static double OfLook(Model model, int length, int carsPerLane) =>
        (2000 + (model.Lanes * ((1.5 * carsPerLane) + (0.2 * length)))) * Nanosecond;
}
