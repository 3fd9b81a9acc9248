using System.Collections.ObjectModel;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>What a study found for one set of model parameters.</summary>
/// <remarks>A member that belongs to another kind of study is empty, null or NaN.</remarks>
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
    public IReadOnlyList<StructureResult> Structure => Kpz.Structure;

    /// <summary>The integrated current at each time, in rising order. Empty if none was measured.</summary>
    public IReadOnlyList<CurrentResult> Current => Kpz.Current;

    /// <summary>The dynamical exponent over all times. KPZ has 3/2, and diffusion 2.</summary>
    public Estimate Z => Kpz.Z.Overall;

    /// <summary>The dynamical exponent between each time and the next.</summary>
    public IReadOnlyList<Estimate> ZBetweenTimes => Kpz.Z.Between;

    /// <summary>
    /// On two lanes, the time from which on-lane and cross-lane correlations agree, if they do early.
    /// </summary>
    public int? LanesMeetAt => Kpz.LanesMeetAt;

    /// <summary>
    /// In a relaxation study, the time in units of T_relax from which all starts agree. Otherwise NaN.
    /// </summary>
    public double StartsMeetAt => (Part as RelaxationResult)?.MeetingTime ?? double.NaN;

    /// <summary>z and the moments of χ at infinite time, on which the verdict rests.</summary>
    public Limits Limits => Kpz.Limits;

    /// <summary>Where there is no verdict for want of work, what would decide. Otherwise null.</summary>
    public Forecast? Forecast { get; internal init; }

    /// <summary>The verdict, or null for a study that measures coefficients alone.</summary>
    public Verdict? Verdict => Kpz.Verdict;

    /// <summary>The grounds of the verdict as plain sentences, the conclusion first.</summary>
    public IReadOnlyList<string> Reasons => Kpz.Reasons;

    /// <summary>What a reader should know before trusting the numbers, as plain sentences.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The mean of each of the job's <see cref="Job.Observers"/>, by its name.</summary>
    public IReadOnlyDictionary<string, Estimate> Observed { get; internal init; } =
        ReadOnlyDictionary<string, Estimate>.Empty;

    /// <summary>In the study of an open road, its traffic. Otherwise null.</summary>
    public RoadResult? Road => Part as RoadResult;

    /// <summary>In a study of two densities, their normal modes in order of speed. Otherwise empty.</summary>
    public IReadOnlyList<ModeResult> Modes => (Part as TwoModes)?.Modes ?? [];

    /// <summary>The sizes that were run, whether the job gave them or they were chosen.</summary>
    public Sizes Sizes { get; internal init; } = new();

    internal Site Site { get; init; } = Site.Bare;

    /// <summary>In a sweep over the density: E at ρ*, where that was measured.</summary>
    internal Estimate PeakE { get; init; } = Estimate.Unknown;

    /// <summary>In a sweep over the density: the capacity, if it was found.</summary>
    internal FlowTop? Top { get; init; }

    /// <summary>Null where the study measures coefficients alone, or has not got further than those.</summary>
    internal IStudyPart? Part { get; init; }

    internal KpzResult Kpz => Part as KpzResult ?? KpzResult.Unmeasured;

    internal (string Key, Estimate Value)[] Columns => Part?.Columns ?? [];

    /// <summary>Signs that the runs for the coefficients found no single stationary state.</summary>
    internal IReadOnlyList<string> Objections { get; init; } = [];

    /// <summary>The sizes of the runs behind the coefficients.</summary>
    internal CoefficientSizes? CoefficientSizes { get; init; }

    /// <summary>The sizes of the runs behind the collapses.</summary>
    internal SamplingSizes? SamplingSizes { get; init; }

    /// <summary>Drawn when first asked for: most points of a long sweep never are.</summary>
    internal Lazy<SpaceTime>? Picture { get; init; }

    /// <summary>The comparison may have fitted a diffusion constant, so its coefficients replace these.</summary>
    internal PointResult With(KpzResult kpz) => this with { Hydro = kpz.Hydro, Part = kpz };
}
