using Nasch.Observables;
using Nasch.Plans;

namespace Nasch.Engine;

/// <summary>
/// The stages of one name as one measurement: a row of sums for each realisation. A pass that makes the realisations
/// longer counts once it has ended for all of them, so the rows always have equal weight.
/// </summary>
internal sealed class Series
{
    public Series(IReadOnlyList<StageWork> stages)
    {
        Planned = stages.Max(stage => stage.Plan.FirstUnit + stage.Plan.Units);
        Passes =
        [
            .. stages.Where(stage => stage.Plan.FirstUnit == 0)
                .TakeWhile(stage => stage.Plan.Pass == 0 || stage.IsDone)
                .Select(stage => stage.Plan),
        ];

        StageWork[] counted = [.. stages.Where(stage => stage.Plan.Pass < Passes.Count)];
        List<int> realisations = [];
        List<Sums> rows = [];
        foreach (int realisation in Enumerable.Range(0, Planned))
        {
            Sums[] parts = [.. counted.Select(stage => stage.Of(realisation)).OfType<Sums>()];
            if (parts.Length < Passes.Count)
                continue;
            realisations.Add(realisation);
            rows.Add(parts.Aggregate((earlier, later) => earlier.Plus(later)));
        }

        (Realisations, Rows) = (realisations, rows);
    }

    /// <summary>The plans of the passes that count, in order.</summary>
    public IReadOnlyList<Stage> Passes { get; }

    public Stage First => Passes[0];

    public Stage Last => Passes[^1];

    /// <summary>The realisations that have been planned.</summary>
    public int Planned { get; }

    /// <summary>The nominal cost of the passes that count.</summary>
    public double Seconds => Planned * Passes.Sum(pass => pass.UnitSeconds);

    /// <summary>The numbers of the realisations that have finished.</summary>
    public IReadOnlyList<int> Realisations { get; }

    /// <summary>The sums of each of those.</summary>
    public IReadOnlyList<Sums> Rows { get; }

    /// <summary>The observers of one kind on one of the chains, in each pass.</summary>
    public IEnumerable<T> Observers<T>(int chain = 0)
        where T : ObserverPlan => Passes
        .SelectMany(pass => pass.Chains[chain].Observers)
        .Select(observer => observer is ObserverPlan.WithLaneChanges both ? both.Observer : observer)
        .OfType<T>();
}
