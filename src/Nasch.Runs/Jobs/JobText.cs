using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Nasch.Jobs;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>A job written out in full, as a command or as a job file.</summary>
internal static class JobText
{
    public const int Format = 1;

    public static string Command(Job job, string? verb = null) => Shell.Command(
    [
        RuleCatalog.Program, verb ?? Words.Name(job.Study),
        .. JobKeys.Settings(job).SelectMany(setting => Flag(setting.Key, setting.Text)),
    ]);

    public static string Toml(Job job) =>
        $"format = {Format}\nversion = {Quoted(Product.Version)}\n{Settings(job)}";

    /// <summary>
    /// Text that two jobs share exactly when they give the same results, point by point and realisation by
    /// realisation. A start file or a table of cells counts by its numbers, a text rule by its words, and a class
    /// by what it does.
    /// </summary>
    public static string Identity(Job job) => Settings(IdleSweep.Without(job) with
    {
        Title = null,
        Realisations = null,
        SuppliedStart = job.SuppliedStart is { } start ? new(Digest(start), start.State) : null,
    }, ruleByDigest: true) + Fingerprints(job);

    /// <summary>An identity without the settings that may be raised to take a run further.</summary>
    public static string Fixed(string identity) =>
        string.Join('\n', identity.Split('\n')
            .Where(line => line.Split(" = ")[0] is not ("effort" or "origins" or "precision")));

    public static bool AreOneRun(Job a, Job b) => Fixed(Identity(a)) == Fixed(Identity(b));

    private static string Fingerprints(Job job) => string.Concat(
        job.Models.Where(model => !model.Rule.HasKernel).DistinctBy(model => model.Rule)
            .Select(model => Words.Of($"# the rule {model.Rule} as it was ({model.Rule.Fingerprint(model):x16})\n")));

    private static string Digest(SuppliedStart start) =>
        Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(StartText.Of(start.State))));

    // Standing alone, a value that begins with a dash could pass for a flag.
    public static string[] Flag(JobKey key, string text) =>
        key.IsSwitch ? [key.Flag] : text.StartsWith('-') ? [$"{key.Flag}={text}"] : [key.Flag, text];

    private static string Settings(Job job, bool ruleByDigest = false)
    {
        var text = new StringBuilder($"study = \"{Words.Name(job.Study)}\"\n");
        foreach (var table in JobKeys.Settings(job).GroupBy(setting => setting.Key.OfModel).OrderBy(table => table.Key))
        {
            text.Append(table.Key ? "\n[model]\n" : "");
            foreach ((JobKey key, string value) in table)
            {
                text.Append(JobFileKeys.Spelt(key)).Append(" = ").Append(key.Name switch
                {
                    RuleKeys.RuleName =>
                        ruleByDigest ? Quoted($"text {RuleKeys.SharedText(job)!.Digest}") : Lines(value),
                    RuleKeys.LaneRuleName =>
                        ruleByDigest ? Quoted($"text {((Models.TextRule)job.Models[0].LaneRule!).Text.Digest}") : Lines(
                            value),
                    TextKeys.CellsName when ruleByDigest => Quoted(job.Models[0].Cells!.Digest),
                    KindKey.Name =>
                        value.Split(',').Length > KindKey.Each(job).Count() ? Quoted(value) : TomlValue(value),
                    _ when key.IsSwitch => value,
                    _ when key.Things?.Invoke(value) is { } things =>
                        things is [var only] ? Quoted(only) : $"[{string.Join(", ", things.Select(Quoted))}]",
                    RuleKeys.SetName => $"{{ {string.Join(", ", RuleKeys.Changed(job).Select(Parameter))} }}",
                    _ => TextKeys.Has(key) ? Quoted(value) : TomlValue(value),
                }).Append('\n');
            }
        }

        return text.ToString();
    }

    private static string Parameter((string Name, string Values) one) => $"{one.Name} = {TomlValue(one.Values)}";

    private static string Lines(string text) =>
        $"\"\"\"\n{string.Concat(text.Select(c => c == '\n' ? "\n" : Escaped(c)))}\"\"\"";

    private static string TomlValue(string text) =>
        text.Contains(',', StringComparison.Ordinal) ? $"[{string.Join(", ", text.Split(',').Select(TomlValue))}]"
        : IsTomlNumber(text) ? text
        : Quoted(text);

    // TOML's integers are signed, so the upper half of the seeds must be text.
    private static bool IsTomlNumber(string text) => text.All(char.IsAsciiDigit)
        ? long.TryParse(text, CultureInfo.InvariantCulture, out _)
        : char.IsAsciiDigit(text[0]) && double.TryParse(text, CultureInfo.InvariantCulture, out _);

    private static string Quoted(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char c) =>
        c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}";
}
