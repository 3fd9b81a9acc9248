using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>
/// Nominal seconds of one AVX-512 core. Plans share out work by these figures and never by a clock, so a job has the
/// same sizes on every machine. Changing a figure changes the automatic sizes, and with them the results of a seed.
/// </summary>
internal static class StepCost
{
    private const double Nanosecond = 1e-9;

    public static double OfStep(Model model, Kernel kernel, int length, int carsPerLane)
    {
        if (kernel == Kernel.Plain)
            return (10 + (model.Lanes == 1 ? 5.0 * carsPerLane : 40.0 * carsPerLane)) * Nanosecond;

        double slowdowns = MaskRecipe.For(model.P).Cost;
        double perRow = model.Lanes == 1
            ? 1.1 + (1.5 * (32 - int.LeadingZeroCount(model.Vmax))) + slowdowns
            : 4 + (5.0 * model.Vmax) + (2 * slowdowns) + MaskRecipe.For(model.PChange).Cost;
        double rows = Math.Ceiling((double)(model.Lanes == 1 ? carsPerLane : length) / Plane.Lanes);
        return (14 + (rows * perRow)) * Nanosecond;
    }

    /// <summary>Taking one snapshot and counting its bins.</summary>
    public static double OfLook(Model model, int length, int carsPerLane) =>
        (2000 + (model.Lanes * ((1.5 * carsPerLane) + (0.2 * length)))) * Nanosecond;
}
