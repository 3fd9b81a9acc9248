using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>
/// The limit y∞ of a quantity at infinite time, from the model
/// <code>
/// y(t) = y∞ + Σ_{k ≥ 1} c_k u(t)^k        u(t) = (1 + (t / t*)^a)^(−θ / a)        c_k ~ Normal(0, s²)
/// </code>
/// u is a broken power law: 1 before the crossover time t*, and t^(−θ) after it, with a bend as sharp as a. Summed
/// over k, the corrections have the covariance s² u u′ / (1 − u u′), so y∞ follows by generalised least squares. The
/// fits for a grid of θ, a, t* and s are averaged, each weighted by its Bayesian evidence. The error is the width of
/// that posterior, and so covers both the noise and the corrections that the data leave open.
/// </summary>
internal sealed class Extrapolation
{
    // t* doubles from far below the first time, for data that are past their crossover, up to the last.
    private const double EarliestCrossover = 1.0 / 64;

    // KPZ's slowest corrections go as t^(-1/3) and t^(-2/3). A logarithm or a mixture acts like a power between them.
    private static readonly double[] Exponents = [1.0 / 3, 1.0 / 2, 2.0 / 3];

    // A crossover is set by the width of S, which goes as t^(2/3), or by the time itself.
    private static readonly double[] Bends = [2.0 / 3, 1];
    private static readonly double[] Amplitudes = [1.0 / 16, 1.0 / 4, 1, 4, 16];

    private readonly double[] systematic;
    private readonly double unit;
    private readonly Func<double, double> lasting;
    private readonly Fit[] fits;
    private readonly double[] weights;

    /// <summary>Fits a quantity.</summary>
    /// <param name="times">In rising order.</param>
    /// <param name="means">The quantity at each time, for each of the <see cref="Jackknife.Means"/>.</param>
    /// <param name="systematic">At each time, the size of any error that all realisations share.</param>
    /// <param name="unit">That of s, for a quantity whose natural size is not 1.</param>
    /// <param name="lasting">A function of time that multiplies y∞, if the part that lasts is not constant.</param>
    public Extrapolation(
        IReadOnlyList<double> times,
        double[][] means,
        double[] systematic,
        double unit = 1,
        Func<double, double>? lasting = null)
        : this(times, Jackknife.CombineEach(means), systematic, unit, lasting, means) { }

    /// <summary>Fits values whose errors are taken to be independent.</summary>
    public Extrapolation(IReadOnlyList<double> times, Estimate[] values, double unit = 1)
        : this(times, values, new double[values.Length], unit, null, null) { }

    private Extrapolation(
        IReadOnlyList<double> times,
        Estimate[] values,
        double[] systematic,
        double unit,
        Func<double, double>? lasting,
        double[][]? means)
    {
        (Times, Values, this.systematic, this.unit) = (times, values, systematic, unit);
        this.lasting = lasting ?? (_ => 1);
        Vector<double> y = Vector<double>.Build.Dense(times.Count, i => values[i].Value);
        Vector<double> g = Vector<double>.Build.Dense(times.Count, i => this.lasting(times[i]));
        double[] variances = [.. values.Zip(systematic, (value, shared) => Square(value.Error) + Square(shared))];
        int doublings = (int)Math.Log2(times[^1] / (EarliestCrossover * times[0]));
        fits =
        [
            .. from theta in Exponents
               from bend in Bends
               from doubling in Enumerable.Range(0, doublings + 1)
               let decay = new Decay(theta, bend, Math.ScaleB(EarliestCrossover * times[0], doubling))
               let u = times.Select(decay.At).ToArray()
               from amplitude in Amplitudes
               select new Fit(decay, u, amplitude * unit, y, g, variances),
        ];
        double best = fits.Max(fit => fit.LogEvidence);
        double total = fits.Sum(fit => Math.Exp(fit.LogEvidence - best));
        weights = Array.ConvertAll(fits, fit => Math.Exp(fit.LogEvidence - best) / total);

        // A fit takes the times to be independent. The jackknife knows better, and has the last word on the noise.
        double Assumed(Fit fit) => values.Select((value, i) => Square(fit.Weights[i] * value.Error)).Sum();
        double Noise(Fit fit) => means is null ? Assumed(fit) : Square(Jackknife.Combine(means.Select(fit.Of)).Error);
        double limit = Average(fit => fit.Limit);
        double model = Average(fit => Math.Max(fit.Variance - Assumed(fit), 0) + Square(fit.Limit - limit));
        Limit = new Estimate(limit, Math.Sqrt(Average(Noise))).Widened(Math.Sqrt(model));
    }

    public IReadOnlyList<double> Times { get; }

    /// <summary>What was fitted, with its sampling errors.</summary>
    public IReadOnlyList<Estimate> Values { get; }

    /// <summary>y∞.</summary>
    public Estimate Limit { get; }

    /// <summary>The fitted curve.</summary>
    public double At(double time) => Average(fit => (fit.Limit * lasting(time)) + fit.CorrectionAt(time));

    /// <summary>A sample fills a patch of t steps by t^(2/3) cells, so noise goes as t^(5/6) / √work.</summary>
    public static double NoiseAfter(double work, double longer) => Math.Pow(longer, 5.0 / 6) / Math.Sqrt(work);

    /// <summary>
    /// The error that the limit would have from so much more work at times so much longer, if the data followed the
    /// fitted curve.
    /// </summary>
    public double ErrorAfter(double work, double longer)
    {
        double[] later = [.. Times.Select(time => longer * time)];
        double noisier = NoiseAfter(work, longer);
        Estimate[] foreseen = [.. later.Zip(Values, (time, now) => new Estimate(At(time), noisier * now.Error))];
        double[] shared = Array.ConvertAll(systematic, now => now / Math.Sqrt(work));
        return new Extrapolation(later, foreseen, shared, unit, lasting, null).Limit.Error;
    }

    private static double Square(double x) => x * x;

    /// <summary>Most fits have no weight to speak of, and are not asked.</summary>
    private double Average(Func<Fit, double> of) =>
        fits.Select((fit, i) => weights[i] < 1e-12 ? 0 : weights[i] * of(fit)).Sum();

    /// <summary>u(t).</summary>
    private sealed record Decay(double Theta, double Bend, double Crossover)
    {
        public double At(double time) => Math.Pow(1 + Math.Pow(time / Crossover, Bend), -Theta / Bend);
    }

    /// <summary>
    /// For one θ, t* and s. With C the covariance of corrections and errors together, and g the lasting part's shape,
    /// y∞ = gᵀ C⁻¹ y / gᵀ C⁻¹ g.
    /// </summary>
    private sealed class Fit
    {
        // Data with no noise would leave C singular in double precision.
        private const double Rounding = 1e-12;

        private readonly Decay decay;
        private readonly double[] u;
        private readonly double s;
        private readonly Vector<double> whitened;

        public Fit(Decay decay, double[] u, double s, Vector<double> y, Vector<double> g, double[] variances)
        {
            (this.decay, this.u, this.s) = (decay, u, s);
            Cholesky<double> c = Matrix<double>.Build.Dense(u.Length, u.Length, (i, j) =>
                i == j ? ((1 + Rounding) * Covariance(u[i], u[i])) + variances[i] : Covariance(u[i], u[j])).Cholesky();
            Vector<double> toLimit = c.Solve(g);
            Variance = 1 / (g * toLimit);
            Weights = Variance * toLimit;
            Limit = Weights * y;

            Vector<double> residuals = y - (Limit * g);
            whitened = c.Solve(residuals);
            LogEvidence = -0.5 * ((residuals * whitened) + c.DeterminantLn - Math.Log(Variance));
        }

        public double Limit { get; }

        public double Variance { get; }

        /// <summary>y∞ is the sum of the values times these.</summary>
        public Vector<double> Weights { get; }

        public double LogEvidence { get; }

        public double Of(double[] values) => values.Select((value, i) => Weights[i] * value).Sum();

        public double CorrectionAt(double time)
        {
            double then = decay.At(time);
            return u.Select((known, i) => Covariance(then, known) * whitened[i]).Sum();
        }

        private double Covariance(double first, double second) => s * s * first * second / (1 - (first * second));
    }
}
