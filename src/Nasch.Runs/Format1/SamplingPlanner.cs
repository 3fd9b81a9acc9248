using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Runs.Format1;

/// <summary>Chooses the ring, times and origins for the collapses, from the pilot and the budget.</summary>
internal sealed class SamplingPlanner(Job job, Model model, PilotFindings pilot)
{
    // Corrections to scaling are a few per cent once the current varies by several cars and S spans many gaps.
    private const double LateGammaTime = 800,
        LateWidth = 500,
        LateDiffusiveWidth = 100;

    // A ring of n widths lowers the variance of the current by about 0.5 / n.
    private const double AmpleWidths = 120,
        FewestWidths = 40;

    // Patches of one width by one time that bring the noise in the structure distance to about 0.02.
    private const double FewestPatches = 4e5;

    // Queues that bring the error of a skewness to 0.01.
    private const double FewestQueues = 6e4;

    private const double BinsPerWidth = 12,
        WidthsCovered = 3.3;

    private readonly Budget budget = new(job);

    /// <summary>
    /// The grid on which one time is sampled: bins of at most a twelfth of the width, out to |y| = 3.3.
    /// </summary>
    public static LagGrid Grid(Scaling scaling, int time, int length, int? resolution)
    {
        double width = Math.Min(scaling.Width(time), length);
        int bin = resolution ?? 1 << int.Log2((int)Math.Clamp(width / BinsPerWidth, 1, CellBins.MaxWidth));
        int reach = 2 * (int)Math.Ceiling(((WidthsCovered * width / bin) + 2) / 2);
        return new(time, (long)Math.Floor(scaling.Velocity * time), bin, reach);
    }

    /// <summary>
    /// The spacing of origins with the least error for a second of computing: see docs/performance.md.
    /// </summary>
    public static int Tau(int longestTime) => Math.Max(longestTime / 2, 1);

    /// <summary>The snapshots of one realisation, plus the products counted in snapshots of equal cost.</summary>
    public static double Looks(IReadOnlyList<LagGrid> grids, Ring ring, int origins, int tau)
    {
        int offsets = grids.Select(grid => grid.Time % tau).Append(0).Distinct().Count();
        double products = grids.Sum(grid => grid.BinsOn(ring.Length) * (1.5 + (0.012 * grid.Lags))) * 1e-9;
        return origins * ((0.7 * offsets) + (ring.Model.Lanes * products / ring.LookSeconds));
    }

    /// <summary>The plan does not depend on the number of realisations asked for, so a run can be extended.</summary>
    public SamplingSizes Plan()
    {
        int[] times = job.Times is null ? AutomaticTimes() : [.. job.Times.Distinct().Order()];
        Ring ring = RingFor(times[^1]);
        int realisations = job.Realisations ?? budget.Realisations;
        if (job.Grows)
        {
            double starts =
                (budget.Sampling + budget.Relaxation)
                / budget.Realisations
                / GrowthRuns.SecondsPerOrigin(job, ring, times);
            return new(
                ring.Length,
                times,
                realisations,
                job.Origins ?? (int)RoundNumbers.Up(starts, JobRules.MaxFreshStarts),
                0,
                0);
        }

        int tau = job.Tau ?? Tau(times[^1]);
        double perOrigin = (tau * ring.StepSeconds) + (Looks(Grids(times, ring), ring, 1, tau) * ring.LookSeconds);
        int origins = job.Origins
            ?? (int)RoundNumbers.Up(budget.Sampling / budget.Realisations / perOrigin, JobRules.MaxOrigins);
        return new(ring.Length, times, realisations, origins, tau, Relax(ring));
    }

    /// <summary>The nominal cost of a plan with a given number of realisations.</summary>
    public double Seconds(SamplingSizes plan, int realisations)
    {
        Ring ring = Legs.Ring(model, job.Kernel, plan.Length);
        if (job.Grows)
            return (double)realisations * plan.Origins * GrowthRuns.SecondsPerOrigin(job, ring, plan.Times);

        double steps = plan.Relax + ((plan.Origins - 1.0) * plan.Tau) + plan.Times[^1];
        double looks = Looks(Grids(plan.Times, ring), ring, plan.Origins, plan.Tau);
        return (plan.Relax * ring.StepSeconds)
            + (realisations * ((steps * ring.StepSeconds) + (looks * ring.LookSeconds)));
    }

    private LagGrid[] Grids(IReadOnlyList<int> times, Ring ring) =>
        [.. times.Select(time => Grid(pilot.Scaling, time, ring.Length, job.Resolution))];

    private int[] AutomaticTimes()
    {
        Scaling scaling = pilot.Scaling;
        double late = scaling.Diffusivity is null
            ? Math.Max(LateGammaTime / scaling.Gamma, scaling.TimeToSpread(LateWidth))
            : scaling.TimeToSpread(LateDiffusiveWidth);
        int longest = RoundNumbers.Choose(RoundNumbers.Times, late * Math.Pow(Math.Max(budget.Effort, 1), 0.4), time =>
        {
            Ring ring = RingFor(time);
            if (job.Start == Start.Step)
                return budget.Sampling / GrowthRuns.SecondsPerOrigin(job, ring, [time]) >= FewestQueues;
            double widths = ring.Length / scaling.Width(time),
                steps = budget.Sampling / ring.StepSeconds;
            return widths >= 0.8 * FewestWidths
                && widths * steps / time >= FewestPatches
                && (job.Length is not null || RelaxationSeconds(ring) <= 2 * budget.Relaxation);
        });
        return [longest / 16, longest / 4, longest];
    }

    private Ring RingFor(int longestTime)
    {
        double width = pilot.Scaling.Width(longestTime);
        int length = job.Length
            ?? RoundNumbers.Choose(RoundNumbers.Lengths, Math.Max(AmpleWidths * width, 2e4), candidate =>
                candidate <= 1.3 * FewestWidths * width
                || RelaxationSeconds(new(model, job.Kernel, candidate)) <= budget.Relaxation);
        return Legs.Ring(model, job.Kernel, length);
    }

    private long Relax(Ring ring) =>
        job.Relax
        ?? (
            job.Grows || Legs.StartExactly(job, model)
                ? 0
                : RoundNumbers.Up(pilot.Cautious.TimeToSpread(ring.Length), JobRules.MaxSteps));

    private double RelaxationSeconds(Ring ring) => (budget.Realisations + 1.0) * Relax(ring) * ring.StepSeconds;
}
