using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>The stencil of one density: nine rings with equally spaced numbers of cars.</summary>
internal sealed class DensityRow(JobPoint point, PilotFindings pilot, double density) : IStencil
{
    private const int Reach = FlowDerivatives.Reach;

    // Nine densities need some cars and holes, and the sum for κ needs some length.
    private const int FewestCarsOrHoles = 40, ShortestExactRing = 3000;

    // Each of the copies of a ring costs a start of its own.
    private const int ShortestExactCopies = 800;

    // With little work the step grows by at most this, since its bias can only be judged.
    private const double WidestFirstStep = 1.15;

    // A wider step aims at this relative error of j″, and a narrower one cuts the bias to a fifth.
    private const double AimedError = 0.02, Narrowing = 0.75;

    // A narrower step only adds noise, unless the bias widens the error by this factor.
    private const double VisibleBias = 1.25;

    // A step that is far too wide, or so fine that j″ is all noise, says little about how much it should change.
    private const double FinestShare = 0.2, WidestGrowth = 8;

    // The best step is known to about this factor.
    private const double StepTolerance = 1.5;

    // By distance from the centre. They follow the weights of the differences, which gives the least error.
    private static readonly double[] Shares = [1, 0.55, 0.14, 0.05, 0.035];

    public double ShortestRing => Math.Max(
        FewestCarsOrHoles / point.Model.RoomAt(density),
        !point.Model.HasExactState ? 0 : point.Ring(1).Copies > 1 ? ShortestExactCopies : ShortestExactRing);

    public double RelaxationCost => (2 * Reach) + 1;

    public double MeasuringCost => (2 * Shares.Sum()) - Shares[0];

    public HydroFindings Analyse(History history) => CoefficientAnalysis.Analyse(history, density, studyLength: 1);

    public Scaling Slowest(HydroFindings? found) => found?.Coefficients.SlowScaling ?? pilot.SlowScaling;

    /// <summary>Noise falls as 1 / (h² √work) and the bias rises as h⁶, so the best h goes as work^(-1/16).</summary>
    public double[] FirstSteps(double effort) =>
        [pilot.DensityStep * Math.Min(Math.Pow(effort, -1.0 / 16), WidestFirstStep)];

    public (double[] Steps, bool AreBetter) NextSteps(HydroFindings found, CoefficientSizes sizes, double smallError)
    {
        Coefficients hydro = found.Coefficients;
        double step = (double)sizes.CarStep / sizes.Length;
        if (hydro.FlowByDensity.Count == 0 || !(hydro.Curvature.RelativeError > smallError))
            return ([step], false);

        bool isBiased = hydro.Curvature.Error > 2 * hydro.CurvatureNoise;
        double best = Math.Min(
            BestStep(hydro, step, isBiased), DensityStep.Widest(point.Model, (double)sizes.Cars / sizes.Length));
        if (isBiased)
            return ([Math.Min(best, Narrowing * step)], true);
        bool isTooWide = best < step / StepTolerance && hydro.Curvature.Error > VisibleBias * hydro.CurvatureNoise;
        return isTooWide || best > StepTolerance * step ? ([best], true) : ([step], false);
    }

    public (string Name, Ring Ring)[] Rings(Ring centre, double[] steps, double kappa)
    {
        double step = point.Job.DensityStep ?? Math.Max(steps[0], DensityStep.Finest(kappa, centre.Length));
        int room = (centre.Room() - 1) / Reach;
        int carStep = Math.Min(Math.Max((int)Math.Round(step * centre.Length), 1), room);
        int[] row = carStep > 0 ? DensityStep.Row(centre.CarsPerLane, carStep, Reach) : [centre.CarsPerLane];
        return [.. row.Select(cars => (Words.Of($"cars{cars}"), centre with { CarsPerLane = cars }))];
    }

    public double ShareOf(int index, Ring ring, CoefficientSizes sizes) =>
        Shares[Math.Abs(ring.CarsPerLane - sizes.Cars) / Math.Max(sizes.CarStep, 1)];

    public ChainPlan Observed(ChainPlan chain, CoefficientSizes sizes)
    {
        BlockSchedule schedule = ((ObserverPlan.Stationary)chain.Observers[0]).Schedule;
        return ((Ring)chain.System).CarsPerLane == sizes.Cars
            ? StationaryChain.AtOwnDensity(chain, point.Job.Observers, schedule.Relax, schedule.Frames)
            : chain;
    }

    /// <summary>The row holds plain differences over four, two and one steps, as a pilot's rings do.</summary>
    private static double BestStep(Coefficients hydro, double step, bool isBiased)
    {
        Estimate Flow(int offset) => hydro.FlowByDensity[Reach + offset].Y;
        CentralDifference Over(int steps) => new(steps * step, Flow(-steps), Flow(0), Flow(steps));
        (int level, double best) = DensityStep.Choose([Over(4), Over(2), Over(1)], finest: FinestShare * step);

        // If even the widest shows no bias, the step may grow until the noise, which goes as 1 / h², is small.
        if (level == 1 && best == 2 * step && !isBiased)
            return step * Math.Clamp(Math.Sqrt(hydro.Curvature.RelativeError / AimedError), 2, WidestGrowth);
        double noise = hydro.CurvatureNoise / Math.Abs(hydro.Curvature.Value);
        return DensityStep.Balanced(best, noise * Math.Pow(step / best, 2));
    }
}
