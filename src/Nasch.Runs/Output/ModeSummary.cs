using System.Text.Json.Nodes;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Runs.Output;

/// <summary>Two densities and their modes, as JSON.</summary>
internal static class ModeSummary
{
    public static JsonObject Json(TwoDensityResult result)
    {
        JsonObject json = Json(result.Measured);
        json.Insert(0, "densities", Summary.List(result.Densities, Summary.Number));
        if (result.Exact is { } exact)
            json["exact"] = Json(exact);
        json["findings"] = Summary.List(result.Findings);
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
        };
        json.AddKeys(mode.Dynamics?.Kpz ?? KpzResult.Unmeasured, "structure");
        if (mode.Dynamics?.Kpz is not { } dynamics)
            return json;

        json.AddKeys(dynamics, "z_between", "z_peak_between");
        if (mode.HasLaw)
            json.AddKeys(dynamics, "current", "limit", "linear_part");
        if (dynamics.Verdict is not null)
            json.AddKeys(dynamics, "verdict", "reasons");
        if (mode.Class is ModeClass.Diffusive or null && dynamics.Hydro.Diffusivity is not null)
            json["fitted_diffusivity"] = dynamics.Hydro.Diffusivity;
        if (mode.Stable is { } law)
            json["stable_law"] = new JsonObject { ["z"] = law.Z, ["E"] = Summary.Number(law.E), ["side"] = law.Side };
        return json;
    }

    private static JsonObject Json(ModeCoefficients found) => new()
    {
        ["flows"] = Summary.List(found.Flows),
        ["K"] = Matrix(found.Kappa),
        ["J"] = Matrix(found.Jacobian),
        ["asymmetry"] = Summary.Of(found.Asymmetry),
        ["velocities"] = Summary.List(found.Velocities),
        ["R"] = Matrix(found.R),
        ["G"] = Summary.List(found.G, Matrix),
        ["E"] = Summary.List(found.E),
    };

    private static JsonArray Matrix(Estimate[][] rows) => Summary.List(rows, Summary.List);
}
