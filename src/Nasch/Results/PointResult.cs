using System.Collections.ObjectModel;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>What a study found for one set of model parameters.</summary>
public sealed record PointResult
{
    internal PointResult(Model model) => Model = model;

    /// <summary>The model that was run.</summary>
    public Model Model { get; }

    /// <summary>The measured stationary coefficients.</summary>
    public Coefficients Hydro { get; internal init; } = new();

    /// <summary>The exact coefficients, with zero errors, where they are known: one lane at vmax = 1.</summary>
    public Coefficients? Exact { get; internal init; }

    /// <summary>
    /// ρ*, the density at which E is largest, where the job asked for it or swept the density. Otherwise NaN.
    /// </summary>
    public Estimate PeakDensity { get; internal init; } = Estimate.Unknown;

    /// <summary>The structure function at each time, in rising order. Empty if none was measured.</summary>
    public IReadOnlyList<StructureResult> Structure { get; internal init; } = [];

    /// <summary>The integrated current at each time, in rising order. Empty if none was measured.</summary>
    public IReadOnlyList<CurrentResult> Current { get; internal init; } = [];

    /// <summary>The dynamical exponent over all times. KPZ has 3/2, and diffusion 2.</summary>
    public Estimate Z { get; internal init; } = Estimate.Unknown;

    /// <summary>The dynamical exponent between each time and the next.</summary>
    public IReadOnlyList<Estimate> ZBetweenTimes { get; internal init; } = [];

    /// <summary>
    /// The exponent that a power law through the peak heights of S gives. It misleads at early times.
    /// </summary>
    internal Estimate PeakZ { get; init; } = Estimate.Unknown;

    internal IReadOnlyList<Estimate> PeakZBetweenTimes { get; init; } = [];

    /// <summary>
    /// On two lanes, the time from which on-lane and cross-lane correlations agree, if they do early.
    /// </summary>
    public int? LanesMeetAt { get; internal init; }

    /// <summary>
    /// In a relaxation study, the time in units of T_relax from which all starts agree. Otherwise NaN.
    /// </summary>
    public double StartsMeetAt => Relaxation?.MeetingTime ?? double.NaN;

    /// <summary>z and the moments of χ at infinite time, on which the verdict rests.</summary>
    public Limits Limits { get; internal init; } = new();

    /// <summary>Where there is no verdict for want of work, what would decide. Otherwise null.</summary>
    public Forecast? Forecast { get; internal init; }

    /// <summary>The verdict, or null for a study that measures coefficients alone.</summary>
    public Verdict? Verdict { get; internal init; }

    /// <summary>The grounds of the verdict as plain sentences, the conclusion first.</summary>
    public IReadOnlyList<string> Reasons { get; internal init; } = [];

    /// <summary>What a reader should know before trusting the numbers, as plain sentences.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The mean of each of the job's <see cref="Job.Observers"/>, by its name.</summary>
    public IReadOnlyDictionary<string, Estimate> Observed { get; internal init; } =
        ReadOnlyDictionary<string, Estimate>.Empty;

    /// <summary>In the study of an open road, its traffic. Otherwise null.</summary>
    public RoadResult? Road { get; internal init; }

    /// <summary>In a study of two densities, their normal modes in order of speed. Otherwise empty.</summary>
    public IReadOnlyList<ModeResult> Modes { get; internal init; } = [];

    /// <summary>The sizes that were run, whether the job gave them or they were chosen.</summary>
    public Sizes Sizes { get; internal init; } = new();

    /// <summary>The laws that the collapses are set against.</summary>
    internal LimitLaws Laws
    {
        get => field ?? LimitLaws.Stationary;
        init;
    }

    /// <summary>The scales of the collapses.</summary>
    internal Scaling Scaling => Hydro.WithUsableCurvature().Scaling;

    internal ApproachCurves? Approach { get; init; }

    /// <summary>The time from which z and the moments of χ stay near their KPZ values, if it was reached.</summary>
    internal double? Onset { get; init; }

    /// <summary>Whether something other than noise and time stands in the way of a verdict.</summary>
    internal bool IsBlocked { get; init; }

    /// <summary>On two lanes, the on-lane and cross-lane structure functions, from early times on.</summary>
    internal IReadOnlyList<LaneResult> Lanes { get; init; } = [];

    internal TrafficResult? Traffic { get; init; }

    /// <summary>What it adds to the coefficients in a table of points.</summary>
    internal (string Key, Estimate Value)[] Columns => Traffic?.Columns() ?? Road?.Columns() ??
    [
        .. Modes.SelectMany((mode, index) => new[]
        {
            (Words.Of($"velocity_{index + 1}"), mode.Velocity),
            (Words.Of($"E_{index + 1}"), mode.E),
            (Words.Of($"z_{index + 1}"), mode.Z),
        }),
    ];

    /// <summary>What it adds in words: the phase of an open road, or the classes of two modes.</summary>
    internal (string Key, string Word)? Label =>
        Road?.Phase is { } phase ? ("phase", Words.Name(phase))
        : Road is { Road.Layout.IsUniform: true } ? ("phase", "undecided")
        : Modes is [var first, var second] ? ("classes", $"{first.ClassName}, {second.ClassName}")
        : null;

    internal TwoDensityResult? TwoDensities { get; init; }

    /// <summary>For an open road, what the same model does on a ring.</summary>
    internal Capacity? Capacity { get; init; }

    internal RelaxationResult? Relaxation { get; init; }

    /// <summary>Signs that the runs for the coefficients found no single stationary state.</summary>
    internal IReadOnlyList<string> Objections { get; init; } = [];

    /// <summary>The sizes of the runs behind the coefficients.</summary>
    internal CoefficientSizes? CoefficientSizes { get; init; }

    /// <summary>The sizes of the runs behind the collapses.</summary>
    internal SamplingSizes? SamplingSizes { get; init; }

    /// <summary>Drawn when first asked for: most points of a long sweep never are.</summary>
    internal SpaceTime? Picture
    {
        get => field ?? LazyPicture?.Value;
        init;
    }

    internal Lazy<SpaceTime>? LazyPicture { get; init; }
}
