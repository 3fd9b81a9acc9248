using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The settings of the model, each of which can be swept.</summary>
internal static class ModelKeys
{
    public const string UpdateName = "update";

    /// <summary>It needs the rules and any length, so it is applied after them.</summary>
    public static JobKey Cells { get; } = new(
        TextKeys.CellsName,
        "FILE",
        "A table with a row for each cell, and columns rate, p, vmax or a rule's parameter. It sets the length.",
        [StudyKind.Simulate, StudyKind.Road],
        (job, path) => CellFile.Read(path, job.Models, RunKeys.OneLength(job, "a table of cells")) is var table
            ? job.WithEachModel(model => model with { Cells = table }) with { Length = table.Length }
            : job,
        job => job.Models[0].Cells?.Source);

    public static IReadOnlyList<JobKey> All { get; } =
    [
        JobKey.ForModel(
            "model", "NAME",
            $"nasch (the default), {string.Join(", ", Rule.BuiltIn.Skip(1))}, or from the gallery: "
                + $"{string.Join(", ", Gallery.Names)}.",
            (_, text) => RuleCatalog.Find(text), model => model.Rule, (model, value) => model with { Rule = value }),
        RuleKeys.Rule,
        RuleKeys.LaneRule,
        RuleKeys.NoProof,
        RuleKeys.Set,
        new(
            UpdateName,
            "parallel|continuous",
            "In continuous time each vehicle moves at the ticks of its own Poisson clock, and a step is a unit of "
                + "time. Default parallel.",
            Enum.GetValues<StudyKind>(),
            (job, text) => Values.Choice<Timing>(UpdateName, text) is var timing
                ? job.WithEachModel(model => model with { IsContinuous = timing == Timing.Continuous ? true : null })
                : job,
            job => job.Models[0].IsContinuous is true ? Words.Name(Timing.Continuous) : null)
        { OfModel = true },
        .. Setting.OfDriving.Concat(Setting.OfKinds).Select(KeyOf),
        KindKey.Key,
        OrAuto(KeyOf(Setting.Density)),
        KeyOf(Setting.Alpha),
        KeyOf(Setting.Beta),
    ];

    private enum Timing
    {
        Parallel,
        Continuous,
    }

    private static JobKey KeyOf(Setting setting)
    {
        // The checks of the whole job narrow this range, once all its models are known.
        double? Read(Job job, string text)
        {
            (double least, double most) = setting.RangeIn(new() { Rule = job.Models[0].Rule, Vmax = Model.MaxVmax });
            return setting.Counts
                ? (double)Values.Count(setting.Key, text, (decimal)least, (decimal)most)
                : Values.Real(setting.Key, text, least, most);
        }

        JobKey key = JobKey.ForModel(
            setting.Key, setting.Help.Placeholder, setting.Help.Text, Read, setting.Given,
            (model, value) => setting.With(model, value!.Value));
        return setting.IsOpen is true ? key with { Studies = [StudyKind.Road] } : key;
    }

    private static JobKey OrAuto(JobKey density) => density with
    {
        Apply = (job, text) => text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase)
            ? job with { AutoDensity = true }
            : density.Apply(job, text),
        Text = job => job.AutoDensity ? "auto" : density.Text(job),
    };
}
