using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Paper;

/// <summary>The results of the jobs behind some of the paper's figures, by the name of the job.</summary>
internal sealed record PaperResults(
    PaperScale Scale,
    ulong Seed,
    IReadOnlyList<PaperFigure> Figures,
    IReadOnlyDictionary<string, IReadOnlyList<PointResult>> Jobs)
{
    /// <summary>The points that were compared with the KPZ laws.</summary>
    public IEnumerable<PointResult> Collapses =>
        Figures.SelectMany(Of).Where(point => point.Verdict is not null).DistinctBy(point => point.Model);

    /// <summary>The test of the paper's guess about the skew of S, if it was asked for.</summary>
    public SkewStudy? Skew => field ??= SkewStudy.Of(Of(PaperFigure.SkewLaw));

    /// <summary>The points of a figure, or none if it was not asked for.</summary>
    public IReadOnlyList<PointResult> Of(PaperFigure figure) =>
        Figures.Contains(figure) ? [.. PaperJobs.For(figure, Scale, Seed).SelectMany(job => Jobs[job.Name])] : [];

    public static string Describe(Model model) => (model.Parts.HasTwinLanes ? "two lanes, " : "")
        + Words.Of($"vmax {model.Vmax}, {(model.P == 0.25 ? "" : Words.Of($"p {model.P}, "))}ρ {model.Density}");
}
