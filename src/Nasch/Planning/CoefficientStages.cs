using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Planning;

/// <summary>
/// Lays out the runs for the coefficients. Each realisation visits nine equally spaced densities, and the central one
/// a second time from a megajam, as a check.
/// </summary>
internal sealed class CoefficientStages(JobPoint point)
{
    public const int Chains = (2 * FlowDerivatives.Reach) + 2;

    // The check from a megajam has to see a difference of 2 % only.
    private const double JamShare = 0.07;

    // Steps by distance from the centre. They follow the weights of the differences, which gives the least error.
    private static readonly double[] StepShares = [1, 0.55, 0.14, 0.05, 0.035];

    /// <summary>The measured steps of one realisation, as a multiple of those at the centre.</summary>
    public static double TotalShare => (2 * StepShares.Sum()) - StepShares[0] + JamShare;

    public Stage First(CoefficientSizes sizes, long jamRelax, int attempt)
    {
        Ring ring = point.Ring(sizes.Length) with { CarsPerLane = sizes.Cars };
        bool exact = point.Model.HasExactState;
        int reach = sizes.CarStep > 0 ? FlowDerivatives.Reach : 0;
        var start = new StartPlan.Arranged(exact ? Arrangement.Stationary : Arrangement.Equal);
        List<StationarySamples> runs =
        [
            .. from offset in Enumerable.Range(-reach, (2 * reach) + 1)
               let cars = sizes.Cars + (offset * sizes.CarStep)
               select new StationarySamples(Words.Of($"cars{cars}"), ring with { CarsPerLane = cars }, start, 0, 0),
        ];
        if (!exact)
            runs.Add(new("megajam", ring, new StartPlan.Arranged(Arrangement.Megajam), 0, 0));

        StreamKey key = point.KeyOf(attempt).ForEachUnit(Purpose.Coefficients);
        long Relax(StationarySamples run) => run.StartsJammed ? jamRelax : sizes.Relax;
        IEnumerable<ChainPlan> chains = runs.Select((run, index) =>
            Chain(run, sizes, new(run.Start, Relax(run), key.For(Purpose.Leg, index)), sizes.Steps));
        return StageOf(ring, sizes, chains) with { Attempt = attempt };
    }

    /// <summary>Makes each realisation longer by so many nominal seconds.</summary>
    public Stage Pass(Series series, double secondsEach)
    {
        var ring = (Ring)series.First.System;
        CoefficientSizes sizes = series.Last.CoefficientSizes!;
        long steps = RoundNumbers.Up(secondsEach / ring.StepSeconds / TotalShare, JobRules.MaxSteps);
        IEnumerable<ChainPlan> chains = StationarySamples.Of(series)
            .Select((run, index) => Chain(run, sizes, Continuation.Of(series, index, sizes.Relax), steps));
        return StageOf(ring, sizes with { Steps = sizes.Steps + steps }, chains);
    }

    private static Stage StageOf(Ring ring, CoefficientSizes sizes, IEnumerable<ChainPlan> chains) =>
        new(SeriesNames.Coefficients, Phase.Coefficients, sizes.Realisations, ring, [.. chains])
        {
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
        long frames = ((ObserverPlan.Stationary)chain.Observers[0]).Schedule.Frames;
        return distance > 0 || run.StartsJammed
            ? chain
            : StationaryChain.AtOwnDensity(chain, point.Job.Observers, from.Relax, frames);
    }
}
