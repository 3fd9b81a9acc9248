using Nasch.Planning;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Studies.Verdicts;

/// <summary>Turns a comparison into a verdict with its reasons. docs/verdict.md states these rules.</summary>
internal static class Judge
{
    // Before Γ t reaches this, the current varies by only two or three cars, and a miss says nothing about the limit.
    private const double LateGammaTime = 100;

    // A trait that is slowly redrawn acts as a conserved one until long after its own time.
    private const double LateMemoryTimes = 30;

    // The variance of χ is on its way while it is this share off its KPZ value, and z still carries it nearer.
    private const double FarShare = 0.1;

    /// <summary>Judges a result. Objections are sentences that rule out any decision.</summary>
    public static KpzResult Decide(KpzResult result, int length, int realisations, IReadOnlyList<string> objections)
    {
        Scaling scaling = result.Scaling;
        int usable = result.Current.Count(time => SizeFaults.Fits(time.Time, length, scaling));
        List<string> obstacles = [.. objections];
        if (realisations < Jackknife.FewestRows)
            obstacles.Add(Words.Of($"Error bars need {Jackknife.FewestRows} realisations, not {realisations}."));
        else if (usable < Math.Min(2, result.Current.Count))
            obstacles.Add("Fewer than two of the times are short enough for this ring.");
        else if (result.Approach is null)
            obstacles.Add("The times are too short to show any approach to a limit.");
        if (obstacles.Count > 0)
        {
            string[] reasons = ["These runs cannot decide the question.", .. obstacles, .. LinearPartOf(result)];
            return result.Judged(Verdict.Inconclusive, reasons) with { IsBlocked = true };
        }

        if (result.Laws == LimitLaws.Diffusive)
            return DecideWithoutFlow(result);

        if (result.Hydro.CurvatureMayBeZero)
            return Inflection.Judge(result);

        int time = result.Current[usable - 1].Time;
        var checks = new LimitChecks(result.Limits, result.Laws);
        ShapeCheck? shape = result.Structure.Count == 0 ? null : new([.. result.Structure.Take(usable)]);
        (Verdict verdict, string conclusion) = Weigh(checks, shape, IsLate(result, time), result.Approach!);
        if (verdict == Verdict.Kpz && shape is null)
            conclusion = $"the current tends to {result.Laws.Name}, once its mean is shifted.";
        string[] grounds =
        [
            Words.Of($"Extrapolated by a fit from times up to {time}, {conclusion}"),
            .. checks.All.Select(check => check.ToString()),
            .. shape is null ? [] : new[] { shape.ToString() },
            .. LinearPartOf(result),
        ];
        return result.Judged(verdict, grounds);
    }

    /// <summary>Says why a study ended with its coefficients. An obstacle is one that was known before them.</summary>
    public static PointResult WithoutCollapse(PointResult point, string? obstacle)
    {
        const string NotStationary = "The runs did not reach one homogeneous stationary state, which the KPZ laws "
            + "assume, so no collapse was measured.";
        const string Vague = "The coefficients are too vague to set the scales, so no collapse was measured.";
        var result = new KpzResult(point.Hydro, LimitLaws.Stationary);
        if (point.Objections.Count > 0)
        {
            result = result.Judged(Verdict.Inconclusive, [NotStationary, .. point.Objections]);
            return point with { Part = result, Warnings = [.. point.Warnings.Except(point.Objections)] };
        }

        if ((obstacle ?? Obstacles.OfLinearFlow(point.Hydro)) is { } known)
        {
            result = result.Judged(Verdict.NotApplicable, "KPZ scaling cannot be tested here.", known);
            return point with { Part = result, Warnings = [] };
        }

        string reason = Obstacles.NoScales(point.Hydro) ?? "The coefficients did not set the scales.";
        return point with { Part = result.Judged(Verdict.Inconclusive, Vague, reason) };
    }

    private static string[] LinearPartOf(KpzResult result) => result.Limits.LinearPart is { } part ? [$"{part}"] : [];

    /// <summary>Whether the KPZ laws would have had the time to show, so that a miss counts against them.</summary>
    private static bool IsLate(KpzResult result, int time)
    {
        // A weak j″ takes over from diffusion only when its own variance has caught up, however large Γ t is.
        double excess = (result.Approach!.Variance.Points[^1].Exact / result.Laws.Variance) - 1;
        Estimate slower = result.Limits.Z - result.Laws.Z;
        bool isCatchingUp = Math.Abs(excess) > FarShare && excess * slower.Value > 0 && slower.IsBeyond(3);
        return result.Scaling.Gamma * time >= LateGammaTime
            && result.Scaling.Width(time) >= 2 * result.Hydro.CorrelationLength
            && time >= LateMemoryTimes * result.Hydro.MemoryTime
            && !isCatchingUp;
    }

    private static (Verdict, string) Weigh(LimitChecks checks, ShapeCheck? shape, bool late, ApproachCurves curves)
    {
        // The variance of χ and the shape of S are scaled with z = 3/2, so they can refute nothing until z has settled.
        (LimitCheck Check, FittedCurve Curve)[] free = [(checks.Z, curves.Z), (checks.Skewness, curves.Skewness)];
        bool fails = free.Any(one => one.Check.Fails && !one.Check.IsNeared(one.Curve))
            || (checks.Z.Passes && (checks.Variance.Fails || shape is { Fails: true }));
        bool isOnItsWay = free.Any(one => one.Check.IsNeared(one.Curve) || one.Check.IsFarFrom(one.Curve));
        return (checks.All.All(check => check.Passes) && shape?.Passes != false, fails, late) switch
        {
            (true, _, _) => (Verdict.Kpz, "the data tend to the KPZ laws."),
            (_, true, true) => (Verdict.NotKpz, "the data do not tend to the KPZ laws."),
            (_, _, false) => (Verdict.PreAsymptotic, "the data cannot decide: it is too early to expect the KPZ laws."),
            _ when isOnItsWay => (Verdict.PreAsymptotic, "the data are still too far from their limits to decide."),
            _ when checks.All.Any(check => !check.Agrees) =>
                (Verdict.Inconclusive, "a limit misses its KPZ value, but by too little to decide."),
            _ => (Verdict.Inconclusive, "the data are too noisy to decide."),
        };
    }

    /// <summary>With j″ = 0 there are no KPZ scales to test, but z and the shape of the current need none.</summary>
    private static KpzResult DecideWithoutFlow(KpzResult result)
    {
        LimitCheck[] checks = new LimitChecks(result.Limits, LimitLaws.Diffusive).All;
        bool excluded = checks.All(check => check.Fails);
        string conclusion = Words.Of($"Extrapolated by a fit from times up to {result.Current[^1].Time}, ")
            + (excluded ? "the data are diffusive, not KPZ." : "the data do not yet tell diffusion from KPZ.");
        string scales = Words.Of(
            $"The model has no flow, and j″ = {result.Hydro.Curvature}. The collapses are therefore set "
                + $"against Gaussians, with a fitted diffusion constant D = {result.Hydro.Diffusivity:G3}.");
        return result.Judged(
            excluded ? Verdict.NotKpz : Verdict.Inconclusive,
            [conclusion, scales, .. checks.Select(check => check.ToString())]);
    }
}
