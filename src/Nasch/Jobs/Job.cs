using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;

namespace Nasch.Studies;

/// <summary>The question that a job asks.</summary>
public enum StudyKind
{
    /// <summary>Coefficients, both collapses and a verdict.</summary>
    Kpz,

    /// <summary>The stationary coefficients alone.</summary>
    Hydro,

    /// <summary>A bare run that measures the flow on one ring.</summary>
    Simulate,

    /// <summary>How long runs from different starts take to agree.</summary>
    Relaxation,

    /// <summary>An open road, for models that have <see cref="Model.Alpha"/> and <see cref="Model.Beta"/>.</summary>
    Road,

    /// <summary>The normal modes of two densities, for models that have trucks.</summary>
    Modes,
}

/// <summary>
/// Everything that fixes a study's results. A size left null is chosen from a short pilot run, in the same way on
/// every machine.
/// </summary>
public sealed record Job
{
    internal const int DefaultRoadLength = 1000;

    /// <summary>What to measure.</summary>
    public StudyKind Study { get; init; }

    /// <summary>The models to run; more than one makes a sweep.</summary>
    public IReadOnlyList<Model> Models { get; init; } = [new Model()];

    /// <summary>Runs each model at ρ*, the density at which E is largest, in place of its own density.</summary>
    public bool AutoDensity { get; init; }

    /// <summary>
    /// How runs begin. By default from an exact stationary state where one is known, or else from equal spacing.
    /// </summary>
    public Start? Start { get; init; }

    /// <summary>A heading for the report. It has no effect on the results.</summary>
    public string? Title { get; init; }

    /// <summary>The seed of every random stream.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>Which code moves the cars.</summary>
    public Kernel Kernel { get; init; }

    /// <summary>
    /// The work to spend. At 1, a KPZ study takes a minute on two AVX-512 cores. Without it, that and a study of
    /// modes run until they have a verdict, up to effort 10, and the other studies take 1.
    /// </summary>
    public double? Effort { get; init; }

    /// <summary>
    /// Runs until κ and j″ have this relative error. <see cref="Effort"/> is then the most to spend, by default 10.
    /// </summary>
    public double? Precision { get; init; }

    /// <summary>Cells in the ring or the road, L.</summary>
    public int? Length
    {
        get => Sites[0].Length;
        init => Sites = [.. Sites.Select(site => site with { Length = value })];
    }

    /// <summary>The times t at which to compare with the KPZ laws.</summary>
    public IReadOnlyList<int>? Times { get; init; }

    /// <summary>Independent runs, P. Error bars come from their scatter.</summary>
    public int? Realisations { get; init; }

    /// <summary>Time origins in each realisation, M. After a flat or a step start, each is a fresh start.</summary>
    public int? Origins { get; init; }

    /// <summary>Steps between origins, τ.</summary>
    public int? Tau { get; init; }

    /// <summary>Cells between samples along the road, a power of two. 1 keeps every site apart.</summary>
    public int? Resolution { get; init; }

    /// <summary>Steps to discard before measuring; in a KPZ study, at each of the paper's two levels.</summary>
    public long? Relax { get; init; }

    /// <summary>Steps to measure the flow for, in each realisation at the model's own density.</summary>
    public long? Steps { get; init; }

    /// <summary>In a KPZ study, cells in the ring on which the coefficients are measured.</summary>
    public int? HydroLength { get; init; }

    /// <summary>The spacing of the densities that give v_col and j″.</summary>
    public double? DensityStep { get; init; }

    /// <summary>
    /// Quantities of your own. They are averaged on the ring that gives the flow, at the model's own density.
    /// </summary>
    public IReadOnlyList<Observer> Observers { get; init; } = [];

    /// <summary>Cars that a user supplied, to start from. The ring and every model's density match them.</summary>
    internal SuppliedStart? SuppliedStart { get; init; }

    /// <summary>What stands along an open road.</summary>
    internal RoadLayout Layout
    {
        get => Sites[0].Layout;
        init => Sites = [.. Sites.Select(site => site with { Layout = value })];
    }

    /// <summary>
    /// More than one makes a sweep too. Code that reads the length or the layout then takes the jobs
    /// <see cref="BySite"/>.
    /// </summary>
    internal ValueList<Site> Sites { get; init; } = [Site.Bare];

    /// <summary>Whether the i-th model goes with the i-th site, and not each with each.</summary>
    internal bool Zips { get; init; }

    internal int PointCount => Zips ? Math.Max(Models.Count, Sites.Count) : Models.Count * Sites.Count;

    /// <summary>For each site, the job of the models that run there.</summary>
    internal IReadOnlyList<Job> BySite => Sites is [_] ? [this] :
    [
        .. Sites.Select((site, index) =>
            this with { Sites = [site], Models = Zips && Models.Count > 1 ? [Models[index]] : Models }),
    ];

    /// <summary>Each model with the job of its site, in the order of the results: sites vary fastest.</summary>
    internal IEnumerable<(Job Job, Model Model)> Points =>
        BySite.SelectMany(job => job.Models.Select((model, index) => (job, model, index)))
            .OrderBy(point => point.index).Select(point => (point.job, point.model));

    /// <summary>Metres in a cell, for results in real units.</summary>
    internal double? CellLength { get; init; }

    /// <summary>Seconds in a step, likewise.</summary>
    internal double? StepTime { get; init; }

    /// <summary>Null unless one of the two is given. The other then has its usual value.</summary>
    internal RoadUnits? Units => (CellLength ?? StepTime) is null
        ? null
        : new(CellLength ?? RoadUnits.UsualCellLength, StepTime ?? RoadUnits.UsualStepTime);

    /// <summary>Whether the current is measured from the start itself, not in the stationary state.</summary>
    internal bool Grows => Start is Studies.Start.Flat or Studies.Start.Step;

    internal string KernelName => string.Join(" and ", Points.Select(at => Chains.Name(Study == StudyKind.Road
        ? new OpenRoad(at.Model, Kernel, at.Job.Length ?? DefaultRoadLength, at.Job.Layout)
        : Chains.Planned(at.Model, Kernel, at.Job.Length ?? DefaultRoadLength))).Distinct());

    internal Goal Goal => new(Effort, Origins, Realisations, Precision);

    /// <summary>Whether it stops when it knows, and not when a given effort is spent.</summary>
    internal bool IsOpenEnded =>
        Precision is not null || this is { Study: StudyKind.Kpz or StudyKind.Modes, Effort: null };

    /// <summary>
    /// In a sweep of coefficients or of open roads, the models of a site share one effort, down to a least share.
    /// </summary>
    internal double EffortPerPoint => Effort ?? Study switch
    {
        StudyKind.Hydro => Math.Max((double)Sites.Count / PointCount, 0.05),
        StudyKind.Road => Math.Max((double)Sites.Count / PointCount, 0.015),
        _ => 1,
    };

    internal Job WithEachModel(Func<Model, Model> change) => this with { Models = [.. Models.Select(change)] };
}
