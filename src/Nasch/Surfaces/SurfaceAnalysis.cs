using Nasch.Results;
using Nasch.Samples;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Surfaces;

/// <summary>The heights at one time against the exact laws.</summary>
internal sealed record HeightDistribution(double Time, SampleComparison Comparison);

/// <summary>The exponents of a surface, from its heights.</summary>
internal sealed class SurfaceAnalysis : GrowthAnalysis
{
    // ξ has to fit so many times into a block for the errors to hold, and into the row for it not to saturate.
    private const double LengthsInBlock = 4, LengthsInRow = 20;

    // A correlation under this share of the variance, or so many errors, is none.
    private const double LeastCorrelation = 0.02, Errors = 4;

    // A large correction to any but β is about its own size.
    private const double OfOthers = 0.3;

    // A width has to grow by this factor to be that of a surface which began flat.
    private const double LeastGrowth = 1.2;

    // In the logarithm, over the step from one distance to the next, this is a slope of 0.03.
    private const double RoughnessFlaw = 0.01;
    private const int TimesShown = 3;

    // Across most of a window, a droplet's covariance is positive, and has fallen to under this share of what it is
    // halfway. Realisations with other centres make it negative, and those with other speeds or starts make it level.
    private const double Across = 0.9, StillFalling = 0.65, ShareOfVariance = 0.03;

    private readonly SurfaceSums sums;
    private readonly TimeSums[] sampled;
    private readonly int means;

    public SurfaceAnalysis(SurfaceData data)
    {
        (Data, Scan) = (data, new(data));
        sums = new(data, Scan);
        bool isCurved = sums.Shape.IsCurved(Scan.Start);
        if (isCurved && data is { HasLevels: true, Start: not SurfaceStart.Stationary })
        {
            Scan = Scan.Start == SurfaceStart.Flat ? Scan : new(data with { Start = SurfaceStart.Flat });
            var left = new SurfaceSums(data, Scan, isCurved: true);
            if (left.Curved!.LastWidth >= CurvedMean.FewestPlaces && left.Times[^1].MomentsAt(0).Variance > 0)
                sums = left;
        }

        TimeSums[] rough = [.. sums.Times.Where(time => time.MomentsAt(0).Variance > 0)];
        if (rough.Length == 0)
            throw new SurfaceException(0, "has heights that never differ along a row, so it has no roughness.");

        means = rough[0].Means.Length;
        int Octave(TimeSums time) => (int)Math.Floor(Math.Log2(rough[^1].Time / time.Time) + 1e-9);
        TimeSums[][] octaves = [.. rough.GroupBy(Octave).Select(same => same.ToArray())];
        double[] times = Array.ConvertAll(octaves, octave => Math.Exp(octave.Average(time => Math.Log(time.Time))));
        double[][] Each(Func<TimeSums, int, double> value) =>
            [
                .. Enumerable.Range(0, means)
                    .Select(mean => Array.ConvertAll(octaves, octave => octave.Average(time => value(time, mean)))),
            ];

        double inBlock = sums.BlockWidth / LengthsInBlock, longest = Math.Min(inBlock, data.Width / LengthsInRow);
        double Reach(TimeSums time) => time.FeelsEnds && IsCorrelated(time) ? Length(time, 0) : 0;
        int usable = octaves.TakeWhile(octave => octave.Average(Reach) <= longest).Count();
        (LastTime, Saturates) = (usable == 0 ? double.NaN : octaves[usable - 1][^1].Time, usable < octaves.Length);
        HasCorrelations = IsCorrelated(rough[^1]);

        Widths = [.. rough.Select(
            time => new CurvePoint(time.Time, Combine(mean => Math.Sqrt(time.MomentsAt(mean).Variance)), double.NaN))];
        sampled = [.. rough.Where(time => time.HasSamples && !(time.Time > LastTime))];
        Correlations = [.. Every(Scan.Start == SurfaceStart.Flat ? sampled : [.. sums.Roughest], 1, 5)
            .Select(time => (time.Time, CorrelationAt(time)))];
        if (isCurved && WhyStillCurved(rough[^1]) is { } cause)
        {
            Warnings.Add(
                $"The mean shape is curved, or part of the row does not grow, as in a corner or a droplet. {cause} "
                + "That would pass for roughness, so no exponent is given.");
            (sampled, LastTime, Saturates) = ([], double.NaN, false);
            return;
        }

        if (Curved is { IsOfEnsemble: false })
        {
            (sampled, LastTime, Saturates, Roughness) = ([], double.NaN, false, RoughnessUpTo(inBlock));
            return;
        }

        if (Scan.Restarts)
        {
            Warnings.Add(
                "The width falls abruptly, as if several runs followed each other. Give each its times, or a file.");
        }

        IsSteady = Scan.Start == SurfaceStart.Stationary || !data.HasTime || !CheckGrowth();

        // A miss of the characteristic moves the skewness in the first order, and the variance in the second.
        double[] misses = Array.ConvertAll(octaves, octave => octave.Max(OffCharacteristic));
        double[] squares = Array.ConvertAll(misses, miss => miss * miss);
        Growth = Exponent.OfSlopes(
            times, Each((time, mean) => Math.Log(time.MomentsAt(mean).Variance) / 2), squares, usable, OfGrowth);
        double[][] lengths = Each((time, mean) => IsCorrelated(time) ? Math.Log(Length(time, mean)) : double.NaN);
        Z = Exponent.OfSlopes(times, lengths, squares, usable, OfOthers).Inverse();
        Skewness = Exponent.Of(times, Each((time, mean) => time.MomentsAt(mean).Skewness), misses, usable, OfOthers);
        Kurtosis = Exponent.Of(times, Each((time, mean) => time.MomentsAt(mean).Kurtosis), misses, usable, OfOthers);

        // The covariance of curved growth has a long tail, so ξ is about twice as far along its bend.
        double straight = Length(rough[^1], 0) / (Curved is null ? 1 : 2);
        Roughness =
            RoughnessUpTo(Scan.Start == SurfaceStart.Flat && HasCorrelations ? Math.Min(straight, longest) : longest);
    }

    public SurfaceData Data { get; }

    public SurfaceScan Scan { get; }

    /// <summary>The mean shape that was taken away, if one was.</summary>
    public CurvedMean? Curved => sums.Curved;

    /// <summary>Of a growing surface at a few times, beside the law of its geometry.</summary>
    public IReadOnlyList<CovarianceResult> Covariances => field ??=
    [
        .. from time in Every(sampled, 2, TimesShown)
           where Scan.Start == SurfaceStart.Flat && IsCorrelated(time)
           let found = CovarianceOf(time).Beside(
               Curved is null ? AiryLaw.Flat : AiryLaw.Curved,
               [.. Enumerable.Range(0, means).Select(mean => Length(time, mean))])
           where found is not null
           select found,
    ];

    /// <summary>Whether it is the same all along, and as rough in its first row as in its last.</summary>
    public bool IsSteady { get; }

    /// <summary>G against r, at a few times. A stationary surface has one, with the time 0.</summary>
    public IReadOnlyList<(double Time, CurvePoint[] Curve)> Correlations { get; }

    public IReadOnlyList<HeightDistribution> Distributions =>
        field ??= [.. Every(sampled, 2, TimesShown).Select(Compared).OfType<HeightDistribution>()];

    /// <summary>
    /// Family and Vicsek's collapse, with the measured exponents: G(r, t) / t^(2β) against r / t^(1/z). A stationary
    /// surface has W²(t) / G(r) against t / r^z in its place, for several r.
    /// </summary>
    public IEnumerable<(double Scale, CurvePoint[] Curve)> Collapse()
    {
        (double beta, double z) = (Growth.Limit.Value, HasCorrelations ? Z.Limit.Value : double.PositiveInfinity);
        CurvePoint InSpace(CurvePoint at, double time) =>
            at with { X = at.X / Math.Pow(time, 1 / z), Y = at.Y / Math.Pow(time, 2 * beta) };
        CurvePoint InTime(CurvePoint at, CurvePoint g) => at with
        {
            X = at.X / Math.Pow(g.X, z),
            Y = new Estimate(at.Y.Value, 2 * at.Y.Error) * (at.Y.Value / g.Y.Value),
        };
        if (double.IsNaN(beta + z))
            return [];
        return Scan.Start == SurfaceStart.Flat
            ? Correlations.Select(one => (one.Time, Array.ConvertAll(one.Curve, at => InSpace(at, one.Time))))
            : Correlations[0].Curve.Where((_, index) => index % 4 == 1).Take(5)
                .Select(g => (g.X, Widths.Select(at => InTime(at, g)).ToArray()));
    }

    private static IEnumerable<TimeSums> Every(TimeSums[] times, int stride, int count) =>
        times.Where((_, index) => (times.Length - 1 - index) % stride == 0).TakeLast(count);

    private HeightDistribution? Compared(TimeSums time)
    {
        SampleTable table = Curved is null ? time.Samples : time.Series;
        string[] names = [.. Enumerable.Range(1, table.Width).Select(row => Words.Of($"{row}"))];
        var screened = new ScreenedSamples(table, new() { KeepRepeats = true }, names);
        return table.Count < SampleTable.FewestSamples || table.IsConstant ? null : new(time.Time, new(screened, null));
    }

    /// <summary>
    /// Whether a surface that is taken to have begun flat grows at all. It warns of what does not fit.
    /// </summary>
    private bool CheckGrowth()
    {
        if (Scan.SpeedsUp && Curved is null && Data is { Times: null, TimeStep: null })
        {
            throw new SurfaceException(
                0,
                "has no times, and its later rows differ more than its earlier ones, as if they were further apart. "
                + "Give --times, or --time-step if they are evenly spaced.");
        }

        bool grows = Widths[^1].Y.Value > LeastGrowth * Widths[0].Y.Value || Scan.BeginsSmooth;
        if (!grows)
        {
            Warnings.Add(
                "The width hardly grows, and the rows are not close enough to follow a stationary surface. If they are "
                + "independent, give --time-axis none." + (Data.HasLevels ? " If they hold cars, give --cars." : ""));
        }

        return grows;
    }

    private Estimate Combine(Func<int, double> value) => Jackknife.Combine(Enumerable.Range(0, means).Select(value));

    private CurvePoint[] CorrelationAt(TimeSums time) =>
        [
            .. sums.Distances.Select((r, index) => new CurvePoint(
                r * Data.Spacing, Combine(mean => time.Correlation(mean, index)), double.NaN))
                .Where(at => at.Y.IsKnown),
        ];

    /// <summary>Null if what is left after taking the shape away are fluctuations.</summary>
    private string? WhyStillCurved(TimeSums last)
    {
        if (Curved is null)
            return "It can be taken away only from heights that grow, and over enough places.";
        int across = Array.FindLastIndex(sums.Distances, r => r <= Across * Curved.LastWidth);
        int halfway = Array.IndexOf(sums.Distances, sums.Distances[across] / 2);
        bool IsPositive(Func<int, double> covariance) =>
            Combine(mean => (covariance(mean) / last.MomentsAt(mean).Variance) - ShareOfVariance)
                is { Value: > 0 } share && share.IsBeyond(2);
        bool differ = IsPositive(mean => -Covariance(last, mean, across))
            || IsPositive(mean => Covariance(last, mean, across) - (StillFalling * Covariance(last, mean, halfway)));
        return differ && Data.Realisations.Count > 1
            ? "The realisations differ in their centre, start or speed, or too little has grown."
            : null;
    }

    private HeightCovariance CovarianceOf(TimeSums time) =>
        new(time, sums.Distances, Curved is null ? Data.Width : double.PositiveInfinity);

    private double Covariance(TimeSums time, int mean, int distance) => CovarianceOf(time).At(mean, distance);

    private bool IsCorrelated(TimeSums time) => Scan.Start == SurfaceStart.Stationary
        || (Combine(mean => Covariance(time, mean, CovarianceOf(time).Nearest) / time.MomentsAt(mean).Variance)
            is { Value: > LeastCorrelation } near
            && near.IsBeyond(Errors));

    /// <summary>
    /// ξ. While a surface grows, the covariance falls to half there, from that of neighbours. On a stationary one,
    /// heights so far apart differ as much as one changes in the time.
    /// </summary>
    private double Length(TimeSums time, int mean)
    {
        bool grows = Scan.Start == SurfaceStart.Flat;
        int first = grows ? CovarianceOf(time).Nearest : 0;
        double Left(int distance) => grows
            ? Covariance(time, mean, distance) - (Covariance(time, mean, first) / 2)
            : time.MomentsAt(mean).Variance - (distance < 0 ? 0 : sums.Roughest[0].Correlation(mean, distance));
        for (int index = grows ? first + 1 : 0; index < sums.Distances.Length; index++)
        {
            int before = index == 0 ? 0 : sums.Distances[index - 1];
            if (Left(index) <= 0)
                return before + ((sums.Distances[index] - before) * Left(index - 1) / (Left(index - 1) - Left(index)));
        }

        return double.PositiveInfinity;
    }

    /// <summary>A stationary surface is followed by whole places. This is the miss, as a share of ξ.</summary>
    private double OffCharacteristic(TimeSums time)
    {
        if (Scan.Start == SurfaceStart.Flat)
            return 0;
        double places = Scan.PlacesPerRow * time.Time / (Scan.Times[1] - Scan.Times[0]);
        return Math.Min(Math.Abs(places - Math.Round(places)) / Length(time, 0), 1);
    }

    /// <summary>
    /// From the variance of h(x + r) − 2 h(x) + h(x − r), which is 4 G(r) − G(2r). Unlike G it feels no tilt, and
    /// up to ξ its slope is off by under 0.03. The fit allows for that, and for as much from the lattice.
    /// </summary>
    private Exponent RoughnessUpTo(double length)
    {
        int[] distances = sums.Distances, doubled = [.. distances.Where(r => distances.Contains(2 * r))];
        double G(int mean, int r) => sums.Roughest.Average(time => time.Correlation(mean, Array.IndexOf(distances, r)));
        double[] Logarithms(int mean) =>
            Array.ConvertAll(doubled, r => Math.Log((4 * G(mean, r)) - G(mean, 2 * r)) / 2);
        return Exponent.OfSlopes(
            Array.ConvertAll(doubled, r => r * Data.Spacing),
            [.. Enumerable.Range(0, means).Select(Logarithms)],
            Array.ConvertAll(doubled, r => RoughnessFlaw * ((r / length) + (1.0 / r))),
            doubled.Count(r => r <= length),
            OfOthers,
            power: 1.5);
    }
}
