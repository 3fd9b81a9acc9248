using Nasch.Models;

namespace Nasch.Studies;

/// <summary>Finds ρ*, then runs a study there.</summary>
internal sealed class AtPeakDensity(Job job, Model model, Func<Model, IPointStudy> studyOf) : IPointStudy
{
    private readonly PeakSearch search = new(job, model, job.EffortPerPoint);

    // Until the search has ended, this stands in for the cost.
    private IPointStudy study = studyOf(model);

    public double ExpectedSeconds => search.ExpectedSeconds + study.ExpectedSeconds;

    public string? Sizes => study.Sizes is { } sizes ? $"ρ* = {search.Density}, {sizes}" : null;

    public SamplingPlan? SamplingPlan => study.SamplingPlan;

    public string? Caution => study.Caution;

    public IEnumerable<Stage> Stages()
    {
        foreach (Stage stage in search.Stages())
            yield return stage;
        if (search.Density.IsKnown)
            study = studyOf(model with { Density = Math.Round(search.Density.Value, 4) });
        foreach (Stage stage in study.Stages())
            yield return stage;
    }

    public PointResult Conclude()
    {
        PointResult result = study.Conclude() with { PeakDensity = search.Density };
        return search.Density.IsKnown
            ? result
            : result with
            {
                Warnings =
                [
                    Words.Of($"No maximum of E has been found, so the density is {model.Density}."),
                    .. result.Warnings,
                ],
            };
    }
}
