using Nasch.Observables;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Estimators;

/// <summary>
/// Where to stop the sum κ(K) = Σ_{|x| ≤ K} S(x, 0). Far out its tail falls as 1 / K or faster, so each sum is
/// completed as 2 κ(K) − κ(K/2). A longer sum has less bias and more noise: this takes the cutoff at which
/// bias² + noise² is least.
/// </summary>
/// <param name="Octave">The chosen octave of <see cref="WindowSums"/>.</param>
/// <param name="Kappa">The completed sum there, with the bias in its error.</param>
/// <param name="ByOctave">The plain sum at every octave, with its noise alone.</param>
/// <param name="Converged">False if the sum still grows by a twentieth at the last octave.</param>
internal sealed record KappaCutoff(int Octave, Estimate Kappa, IReadOnlyList<Estimate> ByOctave, bool Converged)
{
    /// <summary>The bias that would remain however long the runs, because no longer sum fits on the ring.</summary>
    public double Bias { get; private init; }

    /// <summary>The last octave that could be used.</summary>
    public int LastOctave { get; private init; }

    /// <summary>Its cutoff, in cells.</summary>
    public int Reach => CutoffOf(LastOctave);

    /// <summary>The factor by which the sum grows in that octave.</summary>
    public double LastGrowth => ByOctave[LastOctave].Value / ByOctave[LastOctave - 1].Value;

    /// <summary>An octave averages the sums for K from its width to twice that.</summary>
    public static int CutoffOf(int octave) => WindowSums.Width(octave) * 3 / 2;

    /// <summary>Sums at rising octaves, against their cutoffs.</summary>
    public static CurvePoint[] Curve(IEnumerable<Estimate> byOctave) =>
        [.. byOctave.Select((sum, octave) => new CurvePoint(CutoffOf(octave), sum, double.NaN))];

    /// <summary>
    /// From the sums of independent realisations, using at least two octaves and at most those given.
    /// </summary>
    public static KappaCutoff Choose(IReadOnlyList<double[]> realisations, int usableOctaves)
    {
        double[][] means = Jackknife.Means(realisations);
        Estimate[] sums = Jackknife.CombineEach(means);
        int octaves = Math.Clamp(usableOctaves, 2, sums.Length);
        int best =
            Enumerable.Range(1, octaves - 1).MinBy(octave => double.Hypot(Noise(Whole(octave)), Missing(octave)));
        Estimate final = Change(octaves - 1);
        bool converged = !(final.IsBeyond(3) && final.Value > 0.05 * Math.Abs(sums[octaves - 1].Value));
        return new(best, Whole(best).Widened(Missing(best)), sums, converged)
        {
            Bias = Math.Min(Missing(best), Missing(octaves - 1)),
            LastOctave = octaves - 1,
        };

        Estimate Of(Func<double[], double> function) => Jackknife.Combine(means.Select(function));

        Estimate Change(int octave) => Of(mean => mean[octave] - mean[octave - 1]);

        Estimate Whole(int octave) => Of(mean => Completed(mean, octave));

        // The tail that was added is good to a half, or less where it falls slowly. A longer sum may show more.
        double Missing(int octave) => Enumerable.Range(octave + 1, octaves - octave - 1)
            .Select(later => Of(mean => Completed(mean, later) - Completed(mean, octave)))
            .Where(change => change.IsBeyond(3))
            .Select(change => Math.Abs(change.Value) - (2 * change.Error))
            .Append(Truncation.Remainder(Change(octave), Change(Math.Max(octave - 1, 1)).Value)
                - (Truncation.Size(Change(octave)) / 2))
            .Append(Overshoot(octave))
            .Max();

        // In a jam the sum passes through a maximum, where it seems to have converged. But its completion is falling
        // there, and may fall by as much again.
        double Overshoot(int octave) =>
            octave > 1 && Of(mean => Completed(mean, octave - 1) - Completed(mean, octave)) is { Value: > 0 } fall
                ? Truncation.Size(fall)
                : 0;
    }

    public static double Completed(double[] sums, int octave) => (2 * sums[octave]) - sums[Math.Max(octave - 1, 0)];

    private static double Noise(Estimate sum) => double.IsNaN(sum.Error) ? 0 : sum.Error;
}
