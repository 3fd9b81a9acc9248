using Nasch.Studies;

namespace Nasch.Samples;

/// <summary>How samples stand to one shape.</summary>
/// <param name="Shape">The law and its sign.</param>
/// <param name="Distance">The largest gap between the distribution functions, allowing for a lattice.</param>
/// <param name="WeightedDistance">The <see cref="ShapeTest.Distance"/>.</param>
/// <param name="PValue">Of the weighted distance, or NaN if the samples allow no test.</param>
/// <param name="SamplesToReject">How many samples of the closest shape would reject it, or NaN.</param>
internal sealed record ShapeFit(
    Shape Shape, double Distance, double WeightedDistance, double PValue, double SamplesToReject)
{
    public bool Rejected => PValue <= ShapeTest.Level;

    public bool Stands => PValue > ShapeTest.Level;

    public string Verdict => Rejected ? "rejected" : Stands ? "compatible" : "untested";

    /// <summary>The p-value to the digits that its draws support.</summary>
    public string PText => double.IsNaN(PValue) ? "n/a" : PValue < 0.001 ? "< 0.001" : Words.Of($"{PValue:F3}");
}

/// <summary>A user's samples against the Gaussian, Baik-Rains, GOE, GUE and GSE laws, in either sign.</summary>
internal sealed class SampleComparison
{
    /// <param name="screened">Samples that have a shape.</param>
    /// <param name="doubt">A warning that they may not be samples at all, which rules out a test.</param>
    public SampleComparison(ScreenedSamples screened, string? doubt = null)
    {
        var samples = new StandardSamples(screened.Table, screened.Independent, screened.Reach);
        string[] doubts = doubt is null ? [.. SampleWarnings.Doubts(screened, samples)] : [doubt];
        bool testable = doubts.Length == 0;
        Dictionary<Shape, ShapeTest> tests =
            Shape.All.ToDictionary(shape => shape, shape => new ShapeTest(samples, shape));
        Closest = Shape.All.MinBy(shape => (tests[shape].PValue <= ShapeTest.Level, tests[shape].Distance))!;
        Fits = [.. Shape.All.Select(Fit)];
        Screened = screened;
        Count = samples.Count;
        EvenCount = samples.EvenCount;
        Spacing = samples.Lattice?.Spacing * samples.Deviation;
        Moments = SampleMoments.Of(samples);
        Density = SampleDensity.Of(samples);
        GapsFromGaussian = [.. tests[Shape.Gaussian].Gaps];
        Warnings = [.. doubts, .. SampleWarnings.Cautions(screened, samples, testable ? Moments : null)];

        ShapeFit Fit(Shape shape)
        {
            ShapeTest test = tests[shape];
            double p = testable ? test.PValue : double.NaN;
            var fit = new ShapeFit(shape, LargestGap(samples, shape), test.Distance, p, double.NaN);
            return fit.Stands && shape != Closest
                ? fit with { SamplesToReject = Math.Ceiling(test.SamplesToReject(Closest)) }
                : fit;
        }
    }

    public ScreenedSamples Screened { get; }

    public long Count { get; }

    /// <summary>The <see cref="StandardSamples.EvenCount"/>.</summary>
    public double EvenCount { get; }

    /// <summary>The spacing of the values' lattice, if they lie on one.</summary>
    public double? Spacing { get; }

    public SampleMoments Moments { get; }

    public IReadOnlyList<ShapeFit> Fits { get; }

    /// <summary>The shape at the least weighted distance, among those that stand if any do.</summary>
    public Shape Closest { get; }

    /// <summary>A histogram of the standardised samples.</summary>
    public IReadOnlyList<CurvePoint> Density { get; }

    /// <summary>The distribution function of the standardised samples, less the Gaussian's.</summary>
    public IReadOnlyList<CurvePoint> GapsFromGaussian { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Sentences that say what the samples show, the main one first.</summary>
    public IReadOnlyList<string> Findings => [.. SampleFindings.Of(this)];

    private static double LargestGap(StandardSamples samples, Shape shape)
    {
        double[] z = samples.Sorted.Cells;
        double half = samples.Lattice?.Spacing / 2 ?? 0, largest = 0, below = 0;
        for (int start = 0, end = 0; start < z.Length; start = end)
        {
            double before = shape.Cdf(z[start] - half), after = half == 0 ? before : shape.Cdf(z[start] + half);
            largest = Math.Max(largest, Math.Abs(before - (below / samples.TotalWeight)));
            while (end < z.Length && z[end] <= z[start] + half)
                below += samples.Sorted.Weight(end++);
            largest = Math.Max(largest, Math.Abs(after - (below / samples.TotalWeight)));
        }

        return largest;
    }
}
