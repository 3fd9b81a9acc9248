using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>Finds ρ*, the density at which E is largest.</summary>
internal sealed class PeakSearch(JobPoint point) : IPointStudy
{
    public static Estimate Density(History history) => PeakPlanner.Zooms(history) is [.., var finest]
        ? PeakFit.Locate(StationarySamples.Of(finest), finest.Rows).Density
        : Estimate.Unknown;

    public Round Plan(History history) => new PeakPlanner(point).Plan(history);

    public PointResult Conclude(History history) => new(point.Model) { PeakDensity = Density(history) };
}
