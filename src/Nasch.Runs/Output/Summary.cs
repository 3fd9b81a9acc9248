using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Runs.Output;

/// <summary>summary.json. It holds results only, so equal jobs give equal bytes. What is undefined is null.</summary>
internal static class Summary
{
    public const int Format = 1;

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Text(JsonNode document) => document.ToJsonString(Layout) + "\n";

    public static JsonObject Of(IReadOnlyList<PointResult> points) =>
        new() { ["format"] = Format, ["points"] = List(points, Of) };

    public static JsonObject Of(Estimate estimate) =>
        new() { ["value"] = Number(estimate.Value), ["error"] = Number(estimate.Error) };

    public static JsonNode? Number(double value) => double.IsFinite(value) ? value + 0.0 : null;

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static JsonArray List(IEnumerable<string> sentences) => List(sentences, sentence => sentence);

    public static JsonArray List(IEnumerable<Estimate> estimates) => List(estimates, Of);

    public static JsonObject Object<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), value(item))));

    private static JsonObject Of(PointResult point)
    {
        var json = new JsonObject { ["model"] = Of(point.Model), ["hydro"] = Of(point.Hydro) };
        if (point.Exact is { } exact)
            json["exact"] = Of(exact);
        if (point.CoefficientSizes is { } hydro)
            json["hydro"]!["sizes"] = Of(hydro, point.Hydro.KappaCutoff);
        if (point.PeakDensity.IsKnown)
            json["peak_density"] = Of(point.PeakDensity);
        if (point.PeakE.IsKnown)
            json["peak_E"] = Of(point.PeakE);
        if (point.Top is { } top)
            (json["capacity"], json["capacity_density"]) = (Of(top.Flow), Of(top.Density));
        if (point.Site.Numbers is { Count: > 0 } site)
            json["site"] = Object(site, one => one.Key, one => Number(one.Value));
        foreach ((string key, JsonNode? value) in KeysOf(point.Part))
            json[key] = value;
        if (point.Forecast is { } forecast)
            json["forecast"] = new JsonObject { ["t"] = forecast.Time, ["effort"] = forecast.Effort };
        if (point.Part is KpzResult or TwoModes)
            json["sizes"] = point.SamplingSizes is { } plan ? Of(plan) : null;
        if (point.Warnings.Count > 0)
            json["warnings"] = List(point.Warnings);
        return json;
    }

    private static IEnumerable<(string Key, JsonNode? Value)> KeysOf(IStudyPart? part) => part switch
    {
        KpzResult kpz => KpzSummary.Keys(kpz),
        TrafficResult traffic => [("traffic", TrafficSummary.Json(traffic))],
        RelaxationResult relaxation => [("relaxation", Of(relaxation))],
        RoadResult road => [("road", RoadSummary.Json(road))],
        TwoModes(var stationary, var modes) =>
            [("two_densities", ModeSummary.Json(stationary)), ("modes", List(modes, ModeSummary.Json))],
        _ => [],
    };

    public static JsonObject Of(Model model)
    {
        var json = new JsonObject { ["name"] = model.Rule.Name, [Setting.Density.Key] = null };
        foreach (Setting setting in Setting.All)
        {
            if (setting.Reported(model) is { } value)
                json[setting.Key] = setting.Counts ? JsonValue.Create((int)value) : value;
        }

        if (model.IsContinuous is true)
            json["update"] = "continuous";
        if (model.Cells is { } cells)
            json["cells"] = List(cells.Columns.Keys);
        foreach (TextRule rule in model.Texts)
            json[rule.Text.ChangesLanes ? "lane_rule" : "rule"] = rule.Text.Source;
        if (model.Texts.Any())
            json["parameters"] = Object(model.Parameters, one => one.Key, one => Number(one.Value));
        if (model.OwnKinds is { } kinds)
        {
            json["kinds"] =
                Object(kinds, kind => kind.Name, kind => Object(kind.Values, one => one.Key, one => Number(one.Value)));
        }

        return json;
    }

    private static JsonObject Of(Coefficients coefficients)
    {
        JsonObject json = Object(Quantity.All, quantity => quantity.Key, quantity => Of(quantity.Of(coefficients)));
        if (coefficients.Diffusivity is { } diffusivity)
            json["fitted_diffusivity"] = diffusivity;
        return json;
    }

    private static JsonObject Of(RelaxationResult relaxation) =>
        new()
        {
            ["length"] = relaxation.Length,
            ["realisations"] = relaxation.Realisations,
            ["starts"] = List(relaxation.Histories, history => history.Start),
            ["meet_at"] = Number(relaxation.MeetingTime),
            ["slowest_rate"] = Of(relaxation.Wave?.Rate ?? Estimate.Unknown),
            ["scaled_slowest_rate"] = Of(relaxation.Wave?.ScaledRate ?? Estimate.Unknown),
        };

    private static JsonObject Of(CoefficientSizes plan, int kappaCutoff) =>
        new()
        {
            ["length"] = plan.Length,
            ["cars"] = plan.Cars,
            ["density_step"] = (double)plan.CarStep / plan.Length,
            ["realisations"] = plan.Realisations,
            ["relax"] = plan.Relax,
            ["steps"] = plan.Steps,
            ["kappa_cutoff"] = kappaCutoff,
        };

    private static JsonObject Of(SamplingSizes plan) =>
        new()
        {
            ["length"] = plan.Length,
            ["realisations"] = plan.Realisations,
            ["origins"] = plan.Origins,
            ["tau"] = plan.Tau,
            ["relax"] = plan.Relax,
        };
}
