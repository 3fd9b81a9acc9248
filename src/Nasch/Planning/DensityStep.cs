using Nasch.Statistics;

namespace Nasch.Planning;

/// <summary>Chooses the spacing of densities from how plain differences change when their step doubles.</summary>
internal static class DensityStep
{
    // Relative changes: the most that is accepted, and the one at which eighth order is biased by under a thousandth.
    private const double Tolerance = 0.08,
        BestChange = 0.035;

    // The noise is best √3 times the bias, and the next round lowers it by as much. Far out, no power law holds.
    private const double BiasAtBest = 0.001, NoiseOverBias = 3, MostWidening = 2;

    // On the flank of a peak in j″, the slope's change squared, times this, is what the curvature's is at its top.
    private const double FlankFactor = 1.25;

    /// <summary>
    /// Where noise hides every change, j″ is still taken to vary over the way to an empty or a full road.
    /// </summary>
    public static double Widest(double density) => 0.15 * Math.Min(density, 1 - density);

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
    public static (int Level, double Step) Choose(
        double[] steps, Estimate[] slopes, Estimate[] curvatures, double finest = double.PositiveInfinity)
    {
        // The curvature's change alone can vanish by accident on a flank, where the slope's does not.
        double Change(int level, double errorsAllowed)
        {
            double Clear(Estimate change) => Math.Max(Math.Abs(change.Value) - (errorsAllowed * change.Error), 0);
            double scale = Math.Max(
                Math.Max(Math.Abs(curvatures[level].Value), Math.Abs(curvatures[level - 1].Value)),
                1e-12);
            double even = Clear(curvatures[level - 1] - curvatures[level]) / scale;
            double odd = Clear(slopes[level - 1] - slopes[level]) / steps[level] / scale;
            return Math.Max(even, FlankFactor * odd * odd);
        }

        // From the finest step, whose noise is largest, widen while doubling the step changes little.
        int chosen = steps.Length - 1;
        while (chosen > 1 && Change(chosen, 3) <= Tolerance && Change(chosen - 1, 3) <= Tolerance)
            chosen--;

        // The change grows as the square of the step, which places the best step between two levels. The wider level
        // has far less noise, and is the first to see a kink that the outer densities would reach.
        double Suggested(int level) => Change(level, 2) > 0
            ? steps[level] * Math.Sqrt(BestChange / Change(level, 0))
            : double.PositiveInfinity;
        double best = Math.Min(Suggested(chosen), Suggested(Math.Max(chosen - 1, 1)));
        return (chosen, Math.Clamp(best, Math.Min(finest, 0.6 * steps[chosen]), steps[chosen]));
    }
}
