using Nasch.Engine;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Plans;

namespace Nasch.Studies;

/// <summary>
/// A job on its way through its rounds. It hands out work, and does not care who does it or how. A study is asked for
/// a round only where the store has none.
/// </summary>
internal sealed class StudyRun
{
    private readonly IPlanStore? store;
    private readonly JobPoint[] points;
    private readonly IPointStudy[] studies;
    private readonly History[] histories;
    private readonly bool[] ended;

    public StudyRun(Job job, IPlanStore? store = null, Shares? shares = null)
    {
        JobRules.Check(job);
        Job = job;
        this.store = store;
        points = JobPoint.AllOf(job, shares);
        IGrouping<Model, JobPoint>[] families = [.. points.GroupBy(point => FamilyOf(point.Model))];
        studies =
        [
            .. points.Select(point => job.AutoDensity ? new AtPeakDensity(point, StudyOf) : StudyOf(point)),
            .. from family in families
               let first = family.First()
               let densities = family.Count(point => point.Job == first.Job)
               where job is { Study: StudyKind.Hydro, AutoDensity: false } && densities >= DiagramStudy.FewestDensities
               select new DiagramStudy(first with { Model = family.Key }, densities),
            .. from family in families
               where job.Study == StudyKind.Road && job.Layout.Boundary != Boundary.Ring
                   && family.Key is { Kinds: [_], Cells: null }
               select new CapacityStudy(family.Key, [.. family]),
        ];
        histories = new History[studies.Length];
        Dictionary<Model, History> lenders = [];
        for (int index = 0; index < histories.Length; index++)
        {
            Model? model = job.Sites.Count > 1 && index < points.Length ? points[index].Model : null;
            histories[index] = new(model is null ? null : lenders.GetValueOrDefault(model));
            if (model is not null)
                lenders.TryAdd(model, histories[index]);
        }

        ended = new bool[studies.Length];
    }

    public Job Job { get; }

    /// <summary>For each point, and then for each study that points share, what has been planned and run.</summary>
    public IReadOnlyList<History> Histories => histories;

    /// <summary>The nominal cost of the whole run. Rounds that are not yet planned count with a guess.</summary>
    public double ExpectedSeconds
    {
        get
        {
            PlanWhatIsDue();
            return histories.Sum(history => history.ExpectedSeconds);
        }
    }

    /// <summary>The most that a run which stops when it knows can cost, or null for any other.</summary>
    public double? MostSeconds => Job is { IsOpenEnded: true } and ({ Steps: null } or { Origins: null })
        ? points.Select(point => point.Budget).Sum(budget => budget.Pilot
            + (Job.AutoDensity ? budget.PeakSearch : 0)
            + (Job.Study != StudyKind.Hydro && Job.Origins is null ? budget.Most.Total : budget.Most.Coefficients))
        : null;

    /// <summary>Why the latest round is run, where there is one point to tell it of.</summary>
    public string? Note => histories is [{ Rounds: [.., var last] }] ? last.Note : null;

    /// <summary>Whether the job asks for fewer realisations than were planned.</summary>
    public bool LeavesRealisationsOut { get; private set; }

    public double FinishedSeconds => histories.Sum(history => history.FinishedSeconds);

    /// <summary>The sizes chosen, as a phrase, where there is one point to tell them of.</summary>
    public string? Sizes => points is [_] ? SizesText.Of(Job, histories[0]) : null;

    /// <summary>The first flaw in the sizes that a pilot shows, to tell before the time is spent.</summary>
    public string? Caution =>
        histories.Select(history => history.PilotDecision?.Caution).OfType<string>().FirstOrDefault();

    public WorkMeter Meter(double savedSeconds = 0, int processes = 1) =>
        new(ExpectedSeconds, FinishedSeconds + savedSeconds, processes);

    /// <summary>The units of all points that could be started now. Empty when all is done.</summary>
    public IReadOnlyList<WorkItem> OpenUnits()
    {
        PlanWhatIsDue();
        return
        [
            .. from point in histories.Index()
               let stage = point.Item.Open
               where stage is { IsBorrowed: false }
               let parts = new ChainParts(point.Item, Job.SuppliedStart?.State, Job.Observers)
               from unit in stage.Results.Index()
               where unit.Item is null
               select new WorkItem(point.Index, stage, unit.Index, parts),
        ];
    }

    /// <summary>The open units of the earliest phase, so that the points of a sweep keep in step.</summary>
    public IReadOnlyList<WorkItem> NextUnits() =>
        [.. OpenUnits().GroupBy(item => item.Stage.Phase).MinBy(phase => phase.Key) ?? Enumerable.Empty<WorkItem>()];

    public IReadOnlyList<PointResult> Conclude() => DiagramStudy.WithTops(
    [
        .. Conclusions().Zip(points, (found, point) => found with
        {
            Site = point.Job.Sites[0],
            Warnings = [.. found.Model.RuleWarnings, .. found.Warnings],
        }),
    ]);

    private IReadOnlyList<PointResult> Conclusions()
    {
        // Starting a parallel query takes longer than a short run of one point.
        if (studies is [var only])
            return [only.Conclude(histories[0])];

        Dictionary<Model, PointResult> families = studies.Zip(histories).Skip(points.Length).AsParallel()
            .Select(shared => shared.First.Conclude(shared.Second)).ToDictionary(shared => shared.Model);
        return
        [
            .. Enumerable.Range(0, points.Length).AsParallel().AsOrdered().Select(point =>
                families.TryGetValue(FamilyOf(points[point].Model), out PointResult? family)
                    ? studies[point].Conclude(histories[point], family)
                    : studies[point].Conclude(histories[point])),
        ];
    }

    private static Model FamilyOf(Model model) => model with { Density = 0, Alpha = null, Beta = null };

    private static IPointStudy StudyOf(JobPoint point) => point.Job.Study switch
    {
        StudyKind.Kpz => new KpzStudy(point),
        StudyKind.Hydro => new HydroStudy(point),
        StudyKind.Relaxation => new RelaxationStudy(point),
        StudyKind.Road => new RoadStudy(point),
        StudyKind.Modes => new ModesStudy(point),
        _ => new FlowStudy(point),
    };

    /// <summary>
    /// A job with fewer realisations than were planned uses the first ones, and leaves the rest stored.
    /// </summary>
    private Round AsAsked(Round round)
    {
        Phase main = Job.Study == StudyKind.Hydro ? Phase.Coefficients : Phase.Sampling;
        Stage Cut(Stage stage)
        {
            bool follows = stage.Phase == main && (stage.Series != SeriesNames.Flow || Job.Study == StudyKind.Simulate);
            if (!follows || Job.Realisations is not { } asked || asked >= stage.FirstUnit + stage.Units)
                return stage;
            LeavesRealisationsOut = true;
            return stage with { Units = Math.Max(asked - stage.FirstUnit, 0) };
        }

        return round with { Stages = [.. round.Stages.Select(Cut)] };
    }

    private void PlanWhatIsDue()
    {
        foreach ((int point, History history) in histories.Index())
        {
            Round Plan() => studies[point].Plan(history) with { Goal = Job.Goal };
            while (!ended[point] && history.Open is null)
            {
                if (store?.Next(point, history) is { } stored)
                    history.Add(AsAsked(stored));
                else if (history.Rounds is [.., { Then: null } last] && last.Goal!.Covers(Job.Goal))
                    ended[point] = true;
                else
                    history.Add(AsAsked(store?.Agree(point, history, Plan) ?? Plan()));
            }
        }
    }
}
