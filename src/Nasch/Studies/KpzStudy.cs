using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Results;
using Nasch.Studies.Verdicts;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>The main job for one model: pilot, coefficients, relaxation, sampling, verdict.</summary>
internal sealed class KpzStudy(JobPoint point) : IPointStudy
{
    private readonly Job job = point.Job;
    private readonly HydroStudy hydro = new(point);

    public static SpaceTime Picture(JobPoint point)
    {
        const int Length = 2000, Sites = 600, Steps = 300, Relax = 20_000;
        Ring ring = point.Ring(Length) with { SkipsSpeeds = null };
        Traffic start = point.Job.Start == Start.Step
            ? Starts.OnRing(
                ring with { CarsPerLane = (int)(Sites / 2 * ring.Model.FullDensity) }, Arrangement.Megajam, point.Key)
            : ring.EquallySpaced();
        IChain chain = ring.Start(start, point.Key.For(Purpose.Picture));
        chain.Advance(point.Job.Grows ? 0 : Relax);
        return SpaceTime.Record(chain, ring, Sites, Steps);
    }

    public Round Plan(History history) => hydro.Plan(history, point.Budget.Total, pilot =>
        new KpzPlanner(point, pilot).Plan(history, new(() => Analyse(history).State!)));

    public PointResult Conclude(History history)
    {
        (PointResult result, SamplingState? state) = Analyse(history);
        if (state is not { IsDecided: false } || history.Open is not null)
            return result;
        var planner = new SamplingPlanner(point, result.Hydro.WithUsableCurvature());
        return result with { Forecast = planner.Forecast(history, state, KpzPlanner.ScaleShortfall(result.Hydro)) };
    }

    /// <summary>A kept trait is an objection already. Here the verdict gains the opposite finding.</summary>
    private static PointResult WithTraits(PointResult result, Traits? traits) => traits switch
    {
        { AreKept: false } => result.With(result.Kpz with { Reasons = [.. result.Reasons, $"{traits}"] }),
        null when result.Model.Rule is TextRule =>
            result with { Warnings = [.. result.Warnings, "This run has not measured whether drivers keep a trait."] },
        _ => result,
    };

    private (PointResult Result, SamplingState? State) Analyse(History history)
    {
        PilotDecision? decision = history.PilotDecision;
        Series? sampled = history.Find(SeriesNames.Sampling);
        Ring? ring = (sampled?.First.System.Length ?? job.Length) is { } length ? point.Ring(length) : null;
        PointResult result = hydro.Conclude(history, ring?.Density ?? point.Model.Density, ring?.Length);
        result = result with { Picture = new(() => Picture(point)) };
        string? obstacle = hydro.Obstacle ?? decision?.Obstacle;
        if (sampled is { Rows.Count: > 0 })
            return Compare(result, history, sampled);
        if (sampled is null && (history.Open is null || obstacle is not null))
            return (Judge.WithoutCollapse(result, obstacle), null);
        var waiting = new KpzResult(result.Hydro, LimitLaws.Stationary);
        return (result.With(waiting.Judged(Verdict.Inconclusive, "No realisation has finished yet.")), null);
    }

    private (PointResult, SamplingState) Compare(PointResult result, History history, Series sampled)
    {
        LimitLaws limit = job.Start switch
        {
            Start.Step => LimitLaws.Step,
            Start.Flat => LimitLaws.Flat,
            _ => history.PilotDecision?.Diffusivity is null ? LimitLaws.Stationary : LimitLaws.Diffusive,
        };
        TimeSamples[] samples = TimeSamples.Of(sampled);
        (result, Approach? approach) = Collapses.Measure(result, limit, sampled, samples);
        if (limit.Covariance is { } airy)
        {
            CovarianceResult[] covariance = CovarianceAnalysis.Of(sampled, result.Hydro.WithUsableCurvature(), airy);
            result = result.With(result.Kpz with { Covariance = covariance });
        }

        if (history.Find(SeriesNames.LaneMixing) is { Rows.Count: > 0 } mixing)
        {
            Coefficients usable = result.Hydro.WithUsableCurvature();
            LaneResult[] early = [.. LaneMixing.Of(mixing, usable)];
            IEnumerable<LaneResult> late =
                LaneMixing.Of(sampled, usable).Where(lanes => lanes.Time > early[^1].Time);
            int? meeting = LaneMixing.MeetingTime(early);
            result = result.With(result.Kpz with { Lanes = [.. early, .. late], LanesMeetAt = meeting });
        }

        (result, SamplingState state) = Collapses.Decide(job, history, result, approach, samples);
        return (WithTraits(result, Traits.Of(history)), state);
    }
}
