using Nasch.Models;
using Nasch.Observables;

namespace Nasch.Studies;

/// <summary>One unit of one stage of one point.</summary>
internal readonly record struct WorkItem(int Point, Stage Stage, int Index)
{
    public Unit Start() => Stage.Start(Index);

    public void Finish(Sums sums) => Stage.Results[Index] = sums;
}

/// <summary>A job on its way through its stages. It hands out work, and does not care who does it or how.</summary>
internal sealed class StudyRun
{
    private const int FewestDensitiesForPeak = 3;

    // Models that a sweep runs at several densities. The search for ρ* of each follows the points in the list of
    // studies.
    private readonly KeyValuePair<Model, int>[] families;
    private readonly IPointStudy[] studies;
    private readonly IEnumerator<Stage>[] upcoming;
    private readonly List<Stage>[] reached;

    public StudyRun(Job job)
    {
        JobRules.Check(job);
        Job = job;
        families = job is { Study: StudyKind.Hydro, AutoDensity: false }
            ? [.. job.Models.CountBy(FamilyOf).Where(family => family.Value >= FewestDensitiesForPeak)]
            : [];
        studies =
        [
            .. job.Models.Select(model => job.AutoDensity ? new AtPeakDensity(job, model, StudyOf) : StudyOf(model)),
            .. families.Select(family => new PeakSearch(
                job,
                family.Key,
                job.EffortPerPoint * Math.Min(family.Value / 2.0, 20))),
        ];
        upcoming = [.. studies.Select(study => study.Stages().GetEnumerator())];
        reached = [.. studies.Select(_ => new List<Stage>())];
    }

    public Job Job { get; }

    /// <summary>For each point, and then each search for ρ*, the stages planned so far.</summary>
    public IReadOnlyList<IReadOnlyList<Stage>> Stages => reached;

    public double ExpectedSeconds => studies.Sum(study => study.ExpectedSeconds);

    /// <summary>The sizes chosen, where there is one point to tell them of.</summary>
    public string? Sizes => studies.Length == 1 ? studies[0].Sizes : null;

    public IEnumerable<SamplingPlan> SamplingPlans =>
        studies.Select(study => study.SamplingPlan).OfType<SamplingPlan>();

    /// <summary>The first flaw in the sizes that a pilot shows, to tell before the time is spent.</summary>
    public string? Caution => studies.Select(study => study.Caution).FirstOrDefault(caution => caution is not null);

    public double FinishedSeconds =>
        reached
            .SelectMany(stages => stages)
            .Sum(stage => stage.UnitSeconds * stage.Results.Count(sums => sums is not null));

    /// <summary>
    /// The unfinished units of the earliest unfinished phase, over all points. Empty when all is done.
    /// </summary>
    public IReadOnlyList<WorkItem> NextRound()
    {
        List<(int Point, Stage Stage)> open = [];
        foreach ((int point, List<Stage> stages) in reached.Index())
        {
            if ((stages.Count == 0 || stages[^1].IsDone) && upcoming[point].MoveNext())
                stages.Add(upcoming[point].Current);
            if (stages.Count > 0 && !stages[^1].IsDone)
                open.Add((point, stages[^1]));
        }

        Phase? earliest = open.Min(entry => (Phase?)entry.Stage.Phase);
        return
        [
            .. from entry in open
            where entry.Stage.Phase == earliest
            from index in Enumerable.Range(0, entry.Stage.Results.Length)
            where entry.Stage.Results[index] is null
            select new WorkItem(entry.Point, entry.Stage, index),
        ];
    }

    public IReadOnlyList<PointResult> Conclude()
    {
        PointResult[] all = [.. studies.AsParallel().AsOrdered().Select(study => study.Conclude())];
        var peaks = all[Job.Models.Count..].ToDictionary(search => search.Model, search => search.PeakDensity);
        return
        [
            .. all[..Job.Models.Count]
                .Select(point =>
                    point with
                    {
                        PeakDensity = peaks.GetValueOrDefault(FamilyOf(point.Model), point.PeakDensity),
                    }),
        ];
    }

    private static Model FamilyOf(Model model) => model with { Density = 0 };

    private IPointStudy StudyOf(Model model) =>
        Job.Study switch
        {
            StudyKind.Kpz => new KpzStudy(Job, model),
            StudyKind.Hydro => new HydroStudy(Job, model),
            StudyKind.Relaxation => new RelaxationStudy(Job, model),
            _ => new FlowStudy(Job, model),
        };
}
