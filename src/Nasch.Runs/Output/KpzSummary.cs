using System.Text.Json.Nodes;
using Nasch.Results;
using Nasch.Studies;
using static Nasch.Runs.Output.Summary;

namespace Nasch.Runs.Output;

/// <summary>One density against its laws, as JSON and as tables. A ring, a mode and a road use the same keys.</summary>
internal static class KpzSummary
{
    /// <summary>All that a ring has.</summary>
    public static IEnumerable<(string Key, JsonNode? Value)> Keys(KpzResult kpz) =>
    [
        .. kpz.Lanes is [] ? [] : new (string, JsonNode?)[]
        {
            ("lanes", new JsonObject { ["meet_at"] = kpz.LanesMeetAt, ["times"] = List(kpz.Lanes, Json) }),
        },
        ("law", kpz.Laws.Name),
        ("structure", List(kpz.Structure, Json)),
        ("current", List(kpz.Current, Json)),
        .. kpz.Covariance is [] ? [] : new (string, JsonNode?)[] { ("covariance", List(kpz.Covariance, Json)) },
        ("z", Of(kpz.Z.Overall)),
        ("z_between", List(kpz.Z.Between)),
        ("z_peak", Of(kpz.PeakZ.Overall)),
        ("z_peak_between", List(kpz.PeakZ.Between)),
        ("limit", Json(kpz.Limits)),
        ("linear_part", kpz.Limits.LinearPart is { } part ? Json(part) : null),
        ("onset", kpz.Onset),
        ("verdict", kpz.Verdict is { } verdict ? Words.Name(verdict) : null),
        ("reasons", List(kpz.Reasons)),
    ];

    /// <summary>Adds some of those keys to an object, in the order in which they are named.</summary>
    public static JsonObject AddKeys(this JsonObject json, KpzResult kpz, params string[] keys)
    {
        Dictionary<string, JsonNode?> all = Keys(kpz).ToDictionary();
        foreach (string key in keys)
            json[key] = all[key];
        return json;
    }

    public static IEnumerable<Curve> Curves(KpzResult kpz)
    {
        foreach (StructureResult structure in kpz.Structure)
        {
            yield return new($"structure-t{structure.Time}", structure.Collapse, "y", "scaled_S", "error", "exact");
            yield return new($"structure-unscaled-t{structure.Time}", structure.Unscaled, "x", "S", "error", "exact");
        }

        foreach (CurrentResult current in kpz.Current)
            yield return new($"current-t{current.Time}", current.Collapse, "chi", "pdf", "error", "exact");
        foreach (CovarianceResult covariance in kpz.Covariance)
            yield return CurveOf(covariance);
        if (kpz.Approach is { } approach)
        {
            yield return new("limit-z", approach.Z.Points, "t", "z", "error", "fit");
            yield return new("limit-variance", approach.Variance.Points, "t", "variance", "error", "fit");
            yield return new("limit-skewness", approach.Skewness.Points, "t", "skewness", "error", "fit");
            yield return new("limit-kurtosis", approach.Kurtosis.Points, "t", "kurtosis", "error", "fit");
        }

        foreach (LaneResult lanes in kpz.Lanes)
        {
            yield return new($"on-lane-t{lanes.Time}", lanes.OnLane, "y", "scaled_S", "error", "exact");
            yield return new($"cross-lane-t{lanes.Time}", lanes.CrossLane, "y", "scaled_S", "error", "exact");
        }
    }

    public static Curve CurveOf(CovarianceResult at) =>
        new(Words.Of($"covariance-t{at.Time}"), at.Curve, "y", "covariance", "error", "exact");

    public static JsonObject Json(CovarianceResult at)
    {
        var json = new JsonObject
        {
            ["t"] = at.Time,
            ["law"] = at.Law.Key,
            ["y"] = List(at.Curve, point => Number(point.X)),
            ["values"] = List(at.Curve.Select(point => point.Y)),
            ["distance"] = Of(at.Distance),
        };
        if (at.Other is { } other)
            json["other_distance"] = Of(other.Distance);
        return json;
    }

    private static JsonObject Json(Limits limits) => new()
    {
        ["z"] = Of(limits.Z),
        ["variance"] = Of(limits.Variance),
        ["skewness"] = Of(limits.Skewness),
        ["kurtosis"] = Of(limits.Kurtosis),
    };

    private static JsonObject Json(LinearPart part) => new()
    {
        ["t"] = part.Time,
        ["share"] = Of(part.Share),
        ["share_bound"] = Number(part.ShareBound),
        ["bound"] = Number(part.Bound),
    };

    private static JsonObject Json(LaneResult lanes) =>
        new() { ["t"] = lanes.Time, ["gap"] = Of(lanes.Gap), ["noise_gap"] = Number(lanes.NoiseGap) };

    private static JsonObject Json(StructureResult structure) => new()
    {
        ["t"] = structure.Time,
        ["distance"] = Of(structure.Distance),
        ["skewness"] = Of(structure.Skewness),
        ["peak"] = Of(structure.Peak),
        ["noise_distance"] = Number(structure.NoiseDistance),
    };

    public static JsonObject Json(CurrentResult current) => new()
    {
        ["t"] = current.Time,
        ["variance"] = Of(current.Variance),
        ["skewness"] = Of(current.Skewness),
        ["kurtosis"] = Of(current.Kurtosis),
        ["distance"] = Of(current.Distance),
        ["mean_shift"] = Of(current.MeanShift),
    };
}
