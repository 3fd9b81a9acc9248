using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.RootFinding;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>
/// The limit of a quantity at infinite time. KPZ corrections are a series in t^(-1/3), so the fit is
/// <code>y(t) = y∞ + Σ_k c_k (t* / t)^(k/3)</code>
/// with more terms than the data can fix. Each c_k is held by a Gaussian prior of width s, so a term that the data do
/// not rule out stays in the error of y∞. Neither s nor t*, the time from which the series converges, is known, so the
/// fits for a grid of both are averaged, each weighted by its Bayesian evidence. This is done once with the term k = 1
/// and once without. The data cannot choose between the two, since over any range of times a crossover can pass for
/// the slowest term. So the limit lies midway, and its error is a standard error whichever of them is right.
/// </summary>
internal sealed class Extrapolation
{
    private const int Terms = 6;

    // t* runs in doublings from far below the first time, for data with no correction, to beyond the last.
    private const double LowestOnset = 1.0 / 4096, HighestOnset = 8;

    private static readonly double[] Sizes = [0.25, 1, 4];

    private readonly IReadOnlyList<double> times;
    private readonly double[] errors, noise;
    private readonly double typicalSize;
    private readonly (double Weight, Fit Fit)[] fits;

    /// <summary>Fits a quantity.</summary>
    /// <param name="times">In rising order.</param>
    /// <param name="means">The quantity at each time, for each of the <see cref="Jackknife.Means"/>.</param>
    /// <param name="flaws">At each time, the size of any error that all realisations share.</param>
    /// <param name="typicalSize">How far the quantity is from its limit when its corrections are of order one.</param>
    public Extrapolation(IReadOnlyList<double> times, double[][] means, double[] flaws, double typicalSize)
        : this(times, means[0], [.. Jackknife.CombineEach(means).Select(y => y.Error)], flaws, typicalSize, means) { }

    private Extrapolation(
        IReadOnlyList<double> times, double[] values, double[] noise, double[] flaws, double size, double[][]? means)
    {
        (this.times, this.noise, typicalSize) = (times, noise, size);
        errors = [.. noise.Zip(flaws, (a, b) => Math.Max(double.Hypot(a, b), 1e-7))];
        Values = [.. values.Zip(noise, (value, error) => new Estimate(value, error))];

        int doublings = (int)Math.Log2(HighestOnset * times[^1] / (LowestOnset * times[0]));
        (double, Fit)[] Family(int slowest)
        {
            Fit[] all =
            [
                .. from doubling in Enumerable.Range(0, doublings + 1)
                   from factor in Sizes
                   let onset = Math.ScaleB(LowestOnset * times[0], doubling)
                   select new Fit(times, values, errors, new(slowest, onset, factor * size)),
            ];
            double best = all.Max(fit => fit.LogEvidence), total = all.Sum(fit => Math.Exp(fit.LogEvidence - best));
            return [.. all.Select(fit => (Math.Exp(fit.LogEvidence - best) / total, fit))];
        }

        (double Weight, Fit Fit)[][] families = [Family(1), Family(2)];
        fits = [.. families.SelectMany(family => family.Select(one => (one.Weight / families.Length, one.Fit)))];

        // The fits take the times to be independent. The jackknife knows better, and replaces their share of the error.
        double Assumed(Fit fit) => fit.Weights.Zip(noise, (weight, error) => weight * weight * error * error).Sum();
        double Variance(Fit fit) => Math.Max(fit.Variance - Assumed(fit), 0)
            + (means is null ? Assumed(fit) : Math.Pow(Jackknife.Combine(means.Select(fit.Of)).Error, 2));
        Estimate LimitOf((double Weight, Fit Fit)[] family)
        {
            double mean = family.Sum(one => one.Weight * one.Fit.Of(values));
            return new(mean, Math.Sqrt(
                family.Sum(one => one.Weight * (Variance(one.Fit) + Math.Pow(one.Fit.Of(values) - mean, 2)))));
        }

        double limit = At(double.PositiveInfinity);
        Limit = new(limit, families.Max(family => Reach(LimitOf(family) - limit)));
    }

    public IReadOnlyList<double> Times => times;

    /// <summary>What was fitted, with its sampling errors.</summary>
    public IReadOnlyList<Estimate> Values { get; }

    /// <summary>y∞, with an error that covers the noise and the choice of correction terms.</summary>
    public Estimate Limit { get; }

    /// <summary>The fitted curve.</summary>
    public double At(double time) => fits.Sum(one => one.Weight * one.Fit.At(time));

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
        return new Extrapolation(
            later, [.. later.Select(At)], [.. noise.Select(own => factor * own)], flaws, typicalSize, null)
            .Limit.Error;
    }

    /// <summary>The distance from zero within which an estimate lies with the odds of one standard error.</summary>
    private static double Reach(Estimate miss)
    {
        double offset = Math.Abs(miss.Value) / miss.Error, odds = Normal.CDF(0, 1, 1) - Normal.CDF(0, 1, -1);
        double Excess(double reach) => Normal.CDF(offset, 1, reach) - Normal.CDF(offset, 1, -reach) - odds;
        return double.IsFinite(offset) ? miss.Error * Brent.FindRoot(Excess, offset, offset + 2, 1e-6) : double.NaN;
    }

    /// <summary>The terms of one fit, from the power t^(-Slowest/3) on. Term 0 is the limit.</summary>
    private sealed record Series(int Slowest, double Onset, double Size)
    {
        public double Term(int term, double time) =>
            term == 0 ? 1 : Size * Math.Pow(Onset / time, (Slowest + term - 1) / 3.0);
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
