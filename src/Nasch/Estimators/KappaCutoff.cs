using Nasch.Observables;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>
/// Where to stop the sum κ = Σ_{|x| ≤ K} S(x, 0). A longer sum has less bias and more noise, so this takes the cutoff
/// at which bias² + noise² is least. The bias of a cutoff is what the sums beyond it still add.
/// </summary>
/// <param name="Octave">The chosen octave of <see cref="WindowSums"/>.</param>
/// <param name="Kappa">The sum there, with the bias in its error.</param>
/// <param name="ByOctave">The sum at every octave, with its noise alone.</param>
/// <param name="Converged">False if the sum still grows by a twentieth at the last octave.</param>
internal sealed record KappaCutoff(int Octave, Estimate Kappa, IReadOnlyList<Estimate> ByOctave, bool Converged)
{
    /// <summary>An octave averages the sums for K from its width to twice that.</summary>
    public static int CutoffOf(int octave) => WindowSums.Width(octave) * 3 / 2;

    /// <summary>
    /// From the sums of independent realisations, using at least two octaves and at most those given.
    /// </summary>
    public static KappaCutoff Choose(IReadOnlyList<double[]> realisations, int usableOctaves)
    {
        double[][] means = Jackknife.Means(realisations);
        Estimate[] sums = Jackknife.CombineEach(means);
        int octaves = Math.Clamp(usableOctaves, 2, sums.Length);
        int best = Enumerable.Range(1, octaves - 1).MinBy(octave => double.Hypot(Noise(sums[octave]), Bias(octave)));
        Estimate final = Change(octaves - 2, octaves - 1);
        bool converged = !(final.IsBeyond(3) && final.Value > 0.05 * Math.Abs(sums[octaves - 1].Value));
        return new(best, sums[best].Widened(Bias(best)), sums, converged);

        Estimate Change(int from, int to) => Jackknife.Combine(means.Select(mean => mean[to] - mean[from]));

        // Far out the tail falls as 1 / K or faster. A longer sum may show more than that leads one to expect.
        double Bias(int octave) =>
            Enumerable
                .Range(octave + 1, octaves - octave - 1)
                .Select(later => Change(octave, later))
                .Where(change => change.IsBeyond(3))
                .Select(change => Math.Abs(change.Value) - (2 * change.Error))
                .Append(
                    Truncation.Remainder(
                        Change(octave - 1, octave),
                        Change(Math.Max(octave - 2, 0), Math.Max(octave - 1, 1)).Value))
                .Max();
    }

    private static double Noise(Estimate sum) => double.IsNaN(sum.Error) ? 0 : sum.Error;
}
