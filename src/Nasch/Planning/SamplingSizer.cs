using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>Chooses the ring, the times and the origins for the collapses, from the pilot and the budget.</summary>
internal sealed class SamplingSizer(Subject subject, PilotFindings pilot)
{
    // Corrections to scaling are a few per cent once the current varies by several cars and S spans many gaps.
    private const double LateGammaTime = 800, LateWidth = 500, LateDiffusiveWidth = 100;

    // More effort buys longer times, at this power of it, and spends the rest on smaller errors.
    private const double TimePerEffort = 0.4;

    // A ring of n widths lowers the variance of the current by about 0.5 / n.
    private const double AmpleWidths = 120, FewestWidths = 40, ShortestRing = 2e4;

    // Patches of one width by one time that bring the noise in the structure distance to about 0.02.
    private const double FewestPatches = 4e5;

    // Queues that bring the error of a skewness to 0.01.
    private const double FewestQueues = 6e4;

    private readonly Job job = subject.Job;
    private readonly Budget budget = subject.Budget;

    /// <summary>The nominal seconds for measuring. Fresh starts need no relaxing, and get its share too.</summary>
    public double Seconds => budget.Sampling + (job.Grows ? budget.Relaxation : 0);

    /// <summary>
    /// The spacing of origins with the least error for a second of computing: see docs/performance.md.
    /// </summary>
    public static int Tau(int longestTime) => Math.Max(longestTime / 2, 1);

    /// <summary>They do not depend on the number of realisations asked for, so that more can be added.</summary>
    public SamplingSizes Choose()
    {
        int[] times = job.Times is null ? AutomaticTimes() : [.. job.Times.Distinct().Order()];
        Ring ring = RingFor(times[^1]);
        return Filled(new(ring.Length, times, 0, 0, job.Grows ? 0 : job.Tau ?? Tau(times[^1]), Relax(ring)));
    }

    /// <summary>The same ring and times, with the realisations and origins that the job now asks for.</summary>
    public SamplingSizes Filled(SamplingSizes sizes) => sizes with
    {
        Realisations = job.Realisations ?? budget.Realisations,
        Origins = job.Origins ?? Origins(sizes, Seconds, budget.Realisations),
    };

    /// <summary>The origins that each of so many realisations gets for so many nominal seconds in all.</summary>
    public int Origins(SamplingSizes sizes, double seconds, int realisations) => (int)RoundNumbers.Up(
        seconds / realisations / SecondsPerOrigin(sizes), job.Grows ? JobRules.MaxFreshStarts : JobRules.MaxOrigins);

    /// <summary>The nominal cost of sizes with a given number of realisations.</summary>
    public double Cost(SamplingSizes sizes, int realisations)
    {
        double sampling = (double)realisations * sizes.Origins * SecondsPerOrigin(sizes);
        double otherSteps = sizes.Relax + (realisations * ((double)sizes.Relax + sizes.Times[^1] - sizes.Tau));
        return sampling + (job.Grows ? 0 : otherSteps * subject.Ring(sizes.Length).StepSeconds);
    }

    public LagGrid[] Grids(SamplingSizes sizes) =>
        [.. sizes.Times.Select(time => DynamicsChain.Grid(pilot.Scaling, time, sizes.Length, job.Resolution))];

    private double SecondsPerOrigin(SamplingSizes sizes) => job.Grows
        ? GrowthChain.SecondsPerOrigin(job, subject.Ring(sizes.Length), sizes.Times)
        : DynamicsChain.SecondsPerOrigin(subject.Ring(sizes.Length), Grids(sizes), sizes.Tau);

    private int[] AutomaticTimes()
    {
        Scaling scaling = pilot.Scaling;
        double late = scaling.Diffusivity is null
            ? Math.Max(LateGammaTime / scaling.Gamma, scaling.TimeToSpread(LateWidth))
            : scaling.TimeToSpread(LateDiffusiveWidth);
        int longest = RoundNumbers.Choose(
            RoundNumbers.Times, late * Math.Pow(Math.Max(budget.Effort, 1), TimePerEffort), IsAffordable);
        return [longest / 16, longest / 4, longest];
    }

    private bool IsAffordable(int time)
    {
        Ring ring = RingFor(time);
        if (job.Start == Start.Step)
            return budget.Sampling / GrowthChain.SecondsPerOrigin(job, ring, [time]) >= FewestQueues;
        double widths = ring.Length / pilot.Scaling.Width(time), steps = budget.Sampling / ring.StepSeconds;
        return widths >= 0.8 * FewestWidths
            && widths * steps / time >= FewestPatches
            && (job.Length is not null || RelaxationSeconds(ring) <= 2 * budget.Relaxation);
    }

    private Ring RingFor(int longestTime)
    {
        double width = pilot.Scaling.Width(longestTime);
        return subject.Ring(job.Length ?? RoundNumbers.Choose(
            RoundNumbers.Lengths,
            Math.Max(AmpleWidths * width, ShortestRing),
            length =>
                length <= 1.3 * FewestWidths * width || RelaxationSeconds(subject.Ring(length)) <= budget.Relaxation));
    }

    private long Relax(Ring ring) => job.Relax ?? (job.Grows || subject.StartsExactly
        ? 0
        : RoundNumbers.Up(pilot.Cautious.TimeToSpread(ring.Length), JobRules.MaxSteps));

    private double RelaxationSeconds(Ring ring) => (budget.Realisations + 1.0) * Relax(ring) * ring.StepSeconds;
}
