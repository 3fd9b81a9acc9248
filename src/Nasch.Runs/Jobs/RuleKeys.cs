using Nasch.Language;
using Nasch.Models;
using Nasch.Runs.Input;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The settings that give rules in text and sweep their parameters.</summary>
internal static class RuleKeys
{
    public const string RuleName = "rule", LaneRuleName = "lane_rule", NoProofName = "no_proof", SetName = "set";

    // In any encoding, this holds the longest rule.
    private const int MostBytes = 8 * Tokens.MostCharacters;

    private static readonly StudyKind[] Every = Enum.GetValues<StudyKind>();

    public static JobKey Rule { get; } = new(
        RuleName,
        "FILE",
        "A rule of your own in place of --model: a file, the text itself, or a name from the gallery.",
        Every,
        (job, text) => job with { Models = [job.Models[0] with { Rule = Load(text, null) }] },
        job => SharedText(job)?.Source)
    { OfModel = true };

    public static JobKey LaneRule { get; } = new(
        LaneRuleName,
        "FILE",
        "The lane change in place of the paper's: a file, the text itself, "
            + $"or {string.Join(" or ", Gallery.LaneNames)}.",
        Every,
        (job, text) => job.WithEachModel(model => model with
        {
            LaneRule = Load(text, [.. (model.Rule as TextRule)?.Text.States.Select(state => state.Name) ?? []]),
        }),
        job => (job.Models[0].LaneRule as TextRule)?.Text.Source)
    { OfModel = true };

    public static JobKey NoProof { get; } = new(
        NoProofName,
        "",
        "Run a rule that cannot be shown safe car by car, and check every step instead.",
        Every,
        (job, text) => !bool.TryParse(text, out bool skips) ? throw new InvalidJobException(
            NoProofName, "must be true or false.")
            : !skips ? job
            : !job.Models.Any(model => model.Texts.Any()) ? throw new InvalidJobException(
                NoProofName, "is for a rule in text.")
            : job.WithEachModel(one => one with { Rule = Unproven(one.Rule)!, LaneRule = Unproven(one.LaneRule) }),
        job => job.Models.SelectMany(model => model.Texts).Any(rule => rule.SkipsProof) ? "true" : null)
    { OfModel = true };

    public static JobKey Set { get; } = new(
        SetName,
        "NAME=VALUE",
        "A parameter of the rule or the lane rule. It may be repeated, and a list or from:to:step makes a sweep.",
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
        from rule in job.Models.SelectMany(model => model.Texts).Distinct()
        from parameter in rule.Parameters
        group (parameter.Value, Default: rule.Defaults[parameter.Key]) by parameter.Key into uses
        where uses.Any(use => !use.Value.Equals(use.Default))
        select (uses.Key, Sweeps.Text(job, job.Models.Select(model => model.Texts
            .Where(text => text.Parameters.ContainsKey(uses.Key))
            .Select(text => (double?)text.Parameters[uses.Key]).FirstOrDefault()))!);

    /// <summary>Whether the value of <c>rule</c> is the rule itself, and not a name for it.</summary>
    public static bool IsText(string value, string folder = "") => value.Contains('\n', StringComparison.Ordinal)
        || (value.Contains('=', StringComparison.Ordinal) && !Path.Exists(Path.Combine(folder, value))
            && Path.GetExtension(value) is not (".rule" or ".lanes"));

    /// <summary>Shows that each rule is safe at each of the job's points, or says where it is not.</summary>
    public static void Prove(Job job)
    {
        foreach ((Model model, TextRule rule)
            in job.Models.SelectMany(model => model.Texts, (model, rule) => (model, rule)))
        {
            string values = string.Concat(rule.Parameters.Where(one => !double.IsNaN(one.Value))
                .Select(one => Words.Of($", {one.Key} = {one.Value}")));
            string point = Words.Of($" Here vmax = {model.Vmax}, p = {model.P}{values}.");
            RuleFault.Within(rule.Origin, rule.Text.Source, () => rule.Prove(model), point);
        }
    }

    private static Rule? Unproven(Rule? rule) => (rule as TextRule)?.WithoutProof() ?? rule;

    /// <summary>A lane rule is given the states of the speed rule.</summary>
    private static TextRule Load(string value, IReadOnlyList<string>? speedStates)
    {
        bool ofLanes = speedStates is not null;
        IReadOnlyList<string> names = ofLanes ? Gallery.LaneNames : Gallery.Names;

        // Letters of an unknown code page do no harm in a comment, but could not be stored.
        static string Storable(string text) => text.Replace(InputFile.Undecoded, '¿').Replace('\uFFFD', '¿');
        TextRule Read(string origin, string text) =>
            RuleFault.Within(origin, text, () => new TextRule(new(Storable(text), speedStates)) { Origin = origin });
        if (IsText(value))
            return Read(ofLanes ? RuleFault.InlineLanes : RuleFault.Inline, value);
        if (!File.Exists(value)
            && (Gallery.Find(value, ofLanes) ?? Gallery.Find($"{value}-text", ofLanes)) is { } known)
        {
            return ofLanes ? Read(known.Origin, known.Text.Source) : known;
        }

        return Path.Exists(value) || value.AsSpan().ContainsAny("./\\") || value.Length == 0
            ? Read(value, InputFile.ReadText(value, MostBytes))
            : throw new InvalidJobException(ofLanes ? LaneRuleName : RuleName, $"{InputFile.Quote(value)} is no file, "
                + $"and not one of the gallery's {string.Join(", ", names)}.{Spelling.Suggest(value, names)}");
    }

    /// <summary>The first parameter of the text varies slowest, in whatever order they were given.</summary>
    private static Job Sweep(Job job, string text)
    {
        string[] known =
            [.. job.Models.SelectMany(model => model.Texts).SelectMany(rule => rule.Parameters.Keys).Distinct()];
        foreach ((string name, string values) in Split(text, known).OrderBy(one => Array.IndexOf(known, one.Key)))
        {
            job = Sweeps.OfModels(
                job,
                SetName,
                values,
                value => Number(SetName, name, value),
                (model, value) => model with
                {
                    Rule = (model.Rule as TextRule)?.With(name, value) ?? model.Rule,
                    LaneRule = (model.LaneRule as TextRule)?.With(name, value),
                });
            job = job.Zips ? job : job with { Models = [.. job.Models.Distinct()] };
        }

        return job;
    }

    public static double Number(string key, string name, string text)
    {
        if (bool.TryParse(text, out bool truth))
            return truth ? 1 : 0;
        try
        {
            return Values.Real(key, text, double.MinValue, double.MaxValue);
        }
        catch (InvalidJobException)
        {
            throw new InvalidJobException(key, $"{name} must be a number, not {InputFile.Quote(text)}.");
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
