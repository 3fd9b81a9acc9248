using Nasch.Engine;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>Finds ρ*, then runs a study there. Once that has begun its density stays, whatever the effort.</summary>
internal sealed class AtPeakDensity(JobPoint point, Func<JobPoint, IPointStudy> studyOf) : IPointStudy
{
    private const int Decimals = 4;

    public Round Plan(History history)
    {
        if (Begun(history) is { } begun)
            return studyOf(begun).Plan(history);

        // Until the search has ended, the study at the model's own density stands in for the cost.
        if (new PeakSearch(point).Plan(history) is { Stages.Count: > 0 } search)
            return new(search.Stages, Phase.Search, search.SecondsAhead + studyOf(point).Plan(new History()).Seconds);
        Estimate peak = PeakSearch.Density(history);
        return studyOf(peak.IsKnown ? point.AtDensity(Math.Round(peak.Value, Decimals)) : point).Plan(history);
    }

    public PointResult Conclude(History history)
    {
        Estimate peak = PeakSearch.Density(history);
        PointResult result = studyOf(Begun(history) ?? point).Conclude(history) with { PeakDensity = peak };
        string warning = Words.Of($"No maximum of E has been found, so the density is {point.Model.Density}.");
        return peak.IsKnown ? result : result with { Warnings = [warning, .. result.Warnings] };
    }

    private JobPoint? Begun(History history) =>
        history.Plans.FirstOrDefault(stage => stage.Phase != Phase.Search) is { } first
        ? point.AtDensity(first.System.Model.Density)
        : null;
}
