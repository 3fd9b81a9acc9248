using Nasch.Observables;
using Nasch.Statistics;

namespace Nasch.Runs.Format1;

/// <summary>
/// Where to stop the sum for κ. A longer sum has less bias and more noise: this takes the least of both.
/// </summary>
/// <param name="Rung">The chosen octave of <see cref="WindowSums"/>.</param>
/// <param name="Kappa">The sum there, with the bias in its error.</param>
/// <param name="Converged">False if the sum still grows by a twentieth at the last rung.</param>
internal sealed record KappaCutoff(int Rung, Estimate Kappa, bool Converged)
{
    /// <summary>From the sums of independent realisations, using at least two rungs and at most those given.</summary>
    public static KappaCutoff Choose(IReadOnlyList<double[]> realisations, int usableRungs)
    {
        double[][] means = Jackknife.Means(realisations);
        Estimate[] sums = Jackknife.CombineEach(means);
        int rungs = Math.Clamp(usableRungs, 2, sums.Length);
        int best = Enumerable.Range(1, rungs - 1).MinBy(rung => double.Hypot(Noise(sums[rung]), Bias(rung)));
        Estimate final = Change(rungs - 2, rungs - 1);
        bool converged = !(final.IsBeyond(3) && final.Value > 0.05 * Math.Abs(sums[rungs - 1].Value));
        return new(best, sums[best].Widened(Bias(best)), converged);

        Estimate Change(int from, int to) => Jackknife.Combine(means.Select(mean => mean[to] - mean[from]));

        // Far out the tail falls as 1 / K or faster. A longer sum may show more than that leads one to expect.
        double Bias(int rung) =>
            Enumerable
                .Range(rung + 1, rungs - rung - 1)
                .Select(later => Change(rung, later))
                .Where(change => change.IsBeyond(3))
                .Select(change => Math.Abs(change.Value) - (2 * change.Error))
                .Append(
                    Truncation.Remainder(
                        Change(rung - 1, rung),
                        Change(Math.Max(rung - 2, 0), Math.Max(rung - 1, 1)).Value))
                .Max();
    }

    private static double Noise(Estimate sum) => double.IsNaN(sum.Error) ? 0 : sum.Error;
}
