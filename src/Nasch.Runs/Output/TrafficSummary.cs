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
        static JsonObject Shares(IEnumerable<Distribution> all) =>
            Summary.Object(all, one => one.Key, one => Summary.List(one.Shares));

        JsonObject json = Shares(traffic.Distributions);
        json.Insert(0, "mean_speed", Summary.Of(traffic.MeanSpeed));
        if (traffic.LaneShares.Count > 0)
            json["lane_shares"] = Summary.List(traffic.LaneShares);
        foreach (KindTraffic kind in traffic.Kinds)
        {
            JsonNode own = json[kind.Name] = Shares(kind.Distributions);
            own["density"] = kind.Density;
            own["flow"] = Summary.Of(kind.Flow);
            own["mean_speed"] = Summary.Of(kind.MeanSpeed);
        }

        if (traffic.Detector is { } detector)
            json["detector"] = Json(detector, []);
        if (traffic.Units is { } units)
        {
            JsonNode real = json["units"] = Summary.Object(traffic.InUnits, at => at.Key, at => Summary.Of(at.Value));
            real["cell_length"] = units.CellLength;
            real["step_time"] = units.StepTime;
        }

        return json;
    }

    /// <summary>Adds a detector's readings to an object.</summary>
    public static JsonObject Json(DetectorReading<Estimate> detector, JsonObject json)
    {
        json["flow"] = Summary.Of(detector.Flow);
        json["occupancy"] = Summary.Of(detector.Occupancy);
        json["speed"] = Summary.Of(detector.Speed);
        return json;
    }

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
