using Nasch.Observables;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>Where to stop the sum for κ. A longer sum has less bias and more noise: this takes the least of both.</summary>
/// <param name="Rung">The chosen rung of <see cref="WindowSums"/>.</param>
/// <param name="Kappa">The sum there, with the bias in its error.</param>
/// <param name="ByRung">The sum at every rung, with its noise alone.</param>
/// <param name="Converged">False if the sum still moves by a twentieth at the last rung.</param>
internal sealed record KappaCutoff(int Rung, Estimate Kappa, IReadOnlyList<Estimate> ByRung, bool Converged)
{
    /// <summary>A rung averages the sums for K from its width to twice that.</summary>
    public static int CutoffOf(int rung) => WindowSums.Width(rung) * 3 / 2;

    /// <summary>From the sums of independent realisations, using at least two rungs and at most those given.</summary>
    public static KappaCutoff Choose(IReadOnlyList<double[]> realisations, int usableRungs)
    {
        double[][] means = Jackknife.Means(realisations);
        Estimate[] sums = Jackknife.CombineEach(means);
        int rungs = Math.Clamp(usableRungs, 2, sums.Length);
        int best = Enumerable.Range(1, rungs - 1).MinBy(rung => double.Hypot(Noise(sums[rung]), Bias(rung)));
        Estimate last = Change(rungs - 2, rungs - 1);
        bool converged = !(last.IsBeyond(3) && Math.Abs(last.Value) > 0.05 * Math.Abs(sums[rungs - 1].Value));
        return new(best, sums[best].Widened(Bias(best)), sums, converged);

        Estimate Change(int from, int to) => Jackknife.Combine(means.Select(mean => mean[to] - mean[from]));

        // The tail falls as 1 / K or faster, so what is missing is at most the last change, unless a longer sum shows more.
        double Bias(int rung) => Enumerable.Range(rung + 1, rungs - rung - 1)
            .Select(later => Change(rung, later))
            .Where(change => change.IsBeyond(3))
            .Select(change => Math.Abs(change.Value) - (2 * change.Error))
            .Append(Math.Abs(Change(rung - 1, rung).Value))
            .Max();
    }

    private static double Noise(Estimate sum) => double.IsNaN(sum.Error) ? 0 : sum.Error;
}
