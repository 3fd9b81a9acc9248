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
    private static readonly Dictionary<string, Func<double, double>> Covariances = new(StringComparer.OrdinalIgnoreCase)
    {
        ["airy1-covariance"] = AiryCovariance.One,
        ["airy2-covariance"] = AiryCovariance.Two,
    };

    private static readonly string[] Names = ["f-kpz", "baik-rains", "goe", "gue", "gse", .. Covariances.Keys];

    public static Command Create()
    {
        var name = new Argument<string>("LAW") { HelpName = "LAW", Description = string.Join(", ", Names) };
        name.CompletionSources.Add(Names);
        var command = new Command("law", "Print an exact KPZ law as CSV.") { name };
        Option<string> at = command.AddText(
            "--at",
            "X,X,...",
            "Where to evaluate it: a list or from:to:step. Default -6:6:0.1, and for a covariance 0:4:0.05.");
        Option<string> quantiles = command.AddText(
            "--quantiles",
            "Q,Q,...",
            "Print the quantiles of these probabilities instead.");
        Option<bool> moments = command.AddSwitch(
            "--moments",
            "Print the mean, variance, skewness and excess kurtosis instead.");
        Option<bool> upperTail = command.AddSwitch(
            "--upper-tail", "Add the column sf = 1 - cdf at full precision, or take --quantiles from above.");
        Option<string> draw = command.AddText("--draw", "N", "Print so many random values instead.");
        Option<string> seed = command.AddText("--seed", "S", "The seed of those values. Default 1.");
        Option<bool> json = command.AddJson();
        Option<bool> serve = command.AddSwitch("--serve", "Answer the Python package.");
        serve.Hidden = true;
        command.SetAction(parsed =>
        {
            void Print(string[] header, double[][] rows) => parsed.InvocationConfiguration.Output.Write(
                parsed.GetValue(json) ? Json(header, rows) : Csv.Text(header, rows));
            if (Covariances.TryGetValue(parsed.GetRequiredValue(name), out Func<double, double>? covariance))
            {
                Option[] ofDistributions = [quantiles, moments, upperTail, draw, seed, serve];
                if (Array.Find(ofDistributions, flag => parsed.GetResult(flag) is { Implicit: false }) is { } unfit)
                    throw new BadInputException($"{unfit.Name} is for distributions. A covariance takes only --at.");
                IEnumerable<double> places =
                    Numbers("at", parsed.GetValue(at) ?? "0:4:0.05", double.MinValue, double.MaxValue);
                Print(["x", "g"], [.. places.Select(x => new[] { x, covariance(x) })]);
                return;
            }

            Law law = Find(parsed.GetRequiredValue(name));
            if (parsed.GetValue(serve))
            {
                LawServer.Serve(law, new BufferedStream(Console.OpenStandardInput()), Console.OpenStandardOutput());
                return;
            }

            bool isUpper = parsed.GetValue(upperTail);
            (string[] header, double[][] rows) =
                (parsed.GetValue(at), parsed.GetValue(quantiles), parsed.GetValue(moments),
                    parsed.GetValue(draw)) switch
                {
                    (_, _, _, null) when parsed.GetValue(seed) is not null =>
                        throw new BadInputException("--seed needs --draw."),
                    (var points, null, false, null) => Densities(law, points ?? "-6:6:0.1", isUpper),
                    (null, { } chances, false, null) => Quantiles(chances, isUpper ? law.UpperQuantile : law.Quantile),
                    (null, null, true, null) => (["mean", "variance", "skewness", "kurtosis"], [Moments(law)]),
                    (null, null, false, { } count) => Draws(law, count, parsed.GetValue(seed) ?? "1"),
                    _ => throw new BadInputException("Give only one of --at, --quantiles, --moments and --draw."),
                };
            Print(header, rows);
        });
        return command;
    }

    // Rounded to their accuracy, so that a moment which vanishes prints as 0.
    public static double[] Moments(Law law) =>
        Array.ConvertAll([law.Mean, law.Variance, law.Skewness, law.Kurtosis], moment => Math.Round(moment, 12));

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

    private static (string[], double[][]) Densities(Law law, string points, bool withUpperTail)
    {
        string[] header =
            law == Law.FKpz ? ["x", "f"] : withUpperTail ? ["x", "pdf", "cdf", "sf"] : ["x", "pdf", "cdf"];
        double[] Row(double x) => new[] { x, law.Pdf(x), law.Cdf(x), law.UpperTail(x) }[..header.Length];
        return (header, [.. Numbers("at", points, double.MinValue, double.MaxValue).Select(Row)]);
    }

    private static (string[], double[][]) Quantiles(string chances, Func<double, double> inverse) =>
        (["probability", "x"], [.. Numbers("quantiles", chances, 0, 1).Select(q => new[] { q, inverse(q) })]);

    private static (string[], double[][]) Draws(Law law, string count, string seed)
    {
        double[] values = law.Draw(
            (int)Values.Count("draw", count, 1, MostRows), (ulong)Values.Count("seed", seed, 0, ulong.MaxValue));
        return (["x"], Array.ConvertAll(values, value => new[] { value }));
    }

    private static IEnumerable<double> Numbers(string key, string text, double least, double most) =>
        Values.Items(key, text, MostRows).Select(item => Values.Real(key, item, least, most));

    private static string Json(string[] header, double[][] rows) =>
        Summary.Text(
            new JsonObject(
                header.Select(
                    (name, column) =>
                        KeyValuePair.Create(name, (JsonNode?)Summary.List(rows, row => Summary.Number(row[column]))))));
}
