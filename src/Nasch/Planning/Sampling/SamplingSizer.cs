using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>Chooses the ring, the times and the origins for the collapses.</summary>
/// <param name="point">The model.</param>
/// <param name="scales">What is known of its scales.</param>
/// <param name="seconds">The nominal seconds for relaxing and measuring.</param>
internal sealed class SamplingSizer(JobPoint point, Scales scales, double seconds)
{
    // Corrections are a few per cent once the current varies by several cars, and S spans many gaps and a few
    // correlation lengths. The times go on beyond that, so that the fit sees the corrections fade.
    private const double LateGammaTime = 800, LateWidth = 500, LateCorrelationLengths = 4, Beyond = 4;
    private const double LateDiffusiveWidth = 100;

    // Work beyond effort 1 buys longer times, at this power of it, and spends the rest on smaller errors.
    private const double TimePerEffort = 0.5;

    // Each patch of one width by one time is about one sample. These bring the last skewness to 0.01.
    private const double FewestPatches = 1e5;

    // A verdict needs far fewer samples at the last time than a smooth figure does.
    private const double FirstLookShare = 0.15;

    // A queue gives one sample at every time, where a ring has ever more patches at earlier ones. So it takes more.
    private const double FewestQueues = 1e6;

    // The copies of a queue are alike at first, so they pay only at long times.
    private const double FewestQueuesInCopies = 300;

    // The error of v_col may carry the observer this many widths off the characteristic.
    private const double LargestOffset = 0.15;

    // A ring of n widths lowers the variance of χ by 0.5 / n, which the limits correct to first order.
    private const double AmpleWidths = 400, FewestWidths = 32, ShortestRing = 2e4, LongestRingInCache = 2e6;

    // A realisation relaxes for this many of the longest time, and should measure for several times as long.
    private const double RelaxedTimes = 3, MeasuredTimes = 20;

    // States start at their lowest values, and may last up to four times as long as they were seen to.
    private const double MemoryTimes = 8;

    // A block of the wavy start varies by a quarter of the way to an empty or a full road.
    private const double BlockVariances = 16;
    private const int ShortestBlock = 64;

    // The current is also sampled at halvings of the longest time, down to where a few steps are all there is.
    private const int Halvings = 7, ShortestTime = 8;

    // Frames may take this share of the time that the steps between origins do.
    private const double FrameShare = 0.6;

    private readonly Job job = point.Job;
    private readonly Scaling scaling = scales.Best;
    private readonly int realisations = Budget.RealisationsAt(seconds / point.Budget.Shares.Collapses);

    public double Seconds => seconds;

    /// <summary>The start of a ring that is relaxed only on the scales that are measured.</summary>
    public StartPlan.Wavy Wavy()
    {
        Model model = point.Model;
        static int Block(double kappa, double room) =>
            (int)Math.Clamp(BlockVariances * kappa / Math.Pow(room, 2), ShortestBlock, JobRules.MaxLength);
        if (scales.Kappa is not { } kappa)
            return new(scaling.Kappa, Block(scaling.Kappa, model.RoomAt(model.Density)));

        // The first kind follows all vehicles with a slope, and has waves of its own beside that.
        double all = Math.Max(kappa.RowSums().Sum(), 1e-12), slope = kappa.RowSums()[0] / all;
        double own = Math.Max(kappa[0, 0] - (slope * slope * all), 0);
        double[] room = DensityStep.Room(model);
        return new(all, Math.Max(Block(all, room[0]), Block(own, room[1])), new(slope, own));
    }

    /// <summary>
    /// The closest spacing of origins. The longest time gains nothing below t/2, but the limits rest on the earlier
    /// ones too, which the same steps hold many more samples of.
    /// </summary>
    public static int ClosestTau(int longestTime) => Math.Max(longestTime / 16, 1);

    /// <summary>They do not depend on the number of realisations asked for, so that more can be added.</summary>
    public SamplingSizes Choose(int? longestTime = null)
    {
        int longest = job.Times?.Max() ?? longestTime ?? AutomaticTime();
        int[] times = job.Times is null ? [longest / 16, longest / 4, longest] : [.. job.Times.Distinct().Order()];
        Ring ring = RingFor(longest);
        var sizes = new SamplingSizes(ring.Length, times, job.Realisations ?? realisations, 0, 0, Relax(ring, longest));
        sizes = sizes with { Tau = job.Grows ? 0 : job.Tau ?? TauFor(sizes) };
        double left = Math.Max(seconds - Cost(sizes, realisations), seconds / 2);
        return sizes with { Origins = job.Origins ?? Origins(sizes, left, realisations) };
    }

    /// <summary>The origins that each of so many realisations gets for so many nominal seconds in all.</summary>
    public int Origins(SamplingSizes sizes, double work, int sharers) => (int)RoundNumbers.Up(
        work / sharers / SecondsPerOrigin(sizes), job.Grows ? JobRules.MaxFreshStarts : JobRules.MaxOrigins);

    /// <summary>The nominal cost of sizes with a given number of realisations.</summary>
    public double Cost(SamplingSizes sizes, int? runs = null)
    {
        double count = runs ?? realisations, sampling = count * sizes.Origins * SecondsPerOrigin(sizes);
        double otherSteps =
            (point.RelaxesFully ? sizes.Relax : 0) + (count * ((double)sizes.Relax + sizes.Times[^1] - sizes.Tau));
        return sampling + (job.Grows ? 0 : otherSteps * point.Ring(sizes.Length).StepSeconds);
    }

    /// <summary>
    /// The grids of the times, and between and before them those on which the current alone is sampled.
    /// </summary>
    public LagGrid[] Grids(SamplingSizes sizes)
    {
        IEnumerable<LagGrid> Of(Scaling own, ModeWeights? mode) =>
        [
            .. sizes.Times.Select(time => DynamicsChain.Grid(own, time, sizes.Length, job.Resolution, mode)),
            .. from halvings in Enumerable.Range(1, Halvings)
               let time = sizes.Times[^1] >> halvings
               where time >= ShortestTime && sizes.Times.All(other => Math.Abs(Math.Log2((double)other / time)) > 0.5)
               select DynamicsChain.CurrentOnly(own, time, sizes.Length, mode),
        ];
        return [.. scales.Modes.SelectMany(mode => Of(mode.Scaling, mode.Weights)).OrderBy(grid => grid.Time)];
    }

    /// <summary>Whether the work buys enough samples at a time: patches of the road, or queues.</summary>
    public bool IsAffordable(int time, double share = 1)
    {
        Ring ring = RingFor(time);
        if (job.Start == Start.Step)
        {
            return seconds / GrowthChain.SecondsPerOrigin(job, ring, [time])
                >= share * (ring.Copies > 1 ? FewestQueuesInCopies : FewestQueues);
        }

        double width = scaling.Width(time);
        return ring.Length >= 0.7 * FewestWidths * width
            && Patches(ring, time) * ring.Copies >= share * FewestPatches
            && (ring.Copies == 1 || realisations * ring.Seconds(time, 0) <= seconds / 3)
            && scales.VelocityError * time <= LargestOffset * width
            && (job.Length is not null || RelaxationSeconds(ring, time) <= seconds / 2);
    }

    private double Patches(Ring ring, int time) =>
        ring.Length / scaling.Width(time) * seconds / ring.StepSeconds / time;

    private double SecondsPerOrigin(SamplingSizes sizes) => job.Grows
        ? GrowthChain.SecondsPerOrigin(job, point.Ring(sizes.Length), [.. Grids(sizes).Select(grid => grid.Time)])
        : DynamicsChain.SecondsPerOrigin(point.Ring(sizes.Length), Grids(sizes), Math.Max(sizes.Tau, 1));

    private int TauFor(SamplingSizes sizes)
    {
        Ring ring = point.Ring(sizes.Length);
        LagGrid[] grids = Grids(sizes);
        int tau = ClosestTau(sizes.Times[^1]);
        bool IsTooDear() => DynamicsChain.MeasuringSeconds(ring, grids, tau) > FrameShare * tau * ring.StepSeconds;
        while (tau < 2L * sizes.Times[^1] && IsTooDear())
            tau *= 2;
        return tau;
    }

    private int AutomaticTime()
    {
        double width = Math.Max(LateWidth, LateCorrelationLengths * scales.CorrelationLength);
        double late = scaling.Diffusivity is null
            ? Beyond * Math.Max(LateGammaTime / scaling.Gamma, scaling.TimeToSpread(width))
            : scaling.TimeToSpread(LateDiffusiveWidth);
        double effort = Math.Max(seconds / point.Budget.Shares.Collapses, 1);
        double share = point.Budget.IsOpenEnded ? FirstLookShare : 1;
        return RoundNumbers.Choose(
            RoundNumbers.Times, late * Math.Pow(effort, TimePerEffort), time => IsAffordable(time, share));
    }

    private Ring RingFor(int time)
    {
        if (job.Length is { } given)
            return point.Ring(given);
        double width = scaling.Width(time), shortest = FewestWidths * width;
        double copies = point.Ring(1).Copies, least = Math.Max(shortest, ShortestRing / copies);
        double widths = Patches(point.Ring((int)Math.Min(least, JobRules.MaxLength)), time)
            / (realisations * MeasuredTimes);
        double wish = Math.Max(Math.Min(Math.Min(widths, AmpleWidths) * width, LongestRingInCache / copies), least);
        return point.Ring(RoundNumbers.Choose(RoundNumbers.Lengths, wish, length =>
            length <= 1.3 * shortest || RelaxationSeconds(point.Ring(length), time) <= seconds / 4));
    }

    /// <summary>
    /// From a wavy start, only the scales that are measured or that its blocks leave out need relaxing.
    /// </summary>
    private long Relax(Ring ring, int time)
    {
        double whole = scales.Slow.TimeToSpread(ring.Length);
        double leftOut = Wavy().BlockCells + (2 * scales.CorrelationLength);
        double forgetting = MemoryTimes * scales.MemoryTime;
        double local = Math.Max(Math.Max(RelaxedTimes * time, forgetting), scales.Slow.TimeToSpread(leftOut));
        return job.Relax ?? (job.Grows || point.StartsExactly
            ? 0
            : RoundNumbers.Up(point.RelaxesFully ? whole : Math.Min(whole, local), JobRules.MaxSteps));
    }

    private double RelaxationSeconds(Ring ring, int time) =>
        (realisations + 1.0) * Relax(ring, time) * ring.StepSeconds;
}
