using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Nasch.Estimators;
using Nasch.Observables;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>What the sizes of the collapses are chosen from.</summary>
/// <param name="Best">The KPZ scales of the widest mode.</param>
/// <param name="Slow">Those of the slowest, with E on the low side, for relaxation times.</param>
/// <param name="CorrelationLength">The cells over which cars are correlated at one time, or 0 if unknown.</param>
/// <param name="VelocityError">The error of v_col, which bounds the time for which it can be followed.</param>
internal sealed record Scales(Scaling Best, Scaling Slow, double CorrelationLength = 0, double VelocityError = 0)
{
    /// <summary>The scales on which to sample each mode, and how to count it if it is not the plain density.</summary>
    public IReadOnlyList<(Scaling Scaling, ModeWeights? Weights)> Modes { get; init; } = [(Best, null)];

    /// <summary>With two densities, their compressibilities, for a wavy start.</summary>
    public Matrix<double>? Kappa { get; init; }

    /// <summary>The steps for which drivers remember their past.</summary>
    public int MemoryTime { get; init; }

    public static Scales Of(params Coefficients[] modes)
    {
        // A narrow mode is left by the observer as soon as the widest would be with this larger error.
        Scaling widest = modes.Select(mode => mode.Scaling).MaxBy(scaling => scaling.E);
        double VelocityError(Coefficients mode) =>
            mode.Diffusivity is null ? mode.CollectiveVelocity.Error * (widest.Width(1) / mode.Scaling.Width(1)) : 0;
        Scaling slowest = modes.Select(mode => mode.SlowScaling ?? mode.Scaling).MinBy(scaling => scaling.E);
        return new(widest, slowest, modes.Max(mode => mode.CorrelationLength), modes.Max(VelocityError))
        {
            MemoryTime = modes.Max(mode => mode.MemoryTime),
        };
    }

    public static Scales Of(ModeAnalysis found) => Of(found.AsDensities) with
    {
        Modes = [.. found.AsDensities.Select((one, mode) => (one.Scaling, (ModeWeights?)WeightsOf(found.Modes, mode)))],
        Kappa = found.Modes.State.Kappa,
    };

    /// <summary>The small whole numbers that let in the least of the other mode.</summary>
    private static ModeWeights WeightsOf(NormalModes modes, int mode) =>
        (from first in Enumerable.Range(-ModeWeights.Largest, (2 * ModeWeights.Largest) + 1)
         from second in Enumerable.Range(-ModeWeights.Largest, (2 * ModeWeights.Largest) + 1)
         let parts = CreateVector.Dense<double>([first, second]) * modes.Inverse
         where parts[mode] > 0 && Euclid.GreatestCommonDivisor(first, second) == 1
         orderby Math.Abs(parts[NormalModes.Other(mode)]) / parts[mode]
         select new ModeWeights(mode + 1, first, second)).First();
}
