using Nasch.Estimators;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Surfaces;

/// <summary>S(x, t) at one time.</summary>
/// <param name="Time">t.</param>
/// <param name="Curve">S against x.</param>
/// <param name="Collapse">S times its width over κ, against y, with f_KPZ. There is none at t = 0.</param>
internal sealed record RoadStructure(double Time, CurvePoint[] Curve, CurvePoint[] Collapse);

/// <summary>
/// A user's own road: its density, its flow j, κ and S(x, t), and the exponents of its surface. Lengths are in the unit
/// of the spacing, so a cell need not be 1.
/// </summary>
internal sealed class RoadAnalysis
{
    // The widest window that κ needs has to be half of the road or less.
    private const int FewestCells = 64, TimesShown = 3, BinsInWidth = 4;

    // The first span of time shows a transient if it is so many of the others' standard deviations from them.
    private const double Unsettled = 6;

    // The sum for κ is far from its end if doubling its cutoff has added this share.
    private const double Unfinished = 0.2;

    private readonly double spacing;

    /// <param name="data">All but the rows.</param>
    /// <param name="realisations">The rows. They are read three times.</param>
    public RoadAnalysis(SurfaceData data, IReadOnlyList<IEnumerable<RoadRow>> realisations)
    {
        spacing = data.Spacing;
        Surface = new(data with
        {
            Realisations = [.. realisations.Select(rows => rows.Select(row => Heights(row.Cars, data.IsPeriodic)))],
            HasLevels = false,
        });
        (StructureLag Lag, CurvePoint? Width)[] lags = [.. Lags()];
        var sums = new RoadSums(Surface, realisations, [.. lags.Select(one => one.Lag)]);
        Density = sums.Densities.Of(0) / spacing;
        double[]? flows = sums.Flow.BySpan;
        Flow = flows is [_, ..] ? RoadMeans.OfSpans(flows) with { Value = sums.Flow.Mean } : Estimate.Unknown;
        if (flows is null && data.HasTime)
        {
            Notes.Add(
                "The rows do not show how far the cars moved between them. For the flow, save every step, or positions "
                + "or speeds.");
        }

        if (data.IsPeriodic && !sums.KeepsCars)
        {
            Surface.Warnings.Add(
                "The number of cars changes, so the rows are no closed ring. Give --ends open, or add up the lanes.");
        }

        bool isSteady = Surface.IsSteady;
        double[] shortestWindow = [.. sums.Windows.Spans().Select(span => span[0])];
        if (isSteady && data.HasTime && (Settles(flows ?? []) || Settles(shortestWindow)))
        {
            Surface.Warnings.Add(
                "The road is still settling in its first rows, which biases the flow too. Leave them out.");
            isSteady = false;
        }

        if (!isSteady || data.Width < FewestCells)
        {
            Notes.Add(
                $"κ and S need a road that is stationary, the same all along, and at least {FewestCells} cells long.");
            return;
        }

        Estimate kappa = KappaOf(sums);
        Kappa = kappa / spacing;
        Structure =
            [.. lags.Select((one, index) => StructureOf(one.Lag, one.Width, sums.Products[index], kappa.Value))];
    }

    public SurfaceAnalysis Surface { get; }

    public Estimate Density { get; }

    public Estimate Flow { get; }

    public Estimate Kappa { get; } = Estimate.Unknown;

    public IReadOnlyList<RoadStructure> Structure { get; } = [];

    /// <summary>Why a quantity is missing or doubtful.</summary>
    public List<string> Notes { get; } = [];

    public (string Name, string Key, Estimate Value)[] Quantities =>
        [("density ρ", "density", Density), ("flow j", "flow", Flow), ("compressibility κ", "kappa", Kappa)];

    /// <summary>Down by one across a car, and up across an empty cell. A ring is levelled so that it closes.</summary>
    private static double[] Heights(double[] cars, bool isPeriodic)
    {
        double height = 0;
        for (int cell = 0; cell < cars.Length; cell++)
            cars[cell] = height += 1 - (2 * cars[cell]);
        return Profiles.Level(cars, isPeriodic ? height / cars.Length : 0);
    }

    /// <summary>
    /// The width (E t)^(2/3) of S, in cells. A height changes by twice the current, so W² is the variance of the
    /// Baik-Rains law times (Γ t)^(2/3), and that is 2κ (E t)^(2/3).
    /// </summary>
    private static double WidthOf(CurvePoint change, double kappa) =>
        change.Y.Value * change.Y.Value / (2 * kappa * Law.BaikRains.Variance);

    /// <summary>Whether the first span lies far from the last three quarters, and by more than a hundredth.</summary>
    private static bool Settles(double[] spans)
    {
        const int FewestSpans = 12;
        if (spans.Length < FewestSpans)
            return false;
        double[] later = spans[(spans.Length / 4)..];
        double mean = later.Average(), deviation = Math.Sqrt(Profiles.Variance(later));
        return Math.Abs(spans[0] - mean) > (Unsettled * deviation) + (0.01 * Math.Abs(mean));
    }

    /// <summary>The time 0, and the last times that were fitted, a factor of 4 apart.</summary>
    private IEnumerable<(StructureLag, CurvePoint?)> Lags()
    {
        yield return (new(0, 0, 1), null);
        SurfaceScan scan = Surface.Scan;
        if (scan.Start != SurfaceStart.Stationary || !Surface.IsSteady)
            yield break;

        // G(r) is about 4κ r, which is good enough to choose the bins.
        CurvePoint far = Surface.Correlations[0].Curve.Last(at => at.X <= 16 * spacing);
        double kappa = far.Y.Value / (4 * far.X / spacing);
        CurvePoint[] fitted = [.. Surface.Widths.Where((at, index) => index == 0 || at.X <= Surface.LastTime)];
        IEnumerable<CurvePoint> everySecond = fitted.Where((_, index) => (fitted.Length - 1 - index) % 2 == 0);
        foreach (CurvePoint change in everySecond.TakeLast(TimesShown))
        {
            int rows = (int)Math.Round(change.X / (scan.Times[1] - scan.Times[0]));
            int bin = (int)Math.Clamp(
                Math.Round(WidthOf(change, kappa) / BinsInWidth), 1, Surface.Data.Width / StructureLag.Points);
            yield return (new(rows, (int)Math.Round(scan.PlacesPerRow * rows), bin), change);
        }
    }

    /// <summary>
    /// Per cell, by the cutoff of the studies. With V(w) the variance in a window, its sums are (V(2w) − V(w)) / w.
    /// </summary>
    private Estimate KappaOf(RoadSums sums)
    {
        // Each row's own density is taken off, which lowers S by κ / L at every distance.
        double Sum(double[] variances, int octave) =>
            (variances[octave + 1] - variances[octave]) / RoadSums.Window(octave)
            / (1 - (3.0 * RoadSums.Window(octave) / Surface.Data.Width));
        double[][] Sums(double[][] parts) =>
            Array.ConvertAll(
                parts, part => Enumerable.Range(0, sums.Octaves).Select(octave => Sum(part, octave)).ToArray());
        double[][] stretches = Sums(sums.Windows.Stretches());
        var cutoff = KappaCutoff.Choose(stretches, sums.Octaves);
        (Estimate sum, Estimate shorter) = (cutoff.ByOctave[cutoff.Octave], cutoff.ByOctave[cutoff.Octave - 1]);
        if (!cutoff.Converged || sum.Value - shorter.Value > Math.Max(Unfinished * sum.Value, sum.Error))
        {
            Notes.Add(
                $"The sum for κ still grows at {2 * RoadSums.Window(cutoff.Octave)} cells, so κ may be larger than its "
                + "error allows. A longer road reaches further.");
        }

        double[] Completed(double[][] parts) =>
            Array.ConvertAll(parts, part => KappaCutoff.Completed(part, cutoff.Octave));
        double assumed = Jackknife.Mean(Completed(stretches)).Error;
        double inTime = RoadMeans.OfSpans(Completed(Sums(sums.Windows.Spans()))).Error;

        // Windows reach into the neighbouring stretches, which the cutoff's own error takes to be independent.
        double inSpace = assumed * (1 + (2.0 * RoadSums.Window(cutoff.Octave) / sums.Stretch));
        double noise = inTime > inSpace ? inTime : inSpace;
        return cutoff.Kappa.Widened(Math.Sqrt((noise * noise) - (assumed * assumed)));
    }

    private RoadStructure StructureOf(StructureLag lag, CurvePoint? change, RoadMeans products, double kappa)
    {
        (int Distance, Estimate S)[] points =
        [
            .. Enumerable.Range(0, StructureLag.Points)
                .Select(point => (lag.Distance(point), S: products.Of(point) + (kappa / Surface.Data.Width)))
                .Where(point => point.S.IsKnown),
        ];
        CurvePoint[] curve = Array.ConvertAll(
            points, at => new CurvePoint(at.Distance * spacing, at.S / (spacing * spacing), double.NaN));
        if (change is not { } known)
            return new(0, curve, []);

        double width = WidthOf(known, kappa), centre = Surface.Scan.PlacesPerRow * lag.Rows;
        CurvePoint Scaled((int Distance, Estimate S) at) =>
            new((at.Distance - centre) / width, at.S * (width / kappa), Law.FKpz.Pdf((at.Distance - centre) / width));
        return new(known.X, curve, Array.ConvertAll(points, Scaled));
    }
}
