using Nasch.Observables;
using Nasch.Plans;

namespace Nasch.Engine;

/// <summary>All that has been planned and measured for one point. Planners and estimators read nothing else.</summary>
/// <param name="lender">
/// An earlier point of the same model. As long as the two have been planned alike, this one takes its sums.
/// </param>
internal sealed class History(History? lender = null)
{
    private readonly List<Round> rounds = [];
    private readonly List<StageWork> stages = [];

    public IReadOnlyList<Round> Rounds => rounds;

    public IReadOnlyList<StageWork> Stages => stages;

    /// <summary>The stage to work on, or null if all that is planned is done.</summary>
    public StageWork? Open => stages.Find(stage => !stage.IsDone);

    public IEnumerable<Stage> Plans => stages.Select(stage => stage.Plan).Where(stage => stage.Units > 0);

    public PilotDecision? PilotDecision =>
        Plans.Select(stage => stage.PilotDecision).LastOrDefault(decision => decision is not null);

    public double ExpectedSeconds =>
        Own.Sum(stage => stage.Plan.Seconds) + (rounds.LastOrDefault()?.SecondsAhead ?? 0);

    public double FinishedSeconds => Own.Sum(stage => stage.Plan.UnitSeconds * stage.Finished);

    private IEnumerable<StageWork> Own => stages.Where(stage => !stage.IsBorrowed);

    public void Add(Round round)
    {
        rounds.Add(round);
        foreach ((int index, Stage stage) in round.Stages.Index())
        {
            Phase? then = round.Stages.Skip(index + 1).Select(later => (Phase?)later.Phase).Append(round.Then).Min();
            StageWork? twin = Own.Any() ? null : lender?.stages.ElementAtOrDefault(stages.Count);
            bool isSame =
                stage.Fingerprint is { } mark && (twin?.Plan.Fingerprint, twin?.Plan.Units) == (mark, stage.Units);
            stages.Add(new StageWork(stage, stages.Count, then, isSame ? twin : null));
        }
    }

    /// <summary>
    /// A measurement as far as it has come, or null if it has not been planned. A new attempt takes the place of the
    /// last once its first stage is done.
    /// </summary>
    public Series? Find(string series) => Attempts(series).Reverse().FirstOrDefault();

    /// <summary>The attempts at a measurement that count, from the first.</summary>
    public IEnumerable<Series> Attempts(string series) => stages
        .Where(stage => stage.Plan.Series == series && stage.Plan.Units > 0)
        .GroupBy(stage => stage.Plan.Attempt)
        .Where(attempt => attempt.Key == 0 || attempt.First().IsDone)
        .Select(attempt => new Series([.. attempt]));

    /// <summary>The nominal seconds that a measurement has been granted in all its attempts.</summary>
    public double Granted(string series) => Plans.Where(stage => stage.Series == series)
        .GroupBy(stage => stage.Attempt).Sum(attempt => attempt.Max(stage => stage.Budget));

    /// <summary>The sums that one realisation left in one pass.</summary>
    public Sums SumsOf(string series, int attempt, int pass, int realisation) => stages
        .Where(stage => (stage.Plan.Series, stage.Plan.Attempt, stage.Plan.Pass) == (series, attempt, pass))
        .Select(stage => stage.Of(realisation))
        .OfType<Sums>()
        .First();
}
