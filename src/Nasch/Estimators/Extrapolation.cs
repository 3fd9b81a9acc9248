using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>What is known beforehand of the way to a limit.</summary>
/// <param name="Size">How far the quantity is from its limit when its corrections are of order one.</param>
/// <param name="MayLackSlowest">Whether the data may decide that there is no term in t^(-1/3).</param>
internal sealed record Corrections(double Size, bool MayLackSlowest = false);

/// <summary>
/// The limit of a quantity at infinite time. KPZ corrections are a series in t^(-1/3), so the fit is
/// <code>y(t) = y∞ + Σ_k c_k (1 + t / t*)^(-k/3)</code>
/// where the 1 lets the terms level off before the time t*, as a crossover does. There are more terms than the data
/// can fix. Each c_k is held by a Gaussian prior of width s, so a term that the data do not rule out stays in the error
/// of y∞. Neither s nor t* is known, so the fits for a grid of both are averaged, each weighted by its Bayesian
/// evidence.
/// </summary>
/// <remarks>
/// No fit can tell the middle of a crossover from the slowest term, and it then overshoots. So where the way d from
/// the last time to y∞ is a share x of the corrections' size, only d / (1 + 1.5 x) is taken. The rest joins the
/// error.
/// <para>
/// Nor can it tell t^(-1/3) from t^(-2/3) ln t, which a tail 1/x² in S(x, 0) brings. So the fit is made again with the
/// one in place of the other. Near the limit, half of that change is the larger overshoot, and is the one taken off.
/// </para>
/// </remarks>
internal sealed class Extrapolation
{
    private const int Terms = 6;

    // t* runs in doublings from far below the first time, for data with no correction. It ends before the last,
    // since a crossover that the data have not seen could have any size.
    private const double LowestOnset = 1.0 / 256, HighestOnset = 0.25;

    // These cover a crossover or a logarithm, for which the fit overshoots, and a pure t^(-1/3), where it does not.
    private const double Distrust = 1.5, Allowance = 1.25;

    private static readonly double[] Sizes = [0.25, 1, 4, 16, 64];

    private readonly IReadOnlyList<double> times;
    private readonly double[] errors, noise;
    private readonly Corrections corrections;
    private readonly double distrusted;
    private readonly (double Weight, Fit Fit)[] fits;

    private enum Slowest { CubeRoot, Logarithm, Absent }

    /// <summary>Fits a quantity.</summary>
    /// <param name="times">In rising order.</param>
    /// <param name="means">The quantity at each time, for each of the <see cref="Jackknife.Means"/>.</param>
    /// <param name="flaws">At each time, the size of any error that all realisations share.</param>
    /// <param name="corrections">What to expect of the terms.</param>
    public Extrapolation(IReadOnlyList<double> times, double[][] means, double[] flaws, Corrections corrections)
        : this(times, Jackknife.CombineEach(means), flaws, corrections, means) { }

    /// <summary>Fits values whose errors are taken to be independent.</summary>
    public Extrapolation(IReadOnlyList<double> times, Estimate[] values, Corrections corrections)
        : this(times, values, new double[values.Length], corrections, null) { }

    private Extrapolation(
        IReadOnlyList<double> times, Estimate[] measured, double[] flaws, Corrections corrections, double[][]? means)
    {
        (this.times, this.corrections, Values) = (times, corrections, measured);
        noise = [.. measured.Select(value => value.Error)];
        errors = [.. noise.Zip(flaws, (a, b) => Math.Max(double.Hypot(a, b), 1e-7))];
        double[] values = [.. measured.Select(value => value.Value)];

        fits = Weighted(values, corrections.MayLackSlowest ? [Slowest.CubeRoot, Slowest.Absent] : [Slowest.CubeRoot]);

        // The fits take the times to be independent. The jackknife knows better, and replaces their share of the error.
        double Assumed(Fit fit) => fit.Weights.Zip(noise, (weight, error) => weight * weight * error * error).Sum();
        double Variance(Fit fit) => Math.Max(fit.Variance - Assumed(fit), 0)
            + (means is null ? Assumed(fit) : Math.Pow(Jackknife.Combine(means.Select(fit.Of)).Error, 2));
        double limit = Fitted(fits, double.PositiveInfinity), way = limit - Fitted(fits, times[^1]);
        double ofCrossover = way * Math.Abs(way) / ((corrections.Size / Distrust) + Math.Abs(way));
        double ofLogarithm = (limit - Fitted(Weighted(values, [Slowest.Logarithm]), double.PositiveInfinity)) / 2;
        distrusted = Math.MaxMagnitude(ofCrossover, ofLogarithm);
        double Miss(Fit fit) => Variance(fit) + Math.Pow(fit.Of(values) - limit, 2);
        Limit = new Estimate(limit - distrusted, Math.Sqrt(fits.Sum(one => one.Weight * Miss(one.Fit))))
            .Widened(Allowance * distrusted);
    }

    public IReadOnlyList<double> Times => times;

    /// <summary>What was fitted, with its sampling errors.</summary>
    public IReadOnlyList<Estimate> Values { get; }

    /// <summary>y∞, with an error that covers the noise and the choice of correction terms.</summary>
    public Estimate Limit { get; }

    /// <summary>The fitted curve, which beyond the last time bends smoothly to the limit.</summary>
    public double At(double time) =>
        Fitted(fits, time) - (distrusted * Math.Pow(Math.Max(1 - Math.Cbrt(times[^1] / time), 0), 2));

    /// <summary>
    /// The error that the limit would have from so much more work at times so much longer, if the data followed the
    /// fitted curve. A sample fills a patch of t steps by t^(2/3) cells, so noise goes as t^(5/6) / √work.
    /// </summary>
    public double ErrorAfter(double work, double longer)
    {
        double[] later = [.. times.Select(time => longer * time)];
        double factor = Math.Pow(longer, 5.0 / 6) / Math.Sqrt(work);
        double[] flaws =
            [.. errors.Zip(noise, (all, own) => Math.Sqrt(Math.Max(((all * all) - (own * own)) / work, 0)))];
        Estimate[] foreseen = [.. later.Zip(noise, (time, own) => new Estimate(At(time), factor * own))];
        return new Extrapolation(later, foreseen, flaws, corrections, null).Limit.Error;
    }

    private static double Fitted((double Weight, Fit Fit)[] average, double time) =>
        average.Sum(one => one.Weight * one.Fit.At(time));

    private (double Weight, Fit Fit)[] Weighted(double[] values, Slowest[] choices)
    {
        int doublings = (int)Math.Log2(HighestOnset * times[^1] / (LowestOnset * times[0]));
        Fit[] all =
        [
            .. from slowest in choices
               from doubling in Enumerable.Range(0, doublings + 1)
               from factor in Sizes
               let onset = Math.ScaleB(LowestOnset * times[0], doubling)
               select new Fit(times, values, errors, new(slowest, onset, factor * corrections.Size)),
        ];
        double best = all.Max(fit => fit.LogEvidence), total = all.Sum(fit => Math.Exp(fit.LogEvidence - best));
        return [.. all.Select(fit => (Math.Exp(fit.LogEvidence - best) / total, fit))];
    }

    /// <summary>The terms of one fit. Term 0 is the limit.</summary>
    private sealed record Series(Slowest Slowest, double Onset, double Size)
    {
        public double Term(int term, double time)
        {
            double late = 1 + (time / Onset);
            return term == 0 ? 1
                : double.IsInfinity(time) ? 0
                : term == 1 && Slowest == Slowest.Logarithm ? Size * Math.Pow(late, -2.0 / 3) * Math.Log(late)
                : Size * Math.Pow(late, (Slowest == Slowest.Absent ? -1 - term : -term) / 3.0);
        }
    }

    /// <summary>
    /// Least squares for one t* and s. The priors are further rows, each of which asks c_k / s to be 0 ± 1.
    /// </summary>
    private sealed class Fit
    {
        private readonly Series series;
        private readonly Vector<double> coefficients;

        public Fit(IReadOnlyList<double> times, double[] values, double[] errors, Series series)
        {
            this.series = series;
            int count = times.Count;
            Matrix<double> design = Matrix<double>.Build.Dense(count + Terms, Terms + 1, (row, term) =>
                row < count ? series.Term(term, times[row]) / errors[row] : term == row - count + 1 ? 1 : 0);
            Vector<double> data =
                Vector<double>.Build.Dense(count + Terms, row => row < count ? values[row] / errors[row] : 0);
            QR<double> factors = design.QR(QRMethod.Thin);
            coefficients = factors.Solve(data);

            Vector<double> toLimit = factors.Q * factors.R.Inverse().Row(0);
            Weights = [.. errors.Select((error, row) => toLimit[row] / error)];
            Variance = toLimit * toLimit;
            Vector<double> residuals = (design * coefficients) - data;
            LogEvidence = (-0.5 * (residuals * residuals)) - factors.R.Diagonal().Sum(r => Math.Log(Math.Abs(r)));
        }

        /// <summary>y∞ is the sum of the values times these.</summary>
        public double[] Weights { get; }

        public double Variance { get; }

        public double LogEvidence { get; }

        public double Of(double[] values) => Weights.Zip(values, (weight, value) => weight * value).Sum();

        public double At(double time) => coefficients.Select((c, term) => c * series.Term(term, time)).Sum();
    }
}
