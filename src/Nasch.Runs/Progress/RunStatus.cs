using System.Text.Json.Nodes;
using Nasch.Plans;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Folders;
using Nasch.Runs.Output;
using Nasch.Runs.Sharing;

namespace Nasch.Runs.Progress;

/// <summary>The units of one phase that are planned so far, over all points.</summary>
internal sealed record PhaseStatus(Phase Phase, int Units, int Finished, int Started);

/// <summary>How far a run is.</summary>
/// <param name="Phases">The phases planned so far. Later ones are planned from their results.</param>
/// <param name="Fraction">The share of the nominal work that is saved.</param>
/// <param name="Running">The processes at work.</param>
/// <param name="Damaged">Plans and checkpoints that fail their checksums.</param>
internal sealed record RunStatus(
    IReadOnlyList<PhaseStatus> Phases, double Fraction, IReadOnlyList<Shard> Running, IReadOnlyList<string> Damaged)
{
    public const int Format = 1;

    public bool IsComplete => Phases.All(phase => phase.Finished == phase.Units);

    public string State => IsComplete ? "complete" : Running.Count > 0 ? "running" : "stopped";

    public string Percent => Words.Of($"{Math.Floor(100 * Fraction)} %");

    public static RunStatus Of(StoredRun run)
    {
        // Only the last unit makes a run whole, whatever the forecast of its cost was.
        const double Nearly = 0.999;
        List<string> damaged = [.. run.Damaged];
        Dictionary<UnitId, double> saved = run.Started.Survey(run.Open, damaged.Add);
        PhaseStatus[] phases =
        [
            .. from stage in run.Stages
               group stage by stage.Plan.Phase into phase
               orderby phase.Key
               select new PhaseStatus(
                   phase.Key,
                   phase.Sum(stage => stage.Results.Length),
                   phase.Sum(stage => stage.Finished),
                   run.Open.Count(unit => unit.Stage.Phase == phase.Key && saved.ContainsKey(UnitId.Of(unit)))),
        ];
        double fraction = run.IsComplete ? 1 : Math.Min(run.Study.Meter(saved.Values.Sum()).Fraction, Nearly);
        return new(phases, fraction, Crew.Running(run.Folder), damaged);
    }

    public JsonObject Json() => new()
    {
        ["format"] = Format,
        ["state"] = State,
        ["partial"] = !IsComplete,
        ["fraction"] = Summary.Number(Fraction),
        ["stages"] = Summary.List(Phases, phase => new JsonObject
        {
            ["stage"] = Words.Name(phase.Phase),
            ["units"] = phase.Units,
            ["finished"] = phase.Finished,
            ["started"] = phase.Started,
        }),
        ["running"] = Summary.List(Running, shard => shard.ToString()),
        ["damaged"] = Summary.List(Damaged, path => path),
    };
}
