using System.Text.RegularExpressions;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Runs.Input;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The setting <c>kind</c>, whose numbers can be swept like those of the model.</summary>
internal static partial class KindKey
{
    public const string Name = "kind";

    private const string Form = "NAME:share=F[:KEY=VALUE...]";

    public static JobKey Key { get; } = new(
        Name,
        Form,
        "A kind of vehicle, with its own length, vmax, p or parameters. "
            + "It may be repeated. The rest are ordinary cars.",
        Enum.GetValues<StudyKind>(),
        (job, text) => BeforeKind().Split(text).Aggregate(job, Add),
        job => string.Join(',', Each(job)) is [_, ..] text ? text : null)
    { OfModel = true, Repeats = true };

    /// <summary>Each kind as text, with a list where a number is swept.</summary>
    public static IEnumerable<string> Each(Job job) =>
        from kind in job.Models[0].OwnKinds?.Index() ?? []
        let fields = kind.Item.Values.Select(one => $":{one.Key}=" + Sweeps.Text(
            job, job.Models.Select(model => model.OwnKinds![kind.Index][one.Key])))
        select kind.Item.Name + string.Concat(fields);

    private static Job Add(Job job, string text)
    {
        // A colon that no key follows belongs to a range.
        string[] fields = [.. BeforeKey().Split(text).Select(field => field.Trim())];
        job = job.WithEachModel(model => model with { OwnKinds = [.. model.OwnKinds ?? [], new(fields[0], [])] });
        foreach (string field in fields.Skip(1))
        {
            if (field.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var values])
                throw new InvalidJobException(Name, $"takes {Form}, not {InputFile.Quote(text)}.");
            if (job.Models[0].OwnKinds![^1][key] is not null)
                throw new InvalidJobException(Name, $"{InputFile.Quote(fields[0])} gives {key} twice.");
            job = Sweeps.OfModels(job, Name, values, value => RuleKeys.Number(Name, key, value), (model, value) =>
                model with { OwnKinds = [.. model.OwnKinds![..^1], model.OwnKinds[^1].With(key, value)] });
        }

        foreach (Model model in job.Models)
            KindRules.CheckLast(model);
        return job;
    }

    // Commas also stand between the values of a sweep.
    [GeneratedRegex(@",(?=\s*(?!(?:true|false)\b)[A-Za-z_])", RegexOptions.IgnoreCase)]
    private static partial Regex BeforeKind();

    [GeneratedRegex(@":(?=\s*[A-Za-z_])")]
    private static partial Regex BeforeKey();
}
