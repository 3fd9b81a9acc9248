using Nasch.Engine;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>Finds ρ*, then runs a study there. Once that has begun its density stays, whatever the effort.</summary>
internal sealed class AtPeakDensity(JobPoint point, Func<JobPoint, IPointStudy> studyOf) : IPointStudy
{
    private const int Decimals = 4;

    /// <summary>The point at which the study has begun, or would begin. Null if there is no ρ*.</summary>
    public static JobPoint? Find(JobPoint point, History history) => Begun(point, history)
        ?? (PeakPlanner.Density(history) is { IsKnown: true } peak
            ? point.AtDensity(Math.Round(peak.Value, Decimals))
            : null);

    public Round Plan(History history)
    {
        // Until the search has ended, the study at the model's own density stands in for the cost.
        if (Begun(point, history) is null && new PeakPlanner(point).Plan(history) is { Stages.Count: > 0 } search)
            return new(search.Stages, Phase.Search, search.SecondsAhead + studyOf(point).Plan(new History()).Seconds);
        return studyOf(Find(point, history) ?? point).Plan(history);
    }

    public PointResult Conclude(History history)
    {
        Estimate peak = PeakPlanner.Density(history);
        PointResult result = studyOf(Begun(point, history) ?? point).Conclude(history) with { PeakDensity = peak };
        string warning = Words.Of($"No maximum of E has been found, so the density is {point.Model.Density}.");
        return peak.IsKnown ? result : result with { Warnings = [warning, .. result.Warnings] };
    }

    private static JobPoint? Begun(JobPoint point, History history) =>
        history.Plans.FirstOrDefault(stage => stage.Phase != Phase.Search) is { } first
        ? point.AtDensity(first.System.Model.Density)
        : null;
}
