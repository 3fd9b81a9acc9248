using MathNet.Numerics.LinearAlgebra;
using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Results;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>
/// Plans the runs for the coefficients of two densities, in rounds that grow fivefold. The first is the pilot. Each
/// later one begins again if it can afford a longer ring or has found better steps, and else makes the runs longer.
/// </summary>
internal sealed class ModeCoefficientPlanner(JobPoint point)
{
    private const double Growth = 5, LeastRoundSeconds = 1;

    // The first steps, as shares of the room, and the most and the least that a round changes them by.
    private const double FirstShare = 0.1, MostNarrowing = 0.4, MostWidening = 1.6, Tolerance = 1.3;

    // K has a ring of its own, so many times longer. It measures for this share of the work.
    private const int LongerRing = 4;
    private const double ShareOfK = 0.25, RelaxationShare = 0.5, RelaxationTimes = 0.7;

    // A step has to be several vehicles, and an exact start is worth a ring that fills the kernel.
    private const int FewestVehicles = 60, ShortestRing = 1000, ShortestExactRing = 10_000, LongestRing = 200_000;

    private readonly Job job = point.Job;
    private readonly bool isExact = point.Model.HasExactState;
    private readonly double[] room = DensityLattice.Room(point.Model);

    public Round Next(History history, double seconds)
    {
        double spent = history.Granted(SeriesNames.Coefficients), target = seconds;
        Series? series = history.Find(SeriesNames.Coefficients);
        if (series is not null && (job.Steps is not null || !Continuation.IsWorthwhile(spent, seconds)))
            return Round.End;

        while (job.Steps is null && target / Growth > 2 * spent
            && (target == seconds || target / Growth >= LeastRoundSeconds))
        {
            target /= Growth;
        }

        IReadOnlyList<Stage> stages = series is null
            ? [Begin(target, 0, ModeScales.Guess, [.. room.Select(way => FirstShare * way)])]
            : Further(series, target - spent);
        return new(stages, Phase.Coefficients, seconds - target);
    }

    /// <summary>The noise of H falls as 1 / (h² √work), and what a lower degree changes rises as h⁴.</summary>
    private static double BetterStep(ModeAnalysis found, int axis, double work)
    {
        Vector<double> step = found.Step(axis);
        Func<TwoDensities, NormalModes, double> Bend(int kind) => (state, _) => step * state.H[kind] * step;
        double noise = double.Hypot(found.Noisy(Bend(0)).Error, found.Noisy(Bend(1)).Error) / Math.Sqrt(work);
        double bias = double.Hypot(found.BiasOfFit(Bend(0)), found.BiasOfFit(Bend(1)));

        // Noise alone gives a change of about its own size.
        bias = Math.Max(bias - (noise * Math.Sqrt(work)), 0);
        return bias > 0 ? Math.Clamp(Math.Pow(noise / bias, 1.0 / 6), MostNarrowing, MostWidening) : MostWidening;
    }

    // Least squares give the inner rings the most say in a derivative at the centre.
    private static double WeightOf((int First, int Second) at) =>
        1 / Math.Pow(2 + (at.First * at.First) + (at.Second * at.Second), 1.5);

    private IReadOnlyList<Stage> Further(Series series, double seconds)
    {
        var found = new ModeAnalysis(series);
        double[] old = [found.Step(0).Sum(), found.Step(1)[0]];
        double[] steps =
            ModeCoefficients.Each(axis => old[axis] * BetterStep(found, axis, seconds / series.Last.Budget));
        Stage again = Begin(seconds, series.First.Attempt + 1, ModeScales.Slowest(found), steps);
        bool isBetter = again.System.Length > Tolerance * found.Centre.Length
            || Allowed(steps).Where((step, axis) => Math.Abs(Math.Log(step / old[axis])) > Math.Log(Tolerance)).Any();

        // A new start throws the old sums away, so it must soon outweigh them.
        if (isBetter && seconds > 1.5 * series.Last.Budget)
            return [again];

        CoefficientSizes sizes = series.Last.CoefficientSizes!;
        Ring[] rings = [.. series.First.Chains.Select(chain => (Ring)chain.System)];
        long more = StepsFor(rings, seconds / series.Planned);
        Stage pass =
            StageOf(rings, sizes with { Steps = sizes.Steps + more }, more, index => Continuation.Of(series, index, 0));
        return Continuation.Stages(series, series.Planned, pass with { Budget = series.Last.Budget + seconds });
    }

    private double[] Allowed(double[] steps) => ModeCoefficients.Each(
        axis => Math.Min(job.DensityStep ?? steps[axis], DensityLattice.WidestShare * room[axis]));

    private Stage Begin(double seconds, int attempt, Scaling slowest, double[] steps)
    {
        int realisations = Budget.RealisationsAt(seconds / point.Budget.Shares.Coefficients);
        double Relaxation(int length) => isExact ? 0 : RelaxationTimes * slowest.TimeToSpread(length);
        double Cost(int length, int rings) =>
            realisations * rings * Relaxation(length) * point.Ring(length).StepSeconds;
        double CostOfAll(int length) => Cost(length, DensityLattice.Points.Count) + Cost(LongerRing * length, 1);

        double shortest = Math.Max(FewestVehicles / room.Min(), isExact ? ShortestExactRing : ShortestRing);
        int length = job.HydroLength ?? RoundNumbers.Choose(
            RoundNumbers.Lengths,
            isExact ? shortest : Math.Max(LongestRing, 2 * shortest),
            cells => cells < 1.5 * shortest || CostOfAll(cells) <= RelaxationShare * seconds);

        // Where even the shortest ring is too dear, it relaxes in part, and the analysis allows for that.
        double granted = Math.Min(RelaxationShare * seconds / CostOfAll(length), 1);
        long Relax(Ring ring) => isExact ? 0 : RoundNumbers.Up(granted * Relaxation(ring.Length), JobRules.MaxSteps);

        Ring centre = point.Ring(length);
        Ring longer = centre.Times(LongerRing);
        Ring[] rings = [.. DensityLattice.Round(centre, Allowed(steps)), longer];
        long measured = job.Steps ?? StepsFor(rings, (seconds - (granted * CostOfAll(length))) / realisations);
        int carStep = rings[1].CarsPerLane - centre.CarsPerLane;
        var sizes = new CoefficientSizes(length, centre.CarsPerLane, carStep, realisations, Relax(centre), measured);
        var start = new StartPlan.Arranged(isExact ? Arrangement.Stationary : Arrangement.Equal);
        StreamKey key = point.KeyOf(attempt).ForEachUnit(Purpose.Coefficients);
        Stage stage =
            StageOf(rings, sizes, measured, index => new(start, Relax(rings[index]), key.For(Purpose.Leg, index)));
        return stage with { Attempt = attempt, Budget = seconds };
    }

    /// <summary>The steps of each ring, as a multiple of those at the centre.</summary>
    private static double[] SharesOf(Ring[] rings)
    {
        double[] lattice = [.. DensityLattice.Points.Select(at => WeightOf(at) / WeightOf(default))];
        return [.. lattice, lattice.Sum() * ShareOfK / (1 - ShareOfK) * rings[0].StepSeconds / rings[^1].StepSeconds];
    }

    private static long StepsFor(Ring[] rings, double secondsEach) => RoundNumbers.Up(
        secondsEach / SharesOf(rings).Zip(rings, (share, ring) => share * ring.StepSeconds).Sum(), JobRules.MaxSteps);

    private Stage StageOf(Ring[] rings, CoefficientSizes sizes, long steps, Func<int, Onset> onset)
    {
        double[] shares = SharesOf(rings);
        ChainPlan Chain(Ring ring, int index)
        {
            string name = Words.Of($"ring{index}");
            ChainPlan chain = StationaryChain.Plan(name, ring, onset(index), shares[index] * steps);
            var all = (ObserverPlan.Stationary)chain.Observers[0];
            return chain with
            {
                KeepAs = isExact ? null : name,
                Observers =
                [
                    all,
                    .. ring.Parts.Kinds
                        .Select(kind => all with { Name = $"{name}/{kind.Plural}", Of = kind.Plural }),
                ],
            };
        }

        return new(SeriesNames.Coefficients, Phase.Coefficients, sizes.Realisations, rings[0], [.. rings.Select(Chain)])
        {
            CoefficientSizes = sizes,
        };
    }
}
