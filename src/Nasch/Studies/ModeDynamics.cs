using MathNet.Numerics.LinearAlgebra;
using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies.Verdicts;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>
/// Each mode's structure function beside the law of its class. A KPZ mode is judged as one density is.
/// </summary>
internal sealed class ModeDynamics(JobPoint point, History history, HydroFindings hydro)
{
    // The theory holds once the peaks lie this many of their widths apart.
    private const double WidthsApart = 3;

    // A stable peak is drawn in bins of about this share of its width, and out to so many widths.
    private const double StableBin = 0.3, StableReach = 12;

    private readonly ModeAnalysis found = hydro.TwoDensities!;

    public IReadOnlyList<ModeResult> Modes => field ??= NormalModes.Each(ResultOf);

    public IEnumerable<string> Warnings => Modes.SelectMany((mode, index) =>
        (mode.Dynamics?.Warnings ?? []).Select(warning => Words.Of($"Mode {index + 1}: {warning}")));

    /// <summary>That of all modes that are tested against KPZ.</summary>
    public SamplingState State => SamplingState.OfAll(Measured.Select(mode => mode?.State).OfType<SamplingState>());

    /// <summary>Whether a verdict is open, and the fit knows the corrections that keep it so.</summary>
    public bool AllowsForecast => !State.IsDecided && !Measured.Any(mode => mode is { IsDriven: true });

    private Sampled?[] Measured => field ??= NormalModes.Each(mode =>
        found.Coefficients.AreDistinct && history.Find(SeriesNames.Sampling) is { Rows.Count: > 0 } series
            ? Measure(mode, series)
            : null);

    private static StructureResult Beside(StablePeak? law, StructureResult structure, double velocity)
    {
        double width = law?.Width(structure.Time) ?? double.NaN;
        double Y(double x) => (x - (velocity * structure.Time)) / width;
        CurvePoint Bin(CurvePoint[] lags)
        {
            double y = Y(lags.Average(lag => lag.X));
            return new(y, lags.Select(lag => lag.Y).Aggregate((a, b) => a + b) * (width / lags.Length), law!.Pdf(y));
        }

        int together = (int)Math.Max(StableBin * width / (structure.Unscaled[1].X - structure.Unscaled[0].X), 1);
        IEnumerable<CurvePoint> shown = structure.Unscaled.Where(lag => Math.Abs(Y(lag.X)) <= StableReach);
        return structure with
        {
            Distance = Estimate.Unknown,
            Skewness = Estimate.Unknown,
            NoiseDistance = double.NaN,
            Collapse = [.. shown.Chunk(Math.Max(together, 1)).Select(Bin)],
            Unscaled = [.. structure.Unscaled.Select(lag => lag with { Exact = double.NaN })],
        };
    }

    private static PointResult TooEarly(PointResult judged, string conclusion) =>
        judged.With(judged.Kpz.Judged(Verdict.PreAsymptotic, [conclusion, .. judged.Reasons.Skip(1)]));

    private Sampled Measure(int mode, Series sampled)
    {
        // The whole weights w count a multiple of the mode, whose variance is w κ w.
        TimeSamples[] samples = [.. TimeSamples.Of(sampled).Where(time => time.Grid.Mode!.Number == mode + 1)];
        var counted = samples[0].Grid.Mode!;
        Vector<double> weights = CreateVector.Dense<double>([counted.First, counted.Second]);
        double variance = weights * found.Modes.State.Kappa * weights;
        double unit = Math.CopySign(1 / Math.Sqrt(variance), weights * found.Modes.Inverse.Column(mode));
        samples = Array.ConvertAll(samples, time => time.Scaled(unit));

        // Without KPZ scales, the diffusive ones serve to measure z.
        bool isKpz = found.Classes.MayBeKpz(mode);
        var result = new PointResult(point.Model) { Hydro = found.OfMode(mode, sampled.First.System.Length) };
        LimitLaws laws = isKpz ? LimitLaws.Stationary : LimitLaws.Diffusive;
        (result, Approach? approach) = Collapses.Measure(result, laws, sampled, samples);
        if (!isKpz)
            return new(result);

        result = result with { Objections = hydro.Objections };
        (result, SamplingState state) = Collapses.Decide(point.Job, history, result, approach, samples);
        var judged = new Sampled(result, state);
        return result.Kpz.IsBlocked ? judged : IfOverlapping(judged) ?? IfDriven(mode, judged) ?? judged;
    }

    /// <summary>The peaks part as t, and widen as t^(2/3). So their overlap falls as t^(-1/3).</summary>
    private Sampled? IfOverlapping(Sampled judged)
    {
        int time = judged.Result.Current[^1].Time;
        double overlap = WidthsApart * judged.Result.Kpz.Scaling.Width(time) / (found.Modes.Gap * time);
        if (!(overlap > 1))
            return null;

        SamplingState state = judged.State!;
        double Shortfall(double work, double longer) =>
            Math.Max(overlap / Math.Cbrt(longer), state.Shortfall!(work, longer));
        string conclusion = Words.Of($"At t = {time} the two peaks still overlap, so the limits below decide nothing.");
        return new(TooEarly(judged.Result, conclusion), state with { IsDecided = false, Shortfall = Shortfall });
    }

    /// <summary>
    /// The other mode adds a part with z = 5/3 to a mode that it drives, which fades only as t^(-1/15). The fit has no
    /// such term, so a limit that misses refutes nothing.
    /// </summary>
    private Sampled? IfDriven(int mode, Sampled judged)
    {
        int other = NormalModes.Other(mode);
        Estimate coupling = found.Coefficients.G[mode][other][other];
        bool agrees = new LimitChecks(judged.Result.Limits, LimitLaws.Stationary).All.All(check => check.Agrees);
        if (agrees || !coupling.IsBeyond(ModeCoefficients.ErrorsFromZero))
            return null;

        string name = ModeCoefficients.CouplingName(mode, other, other);
        string conclusion = $"The other mode drives this one, with {name} = {coupling}. "
            + "That adds a correction which fades too slowly for the fit, so the misses below refute nothing.";
        return judged with { Result = TooEarly(judged.Result, conclusion), IsDriven = true };
    }

    private ModeResult ResultOf(int mode)
    {
        PointResult? own = Measured[mode]?.Result;
        var result = new ModeResult
        {
            Velocity = found.Coefficients.Velocities[mode],
            E = found.Coefficients.E[mode],
            Class = found.Classes.ClassOf(mode),
            OtherClasses = found.Classes.OtherClassesOf(mode),
            Dynamics = own,
        };
        if (own is null)
            return result;

        Estimate latest = own.ZBetweenTimes is [.., var last] ? last : Estimate.Unknown;
        Estimate limit = own.Limits.Z.IsKnown ? own.Limits.Z : latest;
        if (result.HasLaw)
            return result with { Z = limit };

        StablePeak? law = StableLaw(mode);
        return result with
        {
            Z = result.Class is null ? limit : latest,
            Stable = law,
            Dynamics = own.With(own.Kpz with
            {
                Structure = [.. own.Structure.Select(structure => Beside(law, structure, result.Velocity.Value))],
                Current = [],
                Limits = new(),
                Approach = null,
            }),
        };
    }

    private StablePeak? StableLaw(int mode)
    {
        NormalModes modes = found.Modes;
        int b = NormalModes.Other(mode);
        double? diffusivity = Measured[b]!.Result.Hydro.Diffusivity;
        (double coupling, double gap) = (modes.G(mode, b, b), modes.Velocities[b] - modes.Velocities[mode]);
        return found.Classes.ClassOf(mode) switch
        {
            ModeClass.LevyFiveThirds => StablePeak.DrivenByKpz(coupling, gap, modes.E(b)),
            ModeClass.LevyThreeHalves => StablePeak.DrivenByDiffusion(coupling, gap, diffusivity!.Value),
            ModeClass.Golden => StablePeak.Golden(coupling, gap, modes.G(b, mode, mode)),
            _ => null,
        };
    }

    /// <summary>A mode's dynamics. One that is tested against KPZ has a state, and may miss by being driven.</summary>
    private sealed record Sampled(PointResult Result, SamplingState? State = null, bool IsDriven = false);
}
