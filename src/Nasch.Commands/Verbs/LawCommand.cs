using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Runs;
using Nasch.Runs.Files;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Theory;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch law</c>: the exact laws as tables.</summary>
internal static class LawCommand
{
    private const int MostRows = 1_000_000;
    private static readonly string[] Names = ["f-kpz", "baik-rains", "goe", "gue", "gse"];

    public static Command Create()
    {
        var name = new Argument<string>("LAW") { HelpName = "LAW", Description = string.Join(", ", Names) };
        name.CompletionSources.Add(Names);
        var command = new Command("law", "Print an exact KPZ law as CSV.") { name };
        Option<string> at = command.AddText(
            "--at",
            "X,X,...",
            "Where to evaluate it: a list or from:to:step. Default -6:6:0.1.");
        Option<string> quantiles = command.AddText(
            "--quantiles",
            "Q,Q,...",
            "Print the quantiles of these probabilities instead.");
        Option<bool> moments = command.AddSwitch(
            "--moments",
            "Print the mean, variance, skewness and excess kurtosis instead.");
        Option<bool> json = command.AddJson();
        command.SetAction(parsed =>
        {
            Law law = Find(parsed.GetRequiredValue(name));
            (string[] header, double[][] rows) = (
                parsed.GetValue(at),
                parsed.GetValue(quantiles),
                parsed.GetValue(moments)) switch
            {
                (var points, null, false) => Densities(law, points ?? "-6:6:0.1"),
                (null, { } chances, false) => (
                    ["probability", "x"],
                    [.. Numbers("quantiles", chances, 0, 1).Select(q => new[] { q, law.Quantile(q) })]),
                (null, null, true) => (["mean", "variance", "skewness", "kurtosis"], [Moments(law)]),
                _ => throw new BadInputException("Give only one of --at, --quantiles and --moments."),
            };
            parsed.InvocationConfiguration.Output.Write(
                parsed.GetValue(json) ? Json(header, rows) : Csv.Text(header, rows));
        });
        return command;
    }

    private static Law Find(string name) =>
        name.ToLowerInvariant() switch
        {
            "f-kpz" => Law.FKpz,
            "baik-rains" => Law.BaikRains,
            "goe" => Law.Goe,
            "gue" => Law.Gue,
            "gse" => Law.Gse,
            _ => throw new BadInputException($"The law must be one of {string.Join(", ", Names)}, not '{name}'."),
        };

    private static (string[], double[][]) Densities(Law law, string points)
    {
        IEnumerable<double> at = Numbers("at", points, double.MinValue, double.MaxValue);
        return law == Law.FKpz
            ? (["x", "f"], [.. at.Select(x => new[] { x, law.Pdf(x) })])
            : (["x", "pdf", "cdf"], [.. at.Select(x => new[] { x, law.Pdf(x), law.Cdf(x) })]);
    }

    // Rounded to their accuracy, so that a moment which vanishes prints as 0.
    private static double[] Moments(Law law) =>
        Array.ConvertAll([law.Mean, law.Variance, law.Skewness, law.Kurtosis], moment => Math.Round(moment, 12));

    private static IEnumerable<double> Numbers(string key, string text, double least, double most) =>
        Values.Items(key, text, MostRows).Select(item => Values.Real(key, item, least, most));

    private static string Json(string[] header, double[][] rows) =>
        Summary.Text(
            new JsonObject(
                header.Select(
                    (name, column) =>
                        KeyValuePair.Create(name, (JsonNode?)Summary.List(rows, row => Summary.Number(row[column]))))));
}
