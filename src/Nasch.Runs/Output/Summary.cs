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

    private static JsonObject Of(PointResult point)
    {
        var json = new JsonObject { ["model"] = Of(point.Model), ["hydro"] = Of(point.Hydro) };
        if (point.Exact is { } exact)
            json["exact"] = Of(exact);
        if (point.CoefficientSizes is { } hydro)
            json["hydro"]!["sizes"] = Of(hydro, point.Hydro.KappaCutoff);
        if (point.PeakDensity.IsKnown)
            json["peak_density"] = Of(point.PeakDensity);
        if (point.Traffic is { } traffic)
            json["traffic"] = TrafficSummary.Json(traffic);
        if (point.Road is { } road)
            json["road"] = RoadSummary.Json(road, point.Capacity);
        if (point.TwoDensities is { } both)
        {
            json["two_densities"] = ModeSummary.Json(both);
            json["modes"] = List(point.Modes, ModeSummary.Json);
        }

        if (point.Relaxation is { } relaxation)
            json["relaxation"] = Of(relaxation);
        if (point.Lanes.Count > 0)
            json["lanes"] = new JsonObject { ["meet_at"] = point.LanesMeetAt, ["times"] = List(point.Lanes, Of) };
        if (point.Verdict is { } verdict)
        {
            json["law"] = point.Laws.Name;
            json["structure"] = List(point.Structure, Of);
            json["current"] = List(point.Current, Of);
            json["z"] = Of(point.Z);
            json["z_between"] = List(point.ZBetweenTimes, Of);
            json["z_peak"] = Of(point.PeakZ);
            json["z_peak_between"] = List(point.PeakZBetweenTimes, Of);
            json["limit"] = Of(point.Limits);
            json["linear_part"] = Of(point.Limits.LinearPart);
            json["onset"] = point.Onset;
            json["verdict"] = Words.Name(verdict);
            json["reasons"] = List(point.Reasons, reason => reason);
        }

        if (point.Forecast is { } forecast)
            json["forecast"] = new JsonObject { ["t"] = forecast.Time, ["effort"] = forecast.Effort };
        if (point is not { Verdict: null, TwoDensities: null })
            json["sizes"] = point.SamplingSizes is { } plan ? Of(plan) : null;

        if (point.Warnings.Count > 0)
            json["warnings"] = List(point.Warnings, warning => warning);
        return json;
    }

    public static JsonObject Of(Model model)
    {
        var json = new JsonObject { ["name"] = model.Rule.Name, [Setting.Density.Key] = null };
        foreach (Setting setting in Setting.All)
        {
            if (setting.Reported(model) is { } value)
                json[setting.Key] = setting.Counts ? JsonValue.Create((int)value) : value;
        }

        if (model.Rule is TextRule rule)
        {
            json["rule"] = rule.Text.Source;
            json["parameters"] =
                new JsonObject(rule.Parameters.Select(one => KeyValuePair.Create(one.Key, Number(one.Value))));
        }

        return json;
    }

    private static JsonObject Of(Coefficients coefficients)
    {
        JsonObject json = new(
            Quantity.All.Select(quantity =>
                KeyValuePair.Create(quantity.Key, (JsonNode?)Of(quantity.Of(coefficients)))));
        if (coefficients.Diffusivity is { } diffusivity)
            json["fitted_diffusivity"] = diffusivity;
        return json;
    }

    public static JsonObject Of(Limits limits) =>
        new()
        {
            ["z"] = Of(limits.Z),
            ["variance"] = Of(limits.Variance),
            ["skewness"] = Of(limits.Skewness),
            ["kurtosis"] = Of(limits.Kurtosis),
        };

    public static JsonObject? Of(LinearPart? part) => part is null ? null : new()
    {
        ["t"] = part.Time,
        ["share"] = Of(part.Share),
        ["share_bound"] = Number(part.ShareBound),
        ["bound"] = Number(part.Bound),
    };

    private static JsonObject Of(LaneResult lanes) =>
        new()
        {
            ["t"] = lanes.Time,
            ["gap"] = Of(lanes.Gap),
            ["noise_gap"] = Number(lanes.NoiseGap),
        };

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

    public static JsonObject Of(StructureResult structure) =>
        new()
        {
            ["t"] = structure.Time,
            ["distance"] = Of(structure.Distance),
            ["skewness"] = Of(structure.Skewness),
            ["peak"] = Of(structure.Peak),
            ["noise_distance"] = Number(structure.NoiseDistance),
        };

    public static JsonObject Of(CurrentResult current) =>
        new()
        {
            ["t"] = current.Time,
            ["variance"] = Of(current.Variance),
            ["skewness"] = Of(current.Skewness),
            ["kurtosis"] = Of(current.Kurtosis),
            ["distance"] = Of(current.Distance),
            ["mean_shift"] = Of(current.MeanShift),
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
