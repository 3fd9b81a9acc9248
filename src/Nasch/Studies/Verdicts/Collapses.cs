using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Theory;

namespace Nasch.Studies.Verdicts;

/// <summary>
/// From the samples of one conserved density to its verdict, whether it is a road's only one or a mode.
/// </summary>
internal static class Collapses
{
    /// <summary>Adds the sizes, the collapses and the limits to a result that holds the coefficients.</summary>
    public static (PointResult Result, Approach? Approach) Measure(
        PointResult result, LimitLaws laws, Series sampled, TimeSamples[] samples)
    {
        SamplingSizes sizes = sampled.Last.SamplingSizes! with { Realisations = sampled.Rows.Count };
        (KpzResult kpz, Approach? approach) = Extrapolated.Of(new(result.Hydro, laws), samples, LengthOf(laws, sizes));
        Sizes all = result.Sizes.With(sizes.Length, sizes.Realisations, sizes);
        return (result.With(kpz) with { SamplingSizes = sizes, Sizes = all }, approach);
    }

    public static (PointResult Result, SamplingState State) Decide(
        Job job, History history, PointResult result, Approach? approach, TimeSamples[] samples)
    {
        bool wasRelaxed = history.Find(SeriesNames.Relaxation) is not null;
        var faults = new SamplingFaults(job, result, [.. samples.Select(time => time.Grid)], wasRelaxed);
        SamplingSizes sizes = result.SamplingSizes!;
        string[] objections = [.. result.Objections, .. faults.Objections()];
        string[] warnings = [.. result.Warnings.Except(result.Objections), .. faults.Warnings()];
        KpzResult kpz = Judge.Decide(result.Kpz, LengthOf(result.Kpz.Laws, sizes), sizes.Realisations, objections);
        return (result with { Part = kpz, Warnings = warnings }, Extrapolated.StateOf(kpz, approach));
    }

    // A step start never sees its ring.
    private static int LengthOf(LimitLaws laws, SamplingSizes sizes) =>
        laws == LimitLaws.Step ? int.MaxValue : sizes.Length;
}
