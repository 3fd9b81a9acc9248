using MathNet.Numerics;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>Sets the samples of all times against the KPZ laws, with nothing fitted.</summary>
internal static class Comparison
{
    /// <summary>Adds both collapses and the exponents to a result that holds the coefficients.</summary>
    public static KpzResult AddTo(KpzResult result, IReadOnlyList<TimeSamples> all)
    {
        TimeSamples[] samples = [.. all.Where(time => time.Grid.HasStructure)];
        if (result.Laws == LimitLaws.Diffusive)
            result = result with { Hydro = WithDiffusivity(result.Hydro, samples[^1]) };
        Coefficients hydro = result.Hydro.WithUsableCurvature();
        StructureAnalysis[] structures =
            [.. samples.Where(time => time.Structure.Length > 0).Select(time => new StructureAnalysis(time, hydro))];
        double[] times = [.. samples.Select(time => (double)time.Grid.Time)];

        // The variance of J is Σ |x − v_col t| S(x, t): the width of S, with far less noise than its peak has.
        (Estimate z, Estimate[] between) = Exponents(
            times,
            [.. samples.Select(time => time.Current.Select(counts => Moments.OfLattice(counts).Variance).ToArray())]);
        (Estimate peakZ, Estimate[] peakBetween) = Exponents(
            times,
            [.. structures.Select(structure => Array.ConvertAll(structure.Peaks(), peak => 1 / peak))]);
        return result with
        {
            Structure = [.. structures.Select(structure => structure.Result())],
            Current = [.. samples.Select(time => new CurrentAnalysis(time, hydro, result.Laws).Result())],
            Z = new(z, between),
            PeakZ = new(peakZ, peakBetween),
        };
    }

    /// <summary>z from widths that grow as t^(1/z), given at each time for each of the jackknife's means.</summary>
    public static (Estimate Overall, Estimate[] Between) Exponents(double[] times, double[][] widths)
    {
        Estimate Over(Range range) =>
            Jackknife.Combine(
                Enumerable
                    .Range(0, widths[0].Length)
                    .Select(mean =>
                        1
                        / Fit.Line(
                            Array.ConvertAll(times[range], Math.Log),
                            [.. widths[range].Select(width => Math.Log(width[mean]))]).B));

        return widths.Length < 2
            ? (Estimate.Unknown, [])
            : (Over(..), [.. Enumerable.Range(0, times.Length - 1).Select(first => Over(first..(first + 2)))]);
    }

    // With no flow there is no stationary measure of D, so it is the one thing fitted: var J = κ √(4 D t / π).
    private static Coefficients WithDiffusivity(Coefficients hydro, TimeSamples last)
    {
        double spread = Moments.OfLattice(last.Current[0]).Variance * last.Unit * last.Unit / hydro.Kappa.Value;
        return hydro with
        {
            Diffusivity = Math.Max(Math.PI * spread * spread / (4.0 * last.Grid.Time), 1e-12),
            RelaxationTime = Estimate.Unknown,
        };
    }
}
