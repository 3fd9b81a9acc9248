using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The settings of the model, each of which can be swept.</summary>
internal static class ModelKeys
{
    public static IReadOnlyList<JobKey> All { get; } =
    [
        JobKey.ForModel(
            "model", "NAME",
            $"nasch (the default), {string.Join(", ", Rule.BuiltIn.Skip(1))}, or from the gallery: "
                + $"{string.Join(", ", Gallery.Names)}.",
            (_, text) => RuleCatalog.Find(text), model => model.Rule, (model, value) => model with { Rule = value }),
        RuleKeys.Rule,
        RuleKeys.Set,
        .. Setting.All.Select(setting => setting == Setting.Density ? OrAuto(KeyOf(setting)) : KeyOf(setting)),
    ];

    private static JobKey KeyOf(Setting setting)
    {
        // The checks of the whole job narrow this range, once all its models are known.
        double? Read(Job job, string text)
        {
            (double least, double most) = setting.RangeIn(job.Models[0] with { Vmax = Model.MaxVmax });
            return setting.Counts
                ? (double)Values.Count(setting.Key, text, (decimal)least, (decimal)most)
                : Values.Real(setting.Key, text, least, most);
        }

        JobKey key = JobKey.ForModel(
            setting.Key, setting.Help.Placeholder, setting.Help.Text, Read, setting.Given,
            (model, value) => setting.With(model, value!.Value));
        return key with
        {
            Studies = [.. key.Studies.Where(study => setting.IsOpen != (study != StudyKind.Road))],
            Text = job => key.Text(job) is [_, ..] text ? text : null,
        };
    }

    private static JobKey OrAuto(JobKey density) => density with
    {
        Apply = (job, text) => text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase)
            ? job with { AutoDensity = true }
            : density.Apply(job, text),
        Text = job => job.AutoDensity ? "auto" : density.Text(job),
    };
}
