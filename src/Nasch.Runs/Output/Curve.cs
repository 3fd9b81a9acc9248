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
    public static IEnumerable<Curve> Of(PointResult point) => Of(point.Hydro, point.Part);

    /// <summary>Those of a mode, a light or an empty road, which are named after it. None for null.</summary>
    public static IEnumerable<Curve> Of(string owner, KpzResult? kpz) =>
        kpz is null ? [] : Of(kpz.Hydro, kpz).Select(curve => curve with { Name = $"{owner}-{curve.Name}" });

    private static IEnumerable<Curve> Of(Coefficients hydro, IStudyPart? part)
    {
        Curve[] all =
        [
            new("kappa", hydro.KappaByCutoff, "cutoff", "kappa", "error"),
            new("flow", hydro.FlowByDensity, "density", "flow", "error"),
            .. part switch
            {
                KpzResult kpz => KpzSummary.Curves(kpz),
                TrafficResult traffic => TrafficSummary.Curves(traffic),
                RelaxationResult relaxation => Of(relaxation),
                RoadResult road => RoadSummary.Curves(road),
                TwoModes both => both.Modes.SelectMany((mode, index) => Of($"mode{index + 1}", mode.Dynamics?.Kpz)),
                _ => [],
            },
        ];
        return all.Where(curve => curve.Rows.Count > 0);
    }

    private static IEnumerable<Curve> Of(RelaxationResult relaxation)
    {
        const string Time = "scaled_time";
        yield return new("longest-wave", relaxation.Wave?.Correlation ?? [], Time, "correlation", "error", "kpz");
        foreach ((string start, var flow, var roughness) in relaxation.Histories)
        {
            yield return new($"flow-from-{start}", flow, Time, "flow", "error", "stationary");
            yield return new($"roughness-from-{start}", roughness, Time, "scaled_roughness", "error");
        }
    }

    private static double[] Row(CurvePoint point) => [point.X, point.Y.Value, point.Y.Error, point.Exact];
}
