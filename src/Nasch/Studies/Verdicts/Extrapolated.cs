using Nasch.Estimators;
using Nasch.Planning;
using Nasch.Results;
using Nasch.Theory;

namespace Nasch.Studies.Verdicts;

/// <summary>Adds the limits to a result, and tells the planner how far they are from deciding.</summary>
internal static class Extrapolated
{
    // KPZ has set in once z, the variance of χ and its skewness all stay this near to their KPZ values.
    private const double OnsetZ = 0.05, OnsetVarianceShare = 0.1, OnsetSkewness = 0.1;

    // The error of Γ matters once it widens that of the variance by this factor.
    private const double ScaleShare = 1.2;

    // Limits that are sharp but disagree need at least this much more from the next round.
    private const double LeastShortfall = 1.3;

    /// <summary>The collapses at the study's times, and the limits from all the times that fit on a ring.</summary>
    public static (KpzResult Result, Approach? Approach) Of(
        KpzResult result, IReadOnlyList<TimeSamples> samples, int length)
    {
        result = Comparison.AddTo(result, samples);
        Approach? approach = Approach.Of(
            [.. samples.Where(time => SizeFaults.Fits(time.Grid.Time, length, result.Scaling))],
            result.Hydro.WithUsableCurvature(),
            result.Laws);
        if (approach is null)
            return (result, null);
        ApproachCurves curves = approach.Curves();
        double? onset = Onset(curves, result.Laws);
        return (result with { Limits = approach.Limits, Approach = curves, Onset = onset }, approach);
    }

    public static SamplingState StateOf(KpzResult result, Approach? approach)
    {
        bool decided = result.IsBlocked || result.Verdict is Verdict.Kpz or Verdict.NotKpz;
        string summary = $"So far z tends to {result.Limits.Z} and the skewness of χ to {result.Limits.Skewness}.";
        if (approach is null)
            return new(decided, summary, null);

        // Where all three limits pass, it is S that has not. Its noise goes as that of any sample.
        var checks = new LimitChecks(result.Limits, result.Laws);
        bool onlyShapeIsOpen = checks.All.All(check => check.Passes);
        static double OfShape(double work, double longer) => LeastShortfall * Extrapolation.NoiseAfter(work, longer);
        bool scalesAreVague = onlyShapeIsOpen
            ? result.Structure is [.., { DistanceParts: var last }] && last.SharedError > last.Sampled.Error
            : checks.Z.Passes && checks.Skewness.Passes
                && checks.Variance.Found.Error > ScaleShare * approach.ChiVariance.Limit.Error;
        return new(decided, summary, onlyShapeIsOpen ? OfShape : ShortfallOfLimits(result, approach))
        {
            WantsCoefficients = !decided && scalesAreVague,
        };
    }

    private static Func<double, double, double> ShortfallOfLimits(KpzResult result, Approach approach)
    {
        double[] Shortfalls(Limits limits) =>
            [.. new LimitChecks(limits, result.Laws).All.Select(check => check.Shortfall)];
        double[] now = Shortfalls(new Limits
        {
            Z = approach.Limits.Z,
            Skewness = approach.Limits.Skewness,
            Variance = approach.ChiVariance.Limit,
        });
        double lift = now.Max() > 1 ? 1 : LeastShortfall / now.Max();
        double overshoot =
            result.Laws == LimitLaws.Diffusive ? 0 : new LimitChecks(result.Limits, result.Laws).Z.ShareOfGap;

        // The errors that a fit foresees are scaled to those that it has, which know the correlations between times.
        Lazy<double[]> foreseen = new(() => Shortfalls(approach.After(1, 1)));
        return (work, longer) =>
        {
            double[] then =
                [.. Shortfalls(approach.After(work, longer)).Select((after, i) => after * now[i] / foreseen.Value[i])];

            // More origins do not move a z that has overshot in a crossover. Its miss fades with the corrections.
            return Math.Max(lift * then.Max(), LimitCheck.ShortfallOfExclusion(overshoot / Math.Sqrt(longer), then[0]));
        };
    }

    /// <summary>From the fitted curves, which are smooth, and within the times that were run.</summary>
    private static double? Onset(ApproachCurves curves, LimitLaws law)
    {
        const double Step = 1.05;
        bool IsNear(double time) => Math.Abs(curves.Z.At(time) - law.Z) <= OnsetZ
            && Math.Abs((curves.Variance.At(time) / law.Variance) - 1) <= OnsetVarianceShare
            && Math.Abs(curves.Skewness.At(time) - law.Skewness) <= OnsetSkewness;
        double? onset = null;
        for (double time = curves.Variance.Points[^1].X; time >= curves.Z.Points[0].X && IsNear(time); time /= Step)
            onset = RoundNumbers.Up(time);
        return onset;
    }
}
