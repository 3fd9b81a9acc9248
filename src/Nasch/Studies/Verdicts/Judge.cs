using Nasch.Planning;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Studies.Verdicts;

/// <summary>Turns a comparison into a verdict with its reasons. docs/method.md states these rules.</summary>
internal static class Judge
{
    // Before Γ t reaches this, the current varies by only two or three cars, and a miss says nothing about the limit.
    private const double LateGammaTime = 100;

    /// <summary>Judges a result. Objections are sentences that rule out any decision.</summary>
    public static PointResult Decide(PointResult result, int length, int realisations, IReadOnlyList<string> objections)
    {
        Scaling scaling = result.Hydro.Scaling;
        int usable = result.Current.Count(time => SizeFaults.FewestWidths * scaling.Width(time.Time) <= length);
        List<string> obstacles = [.. objections];
        if (realisations < Jackknife.FewestRows)
        {
            obstacles.Add(Words.Of(
                $"Error bars need at least {Jackknife.FewestRows} realisations; this run has {realisations}."));
        }

        if (usable < 2)
        {
            obstacles.Add(
                usable < result.Current.Count
                    ? "Fewer than two of the times are short enough for this ring."
                    : "The exponent z needs at least two times.");
        }

        if (obstacles.Count > 0)
        {
            return result with
            {
                Verdict = Verdict.Inconclusive,
                Reasons = ["These runs cannot decide the question.", .. obstacles],
            };
        }

        int time = result.Current[usable - 1].Time;
        if (result.Limit == Limit.Diffusive)
            return DecideWithoutFlow(result, usable - 1);

        Check[] checks = Checks.At(result, usable - 1);
        bool late = scaling.Gamma * time >= LateGammaTime && scaling.Width(time) >= 2 * CorrelationLength(result.Hydro);
        (Verdict verdict, string conclusion) = Weigh(checks, late);
        if (verdict == Verdict.Kpz && result.Limit.Structure is null)
        {
            conclusion =
                $"the current follows {result.Limit.Name}, with nothing fitted but a shift of its mean by "
                    + $"{result.Current[usable - 1].MeanShift}.";
        }

        return result with
        {
            Verdict = verdict,
            Reasons = [Words.Of($"At t = {time} {conclusion}"), .. checks.Select(check => check.ToString())],
        };
    }

    /// <summary>Says why a study ended with its coefficients. An obstacle is one that was known before them.</summary>
    public static PointResult WithoutCollapse(PointResult result, string? obstacle)
    {
        if (result.Objections.Count > 0)
        {
            const string NotStationary = "The runs did not reach one homogeneous stationary state, which the KPZ laws "
                + "assume, so no collapse was measured.";
            return result with
            {
                Verdict = Verdict.Inconclusive,
                Reasons = [NotStationary, .. result.Objections],
                Warnings = [.. result.Warnings.Except(result.Objections)],
            };
        }

        string reason = obstacle ?? Obstacles.NoScales(result.Hydro) ?? "The coefficients did not set the scales.";
        return obstacle is null && Obstacles.IsTooVague(result.Hydro)
            ? result with
            {
                Verdict = Verdict.Inconclusive,
                Reasons = ["The coefficients are too vague to set the scales, so no collapse was measured.", reason],
            }
            : result with
            {
                Verdict = Verdict.NotApplicable,
                Reasons = ["KPZ scaling cannot be tested here.", reason],
                Warnings = [],
            };
    }

    private static (Verdict Verdict, string Conclusion) Weigh(Check[] checks, bool late)
    {
        Check[] failed =
        [
            .. checks.Where(check => check.Fails || check is { IsSharp: true, Passes: false, Shrinks: true }),
        ];
        return failed switch
        {
            _ when checks.All(check => check.Passes) => (
                Verdict.Kpz,
                "the data follow the KPZ laws, with nothing fitted."),
            [] when checks.All(check => check.IsSharp) => (
                Verdict.Inconclusive,
                "the data lie at the edge of agreement with the KPZ laws. Longer times will decide."),
            [] => (
                Verdict.Inconclusive,
                "there are too few data to test the KPZ laws. More effort, origins or realisations will help."),
            _ when !late => (
                Verdict.PreAsymptotic,
                "the data miss the KPZ laws, but it is too early to expect them. Use longer times."),
            _ when failed.Any(check => check.Shrinks) => (
                Verdict.PreAsymptotic,
                "the data still miss the KPZ laws, but approach them. Use longer times."),
            _ when failed.Any(check => check.Persists) => (
                Verdict.NotKpz,
                "the data miss the KPZ laws and do not approach them."),
            _ => (
                Verdict.Inconclusive,
                "the data miss the KPZ laws, and do not show whether they approach them. Use more times, "
                    + "or more data."),
        };
    }

    /// <summary>
    /// With j″ = 0 there are no KPZ scales to test, but the exponent and the shape of the current need none.
    /// </summary>
    private static PointResult DecideWithoutFlow(PointResult result, int last)
    {
        Estimate z = result.ZBetweenTimes[last - 1],
            skewness = result.Current[last].Skewness;
        Limit kpz = Limit.Stationary;
        bool excluded =
            z.Value - (3 * z.Error) > (kpz.Z + Limit.Diffusive.Z) / 2
            && Math.Abs(skewness.Value) + (3 * skewness.Error) < kpz.Skewness / 2;
        return result with
        {
            Verdict = excluded ? Verdict.NotKpz : Verdict.Inconclusive,
            Reasons =
            [
                Words.Of($"At t = {result.Current[last].Time} ")
                    + (excluded ? "the data are diffusive, not KPZ." : "the data do not yet tell diffusion from KPZ."),
                Words.Of(
                    $"The model has no flow, and j″ = {result.Hydro.Curvature}. The collapses are therefore set "
                        + $"against Gaussians, with a fitted diffusion constant D = {result.Hydro.Diffusivity:G3}."
                ),
                $"The latest exponent z is {z}; diffusion has 2, and KPZ 1.5.",
                Words.Of(
                    $"The current has skewness {skewness} and excess kurtosis {result.Current[last].Kurtosis}; "
                        + $"a Gaussian has 0 and 0, and KPZ {kpz.Skewness:F3} and {kpz.Kurtosis:F3}."
                ),
            ],
        };
    }

    /// <summary>The cutoff from which the sum for κ stays within a twentieth of its limit.</summary>
    private static double CorrelationLength(Coefficients hydro) =>
        hydro
            .KappaByCutoff.Where(sum =>
                sum.X <= hydro.KappaCutoff && Math.Abs(sum.Y.Value - hydro.Kappa.Value) > 0.05 * hydro.Kappa.Value)
            .Select(sum => 2 * sum.X)
            .LastOrDefault();
}
