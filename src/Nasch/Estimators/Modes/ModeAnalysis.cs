using MathNet.Numerics.LinearAlgebra;
using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// From the flows of trucks and cars on a lattice of densities, and the correlations on one longer ring, to K, J and H.
/// Each flow is first raised to that of the infinite road, by tr(H K) / (2L).
/// </summary>
internal sealed class ModeAnalysis
{
    private const int Degree = 6, LowerDegree = 4;

    // The ring's correction has a next term, of about this share.
    private const double NextOrder = 0.1;

    private readonly IReadOnlyList<Sums> rows;
    private readonly StationarySamples[][] runs;
    private readonly FlowSurface surface, lower;
    private readonly KappaCutoff[] cutoffs;
    private readonly double[][][] kappaMeans;
    private readonly (TwoDensities State, NormalModes Modes)[] best, byLowerDegree, byShorterSum, onRing;

    /// <summary>The sums for K go no further than so many octaves.</summary>
    public ModeAnalysis(Series series, int usableOctaves = int.MaxValue)
    {
        rows = series.Rows;
        Kind?[] kinds = [.. series.First.System.Parts.Kinds, null];
        runs = Array.ConvertAll(kinds, kind => StationarySamples.Of(series, kind));
        StationarySamples[] lattice = runs[0][..^1];
        Vector<double>[] densities = Array.ConvertAll(lattice, run => DensitiesOf(run.Ring));
        double[] steps = Array.ConvertAll(lattice, run => (double)run.BlockSteps);
        (surface, lower) = (new(densities, steps, Degree), new(densities, steps, LowerDegree));
        cutoffs = Array.ConvertAll(runs, kind => KappaCutoff.Choose([.. rows.Select(kind[^1].Kappas)], usableOctaves));
        kappaMeans = Array.ConvertAll(runs, kind => Jackknife.Means([.. rows.Select(kind[^1].Kappas)]));
        Octave = cutoffs.Max(cutoff => cutoff.Octave);

        double[][][] flows = ModeCoefficients.Each(kind => LatticeMeans(kind, (run, sums) => run.Flow(sums)));
        int onLattice = Math.Min(Octave, WindowSums.Octaves(Centre.Length) - 1);
        double[][][] kappas =
            [.. kinds.Select((_, kind) => LatticeMeans(kind, (run, sums) => run.Kappas(sums)[onLattice]))];
        double[] Infinite(int kind, int mean)
        {
            Vector<double> fit = lower.Fit(flows[kind][mean]);
            double Correction(int point) => (lower.Hessian(fit, point) * KOf(of => kappas[of][mean][point])).Trace();
            return [.. flows[kind][mean].Select((flow, point) => flow + (Correction(point) / (2.0 * Centre.Length)))];
        }

        double[][][] infinite =
            ModeCoefficients.Each(kind => flows[kind].Select((_, mean) => Infinite(kind, mean)).ToArray());
        Modes = new(State = StateOf(infinite, surface, Octave, 0));
        (TwoDensities, NormalModes)[] All(double[][][] measured, FlowSurface fit, int octave) =>
        [
            .. measured[0].Select((_, mean) => StateOf(measured, fit, octave, mean))
                .Select(state => (state, new NormalModes(state, Modes))),
        ];
        (best, byLowerDegree) = (All(infinite, surface, Octave), All(infinite, lower, Octave));
        (byShorterSum, onRing) = (All(infinite, surface, Octave - 1), All(flows, surface, Octave));
        Coefficients = new(Of);
    }

    public Ring Centre => runs[0][0].Ring;

    /// <summary>The run that gives K.</summary>
    public StationarySamples Longest => runs[^1][^1];

    public int Octave { get; }

    public int LastOctave => cutoffs[0].LastOctave;

    public bool KConverges => cutoffs.All(cutoff => cutoff.Converged);

    public TwoDensities State { get; }

    public NormalModes Modes { get; }

    public ModeCoefficients Coefficients { get; }

    public ModeReadings Readings => field ??= new(Coefficients, Exact(Centre.Model, DensitiesOf(Centre.Model)));

    public IEnumerable<string> Objections => Longest.StartsExactly
        ? []
        : Stationarity.Objections([.. rows.Select(Longest.BlockFlows)], []);

    public static Vector<double> DensitiesOf(Ring ring) =>
        Vector<double>.Build.DenseOfEnumerable(ring.Parts.Kinds.Select(ring.DensityOf));

    /// <summary>Null for a model whose stationary state is not known.</summary>
    public static ModeCoefficients? Exact(Model model, Vector<double> densities) =>
        model.Rule is HalfStepRule rule && rule.Weights(model) is var (left, right)
            ? ModeCoefficients.Exactly(ProductState.At(left, right, densities))
            : null;

    /// <summary>The error holds the noise, and the changes from a lower degree and from a shorter sum for K.</summary>
    public Estimate Of(Func<TwoDensities, NormalModes, double> function) => Noisy(function)
        .Widened(BiasOfFit(function))
        .Widened(Truncation.Size(Change(function, byShorterSum)))
        .Widened(NextOrder * Change(function, onRing).Value);

    /// <summary>With the noise alone.</summary>
    public Estimate Noisy(Func<TwoDensities, NormalModes, double> function) =>
        Jackknife.Combine(best.Select(one => function(one.State, one.Modes)));

    public double BiasOfFit(Func<TwoDensities, NormalModes, double> function) =>
        Truncation.Size(Change(function, byLowerDegree));

    /// <summary>One lattice step of the densities along an axis.</summary>
    public Vector<double> Step(int axis) => DensitiesOf(runs[0][1 + axis].Ring) - DensitiesOf(Centre);

    /// <summary>
    /// A mode as a single density, with κ = 1 and j″ = 2 G^a_aa. The error of K goes to κ alone, so that the two are
    /// independent, as they are for one density.
    /// </summary>
    public Coefficients OfMode(int mode, int length)
    {
        Vector<double> row = Modes.R.Row(mode);
        Estimate kappa = Of((state, _) => row * state.K * row);
        Estimate curvature = Of((_, modes) =>
            2 * modes.G(mode, mode, mode) * Math.Sqrt(modes.R.Row(mode) * State.K * modes.R.Row(mode)));
        Estimate Sum(int octave) =>
            Jackknife.Combine(best.Select((_, mean) => row * KOf(kind => kappaMeans[kind][mean][octave]) * row));
        Estimate velocity = Coefficients.Velocities[mode];
        return CoefficientAnalysis.Derived(Estimate.Unknown, kappa, velocity, curvature, length) with
        {
            IsMode = true,
            KappaCutoff = KappaCutoff.CutoffOf(Octave),
            KappaByCutoff =
                [
                    .. kappaMeans[0][0].Select(
                        (_, octave) => new CurvePoint(KappaCutoff.CutoffOf(octave), Sum(octave), double.NaN)),
                ],
        };
    }

    private static Vector<double> DensitiesOf(Model model) =>
        model.Density * Vector<double>.Build.DenseOfEnumerable(model.Parts.Kinds.Select(kind => kind.Share));

    private static Matrix<double> KOf(Func<int, double> kappa) =>
        TwoDensities.MatrixOf((l, m) => l == m ? kappa(l) : (kappa(2) - kappa(0) - kappa(1)) / 2);

    private Estimate Change(
        Func<TwoDensities, NormalModes, double> function, (TwoDensities State, NormalModes Modes)[] other) =>
        Jackknife.Combine(best.Zip(other, (a, b) => function(a.State, a.Modes) - function(b.State, b.Modes)));

    private double[][] LatticeMeans(int kind, Func<StationarySamples, Sums, double> value) =>
        Jackknife.Means([.. rows.Select(sums => Array.ConvertAll(runs[kind][..^1], run => value(run, sums)))]);

    private TwoDensities StateOf(double[][][] flows, FlowSurface polynomial, int octave, int mean)
    {
        Vector<double>[] fits = ModeCoefficients.Each(kind => polynomial.Fit(flows[kind][mean]));
        return new(
            Vector<double>.Build.Dense(2, kind => polynomial.Value(fits[kind])),
            KOf(kind => KappaCutoff.Completed(kappaMeans[kind][mean], octave)),
            Matrix<double>.Build.DenseOfRowVectors(fits.Select(polynomial.Gradient)),
            Array.ConvertAll(fits, fit => polynomial.Hessian(fit)));
    }
}
