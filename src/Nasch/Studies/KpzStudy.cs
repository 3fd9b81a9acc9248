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
internal sealed class KpzStudy(Subject subject) : IPointStudy
{
    private readonly Job job = subject.Job;
    private readonly HydroStudy hydro = new(subject);

    public Round Plan(History history) => hydro.Plan(
        history,
        subject.Budget.Coefficients + subject.Budget.Relaxation + subject.Budget.Sampling,
        pilot => new KpzPlanner(subject, pilot).Plan(history));

    public PointResult Conclude(History history)
    {
        Outlook? outlook = history.Outlook;
        Ring? ring = outlook?.Sampling is { } sizes ? subject.Ring(sizes.Length) : null;
        PointResult result =
            hydro.Conclude(history, ring?.Density ?? subject.Model.Density, ring?.Length ?? job.Length);
        result = result with { LazyPicture = new(DrawPicture) };
        string? obstacle = hydro.Obstacle ?? outlook?.Obstacle;
        return history.Find(SeriesNames.Sampling) switch
        {
            { Rows.Count: > 0 } sampled => Compare(result, history, sampled),
            null when history.Open is null || result.Objections.Count > 0 || obstacle is not null =>
                Judge.WithoutCollapse(result, obstacle),
            _ => result with { Verdict = Verdict.Inconclusive, Reasons = ["No realisation has finished yet."] },
        };
    }

    private PointResult Compare(PointResult result, History history, Series sampled)
    {
        SamplingSizes sizes = sampled.Last.SamplingSizes! with { Realisations = sampled.Rows.Count };
        Limit limit = job.Start switch
        {
            Start.Step => Limit.Step,
            Start.Flat => Limit.Flat,
            _ => history.Outlook?.Diffusivity is null ? Limit.Stationary : Limit.Diffusive,
        };
        Sizes all = result.Sizes.With(sizes.Length, sizes.Realisations, sizes);
        result = result with { Limit = limit, SamplingSizes = sizes, Sizes = all };
        result = Comparison.AddTo(result, TimeSamples.Of(sampled));
        if (history.Find(SeriesNames.LaneMixing) is { Rows.Count: > 0 } mixing)
        {
            LaneResult[] early = [.. LaneMixing.Of(mixing, result.Hydro)];
            IEnumerable<LaneResult> late =
                LaneMixing.Of(sampled, result.Hydro).Where(lanes => lanes.Time > early[^1].Time);
            result = result with { Lanes = [.. early, .. late], LanesMeetAt = LaneMixing.MeetingTime(early) };
        }

        var faults = new SamplingFaults(
            job, result, TimeSamples.GridsOf(sampled), wasRelaxed: history.Find(SeriesNames.Relaxation) is not null);
        return Judge.Decide(
            result with { Warnings = [.. result.Warnings.Except(result.Objections), .. faults.Warnings()] },
            limit == Limit.Step ? int.MaxValue : sizes.Length,
            sizes.Realisations,
            [.. result.Objections, .. faults.Objections()]);
    }

    private SpaceTime DrawPicture()
    {
        const int Length = 2000, Sites = 600, Steps = 300, Relax = 20_000;
        Ring ring = subject.Ring(Length);
        Traffic start = job.Start == Start.Step ? Starts.Megajam(ring.Model, Length, Sites / 2) : ring.EquallySpaced();
        IChain chain = ring.Start(start, subject.Key.For(Purpose.Picture));
        chain.Advance(job.Grows ? 0 : Relax);
        return SpaceTime.Record(chain, Sites, Steps);
    }
}
