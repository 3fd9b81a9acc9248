using Nasch.Estimators;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Surfaces;

/// <summary>A quantity at rising scales, and its limit by the fit that the studies use.</summary>
/// <param name="Local">Its value at each scale, with the fit. Those that were not fitted have no fit.</param>
/// <param name="Limit">With under three scales, the last value, give or take half of a large correction.</param>
/// <param name="Drifts">Whether the last values are still on their way.</param>
internal sealed record Exponent(IReadOnlyList<CurvePoint> Local, Estimate Limit, bool Drifts)
{
    // A change of the exponent under this, between the last values and the limit, is no drift.
    private const double Settled = 0.015, Errors = 3;
    private const int LastValues = 4;

    public static Exponent Unknown { get; } = new([], Estimate.Unknown, false);

    public bool IsFitted { get; private init; }

    /// <summary>What follows the limit in a table.</summary>
    public string Remark => Drifts ? ", drifting" : "";

    /// <summary>Fits the first so many of the values.</summary>
    /// <param name="scales">Times or distances.</param>
    /// <param name="means">The value at each, for each of the <see cref="Jackknife.Means"/>.</param>
    /// <param name="flaws">At each, the size of any error that all blocks share.</param>
    /// <param name="usable">How many the errors hold for.</param>
    /// <param name="size">The size of a large correction.</param>
    /// <param name="power">Of the scales, which makes times of them.</param>
    public static Exponent Of(
        double[] scales, double[][] means, double[] flaws, int usable, double size, double power = 1) => Of(
        scales,
        Jackknife.CombineEach(means),
        usable,
        size,
        power,
        (times, used) => new(times, Array.ConvertAll(means, mean => mean[used]), flaws[used]));

    /// <summary>The same, for values whose errors are taken to be independent.</summary>
    public static Exponent Of(double[] times, Estimate[] local, int usable, double size) =>
        Of(times, local, usable, size, 1, (fitted, used) => new(fitted, local[used]));

    /// <summary>From local slopes of a quantity whose logarithm is given at each scale.</summary>
    public static Exponent OfSlopes(
        double[] scales, double[][] logarithms, double[] flaws, int usable, double size, double power = 1) => Of(
        [.. scales.Zip(scales.Skip(1), (a, b) => Math.Sqrt(a * b))],
        Array.ConvertAll(logarithms, mean => mean.Skip(1)
            .Select((next, i) => (next - mean[i]) / Math.Log(scales[i + 1] / scales[i])).ToArray()),
        [.. flaws.Skip(1).Select((next, i) => double.Hypot(next, flaws[i]) / Math.Log(scales[i + 1] / scales[i]))],
        Math.Max(usable - 1, 0),
        size,
        power);

    public Exponent Inverse() => this with
    {
        Local = [.. Local.Select(at => new CurvePoint(at.X, new Estimate(1, 0) / at.Y, 1 / at.Exact))],
        Limit = new Estimate(1, 0) / Limit,
    };

    private static Exponent Of(
        double[] scales,
        Estimate[] local,
        int usable,
        double size,
        double power,
        Func<double[], Range, Extrapolation> extrapolate)
    {
        int first = Array.FindLastIndex(local[..usable], value => !double.IsFinite(value.Value + value.Error)) + 1;
        double TimeOf(int index) => Math.Pow(scales[index], power);
        Extrapolation? fit = usable - first < Approach.FewestTimes ? null : extrapolate(
            [.. Enumerable.Range(first, usable - first).Select(TimeOf)], first..usable);
        CurvePoint[] points =
        [
            .. local.Select((value, i) => new CurvePoint(
                scales[i], value, fit is not null && i >= first && i < usable ? fit.At(TimeOf(i)) : double.NaN)),
        ];
        CurvePoint[] known = [.. points.Where(point => point.Y.IsKnown)];
        if (fit is null)
            return new(known, usable > first ? local[usable - 1].Widened(size / 2) : Estimate.Unknown, false);

        bool drifts = Math.Abs(points[usable - 1].Exact - fit.Limit.Value) > Settled
            || fit.Values.TakeLast(LastValues).Any(value => !(value - fit.Limit.Value).IsWithin(Settled, Errors));
        return new(known, fit.Limit, drifts) { IsFitted = true };
    }
}
