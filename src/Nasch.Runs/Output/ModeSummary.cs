using System.Text.Json.Nodes;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Runs.Output;

/// <summary>Two densities and their modes, as JSON and as tables.</summary>
internal static class ModeSummary
{
    public static JsonObject Json(TwoDensityResult result)
    {
        JsonObject json = Json(result.Measured);
        json.Insert(0, "densities", Summary.List(result.Densities, Summary.Number));
        if (result.Exact is { } exact)
            json["exact"] = Json(exact);
        json["findings"] = Summary.List(result.Findings, sentence => sentence);
        return json;
    }

    public static JsonObject Json(ModeResult mode)
    {
        var json = new JsonObject
        {
            ["velocity"] = Summary.Of(mode.Velocity),
            ["E"] = Summary.Of(mode.E),
            ["z"] = Summary.Of(mode.Z),
            ["class"] = mode.Class?.Name,
            ["other_classes"] = Summary.List(mode.OtherClasses, other => other.Name),
            ["structure"] = Summary.List(mode.Dynamics?.Structure ?? [], Summary.Of),
        };
        if (mode.Dynamics is not { } dynamics)
            return json;

        json["z_between"] = Summary.List(dynamics.ZBetweenTimes, Summary.Of);
        json["z_peak_between"] = Summary.List(dynamics.PeakZBetweenTimes, Summary.Of);
        if (mode.HasLaw)
        {
            json["current"] = Summary.List(dynamics.Current, Summary.Of);
            json["limit"] = Summary.Of(dynamics.Limits);
            json["linear_part"] = Summary.Of(dynamics.Limits.LinearPart);
        }

        if (dynamics.Verdict is { } verdict)
        {
            (json["verdict"], json["reasons"]) =
                (Words.Name(verdict), Summary.List(dynamics.Reasons, reason => reason));
        }

        if (mode.Class is ModeClass.Diffusive or null && dynamics.Hydro.Diffusivity is not null)
            json["fitted_diffusivity"] = dynamics.Hydro.Diffusivity;
        if (mode.Stable is { } law)
            json["stable_law"] = new JsonObject { ["z"] = law.Z, ["E"] = Summary.Number(law.E), ["side"] = law.Side };
        return json;
    }

    public static IEnumerable<Curve> Curves(IReadOnlyList<ModeResult> modes) =>
        from mode in modes.Index()
        where mode.Item.Dynamics is not null
        from curve in Curve.Of(mode.Item.Dynamics!)
        select curve with { Name = Words.Of($"mode{mode.Index + 1}-{curve.Name}") };

    private static JsonObject Json(ModeCoefficients found) => new()
    {
        ["flows"] = Vector(found.Flows),
        ["K"] = Matrix(found.Kappa),
        ["J"] = Matrix(found.Jacobian),
        ["asymmetry"] = Summary.Of(found.Asymmetry),
        ["velocities"] = Vector(found.Velocities),
        ["R"] = Matrix(found.R),
        ["G"] = Summary.List(found.G, Matrix),
        ["E"] = Vector(found.E),
    };

    private static JsonArray Vector(Estimate[] entries) => Summary.List(entries, Summary.Of);

    private static JsonArray Matrix(Estimate[][] rows) => Summary.List(rows, Vector);
}
