using Nasch.Observables;
using Nasch.Plans;

namespace Nasch.Engine;

/// <summary>All that has been planned and measured for one point. Planners and estimators read nothing else.</summary>
internal sealed class History
{
    private readonly List<Round> rounds = [];
    private readonly List<StageWork> stages = [];

    public IReadOnlyList<Round> Rounds => rounds;

    public IReadOnlyList<StageWork> Stages => stages;

    /// <summary>The stage to work on, or null if all that is planned is done.</summary>
    public StageWork? Open => stages.Find(stage => !stage.IsDone);

    public IEnumerable<Stage> Plans => stages.Select(stage => stage.Plan).Where(stage => stage.Units > 0);

    public Outlook? Outlook => Plans.Select(stage => stage.Outlook).LastOrDefault(outlook => outlook is not null);

    public double ExpectedSeconds => Plans.Sum(stage => stage.Seconds) + (rounds.LastOrDefault()?.SecondsAhead ?? 0);

    public double FinishedSeconds => stages.Sum(stage => stage.Plan.UnitSeconds * stage.Finished);

    public void Add(Round round)
    {
        rounds.Add(round);
        foreach ((int index, Stage stage) in round.Stages.Index())
        {
            Phase? then = round.Stages.Skip(index + 1).Select(later => (Phase?)later.Phase).Append(round.Then).Min();
            stages.Add(new StageWork(stage, stages.Count, then));
        }
    }

    /// <summary>A measurement as far as it has come, or null if it has not been planned.</summary>
    public Series? Find(string series) =>
        stages.FindAll(stage => stage.Plan.Series == series && stage.Plan.Units > 0) is [_, ..] own
            ? new Series(own)
            : null;

    /// <summary>The sums that one realisation left in one pass.</summary>
    public Sums SumsOf(string series, int pass, int realisation) => stages
        .Where(stage => stage.Plan.Series == series && stage.Plan.Pass == pass)
        .Select(stage => stage.Of(realisation))
        .OfType<Sums>()
        .First();
}
