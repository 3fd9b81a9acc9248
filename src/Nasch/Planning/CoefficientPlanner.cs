using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>
/// Plans the runs for the coefficients. Each realisation visits nine equally spaced densities, and the central one a
/// second time from a megajam, as a check.
/// </summary>
/// <param name="subject">The model.</param>
/// <param name="seconds">The nominal seconds that the runs may take in all.</param>
internal sealed class CoefficientPlanner(Subject subject, double seconds)
{
    private const int Reach = FlowDerivatives.Reach, Chains = (2 * Reach) + 2;

    // The ring is the longest whose relaxation takes this share of the work.
    private const double RelaxationShare = 0.2;

    // Nine densities need some cars and holes, and the sum for κ needs some length.
    private const int FewestCarsOrHoles = 40, ShortestExactRing = 3000;
    private const double LongestRing = 1e6;

    // The check from a megajam has to see a difference of 2 % only.
    private const double JamShare = 0.07;

    // With little work the density step grows by at most this, since its bias can only be judged.
    private const double WidestStepFactor = 1.15;

    // Steps by distance from the centre. They follow the weights of the differences, which gives the least error.
    private static readonly double[] StepShares = [1, 0.55, 0.14, 0.05, 0.035];
    private static readonly double TotalShare = (2 * StepShares.Sum()) - StepShares[0] + JamShare;

    private readonly Job job = subject.Job;
    private readonly double effort = seconds / subject.Budget.Shares.Coefficients;

    // In the other studies, the length, the relaxation and the realisations given are those of the later runs.
    private bool OwnsSizes => job.Study == StudyKind.Hydro;

    private int AutomaticRealisations => Budget.RealisationsAt(effort);

    private int? GivenRealisations => OwnsSizes ? job.Realisations : null;

    /// <summary>
    /// The stages that the coefficients at a density still need: the first, or more of what is there.
    /// </summary>
    public IReadOnlyList<Stage> Missing(History history, PilotFindings pilot, double density, Outlook? outlook = null)
    {
        if (history.Find(SeriesNames.Coefficients) is not { } series)
            return [First(Sizes(pilot, density)) with { Outlook = outlook }];
        bool longer = job.Steps is null && Continuation.IsWorthwhile(series.Last.Budget, seconds);
        int automatic = Budget.RealisationsAt(effort * series.First.Budget / seconds);
        return Continuation.Stages(series, GivenRealisations ?? automatic, longer ? NextPass(series) : null);
    }

    /// <summary>They do not depend on the number of realisations asked for, so that more can be added.</summary>
    private CoefficientSizes Sizes(PilotFindings pilot, double density)
    {
        Subject at = subject.AtDensity(density);
        bool exact = ExactStarts.Cover(subject.Model);
        Scaling scaling = pilot.Cautious;
        Ring ring = at.Ring((OwnsSizes ? job.Length : null) ?? job.HydroLength ?? AffordableLength());
        double stepsInBudget = seconds / AutomaticRealisations / ring.StepSeconds;

        // Where E is near zero T_relax has no bound. The analysis allows for a relaxation that was cut short.
        long relax = exact ? 0 : (OwnsSizes ? job.Relax : null) ?? RoundNumbers.Up(
            Math.Min(2 * scaling.TimeToSpread(ring.Length), stepsInBudget / 2 / Chains), JobRules.MaxSteps);
        double left = Math.Max(stepsInBudget - ((double)relax * Chains), stepsInBudget / 2);
        long steps = job.Steps ?? RoundNumbers.Up(left / TotalShare, JobRules.MaxSteps);

        // Noise falls as 1 / (h² √work) and the bias rises as h^6, so the best step h goes as work^(-1/16).
        double step = job.DensityStep ?? pilot.DensityStep * Math.Min(Math.Pow(effort, -1.0 / 16), WidestStepFactor);
        int room = (Math.Min(ring.CarsPerLane, ring.Length - ring.CarsPerLane) - 1) / Reach;
        int carStep = Math.Min(Math.Max((int)Math.Round(step * ring.Length), 1), Math.Max(room, 0));
        return new(ring.Length, ring.CarsPerLane, carStep, GivenRealisations ?? AutomaticRealisations, relax, steps);

        int AffordableLength()
        {
            double shortest =
                Math.Max(FewestCarsOrHoles / Math.Min(density, 1 - density), exact ? ShortestExactRing : 0);
            return RoundNumbers.Choose(RoundNumbers.Lengths, Math.Max(LongestRing, 2 * shortest), length =>
                length < 1.5 * shortest
                || AutomaticRealisations * Chains * 2 * scaling.TimeToSpread(length) * at.Ring(length).StepSeconds
                    <= RelaxationShare * seconds);
        }
    }

    private Stage First(CoefficientSizes sizes)
    {
        var ring = new Ring(subject.Model, job.Kernel, sizes.Length, sizes.Cars);
        bool exact = ExactStarts.Cover(subject.Model);
        int reach = sizes.CarStep > 0 ? Reach : 0;
        List<(string Name, int Cars, Arrangement Start)> runs =
        [
            .. from offset in Enumerable.Range(-reach, (2 * reach) + 1)
               let cars = sizes.Cars + (offset * sizes.CarStep)
               select (Words.Of($"cars{cars}"), cars, exact ? Arrangement.Stationary : Arrangement.Equal),
        ];
        if (!exact)
            runs.Add(("megajam", sizes.Cars, Arrangement.Megajam));

        StreamKey key = subject.Key.ForEachUnit(Purpose.Coefficients);
        return StageOf(ring, sizes, runs.Select((run, index) => Chain(
            new(run.Name, ring with { CarsPerLane = run.Cars }, new StartPlan.Arranged(run.Start), 0, 0),
            sizes,
            new(new StartPlan.Arranged(run.Start), sizes.Relax, key.For(Purpose.Leg, index)),
            sizes.Steps)));
    }

    private Stage NextPass(Series series)
    {
        var ring = (Ring)series.First.System;
        CoefficientSizes sizes = series.Last.CoefficientSizes!;
        int sharers = GivenRealisations is null ? series.Planned : AutomaticRealisations;
        long steps = RoundNumbers.Up(
            (seconds - series.Last.Budget) / sharers / ring.StepSeconds / TotalShare, JobRules.MaxSteps);
        return StageOf(
            ring,
            sizes with { Steps = sizes.Steps + steps },
            StationarySamples.Of(series)
                .Select((run, index) => Chain(run, sizes, Continuation.Of(series, index, sizes.Relax), steps)));
    }

    private Stage StageOf(Ring ring, CoefficientSizes sizes, IEnumerable<ChainPlan> chains) =>
        new(SeriesNames.Coefficients, Phase.Coefficients, sizes.Realisations, ring, [.. chains])
        {
            Budget = seconds,
            CoefficientSizes = sizes,
        };

    private ChainPlan Chain(StationarySamples run, CoefficientSizes sizes, Onset from, long steps)
    {
        int distance = Math.Abs(run.Ring.CarsPerLane - sizes.Cars) / Math.Max(sizes.CarStep, 1);
        double share = run.StartsJammed ? JamShare : StepShares[distance];
        ChainPlan chain = StationaryChain.Plan(run.Name, run.Ring, from, steps * share) with
        {
            KeepAs = run.StartsExactly ? null : run.Name,
        };
        return distance > 0 || run.StartsJammed
            ? chain
            : StationaryChain.AtOwnDensity(
                chain, job.Observers, from.Relax, ((ObserverPlan.Stationary)chain.Observers[0]).Schedule.Frames);
    }
}
