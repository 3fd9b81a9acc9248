using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>
/// What the densities of one model share, since their own grid is too coarse for it: the capacity, ρ*, and E there.
/// </summary>
/// <param name="point">The model, with the effort of one of the points.</param>
/// <param name="densities">How many points share it.</param>
internal sealed class DiagramStudy(JobPoint point, int densities) : IPointStudy
{
    /// <summary>Fewer are no curve.</summary>
    public const int FewestDensities = 3;

    // The search takes half the effort of the points, up to that of this many.
    private const double MostPoints = 20;

    // Of the search for ρ*, since the flow is far easier to measure than its curvature.
    private const double TopShare = 0.2;
    private const int TopRealisations = 16;

    private readonly JobPoint search = point with
    {
        Budget = point.Budget with { Effort = point.Job.EffortPerPoint * Math.Min(densities / 2.0, MostPoints) },
    };

    /// <summary>Where no rings have searched for the capacity of a sweep, its own points tell it.</summary>
    public static PointResult[] WithTops(PointResult[] points)
    {
        static object CurveOf(PointResult point) => (point.Model with { Density = 0 }, point.Site);
        Dictionary<object, FlowTop?> tops = points.GroupBy(CurveOf).ToDictionary(
            curve => curve.Key,
            curve => curve.First().Top ?? TopFit.OfSweep(
                [.. curve.Select(at => new CurvePoint(at.Model.Density, at.Hydro.Flow, double.NaN))]));
        return Array.ConvertAll(points, point => point with { Top = tops[CurveOf(point)] });
    }

    public Round Plan(History history)
    {
        var rings = new PeakPlanner(search);
        double topSeconds = TopShare * search.Budget.PeakSearch;
        double atPeak = point.Budget.Pilot + point.Budget.Coefficients;
        if (rings.Plan(history) is { Stages.Count: > 0 } further)
            return new(further.Stages, Phase.Search, further.SecondsAhead + topSeconds + atPeak);
        if (history.Find(SeriesNames.Scan) is { } scan && history.Find(SeriesNames.Top) is null)
            return new([rings.Top(scan, null, TopRealisations, topSeconds)], Phase.Pilot, atPeak);
        return AtPeakDensity.Find(point, history) is { } peak ? new HydroStudy(peak).Plan(history) : Round.End;
    }

    public PointResult Conclude(History history) => new(point.Model)
    {
        PeakDensity = PeakPlanner.Density(history),
        PeakE = history.Find(SeriesNames.Coefficients) is not null
            && new HydroStudy(AtPeakDensity.Find(point, history)!).Conclude(history) is { Objections: [] } peak
                ? peak.Hydro.E
                : Estimate.Unknown,
        Top = history.Find(SeriesNames.Top) is { Rows.Count: > 0 } top
            ? TopFit.OfRings(StationarySamples.Of(top), top.Rows)
            : null,
    };
}
