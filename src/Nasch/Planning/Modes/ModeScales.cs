using MathNet.Numerics.LinearAlgebra;
using Nasch.Estimators;
using Nasch.Observables;
using Nasch.Results;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>What two densities add to the <see cref="Scales"/> of the collapses.</summary>
/// <param name="Modes">How to count each mode, and the scales on which to sample it.</param>
/// <param name="K">The compressibilities, for a wavy start.</param>
internal sealed record ModeScales(IReadOnlyList<(ModeWeights Weights, Scaling Scaling)> Modes, Matrix<double> K)
{
    // A mode with no coupling still diffuses, at ordinary times about as far as one with this curvature spreads.
    private const double LeastCurvature = 0.1;

    /// <summary>Before any run: a coupling of order one.</summary>
    public static Scaling Guess { get; } = new(1, 0, 1);

    public static Scaling Slowest(ModeAnalysis found) => found.Coefficients.AreDistinct
        ? ModeCoefficients.Each(mode => Spreading(found, mode)).MinBy(scaling => scaling.E)
        : Guess;

    public static Scales Of(ModeAnalysis found)
    {
        Scaling[] modes = ModeCoefficients.Each(mode => found.Readings.MayBeKpz(mode)
            ? new(1, found.Modes.Velocities[mode], 2 * found.Modes.G(mode, mode, mode))
            : Spreading(found, mode));
        Scaling widest = modes.MaxBy(scaling => scaling.E);
        double Offset(int mode) => found.Coefficients.Velocities[mode].Error * widest.Width(1) / modes[mode].Width(1);
        return new(
            widest,
            Slowest(found),
            ModeCoefficients.Both.Max(mode => found.OfMode(mode, 1).CorrelationLength),
            ModeCoefficients.Both.Max(Offset))
        {
            OfModes = new(ModeCoefficients.Each(mode => (WeightsOf(found.Modes, mode), modes[mode])), found.State.K),
        };
    }

    /// <summary>The small whole numbers that let in the least of the other mode.</summary>
    public static ModeWeights WeightsOf(NormalModes modes, int mode) =>
        (from trucks in Enumerable.Range(-ModeWeights.Largest, (2 * ModeWeights.Largest) + 1)
         from cars in Enumerable.Range(-ModeWeights.Largest, (2 * ModeWeights.Largest) + 1)
         let parts = Vector<double>.Build.Dense([trucks, cars]) * modes.Inverse
         where parts[mode] > 0 && MathNet.Numerics.Euclid.GreatestCommonDivisor(trucks, cars) == 1
         orderby Math.Abs(parts[1 - mode]) / parts[mode]
         select new ModeWeights(mode + 1, trucks, cars)).First();

    /// <summary>A rough KPZ peak as wide as any that the mode's couplings could make.</summary>
    private static Scaling Spreading(ModeAnalysis found, int mode) => new(
        1,
        found.Modes.Velocities[mode],
        Math.Max(2 * double.Hypot(found.Modes.G(mode, 0, 0), found.Modes.G(mode, 1, 1)), LeastCurvature));
}
