using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Runs.Output;

/// <summary>A curve as files hold it.</summary>
internal sealed record Curve(string Name, string[] Header, IReadOnlyList<double[]> Rows)
{
    /// <summary>A fourth name in the header asks for the theory's value.</summary>
    public Curve(string name, IReadOnlyList<CurvePoint> points, params string[] header)
        : this(name, header, [.. points.Select(point => Row(point)[..header.Length])]) { }

    /// <summary>Every curve that was measured at a point. The CSV and HDF5 files both follow this list.</summary>
    public static IEnumerable<Curve> Of(PointResult point) => Possible(point)
        .Concat(point.Traffic is null ? [] : TrafficSummary.Curves(point.Traffic))
        .Concat(point.Road is null ? [] : RoadSummary.Curves(point.Road))
        .Concat(ModeSummary.Curves(point.Modes))
        .Where(curve => curve.Rows.Count > 0);

    private static double[] Row(CurvePoint point) => [point.X, point.Y.Value, point.Y.Error, point.Exact];

    private static IEnumerable<Curve> Possible(PointResult point)
    {
        yield return new("kappa", point.Hydro.KappaByCutoff, "cutoff", "kappa", "error");
        yield return new("flow", point.Hydro.FlowByDensity, "density", "flow", "error");
        foreach (StructureResult structure in point.Structure)
        {
            yield return new($"structure-t{structure.Time}", structure.Collapse, "y", "scaled_S", "error", "exact");
            yield return new($"structure-unscaled-t{structure.Time}", structure.Unscaled, "x", "S", "error", "exact");
        }

        foreach (CurrentResult current in point.Current)
            yield return new($"current-t{current.Time}", current.Collapse, "chi", "pdf", "error", "exact");
        if (point.Approach is { } approach)
        {
            yield return new("limit-z", approach.Z.Points, "t", "z", "error", "fit");
            yield return new("limit-variance", approach.Variance.Points, "t", "variance", "error", "fit");
            yield return new("limit-skewness", approach.Skewness.Points, "t", "skewness", "error", "fit");
            yield return new("limit-kurtosis", approach.Kurtosis.Points, "t", "kurtosis", "error", "fit");
        }

        foreach (LaneResult lanes in point.Lanes)
        {
            yield return new($"on-lane-t{lanes.Time}", lanes.OnLane, "y", "scaled_S", "error", "exact");
            yield return new($"cross-lane-t{lanes.Time}", lanes.CrossLane, "y", "scaled_S", "error", "exact");
        }

        yield return new(
            "longest-wave", point.Relaxation?.Wave?.Correlation ?? [], "scaled_time", "correlation", "error", "kpz");
        foreach (StartHistory history in point.Relaxation?.Histories ?? [])
        {
            yield return new($"flow-from-{history.Start}", history.Flow, "scaled_time", "flow", "error", "stationary");
            yield return new(
                $"roughness-from-{history.Start}",
                history.Roughness,
                "scaled_time",
                "scaled_roughness",
                "error");
        }
    }
}
