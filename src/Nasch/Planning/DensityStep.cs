using Nasch.Models;
using Nasch.Statistics;

namespace Nasch.Planning;

/// <summary>The plain differences of the flow over ρ − h, ρ and ρ + h.</summary>
internal sealed record CentralDifference(double Step, Estimate Below, Estimate Centre, Estimate Above)
{
    public Estimate Slope => (Above - Below) / (2 * Step);

    public Estimate Curvature => (Above + Below - (2 * Centre)) / (Step * Step);
}

/// <summary>Chooses the spacing of densities from how plain differences change when their step doubles.</summary>
internal static class DensityStep
{
    // Relative changes: the most that is accepted, and the one at which eighth order is biased by under a thousandth.
    private const double Tolerance = 0.08, BestChange = 0.035;

    // The noise is best √3 times the bias, and the next round lowers it by as much. Far out, no power law holds.
    private const double BiasAtBest = 0.001, NoiseOverBias = 3, MostWidening = 2;

    // On the flank of a peak in j″, the slope's change squared, times this, is what the curvature's is at its top.
    private const double FlankFactor = 1.25;

    /// <summary>
    /// Where noise hides every change, j″ is still taken to vary over the way to an empty or a full road.
    /// </summary>
    public static double Widest(Model model, double density) => 0.15 * model.RoomAt(density);

    /// <summary>Equally spaced numbers of cars, with so many on either side of the middle.</summary>
    public static int[] Row(int middle, int step, int reach) =>
        [.. Enumerable.Range(-reach, (2 * reach) + 1).Select(offset => middle + (offset * step))];

    /// <summary>
    /// With two densities, the change after which a kind is gone or the road is full: of the density at fixed shares
    /// of the kinds, and of one kind at a fixed density.
    /// </summary>
    public static double[] Room(Model model)
    {
        double share = model.Parts.Kinds[0].Share, density = model.Density;
        double fullest = model.Tracks > model.Lanes ? Math.Max(share, 1 - share) : 1 / model.FullDensity;
        double rarer = Math.Min(share, 1 - share) * density;
        double ofKind = model.Tracks > model.Lanes ? Math.Min(rarer, 1 - (fullest * density))
            : Math.Min(rarer, (1 - (fullest * density)) / Math.Abs(model.Kinds[0].Length - model.Kinds[1].Length));
        return [Math.Min(density, (1 / fullest) - density), ofKind];
    }

    /// <summary>
    /// A ring smooths the flow over densities this far apart. With a finer step, the correction for that multiplies
    /// the noise.
    /// </summary>
    public static double Finest(double kappa, int length) => kappa > 0 ? Math.Sqrt(kappa / length) : 0;

    /// <summary>
    /// The step with the least error, from the one that <see cref="Choose"/> gives and the relative noise of j″ there.
    /// The noise falls as 1 / h² and the bias rises as h^6.
    /// </summary>
    public static double Balanced(double step, double noise) =>
        step * Math.Clamp(Math.Pow(noise / (NoiseOverBias * BiasAtBest), 1.0 / 8), 1, MostWidening);

    /// <summary>
    /// The level whose curvature to trust, and the best step, from differences over steps that halve. The step is no
    /// finer than <paramref name="finest"/>, or than about half of that level's.
    /// </summary>
    public static (int Level, double Step) Choose(CentralDifference[] levels, double finest = double.PositiveInfinity)
    {
        // The curvature's change alone can vanish by accident on a flank, where the slope's does not.
        double Change(int level, double errorsAllowed)
        {
            double Clear(Estimate change) => Math.Max(Math.Abs(change.Value) - (errorsAllowed * change.Error), 0);
            (CentralDifference wide, CentralDifference narrow) = (levels[level - 1], levels[level]);
            double scale = Math.Max(Math.Abs(Math.MaxMagnitude(wide.Curvature.Value, narrow.Curvature.Value)), 1e-12);
            double even = Clear(wide.Curvature - narrow.Curvature) / scale;
            double odd = Clear(wide.Slope - narrow.Slope) / narrow.Step / scale;
            return Math.Max(even, FlankFactor * odd * odd);
        }

        // From the finest step, whose noise is largest, widen while doubling the step changes little.
        int chosen = levels.Length - 1;
        while (chosen > 1 && Change(chosen, 3) <= Tolerance && Change(chosen - 1, 3) <= Tolerance)
            chosen--;

        // The change grows as the square of the step, which places the best step between two levels. The wider level
        // has far less noise, and is the first to see a kink that the outer densities would reach.
        double Suggested(int level) => Change(level, 2) > 0
            ? levels[level].Step * Math.Sqrt(BestChange / Change(level, 0))
            : double.PositiveInfinity;
        double best = Math.Min(Suggested(chosen), Suggested(Math.Max(chosen - 1, 1)));
        return (chosen, Math.Clamp(best, Math.Min(finest, 0.6 * levels[chosen].Step), levels[chosen].Step));
    }
}
