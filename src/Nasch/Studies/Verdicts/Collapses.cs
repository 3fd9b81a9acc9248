using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Theory;

namespace Nasch.Studies.Verdicts;

/// <summary>
/// From the samples of one conserved density to its verdict, whether it is a road's only one or a mode.
/// </summary>
internal static class Collapses
{
    /// <summary>
    /// Adds the sizes, the collapses and the limits to a result that holds the coefficients and the law.
    /// </summary>
    public static (PointResult Result, Approach? Approach) Measure(
        PointResult result, Series sampled, TimeSamples[] samples)
    {
        SamplingSizes sizes = sampled.Last.SamplingSizes! with { Realisations = sampled.Rows.Count };
        result =
            result with { SamplingSizes = sizes, Sizes = result.Sizes.With(sizes.Length, sizes.Realisations, sizes) };
        return Extrapolated.Of(result, samples, LengthOf(result));
    }

    public static (PointResult Result, SamplingState State) Decide(
        Job job, History history, PointResult result, Approach? approach, TimeSamples[] samples)
    {
        var faults = new SamplingFaults(
            job,
            result,
            [.. samples.Select(time => time.Grid)],
            wasRelaxed: history.Find(SeriesNames.Relaxation) is not null);
        result = Judge.Decide(
            result with { Warnings = [.. result.Warnings.Except(result.Objections), .. faults.Warnings()] },
            LengthOf(result),
            result.SamplingSizes!.Realisations,
            [.. result.Objections, .. faults.Objections()]);
        return (result, Extrapolated.StateOf(result, approach));
    }

    private static int LengthOf(PointResult result) =>
        result.Laws == LimitLaws.Step ? int.MaxValue : result.SamplingSizes!.Length;
}
