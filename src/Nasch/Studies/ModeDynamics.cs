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
internal sealed class ModeDynamics
{
    // The theory holds once the peaks lie this many of their widths apart.
    private const double WidthsApart = 3;

    // A stable peak is drawn in bins of about this share of its width, and out to so many widths.
    private const double StableBin = 0.3, StableReach = 12;

    private readonly JobPoint point;
    private readonly History history;
    private readonly ModeAnalysis found;
    private readonly ModeReadings readings;
    private readonly List<SamplingState> states = [];

    public ModeDynamics(JobPoint point, History history, ModeAnalysis found)
    {
        (this.point, this.history, this.found, readings) = (point, history, found, found.Readings);
        PointResult?[] measured = ModeCoefficients.Each(mode =>
            found.Coefficients.AreDistinct && history.Find(SeriesNames.Sampling) is { Rows.Count: > 0 } sampled
                ? Measure(mode, sampled)
                : null);
        Modes = ModeCoefficients.Each(mode => ResultOf(mode, measured[mode], measured[1 - mode]));
    }

    public IReadOnlyList<ModeResult> Modes { get; }

    public IEnumerable<string> Warnings => Modes.SelectMany((mode, index) =>
        (mode.Dynamics?.Warnings ?? []).Select(warning => Words.Of($"Mode {index + 1}: {warning}")));

    /// <summary>That of the KPZ mode which is furthest from its verdict.</summary>
    public SamplingState State =>
        states.Where(state => !state.IsDecided).MaxBy(state => state.Shortfall?.Invoke(1, 1) ?? 0)
        ?? states.FirstOrDefault()
        ?? new(true, "No mode is known to be in the KPZ class.", null);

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

    private PointResult Measure(int mode, Series sampled)
    {
        TimeSamples[] samples = [.. TimeSamples.Of(sampled).Where(time => time.Grid.Mode!.Number == mode + 1)];
        Vector<double> weights = Vector<double>.Build.Dense([samples[0].Grid.Mode!.First, samples[0].Grid.Mode!.Second]);
        double unit =
            Math.CopySign(1 / Math.Sqrt(weights * found.State.K * weights), weights * found.Modes.Inverse.Column(mode));
        samples = Array.ConvertAll(samples, time => time.Scaled(unit));

        // Without KPZ scales, the diffusive ones serve to measure z.
        bool isKpz = readings.MayBeKpz(mode);
        var result = new PointResult(point.Model)
        {
            Hydro = found.OfMode(mode, sampled.First.System.Length),
            Laws = isKpz ? LimitLaws.Stationary : LimitLaws.Diffusive,
        };
        (result, Approach? approach) = Collapses.Measure(result, sampled, samples);
        if (!isKpz)
            return result;

        int time = samples[^1].Grid.Time;
        double apart = (found.Modes.Velocities[1] - found.Modes.Velocities[0]) * time;
        if (apart < WidthsApart * result.Scaling.Width(time))
            result = result with { Objections = [Words.Of($"At t = {time} the two peaks still overlap.")] };
        (result, SamplingState state) = Collapses.Decide(point.Job, history, result, approach, samples);
        if (WithSlowCorrections(mode, result) is { } slow)
            (result, state) = (slow, state with { IsDecided = true });
        states.Add(state);
        return result;
    }

    /// <summary>
    /// The other mode adds a part with z = 5/3 to a mode that it drives, which fades only as t^(-1/15). The fit has no
    /// such term, so a limit that misses refutes nothing, and no effort within reach would mend it.
    /// </summary>
    private PointResult? WithSlowCorrections(int mode, PointResult judged)
    {
        Estimate coupling = found.Coefficients.G[mode][1 - mode][1 - mode];
        if (judged.IsBlocked || !coupling.IsBeyond(ModeCoefficients.ErrorsFromZero)
            || new LimitChecks(judged.Limits, judged.Laws).All.All(check => check.Agrees))
        {
            return null;
        }

        string name = ModeCoefficients.CouplingName(mode, 1 - mode, 1 - mode);
        string conclusion = $"The other mode drives this one, with {name} = {coupling}. "
            + "That adds a correction which fades too slowly for the fit, so the misses below refute nothing.";
        return judged with { Verdict = Verdict.PreAsymptotic, Reasons = [conclusion, .. judged.Reasons.Skip(1)] };
    }

    private ModeResult ResultOf(int mode, PointResult? own, PointResult? other)
    {
        var result = new ModeResult
        {
            Velocity = found.Coefficients.Velocities[mode],
            E = found.Coefficients.E[mode],
            Class = readings.ClassOf(mode),
            OtherClasses = readings.OtherClassesOf(mode),
            Dynamics = own,
        };
        if (own is null)
            return result;

        Estimate latest = own.ZBetweenTimes is [.., var last] ? last : Estimate.Unknown;
        Estimate limit = own.Limits.Z.IsKnown ? own.Limits.Z : latest;
        if (result.HasLaw)
            return result with { Z = limit };

        StablePeak? law = StableLaw(mode, other!);
        return result with
        {
            Z = result.Class is null ? limit : latest,
            Stable = law,
            Dynamics = own with
            {
                Structure = [.. own.Structure.Select(structure => Beside(law, structure, result.Velocity.Value))],
                Current = [],
                Limits = new(),
                Approach = null,
            },
        };
    }

    private StablePeak? StableLaw(int mode, PointResult other)
    {
        NormalModes modes = found.Modes;
        int b = 1 - mode;
        (double coupling, double gap) = (modes.G(mode, b, b), modes.Velocities[b] - modes.Velocities[mode]);
        return readings.ClassOf(mode) switch
        {
            ModeClass.LevyFiveThirds => StablePeak.DrivenByKpz(coupling, gap, modes.E(b)),
            ModeClass.LevyThreeHalves => StablePeak.DrivenByDiffusion(coupling, gap, other.Hydro.Diffusivity!.Value),
            ModeClass.Golden => StablePeak.Golden(coupling, gap, modes.G(b, mode, mode)),
            _ => null,
        };
    }
}
