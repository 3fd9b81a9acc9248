using System.Text.Json.Nodes;
using Nasch.Jobs;
using Nasch.Results;
using Nasch.Statistics;

namespace Nasch.Runs.Output;

/// <summary>The traffic of a bare run, as JSON and as tables. Real units are added beside cells and steps.</summary>
internal static class TrafficSummary
{
    public static JsonObject Json(TrafficResult traffic)
    {
        var json = new JsonObject { ["mean_speed"] = Summary.Of(traffic.MeanSpeed) };
        foreach (Distribution distribution in traffic.Distributions)
            json[distribution.Key] = Summary.List(distribution.Shares, Summary.Of);
        foreach (KindTraffic kind in traffic.Kinds)
        {
            json[kind.Name] = new JsonObject(kind.Distributions.Select(one =>
                KeyValuePair.Create(one.Key, (JsonNode?)Summary.List(one.Shares, Summary.Of))))
            {
                ["density"] = kind.Density,
                ["flow"] = Summary.Of(kind.Flow),
                ["mean_speed"] = Summary.Of(kind.MeanSpeed),
            };
        }

        if (traffic.Detector is { } detector)
            json["detector"] = Json(detector);
        if (traffic.Units is { } units)
        {
            json["units"] = new JsonObject(
                traffic.Columns()[1..4].Select(one => KeyValuePair.Create(one.Key, (JsonNode?)Summary.Of(one.Value))))
            {
                ["cell_length"] = units.CellLength,
                ["step_time"] = units.StepTime,
            };
        }

        return json;
    }

    public static JsonObject Json(DetectorReading<Estimate> detector) => new()
    {
        ["flow"] = Summary.Of(detector.Flow),
        ["occupancy"] = Summary.Of(detector.Occupancy),
        ["speed"] = Summary.Of(detector.Speed),
    };

    public static IEnumerable<Curve> Curves(TrafficResult traffic)
    {
        IEnumerable<Distribution> ofKinds =
            traffic.Kinds.SelectMany(
                kind => kind.Distributions, (kind, one) => one with { Key = $"{one.Key}_of_{kind.Name}" });
        foreach ((string key, string value, _, var shares) in traffic.Distributions.Concat(ofKinds))
        {
            yield return new(
                key.Replace('_', '-'),
                [value.Replace(' ', '_'), "share", "error"],
                [.. shares.Select((share, at) => new[] { at, share.Value, share.Error })]);
        }

        RoadUnits units = traffic.Units ?? new();
        string[] header = ["minute", "flow", "occupancy", "speed", "vehicles_per_hour", "km_per_hour"];
        Range given = traffic.Units is null ? ..^2 : ..;
        double[] Row(DetectorReading<double> read, int minute) =>
        [
            minute + 1, read.Flow, read.Occupancy, read.Speed,
            read.Flow * units.PerHour, read.Speed * units.KilometresPerHour,
        ];
        yield return new("detector", header[given], [.. traffic.Minutes.Select(Row).Select(row => row[given])]);
    }
}
