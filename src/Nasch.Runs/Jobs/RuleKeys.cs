using Nasch.Language;
using Nasch.Models;
using Nasch.Runs.Input;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The settings <c>rule</c> and <c>set</c>, which give a rule in text and sweep its parameters.</summary>
internal static class RuleKeys
{
    public const string RuleName = "rule", SetName = "set";

    // In any encoding, this holds the longest rule.
    private const int MostBytes = 8 * Tokens.MostCharacters;

    private static readonly StudyKind[] Every = Enum.GetValues<StudyKind>();

    public static JobKey Rule { get; } = new(
        RuleName,
        "FILE",
        "A rule of your own in place of --model: a file, the text itself, or a name from the gallery.",
        Every,
        (job, text) => job with { Models = [job.Models[0] with { Rule = Load(text) }] },
        job => SharedText(job)?.Source)
    { OfModel = true };

    public static JobKey Set { get; } = new(
        SetName,
        "NAME=VALUE",
        "A parameter of the rule. It may be repeated, and a list or from:to:step makes a sweep.",
        Every,
        Sweep,
        job => string.Join(',', Changed(job).Select(one => $"{one.Name}={one.Values}")) is [_, ..] text ? text : null)
    { OfModel = true, Repeats = true };

    /// <summary>The text, if all the job's models have the same one.</summary>
    public static RuleText? SharedText(Job job) =>
        job.Models[0].Rule is TextRule { Text: var text }
            && job.Models.All(model => (model.Rule as TextRule)?.Text.Digest == text.Digest) ? text : null;

    /// <summary>The parameters that differ from their defaults, each with its values as a list.</summary>
    public static IEnumerable<(string Name, string Values)> Changed(Job job) =>
        from rule in job.Models.Select(model => model.Rule).Distinct().OfType<TextRule>()
        from parameter in rule.Text.Parameters
        group (Value: rule.Parameters[parameter.Name], parameter.Default) by parameter.Name into uses
        where uses.Any(use => use.Value != use.Default)
        select (uses.Key, string.Join(',', uses.Select(use => Words.Of($"{use.Value}")).Distinct()));

    /// <summary>Whether the value of <c>rule</c> is the rule itself, and not a name for it.</summary>
    public static bool IsText(string value, string folder = "") => value.Contains('\n', StringComparison.Ordinal)
        || (value.Contains('=', StringComparison.Ordinal) && !Path.Exists(Path.Combine(folder, value))
            && !value.EndsWith(".rule", StringComparison.Ordinal));

    /// <summary>Shows that each rule is safe at each of the job's points, or says where it is not.</summary>
    public static void Prove(Job job)
    {
        foreach (Model model in job.Models)
        {
            if (model.Rule is not TextRule rule)
                continue;
            string values = string.Concat(rule.Parameters.Select(one => Words.Of($", {one.Key} = {one.Value}")));
            string point = Words.Of($" Here vmax = {model.Vmax}, p = {model.P}{values}.");
            RuleFault.Within(rule.Origin, rule.Text.Source, () => rule.Prove(model), point);
        }
    }

    private static TextRule Load(string value)
    {
        if (IsText(value))
            return Read(RuleFault.Inline, value);
        if (File.Exists(value))
            return Read(value, InputFile.ReadText(value, MostBytes));
        if ((Gallery.Find(value) ?? Gallery.Find($"{value}-text")) is { } known)
            return known;
        return Path.Exists(value) || value.AsSpan().ContainsAny("./\\") || value.Length == 0
            ? Read(value, InputFile.ReadText(value, MostBytes))
            : throw new InvalidJobException(RuleName, $"{InputFile.Quote(value)} is no file, and not one of the "
                + $"gallery's {string.Join(", ", Gallery.Names)}.{Spelling.Suggest(value, Gallery.Names)}");
    }

    // Letters of an unknown code page do no harm in a comment, but could not be stored.
    private static TextRule Read(string origin, string text) => RuleFault.Within(origin, text, () =>
        new TextRule(new(text.Replace(InputFile.Undecoded, '¿').Replace('\uFFFD', '¿'))) { Origin = origin });

    /// <summary>The first parameter of the text varies slowest, in whatever order they were given.</summary>
    private static Job Sweep(Job job, string text)
    {
        string[] known =
        [
            .. job.Models.Select(model => model.Rule).OfType<TextRule>()
                .SelectMany(rule => rule.Parameters.Keys).Distinct(),
        ];
        foreach ((string name, string values) in Split(text, known).OrderBy(one => Array.IndexOf(known, one.Key)))
        {
            job = JobKey.Sweep(
                job,
                SetName,
                values,
                value => Number(name, value),
                (model, value) => model.Rule is TextRule rule ? model with { Rule = rule.With(name, value) } : model);
            job = job with { Models = [.. job.Models.Distinct()] };
        }

        return job;
    }

    private static double Number(string name, string text)
    {
        if (bool.TryParse(text, out bool truth))
            return truth ? 1 : 0;
        try
        {
            return Values.Real(SetName, text, double.MinValue, double.MaxValue);
        }
        catch (InvalidJobException)
        {
            throw new InvalidJobException(SetName, $"{name} must be a number, not {InputFile.Quote(text)}.");
        }
    }

    private static Dictionary<string, string> Split(string text, string[] known)
    {
        Dictionary<string, string> lists = [];
        string? name = null;
        foreach (string item in text.Split(','))
        {
            if (item.Split('=', 2, StringSplitOptions.TrimEntries) is not [var given, var first])
            {
                if (name is null)
                    throw new InvalidJobException(SetName, $"takes NAME=VALUE, not {InputFile.Quote(item)}.");
                lists[name] += $",{item}";
                continue;
            }

            if (!known.Contains(name = given))
            {
                throw new InvalidJobException(SetName, $"names {InputFile.Quote(name)}, and " + (known.Length == 0
                    ? "the model has no parameters. A rule declares one as param NAME = 1."
                    : $"the rule has {string.Join(", ", known)}.{Spelling.Suggest(name, known)}"));
            }

            if (!lists.TryAdd(name, first))
                throw new InvalidJobException(SetName, $"gives {name} twice. To sweep it, give a list: {name}=1,2.");
        }

        return lists;
    }
}
