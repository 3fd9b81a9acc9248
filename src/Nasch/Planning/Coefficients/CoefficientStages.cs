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
/// Sizes and lays out the runs for the coefficients. Each realisation visits the rings of a stencil, and the central
/// one a second time from a megajam, as a check.
/// </summary>
internal sealed class CoefficientStages(JobPoint point, IStencil stencil, double density)
{
    // The ring is the longest whose relaxation takes this share of a round: the larger where it must grow.
    private const double RelaxationShare = 0.25, GrowingRelaxationShare = 0.5, LongestRing = 1e6;

    // T_relax is known only roughly beforehand.
    private const double RelaxationTimes = 1.15 * CoefficientAnalysis.RelaxationTimes;

    // The check from a megajam has to see a difference of 2 % only.
    private const double JamShare = 0.07;

    private readonly Job job = point.Job;
    private readonly bool isExact = point.Model.HasExactState;

    public int? GivenLength => (OwnsSizes ? job.Length : null) ?? job.HydroLength;

    public int? GivenRealisations => OwnsSizes ? job.Realisations : null;

    // In the other studies, the length, the relaxation and the realisations given are those of the later runs.
    private bool OwnsSizes => job.Study == StudyKind.Hydro;

    public int RealisationsFor(double seconds) => Budget.RealisationsAt(seconds / point.Budget.Shares.Coefficients);

    /// <summary>
    /// Begins the runs, or begins them again after an attempt whose ring is to grow by at least a factor. The sizes do
    /// not depend on the number of realisations asked for, so that more can be added.
    /// </summary>
    public Stage First(double seconds, Scaling slowest, double[] densitySteps, Series? before = null, double growth = 1)
    {
        Ring centre = RingOf(GivenLength ?? LengthFor(seconds, slowest, before?.First.System.Length ?? 0, growth));
        int realisations = RealisationsFor(seconds), attempt = before is null ? 0 : before.First.Attempt + 1;
        double affordable = seconds / realisations / centre.StepSeconds;
        double gain = StationaryChain.RelaxingGain(centre);
        (long relax, long jamRelax) = RelaxationOn(centre.Length, slowest, gain * affordable);
        double left = Math.Max(affordable - (RelaxationSteps(relax, jamRelax) / gain), affordable / 2);

        var start = new StartPlan.Arranged(isExact ? Arrangement.Stationary : Arrangement.Equal);
        (string Name, Ring Ring)[] rings = stencil.Rings(centre, densitySteps, slowest.Kappa);
        List<StationarySamples> runs = [.. rings.Select(one => new StationarySamples(one.Name, one.Ring, start))];
        if (!isExact)
            runs.Add(new("megajam", centre, new StartPlan.Arranged(Arrangement.Megajam)));

        int carStep = rings.Length > 1 ? rings[1].Ring.CarsPerLane - rings[0].Ring.CarsPerLane : 0;
        long steps = job.Steps ?? StepsFor(left);
        var sizes = new CoefficientSizes(
            centre.Length, centre.CarsPerLane, carStep, GivenRealisations ?? realisations, relax, steps);

        // T_relax goes as L^(3/2).
        long Relax(StationarySamples run) =>
            run.StartsJammed ? jamRelax : (long)(relax * Math.Pow((double)run.Ring.Length / centre.Length, 1.5));
        StreamKey key = point.KeyOf(attempt).ForEachUnit(Purpose.Coefficients);
        ChainStart From(int index) => new(runs[index].Start, Relax(runs[index]), key.For(Purpose.Leg, index));
        return StageOf(centre, sizes, [.. runs], From, steps) with { Attempt = attempt, Budget = seconds };
    }

    /// <summary>Makes the realisations longer, by so many nominal seconds in all.</summary>
    public Stage Pass(Series series, double seconds)
    {
        var centre = (Ring)series.First.System;
        double granted = series.Last.Budget + seconds;
        int sharers = GivenRealisations is null ? series.Planned : RealisationsFor(granted);
        long steps = StepsFor(seconds / sharers / centre.StepSeconds);
        CoefficientSizes sizes = series.Last.CoefficientSizes!;
        ChainStart From(int index) => Continuation.Of(series, index, sizes.Relax);
        sizes = sizes with { Steps = sizes.Steps + steps };
        return StageOf(centre, sizes, StationarySamples.Of(series), From, steps) with { Budget = granted };
    }

    private static double Relaxation(int length, Scaling slowest) => RelaxationTimes * slowest.TimeToSpread(length);

    private static double JamSteps(int length) => CoefficientAnalysis.StepsPerCellToClearJam * length;

    private Ring RingOf(int length) =>
        point.Ring(length) with { CarsPerLane = point.AtDensity(density).Model.CarsPerLane(length) };

    /// <summary>The cost of relaxing one realisation, in steps of the central ring.</summary>
    private double RelaxationSteps(double each, double jam) => (stencil.RelaxationCost * each) + Math.Max(each, jam);

    /// <summary>The steps that the centre measures for, if all rings together may take so many of its steps.</summary>
    private long StepsFor(double all) => RoundNumbers.Up(all / (stencil.MeasuringCost + JamShare), JobRules.MaxSteps);

    private int LengthFor(double seconds, Scaling slowest, int oldLength, double growth)
    {
        double shortest = stencil.ShortestRing, share = growth > 1 ? GrowingRelaxationShare : RelaxationShare;
        double Cost(int length) => RealisationsFor(seconds)
            * RelaxationSteps(Relaxation(length, slowest), JamSteps(length))
                * (isExact ? RingOf(length) : RingOf(length).Alone).StepSeconds;
        bool IsAffordable(int length) => length < 1.5 * shortest || Cost(length) <= share * seconds;
        int affordable = RoundNumbers.Choose(RoundNumbers.Lengths, Math.Max(LongestRing, 2 * shortest), IsAffordable);
        int least = RoundNumbers.Lengths.FirstOrDefault(length => length >= growth * oldLength, affordable);
        return Math.Max(affordable, least);
    }

    /// <summary>
    /// Relaxing takes at most half of the steps, since T_relax has no bound where E is near zero. The analysis allows
    /// for a relaxation that was cut short, and leaves out a jam that had no time to dissolve.
    /// </summary>
    private (long Each, long Jam) RelaxationOn(int length, Scaling slowest, double affordableSteps)
    {
        if ((isExact ? 0 : OwnsSizes ? job.Relax : null) is { } given)
            return (given, given);
        double most = affordableSteps / 2 / (stencil.RelaxationCost + 1);
        long each = RoundNumbers.Up(Math.Min(Relaxation(length, slowest), most), JobRules.MaxSteps);
        bool clearsJam = JamSteps(length) <= GrowingRelaxationShare * affordableSteps;
        return (each, clearsJam ? Math.Max(each, (long)JamSteps(length)) : each);
    }

    private Stage StageOf(
        Ring centre, CoefficientSizes sizes, StationarySamples[] runs, Func<int, ChainStart> from, long steps)
    {
        ChainPlan Chain(StationarySamples run, int index)
        {
            double share = run.StartsJammed ? JamShare : stencil.ShareOf(index, run.Ring, sizes);
            ChainPlan chain = StationaryChain.Plan(run.Name, run.Ring, from(index), steps * share);
            chain = chain with { KeepAs = run.StartsExactly ? null : run.Name };
            return run.StartsJammed ? chain : stencil.Observed(chain, sizes);
        }

        ChainPlan[] chains = [.. runs.Select(Chain)];
        return new(SeriesNames.Coefficients, Phase.Coefficients, sizes.Realisations, centre, chains)
        {
            CoefficientSizes = sizes,
        };
    }
}
