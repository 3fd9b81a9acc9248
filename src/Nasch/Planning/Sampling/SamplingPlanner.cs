using Nasch.Engine;
using Nasch.Jobs;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>What the verdict makes of the samples so far.</summary>
/// <param name="IsDecided">Whether it has an answer, or knows that no more sampling can give one.</param>
/// <param name="Summary">The present state, as a sentence.</param>
/// <param name="Shortfall">
/// The factor by which the worst error would still be too large for an answer, after so much more work at times so
/// much longer. Null if the samples cannot tell.
/// </param>
internal sealed record SamplingState(bool IsDecided, string Summary, Func<double, double, double>? Shortfall)
{
    /// <summary>Whether only the scales are open, and more by the coefficients' errors than by the samples'.</summary>
    public bool WantsCoefficients { get; init; }

    /// <summary>Several modes are decided once each is, and fall short as the worst does.</summary>
    public static SamplingState OfAll(IEnumerable<SamplingState> modes)
    {
        SamplingState[] open = [.. modes.Where(mode => !mode.IsDecided)];
        double Worst(double work, double longer) => open.Max(mode => mode.Shortfall!(work, longer));
        return open.Length == 0
            ? new(true, "No verdict is open.", null)
            : open[0] with { Shortfall = Worst, WantsCoefficients = open.Any(mode => mode.WantsCoefficients) };
    }
}

/// <summary>
/// Shares out the work for the collapses. Further work either adds origins, or begins again at longer times, whichever
/// the fit of the limits expects more of.
/// </summary>
internal sealed class SamplingPlanner(JobPoint point, Coefficients hydro, Scales? scales = null)
{
    // An open-ended run grows by the factor that is forecast to decide. A small one is hardly worth a round, and a
    // large one rests on a fit that has seen too little.
    private const double LeastGrowth = 1.5, MostGrowth = 6;

    // Where the limits need longer times, the last of them may be sampled this much more thinly than usual.
    private const double ThinnestShare = 0.04;

    // A forecast tries this many growths of the work, and leaves a margin for chance.
    private const int ForecastSteps = 25, MostDoublings = 10;
    private const double ForecastShortfall = 0.9;

    private readonly Job job = point.Job;
    private readonly Budget budget = point.Budget;

    private static IEnumerable<double> Growths =>
        Enumerable.Range(1, ForecastSteps).Select(step => Math.Pow(LeastGrowth, step));

    // Given origins fix the work, so there is nothing to leave open.
    private bool IsOpenEnded => budget.IsOpenEnded && job.Origins is null;

    /// <summary>The next round, which has no stages once the collapses have had their work.</summary>
    public Round Next(History history, Lazy<SamplingState> review)
    {
        Phase? then = IsOpenEnded ? Phase.Coefficients : null;
        if (history.Find(SeriesNames.Sampling) is not { } series)
            return Begin(budget.Collapses, null, 0) with { Then = then };

        double spent = history.Granted(SeriesNames.Sampling), seconds = budget.Collapses;
        int realisations = job.Realisations ?? Budget.RealisationsAt(series.First.Budget / budget.Shares.Collapses);
        SamplingSizes sizes = series.Last.SamplingSizes!;
        if (job.Origins is { } origins)
            return new(Continuation.Stages(series, realisations, Pass(series, origins - sizes.Origins, 0)));
        if (realisations > series.Planned)
            return new(Continuation.Stages(series, realisations), Phase.Sampling);

        SamplingState state = review.Value;
        if (IsOpenEnded && !state.IsDecided)
        {
            // What the coefficients have left of the cap is there to use. A last sliver is not worth a round.
            double most = budget.Most.Total - history.Granted(SeriesNames.Coefficients);
            double growth = Growths.TakeWhile(factor => factor < MostGrowth).FirstOrDefault(
                factor => Best(series, state, (factor - 1) * spent, keepsSizes: true).Shortfall <= ForecastShortfall,
                MostGrowth);
            seconds = Math.Sqrt(LeastGrowth) * growth * spent < most ? growth * spent : most;
        }

        if (!Continuation.IsWorthwhile(spent, seconds))
            return Round.End;
        double more = seconds - spent;
        if (Best(series, state, more, keepsSizes: true).Longer is > 1 and int longer)
        {
            Round again = Begin(more, longer * sizes.Times[^1], series.First.Attempt + 1);
            return again with { Then = then, Note = $"{state.Summary} Sampling again at longer times." };
        }

        int sharers =
            job.Realisations is null ? series.Planned : Budget.RealisationsAt(seconds / budget.Shares.Collapses);
        Stage? pass = Pass(series, Sizer(more).Origins(sizes, more, sharers), more);
        return new(Continuation.Stages(series, realisations, pass), pass is null ? null : then)
        {
            Note = $"{state.Summary} Adding origins.",
        };
    }

    /// <summary>The least effort at which the limits are expected to decide, or null if none is in sight.</summary>
    /// <param name="history">What has been run.</param>
    /// <param name="state">What the verdict makes of it.</param>
    /// <param name="scaleShortfall">The factor by which the errors of the coefficients are too large.</param>
    public Forecast? Forecast(History history, SamplingState state, double scaleShortfall)
    {
        Series series = history.Find(SeriesNames.Sampling)!;
        double spent = job.Origins is null ? history.Granted(SeriesNames.Sampling) : series.Seconds;
        double coefficientEffort = history.Granted(SeriesNames.Coefficients) / budget.Shares.Coefficients;
        double least = scaleShortfall > 1 ? scaleShortfall * scaleShortfall * coefficientEffort : 0;

        // A greater effort also goes to the coefficients, and a sharper v_col allows longer times.
        double CoefficientGrowth(double growth) => Math.Max(growth * spent / budget.Shares.Collapses, least)
            / Math.Max(coefficientEffort, double.Epsilon);
        foreach (bool keepsSizes in (bool[])[true, false])
        {
            if (Deciding(series, state, spent, keepsSizes, CoefficientGrowth) is not (double growth, int longer))
                continue;
            double effort = Math.Max(Math.Max(growth * spent / budget.Shares.Collapses, least), job.Effort ?? 0);
            return new((double)longer * series.Last.SamplingSizes!.Times[^1], RoundNumbers.Up(effort))
            {
                Origins = job.Origins is { } given ? (int)RoundNumbers.Up(growth * given, JobRules.MaxOrigins) : null,
                NeedsOtherSizes = !keepsSizes,
            };
        }

        return null;
    }

    /// <summary>The least growth of the work, and of the times, with which the limits are expected to decide.</summary>
    private (double Growth, int Longer)? Deciding(
        Series series, SamplingState state, double spent, bool keepsSizes, Func<double, double> coefficients)
    {
        foreach (double growth in Growths)
        {
            double sharper = Math.Sqrt(Math.Max(coefficients(growth), 1));
            if (Best(series, state, (growth - 1) * spent, keepsSizes, sharper) is (int longer, <= ForecastShortfall))
                return (growth, longer);
        }

        return null;
    }

    private SamplingSizer Sizer(double seconds, Job? sized = null, double sharper = 1)
    {
        Scales known = scales ?? Scales.Of(hydro);
        Scales then = known with { VelocityError = known.VelocityError / sharper };
        return new(point with { Job = sized ?? job }, then, seconds);
    }

    private Round Begin(double seconds, int? longestTime, int attempt)
    {
        SamplingSizer sizer = Sizer(seconds);
        return new(new SamplingStages(point, sizer).First(sizer.Choose(longestTime), hydro, attempt));
    }

    private Stage? Pass(Series series, int origins, double seconds) =>
        new SamplingStages(point, Sizer(seconds)).Pass(series, origins) is { } pass
            ? pass with { Budget = series.Last.Budget + seconds }
            : null;

    /// <summary>How much longer the times should be, 1 for more origins, to make the most of further work.</summary>
    private (int Longer, double Shortfall) Best(
        Series series, SamplingState state, double more, bool keepsSizes, double sharper = 1)
    {
        if (state.Shortfall is not { } shortfall)
            return (1, double.NaN);
        double had = job.Origins is null ? series.Last.Budget : series.Seconds;
        int longest = series.Last.SamplingSizes!.Times[^1];
        SamplingSizer sizer =
            Sizer(more, keepsSizes ? job : job with { Length = null, Times = null, Origins = null }, sharper);
        bool mayBegin = more >= had && (!keepsSizes || job is { Times: null, Origins: null });
        return Enumerable.Range(1, mayBegin ? MostDoublings : 0)
            .Select(doublings => 1 << doublings)
            .TakeWhile(longer => (long)longer * longest <= JobRules.MaxTime && sizer.IsAffordable(
                longer * longest, ThinnestShare))
            .Select(longer => (Longer: longer, Shortfall: shortfall(more / had, longer)))
            .Prepend((Longer: 1, Shortfall: shortfall(1 + (more / had), 1)))
            .MinBy(option => option.Shortfall);
    }
}
