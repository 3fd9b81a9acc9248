using System.Globalization;
using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Runs.Format1;

/// <summary>
/// Gives a run that began in format 1 the plans that it had, as rounds of one stage each. Once they have ended,
/// today's planners take it further like any other.
/// </summary>
/// <param name="present">The job as it is now, which may ask for more.</param>
/// <param name="identity">The settings that the run began with, a line each, as run.json holds them.</param>
/// <param name="store">Where its rounds are kept from now on.</param>
internal sealed class Format1Run(Job present, string identity, IPlanStore store) : IPlanStore
{
    private readonly Job job = present with
    {
        Effort = Setting(identity, "effort"),
        Origins = (int?)Setting(identity, "origins"),
        Precision = null,
    };

    private readonly KeyValuePair<Model, int>[] families =
        [.. present.Models.CountBy(model => model with { Density = 0 }).Where(family => family.Value >= 3)];

    /// <summary>
    /// Sums as they are kept today. Only the relaxed state, which had a number for each car, differs.
    /// </summary>
    public static Sums Upgraded(Sums sums, Stage stage)
    {
        if (!sums.Arrays.ContainsKey("lane0/positions"))
            return sums;
        IEnumerable<Lane> lanes = Enumerable.Range(0, stage.System.Model.Lanes).Select(lane => new Lane(
            Array.ConvertAll(sums[Words.Of($"lane{lane}/positions")], position => (int)position),
            Array.ConvertAll(sums[Words.Of($"lane{lane}/speeds")], speed => (byte)speed)));
        var upgraded = new Sums();
        KeptState.Keep(upgraded, PointStages.RelaxedState, new Traffic(stage.System.Length, [.. lanes]));
        return upgraded;
    }

    public Round? Next(int point, History history) => store.Next(point, history);

    public Round Agree(int point, History history, Func<Round> plan) => store.Agree(
        point,
        history,
        history.Rounds.Any(round => round.Then is null) ? plan : () => Plan(point, history) with { Goal = job.Goal });

    private static double? Setting(string identity, string key) => identity.Split('\n')
        .Where(line => line.StartsWith($"{key} = ", StringComparison.Ordinal))
        .Select(line => (double?)double.Parse(line.Split(" = ")[1], CultureInfo.InvariantCulture))
        .FirstOrDefault();

    private Round Plan(int point, History history)
    {
        int done = 0;
        foreach (Stage stage in Stages(point, () => history.Stages[done - 1].Results!))
        {
            if (done++ == history.Stages.Count)
                return Followed(stage with { Fingerprint = Fingerprint.Of(stage) }, point);
        }

        return Round.End;
    }

    private IEnumerable<Stage> Stages(int point, Func<IReadOnlyList<Sums>> lastSums)
    {
        if (point < job.Models.Count)
        {
            Model model = job.Models[point];
            return job.AutoDensity ? AtPeak(model, lastSums) : new PointStages(job, model, lastSums).All();
        }

        (Model family, int densities) = families[point - job.Models.Count];
        return new PeakSearch(job, family, job.EffortPerPoint * Math.Min(densities / 2.0, 20), lastSums).Stages();
    }

    private IEnumerable<Stage> AtPeak(Model model, Func<IReadOnlyList<Sums>> lastSums)
    {
        var search = new PeakSearch(job, model, job.EffortPerPoint, lastSums);
        foreach (Stage stage in search.Stages())
            yield return stage;
        if (search.Density.IsKnown)
            model = model with { Density = Math.Round(search.Density.Value, 4) };
        foreach (Stage stage in new PointStages(job, model, lastSums).All())
            yield return stage;
    }

    /// <summary>A stage as a round, with what may follow it. The cost is a guess for the display of progress.</summary>
    private Round Followed(Stage stage, int point)
    {
        var budget = new Budget(job);
        double sampling = job.Study == StudyKind.Hydro ? 0 : budget.Relaxation + budget.Sampling;
        return stage.Phase switch
        {
            Phase.Search => new([stage], Phase.Search, point < job.Models.Count ? budget.Coefficients + sampling : 0),
            Phase.Pilot => new([stage], Phase.Coefficients, budget.Coefficients + sampling),
            Phase.Coefficients when job.Study != StudyKind.Hydro => new([stage], Phase.Relaxation, sampling),
            Phase.Relaxation => new(
                [stage], stage.Series == SeriesNames.LaneMixing ? Phase.Relaxation : Phase.Sampling, budget.Sampling),
            _ => new([stage]),
        };
    }
}
