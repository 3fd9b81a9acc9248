using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Paper;

/// <summary>A statement of the paper, whether our data bear it out (null if they cannot tell), and why.</summary>
internal sealed record Claim(string Statement, bool? Holds, string Evidence);

/// <summary>Tests what the paper says in words.</summary>
internal static class PaperClaims
{
    private const double CollapseDistance = 0.05, CurrentDistance = 0.025, Errors = 3;
    private const int QuotedMeetingTime = 80;

    public static IEnumerable<Claim> Of(PaperResults results)
    {
        IEnumerable<PointResult> With<T>(Func<KpzResult, IReadOnlyList<T>> times, params PaperFigure[] figures) =>
            figures.SelectMany(results.Of).Where(point => times(point.Kpz).Count > 0);
        return
        [
            .. With(kpz => kpz.Structure, PaperFigure.TasepCollapse, PaperFigure.Collapse, PaperFigure.TwoLane)
                .Select(Collapses),
            .. With(kpz => kpz.Current, PaperFigure.Current, PaperFigure.EarlyCurrent).Select(FollowsBaikRains),
            .. With(kpz => kpz.Structure, PaperFigure.EarlySkew).Select(IsSkewed),
            .. results.Skew?.Claims ?? [],
            .. With(kpz => kpz.Lanes, PaperFigure.TwoLane).Select(point => LanesMeet(point.Kpz)),
            .. results.Of(PaperFigure.Coefficients).GroupBy(point => point.Model.Vmax)
                .SelectMany(curve => OfCoefficients([.. curve])),
        ];
    }

    /// <summary>True or false where the value lies clearly under or over a limit. Vague values are neither.</summary>
    private static bool? IsUnder(Estimate value, double limit, double noise = 0) =>
        value.Value < limit && value.Error < limit ? true
        : value.Value - noise - (Errors * value.Error) > limit ? false
        : null;

    private static Claim Collapses(PointResult point)
    {
        StructureResult last = point.Structure[^1];
        return new(
            $"S collapses onto f_KPZ at {PaperResults.Describe(point.Model)}.",
            IsUnder(last.Distance, CollapseDistance, last.NoiseDistance),
            Words.Of($"At t = {last.Time} the distance is {last.Distance}; we ask for under {CollapseDistance}."));
    }

    private static Claim FollowsBaikRains(PointResult point)
    {
        CurrentResult last = point.Current[^1];
        return new(
            $"The current follows Baik-Rains at {PaperResults.Describe(point.Model)}.",
            IsUnder(last.Distance, CurrentDistance),
            Words.Of(
                $"At t = {last.Time}, counted across the characteristic, χ has distance {last.Distance}, "
                    + $"variance {last.Variance} and skewness {last.Skewness}."
            ));
    }

    // The paper's densities lie on either side of ρ*: 1/2 for vmax = 1, and about 0.173 for vmax = 3.
    private static Claim IsSkewed(PointResult point)
    {
        bool below = point.Model.Density < (point.Model.Vmax == 1 ? 0.5 : 0.173);
        StructureResult first = point.Structure[0],
            last = point.Structure[^1];
        return new(
            $"The early skew of S is {(below ? "negative below" : "positive above")} ρ*, "
                + $"at {PaperResults.Describe(point.Model)}.",
            first.Skewness.IsBeyond(Errors) ? first.Skewness.Value < 0 == below : null,
            Words.Of($"The skewness is {first.Skewness} at t = {first.Time}, and {last.Skewness} at t = {last.Time}."));
    }

    private static Claim LanesMeet(KpzResult kpz)
    {
        LaneResult quoted = kpz.Lanes.First(time => time.Time >= QuotedMeetingTime);
        string meeting = kpz.LanesMeetAt is { } met
            ? Words.Of($"It is under {LaneResult.MeetingGap} from t = {met} on.")
            : Words.Of($"It does not fall under {LaneResult.MeetingGap} early.");
        return new(
            Words.Of($"On-lane and cross-lane structure functions agree from t = {QuotedMeetingTime} on."),
            double.IsNaN(quoted.NoiseGap) ? null : kpz.LanesMeetAt <= QuotedMeetingTime,
            Words.Of($"At t = {quoted.Time} the area between them is {quoted.Gap}, ")
                + Words.Of($"of which noise gives {quoted.NoiseGap:G2}. {meeting}"));
    }

    private static IEnumerable<Claim> OfCoefficients(PointResult[] curve)
    {
        int vmax = curve[0].Model.Vmax;
        double[] maxima = [.. Maxima(curve)];
        string found = Words.Of(
            $"It has {(maxima.Length == 1 ? "its one maximum" : "maxima")} near ρ = "
                + $"{string.Join(" and ", maxima.Select(density => Words.Of($"{density}")))}."
        );
        bool rises = (curve[^1].Hydro.Kappa - curve[0].Hydro.Kappa).IsBeyond(Errors);
        yield return vmax == 1
            ? new(
                "At vmax 1, κ rises with the density throughout.",
                maxima.Length > 0 ? false : rises ? true : null,
                maxima.Length == 0 ? "It has no maximum." : found)
            : new(Words.Of($"At vmax {vmax}, κ has two maxima."), maxima.Length == 2 ? true : null, found);

        if (vmax == 3 && curve[0].PeakDensity is { IsKnown: true } peak)
        {
            yield return new(
                "At vmax 3, ρ = 0.173 is close to ρ*.",
                IsUnder(peak with { Value = Math.Abs(peak.Value - 0.173) }, 0.005),
                $"We find ρ* = {peak}.");
        }
    }

    /// <summary>The densities from which κ falls clearly on both sides before it is any higher.</summary>
    private static IEnumerable<double> Maxima(PointResult[] curve)
    {
        bool Falls(PointResult top, IEnumerable<PointResult> away) =>
            away.Select(point => top.Hydro.Kappa - point.Hydro.Kappa)
                .TakeWhile(drop => drop.Value >= 0)
                .Any(drop => drop.IsBeyond(Errors));
        return curve
            .Where((top, i) => Falls(top, curve.Skip(i + 1)) && Falls(top, curve.Take(i).Reverse()))
            .Select(top => top.Model.Density);
    }
}
