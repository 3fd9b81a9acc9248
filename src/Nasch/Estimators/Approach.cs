using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>How z and the moments of χ approach their limits, and what those are.</summary>
internal sealed class Approach
{
    /// <summary>z needs two times, and its trend a third.</summary>
    public const int FewestTimes = 3;

    // A ring of n widths, or an observer 1/√n widths off the characteristic, may move the shape by this over n.
    private const double ShapePerWidth = 0.3;

    // Even a correction that is known has a next term, of about this share.
    private const double NextOrder = 0.1;

    private readonly Estimate chiScale;
    private readonly LinearPart? linearPart;

    private Approach(IReadOnlyList<TimeSamples> samples, Coefficients hydro, LimitLaws law)
    {
        Scaling scaling = hydro.Scaling;
        double[] times = [.. samples.Select(time => (double)time.Grid.Time)];
        Moments[][] moments = [.. samples.Select(time => Array.ConvertAll(time.Current, Moments.OfLattice))];
        Drift[] drifts = [.. samples.Select(time => law == LimitLaws.Stationary ? Drift.Of(time, hydro) : default)];
        double[][] Each(int count, Func<int, int, double> value) =>
        [
            .. Enumerable.Range(0, moments[0].Length)
                .Select(mean => Enumerable.Range(0, count).Select(time => value(time, mean)).ToArray()),
        ];

        double ChiPerCar(int time) => scaling.ChiPerCar(times[time]);
        double Variance(int time, int mean) =>
            moments[time][mean].Variance * Math.Pow(samples[time].Unit, 2) * (1 + drifts[time].Loss);
        double Sign(int time) => Math.CopySign(1, ChiPerCar(time) * samples[time].Unit);
        double Span(int time) => Math.Log(times[time + 1] / times[time]);
        double[] ofShape = [.. drifts.Select(drift => ShapePerWidth * drift.Size)];

        // var J = Σ |x − v_col t| S(x, t) is the width of S, and grows as t^(1/z).
        int spans = times.Length - 1;
        double[] between = [.. times.Zip(times.Skip(1), (a, b) => Math.Sqrt(a * b))];
        double[][] slopes =
            Each(spans, (time, mean) => Math.Log(Variance(time + 1, mean) / Variance(time, mean)) / Span(time));
        double[] ofSlopes =
            [.. Enumerable.Range(0, spans).Select(i => Math.Abs(drifts[i + 1].Error - drifts[i].Error) / Span(i))];
        InverseZ = new(between, slopes, ofSlopes);
        ChiVariance = new(
            times,
            Each(times.Length, (time, mean) => Variance(time, mean) * Math.Pow(ChiPerCar(time), 2)),
            [.. drifts.Select(drift => drift.Error)]);
        Skewness = new(times, Each(times.Length, (time, mean) => Sign(time) * moments[time][mean].Skewness), ofShape);
        Kurtosis = new(times, Each(times.Length, (time, mean) => moments[time][mean].Kurtosis), ofShape);

        // A part b t that is the share β of var J at the last time T adds (β / 3) (t / T)^(1/3) to the 2/3 of KPZ.
        Estimate LinearShare() => new Extrapolation(
            between,
            Each(spans, (time, mean) => slopes[mean][time] - (1 / law.Z)),
            ofSlopes,
            lasting: time => Math.Cbrt(time / times[^1]) / 3).Limit;
        linearPart =
            law == LimitLaws.Diffusive ? null : new(samples[spans].Grid.Time, Variance(spans, 0), LinearShare());
        chiScale = new(1, law == LimitLaws.Diffusive ? 0 : hydro.ChiVarianceRelativeError);
    }

    public Extrapolation InverseZ { get; }

    public Extrapolation ChiVariance { get; }

    public Extrapolation Skewness { get; }

    public Extrapolation Kurtosis { get; }

    /// <summary>The variance of χ alone depends on the coefficients, as Γ^(-2/3).</summary>
    public Limits Limits => new()
    {
        Z = ZOf(InverseZ.Limit),
        Variance = ChiVariance.Limit * chiScale,
        Skewness = Skewness.Limit,
        Kurtosis = Kurtosis.Limit,
        LinearPart = linearPart,
    };

    /// <summary>Null unless there are enough times, with errors.</summary>
    public static Approach? Of(IReadOnlyList<TimeSamples> samples, Coefficients hydro, LimitLaws law)
    {
        TimeSamples[] varying =
            [.. samples.Where(time => time.Current.All(counts => Moments.OfLattice(counts).Variance > 0))];
        return varying.Length >= FewestTimes && varying[0].Current.Length > Jackknife.FewestRows
            ? new Approach(varying, hydro, law)
            : null;
    }

    /// <summary>The limits, with the errors that so much more sampling at times so much longer would leave.</summary>
    public Limits After(double work, double longer)
    {
        Estimate Then(Extrapolation fit) => fit.Limit with { Error = fit.ErrorAfter(work, longer) };
        return new() { Z = ZOf(Then(InverseZ)), Variance = Then(ChiVariance), Skewness = Then(Skewness) };
    }

    /// <summary>The measured points beside the fitted curves, for files and figures.</summary>
    public ApproachCurves Curves()
    {
        static CurvePoint[] Of(Extrapolation fit) =>
            [.. fit.Times.Zip(fit.Values, (t, y) => new CurvePoint(t, y, fit.At(t)))];
        static Func<double, double> Inverse(Extrapolation fit) => time => 1 / fit.At(time);
        return new(
            new([.. Of(InverseZ).Select(at => new CurvePoint(at.X, ZOf(at.Y), 1 / at.Exact))], Inverse(InverseZ)),
            new(Of(ChiVariance), ChiVariance.At),
            new(Of(Skewness), Skewness.At),
            new(Of(Kurtosis), Kurtosis.At));
    }

    private static Estimate ZOf(Estimate inverse) => new Estimate(1, 0) / inverse;

    /// <summary>
    /// An observer y widths off the characteristic sees the variance g(0) + 2 f_KPZ(0) y² in χ. Ours is off by the
    /// rounding and the error of v_col. And a ring lacks the infinite road's own offsets, of ⟨y²⟩ = width / (2L), since
    /// its density cannot vary as a whole.
    /// </summary>
    /// <param name="Loss">The share of the variance that the ring and the known offset take away.</param>
    /// <param name="Error">The uncertainty of that share.</param>
    /// <param name="Size">2 ⟨y²⟩ from all causes.</param>
    private readonly record struct Drift(double Loss, double Error, double Size)
    {
        public static Drift Of(TimeSamples samples, Coefficients hydro)
        {
            int time = samples.Grid.Time;
            double width = hydro.Scaling.Width(time), gain = 2 * Law.FKpz.Pdf(0) / Law.BaikRains.Variance;
            double ring = width / (2.0 * samples.Ring.Length);
            double offset = Math.Pow((samples.Grid.Shift - (hydro.CollectiveVelocity.Value * time)) / width, 2);
            double unknown = Math.Pow(hydro.CollectiveVelocity.Error * time / width, 2);
            double error = gain * (unknown + (2 * Math.Sqrt(unknown * offset)) + (NextOrder * ring) + offset);
            return new(gain * (ring - Math.Min(offset, 0.1)), error, 2 * (ring + offset + unknown));
        }
    }
}
