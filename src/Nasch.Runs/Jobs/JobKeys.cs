using Nasch.Jobs;
using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>Every setting of a job. Flags, help, job files and stored jobs all come from this one list.</summary>
internal static class JobKeys
{
    public static IReadOnlyList<JobKey> All { get; } =
    [
        Sweeps.Key,
        .. ModelKeys.All,
        .. RunKeys.All,
        ModelKeys.Cells,
        .. RoadKeys.Layout,
        StartKey.For(StudyKind.Kpz, StudyKind.Simulate, StudyKind.Relaxation),
        TextKeys.Title,
    ];

    public static IEnumerable<JobKey> Of(StudyKind study) => All.Where(key => key.Studies.Contains(study));

    /// <summary>The job that settings describe, checked. Keys that are absent keep their defaults.</summary>
    public static Job Build(StudyKind study, IReadOnlyDictionary<string, string> settings)
    {
        double? open = study == StudyKind.Road ? 1 : null;
        var job =
            new Job { Study = study, Models = [new Model { Rule = RuleCatalog.Default, Alpha = open, Beta = open }] };
        if (settings.ContainsKey("model") && settings.ContainsKey(RuleKeys.RuleName))
            throw new InvalidJobException(RuleKeys.RuleName, "takes the place of the model's name. Give only one.");
        foreach (JobKey key in All.Where(key => settings.ContainsKey(key.Name)))
        {
            job = key.Studies.Contains(study)
                ? key.Apply(job, settings[key.Name])
                : throw new InvalidJobException(
                    key.Name,
                    $"does not apply to the study {Words.Name(study)}, only to "
                        + $"{string.Join(", ", key.Studies.Select(Words.Name))}.");
        }

        if (settings.GetValueOrDefault(TypedRoad.Key) is { } road && TypedRoad.IsOne(road))
            job = TypedRoad.Load(job, road);
        if (settings.ContainsKey("p0") && !job.Models.Any(model => model.UsesP0))
        {
            throw new InvalidJobException("p0", "applies only to the model slow-to-start."
                + (job.Models[0].Texts.Any(rule => rule.Parameters.ContainsKey("p0"))
                    ? " This rule's own p0 is given by set."
                    : ""));
        }

        if (study == StudyKind.Modes && !settings.ContainsKey("lanes"))
            job = job.WithEachModel(WithSecondLane);
        if (settings.ContainsKey(RuleKeys.LaneRuleName) && !job.Models.Any(model => model.Parts.ChangesLanes))
            throw new InvalidJobException(RuleKeys.LaneRuleName, "needs several lanes. Give lanes too.");
        job = RoadKeys.WithEnds(job, settings.ContainsKey);
        job = StartKey.SetDensity(job, densityGiven: settings.ContainsKey("density"));
        RuleKeys.Prove(job);
        JobRules.Check(job);
        return job;
    }

    /// <summary>The settings that build this job again, defaults included.</summary>
    public static IEnumerable<(JobKey Key, string Text)> Settings(Job job) =>
        from key in Of(job.Study)
        where Matters(key.Name, job)
        let text = key.Text(job)
        where text is not null
        select (key, text);

    // Drivers need it to overtake.
    private static Model WithSecondLane(Model model) => model.HasSpeeds ? model with { Lanes = 2 } : model;

    private static bool Matters(string key, Job job) => key switch
    {
        "model" when RuleKeys.SharedText(job) is not null => false,
        "model" => RuleCatalog.Default != Rule.Nasch || job.Models.Any(model => model.Rule != Rule.Nasch),
        "p_change" when IdleSweep.IsGiven(job) => true,
        "density" => !job.Models[0].IsOpen,

        // Only drivers are given a second lane, and a list of lanes would be combined with every model.
        "lanes" when job.Study == StudyKind.Modes && job.Models.Select(model => (model.HasSpeeds, model.Lanes))
            .Distinct().Order().SequenceEqual([(false, 1), (true, 2)]) => false,
        "lanes" or "p_change" or "p0" or "car_length" =>
            job.Models.Any(Setting.All.First(setting => setting.Key == key).Affects),
        RoadKeys.Alpha => job.Layout.AlphaSchedule is [],
        RoadKeys.Beta => job.Layout.BetaSchedule is [],
        _ => true,
    };
}
