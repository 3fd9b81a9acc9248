using MathNet.Numerics.LinearAlgebra;
using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>
/// The stencil of two densities. One axis changes the density at fixed shares of the kinds, and the other changes
/// those shares. The sums for κ reach far, so they have a longer ring of their own, which comes last.
/// </summary>
internal sealed class DensityLattice(JobPoint point) : IStencil
{
    // The least disc that fixes a polynomial of the sixth degree.
    private const int Reach = 3, SquaredRadius = 10;

    // Steps as shares of the room. At the widest, the outermost rings go three quarters of the way.
    private const double FirstShare = 0.1, WidestShare = 0.165;

    // The factors by which a round may change a step, the least that is worth it, and the work that it usually adds.
    private const double MostNarrowing = 0.4, MostWidening = 1.6, Tolerance = 1.3, WorkAhead = 4;

    // The ring for κ is so many times longer, and measures for this share of the lattice's work.
    private const int LongerRing = 4;
    private const double KappaShare = 1.0 / 3;

    // A step has to be several vehicles, and an exact start is worth a ring that fills the kernel.
    private const int FewestVehicles = 60, ShortestRelaxedRing = 1000, ShortestExactRing = 10_000;

    // The centre, a step along each axis, and then the rest.
    private static readonly (int X, int Y)[] Points =
    [
        .. new[] { (0, 0), (1, 0), (0, 1) }.Union(
            from x in Enumerable.Range(-Reach, (2 * Reach) + 1)
            from y in Enumerable.Range(-Reach, (2 * Reach) + 1)
            where (x * x) + (y * y) <= SquaredRadius
            select (x, y)),
    ];

    // Least squares give the inner rings the most say in a derivative at the centre.
    private static readonly double[] Shares =
        [.. Points.Select(at => Math.Pow(2.0 / (2 + (at.X * at.X) + (at.Y * at.Y)), 1.5))];

    private readonly double[] room = DensityStep.Room(point.Model);

    public double ShortestRing =>
        Math.Max(FewestVehicles / room.Min(), point.Model.HasExactState ? ShortestExactRing : ShortestRelaxedRing);

    public double RelaxationCost => Points.Length + Math.Pow(LongerRing, 2.5);

    public double MeasuringCost => (1 + KappaShare) * Shares.Sum();

    public HydroFindings Analyse(History history) => LatticeAnalysis.Analyse(history);

    public Scaling Slowest(HydroFindings? found) => found?.Slowest ?? ModeAnalysis.Guess;

    public double[] FirstSteps(double effort) => [.. room.Select(way => FirstShare * way)];

    public (double[] Steps, bool AreBetter) NextSteps(HydroFindings found, CoefficientSizes sizes, double smallError)
    {
        ModeAnalysis modes = found.TwoDensities!;
        double[] old = [modes.Step(0).Sum(), modes.Step(1)[0]];
        double[] steps = [.. old.Select((step, axis) => Allowed(step * BetterFactor(modes, axis), axis))];
        return (steps, steps.Zip(old, (a, b) => Math.Max(a / b, b / a)).Max() > Tolerance);
    }

    public (string Name, Ring Ring)[] Rings(Ring centre, double[] steps, double kappa)
    {
        (Model model, Kind first) = (centre.Model, centre.Parts.Kinds[0]);
        int perLane = Math.Max((int)(Allowed(steps[0], 0) * centre.Length), 1);
        int firstAmongThem = (int)Math.Round(first.Share * perLane * model.Lanes);
        int exchanged = Math.Max((int)(Allowed(steps[1], 1) * centre.Length * model.Lanes), 1);
        Ring At((int X, int Y) at) => (centre with { CarsPerLane = centre.CarsPerLane + (at.X * perLane) })
            .With(first, centre.Count(first) + (at.X * firstAmongThem) + (at.Y * exchanged));
        bool Holds(Ring ring) => ring.Cars < ring.Length * model.Tracks && ring.HoldsItsVehicles()
            && ring.Parts.Kinds.All(kind => ring.DensityOf(kind) is > 0 and < 1);
        if (!Points.Select(At).All(Holds))
            throw new InvalidJobException("hydro_length", "holds too few of a kind, or holes, to vary their numbers.");

        Ring longer = centre.Times(LongerRing);
        return [.. Points.Select(At).Append(longer).Select((ring, index) => (Words.Of($"ring{index}"), ring))];
    }

    public double ShareOf(int index, Ring ring, CoefficientSizes sizes) => index < Points.Length
        ? Shares[index]
        : KappaShare * Shares.Sum() * point.Ring(sizes.Length).StepSeconds / ring.StepSeconds;

    public ChainPlan Observed(ChainPlan chain, CoefficientSizes sizes)
    {
        var all = (ObserverPlan.Stationary)chain.Observers[0];
        ObserverPlan Of(Kind kind) => all with { Name = $"{all.Name}/{kind.Plural}", Of = kind.Plural };
        return chain with { Observers = [all, .. chain.System.Parts.Kinds.Select(Of)] };
    }

    /// <summary>The noise of H falls as 1 / (h² √work), and what a lower degree changes rises as h⁴.</summary>
    private static double BetterFactor(ModeAnalysis found, int axis)
    {
        Vector<double> step = found.Step(axis);
        Func<NormalModes, double> Bend(int kind) => modes => step * modes.State.Hessians[kind] * step;
        double noise = double.Hypot(found.Sampled(Bend(0)).Error, found.Sampled(Bend(1)).Error);

        // Noise alone gives a change of about its own size.
        double bias = double.Hypot(found.BiasOfDegree(Bend(0)), found.BiasOfDegree(Bend(1))) - noise;
        double balanced = bias > 0 ? Math.Pow(noise / Math.Sqrt(WorkAhead) / bias, 1.0 / 6) : MostWidening;
        return Math.Clamp(balanced, MostNarrowing, MostWidening);
    }

    private double Allowed(double step, int axis) => Math.Min(point.Job.DensityStep ?? step, WidestShare * room[axis]);
}
