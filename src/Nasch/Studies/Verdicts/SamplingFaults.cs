using Nasch.Estimators;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Theory;

namespace Nasch.Studies.Verdicts;

/// <summary>Ways in which the runs for the collapses fall short of what the coefficients turned out to need.</summary>
/// <param name="job">The job.</param>
/// <param name="result">The collapses, with their sizes.</param>
/// <param name="grids">Where they were sampled.</param>
/// <param name="wasRelaxed">Whether the whole ring was relaxed, in the paper's two levels.</param>
internal sealed class SamplingFaults(Job job, PointResult result, IReadOnlyList<LagGrid> grids, bool wasRelaxed)
{
    // Lanes whose structure functions still differ by this share of their area are not yet one road.
    private const double SeparateLanesGap = 0.2;

    // Where lanes are not alike, each change forgets about half of a difference between them.
    private const double FewestLaneChanges = 5;

    private readonly SamplingSizes sizes = result.SamplingSizes!;
    private readonly Scaling scaling = result.Kpz.Scaling;
    private readonly double relaxationTime = result.Hydro.RelaxationTime.Value;

    public IEnumerable<string> Warnings()
    {
        foreach (string fault in SizeFaults.Of(job, sizes.Length, grids, scaling))
            yield return fault;

        if (result.Hydro.Diffusivity is null && !result.Hydro.Curvature.IsBeyond(2))
        {
            yield return $"j″ = {result.Hydro.Curvature} is lost in its noise, so the collapses are scaled with "
                + "a guess. z and the shape of χ do not depend on it.";
        }

        // The two levels together are meant to take twice T_relax; the pilot's E may be off by a little.
        if (wasRelaxed && sizes.Relax < 0.8 * relaxationTime)
        {
            yield return Words.Of($"Each level of relaxation took {sizes.Relax} steps, ")
                + Words.Of($"less than T_relax = L^(3/2) / E = {relaxationTime:F0}. ")
                + "The start may still show in the results.";
        }
    }

    /// <summary>What rules out any decision.</summary>
    public IEnumerable<string> Objections()
    {
        // A start forgets only lengths that have had time to spread, and S must lie well within those.
        if (wasRelaxed && sizes.Relax < Math.Min(10.0 * sizes.Times[^1], relaxationTime / 2))
        {
            yield return "The road relaxed for less than ten times the longest time, "
                + "so it was not stationary on the scales measured.";
        }

        LagGrid[] judged =
            [.. grids.Where(grid => grid.HasStructure && SizeFaults.Fits(grid.Time, sizes.Length, scaling))];
        if (!job.Grows && judged is [.., var last] && !StructureAnalysis.Resolves(last, scaling))
            yield return SizeFaults.TooCoarse(judged, scaling)!;

        if (result.Kpz.Lanes.LastOrDefault(lanes => lanes.Time <= sizes.Times[^1]) is { } latest
            && latest.Gap.Value - latest.NoiseGap > SeparateLanesGap)
        {
            yield return Words.Of($"At t = {latest.Time} so few cars have changed lane that the lanes are still ")
                + "two roads, each with its own density. The KPZ laws of one density need much longer times.";
        }
        else if (result.Kpz.Lanes is [] && !job.Grows
            && result.Hydro.LaneChangeRate.Value * sizes.Times[^1] is < FewestLaneChanges and var changes
            && changes > 0)
        {
            yield return Words.Of($"By t = {sizes.Times[^1]} a car has changed lane only {changes:G2} times, so each ")
                + "lane still keeps its own density. The KPZ laws of one density need much longer times.";
        }
    }
}
