using Nasch.Models;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>One model of a job. Its plans depend on no other model that the job may hold.</summary>
internal sealed record JobPoint(Job Job, Model Model, Budget Budget)
{
    public JobPoint(Job job, Model model, Shares? shares = null)
        : this(job, model, new Budget(job, model, shares)) { }

    /// <summary>The points of the sweep that it belongs to.</summary>
    public int SweepSize { get; init; } = 1;

    public StreamKey Key => StreamKey.Of(Job.Seed, Model.StreamName);

    /// <summary>Whether its stationary states are drawn exactly. Naming a start asks for relaxation instead.</summary>
    public bool StartsExactly => Job is { Start: null, SuppliedStart: null } && Model.HasExactState;

    /// <summary>
    /// Whether the job asks for the paper's relaxation of the whole ring, by naming a start or its steps.
    /// </summary>
    public bool RelaxesFully => !StartsExactly && Job is not { Start: null, SuppliedStart: null, Relax: null };

    /// <summary>The state that its runs relax from.</summary>
    public StartPlan Start => Job.SuppliedStart is null
        ? new StartPlan.Arranged(ArrangementOf(Job.Start ?? Studies.Start.Equal))
        : new StartPlan.Supplied();

    public static JobPoint[] AllOf(Job job, Shares? shares = null) =>
        [.. job.Points.Select(at => new JobPoint(at.Job, at.Model, shares) { SweepSize = job.PointCount })];

    public static Arrangement ArrangementOf(Start start) => start switch
    {
        Studies.Start.Random => Arrangement.Random,
        Studies.Start.Megajam or Studies.Start.Step => Arrangement.Megajam,
        _ => Arrangement.Equal,
    };

    /// <summary>Each attempt at a measurement has random numbers of its own.</summary>
    public StreamKey KeyOf(int attempt) => attempt == 0 ? Key : Key.For(Purpose.Attempt, attempt);

    public Ring Ring(int length) => Chains.Planned(Model, Job.Kernel, length) with
    {
        SkipsSpeeds =
            Model.IsContinuous is true && Job is { Study: not StudyKind.Simulate, Observers: [] } ? true : null,
    };

    /// <summary>Whether a step costs as much for each car as one that is made car by car.</summary>
    public bool WantsShortRings => Budget.IsCarByCar || Model.IsContinuous is true;

    public JobPoint AtDensity(double density) => this with { Model = Model with { Density = density } };
}
