using MathNet.Numerics.LinearAlgebra;
using Nasch.Models;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>The best fit to one mean of the runs, and the rougher fits that show its systematic errors.</summary>
internal sealed record ModeFits(
    NormalModes Best,
    NormalModes LowerDegree,
    NormalModes ShorterSum,
    NormalModes Uncorrected,
    Matrix<double>[] KappaByOctave);

/// <summary>The normal modes of two densities, and the error of any function of them.</summary>
/// <param name="rings">The centre of the lattice, a step along each axis, and then the rest.</param>
/// <param name="fits">One for each of the <see cref="Jackknife.Means"/>.</param>
/// <param name="octave">Where the sums for κ stop.</param>
/// <param name="correctionError">The share by which the correction to the infinite road may be off.</param>
internal sealed class ModeAnalysis(Ring[] rings, ModeFits[] fits, int octave, double correctionError)
{
    // A mode with no coupling still diffuses, at ordinary times about as far as one with this curvature spreads.
    private const double LeastCurvature = 0.1;

    /// <summary>Where nothing is known of the modes: a coupling of order one.</summary>
    public static Scaling Guess { get; } = new(1, 0, 1);

    public NormalModes Modes => fits[0].Best;

    public ModeCoefficients Coefficients => field ??= new(Of);

    public ModeClassifier Classes => field ??= new(Coefficients, Exact(DensitiesOf(rings[0].Model)));

    public TwoDensityResult Result =>
        new([.. DensitiesOf(rings[0])], Coefficients, Exact(DensitiesOf(rings[0])), [.. Classes.Sentences()]);

    public Scaling Slowest => Coefficients.AreDistinct ? new(1, 0, NormalModes.Both.Min(Spreading)) : Guess;

    /// <summary>For planning. Where j″ sets no scale, what does spread the mode takes its place.</summary>
    public Coefficients[] AsDensities => field ??= NormalModes.Each(mode =>
    {
        Coefficients own = Coefficients.AreDistinct ? OfMode(mode, rings[0].Length) : new();
        return Classes.MayBeKpz(mode) ? own : own with { Curvature = own.Curvature with { Value = Spreading(mode) } };
    });

    public static Vector<double> DensitiesOf(Ring ring) =>
        CreateVector.DenseOfEnumerable(ring.Parts.Kinds.Select(ring.DensityOf));

    /// <summary>One lattice step of the densities along an axis.</summary>
    public Vector<double> Step(int axis) => DensitiesOf(rings[1 + axis]) - DensitiesOf(rings[0]);

    /// <summary>The estimate with its noise alone.</summary>
    public Estimate Sampled(Func<NormalModes, double> quantity) =>
        Jackknife.Combine(fits.Select(fit => quantity(fit.Best)));

    public double BiasOfDegree(Func<NormalModes, double> quantity) =>
        Truncation.Size(Change(quantity, fit => fit.LowerDegree));

    /// <summary>
    /// A mode as a single density, with κ = 1 and j″ = 2 G^a_aa. The error of its scale goes to κ alone, so that the
    /// two are independent, as they are for one density.
    /// </summary>
    public Coefficients OfMode(int mode, int length)
    {
        Vector<double> row = Modes.R.Row(mode);
        double Scale(NormalModes other) => Math.Sqrt(other.R.Row(mode) * Modes.State.Kappa * other.R.Row(mode));
        Estimate SumTo(int last) => Jackknife.Combine(fits.Select(fit => row * fit.KappaByOctave[last] * row));
        Estimate kappa = Of(modes => row * modes.State.Kappa * row);
        Estimate curvature = Of(modes => 2 * modes.G(mode, mode, mode) * Scale(modes));
        Estimate velocity = Coefficients.Velocities[mode];
        return CoefficientAnalysis.Derived(Estimate.Unknown, kappa, velocity, curvature, length) with
        {
            IsMode = true,
            KappaCutoff = KappaCutoff.CutoffOf(octave),
            KappaByCutoff = KappaCutoff.Curve(Enumerable.Range(0, fits[0].KappaByOctave.Length).Select(SumTo)),
        };
    }

    private static Vector<double> DensitiesOf(Model model) =>
        model.Density * CreateVector.DenseOfEnumerable(model.Parts.Kinds.Select(kind => kind.Share));

    /// <summary>Null for a model whose stationary state is not known.</summary>
    private ModeCoefficients? Exact(Vector<double> densities) =>
        rings[0].Model is var model && model.Family.ExactCurrents(model, densities) is { } state
            ? ModeCoefficients.Exactly(state)
            : null;

    /// <summary>The j″ of a KPZ peak as wide as any that the mode's couplings could make.</summary>
    private double Spreading(int mode) =>
        Math.Max(2 * double.Hypot(Modes.G(mode, 0, 0), Modes.G(mode, 1, 1)), LeastCurvature);

    /// <summary>σ² = noise² + Σ (change from each rougher fit)².</summary>
    private Estimate Of(Func<NormalModes, double> quantity) => Sampled(quantity)
        .Widened(BiasOfDegree(quantity))
        .Widened(Truncation.Size(Change(quantity, fit => fit.ShorterSum)))
        .Widened(correctionError * Change(quantity, fit => fit.Uncorrected).Value);

    private Estimate Change(Func<NormalModes, double> quantity, Func<ModeFits, NormalModes> rougher) =>
        Jackknife.Combine(fits.Select(fit => quantity(fit.Best) - quantity(rougher(fit))));
}
