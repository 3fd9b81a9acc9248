using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The settings of the model, each of which can be swept.</summary>
internal static class ModelKeys
{
    private static readonly StudyKind[] OnRings = [.. Enum.GetValues<StudyKind>().Except([StudyKind.Road])];

    public static IReadOnlyList<JobKey> All { get; } =
    [
        JobKey.ForModel(
            "model", "NAME",
            "nasch (the default), slow-to-start, cruise-control, fukui-ishibashi, ssep, or from the gallery: "
                + $"{string.Join(", ", Gallery.Names)}.",
            RuleCatalog.Find, model => model.Rule, (model, value) => model with { Rule = value }),
        RuleKeys.Rule,
        RuleKeys.Set,
        JobKey.ForModel(
            "lanes", "1|2", "Number of lanes. Default 1.", text => (int)Values.Count("lanes", text, 1, 2),
            model => model.Lanes, (model, value) => model with { Lanes = value }),
        JobKey.ForModel(
            "vmax", "N", "Top speed, from 1 to 63. Default 3.",
            text => (int)Values.Count("vmax", text, 1, Model.MaxVmax),
            model => model.Vmax, (model, value) => model with { Vmax = value }),
        Fraction(
            "p", "P", "Probability of slowing down. Default 0.25.",
            model => model.P, (model, value) => model with { P = value }),
        Fraction(
            "p0", "P", "For slow-to-start, probability that a standing car stays put. Default 0.5.",
            model => model.P0, (model, value) => model with { P0 = value }),
        Fraction(
            "p_change", "P", "On two lanes, probability of a wanted, safe lane change. Default 0.5.",
            model => model.PChange, (model, value) => model with { PChange = value }) with { Studies = OnRings },
        OrAuto(Fraction(
            "density", "RHO",
            "Cars per cell, or auto for the density at which E is largest. Default 0.173. "
                + "A list or from:to:step, here or on any flag above, makes a sweep.",
            model => model.Density, (model, value) => model with { Density = value })),
        .. RoadKeys.Chances,
    ];

    private static JobKey Fraction(
        string name, string placeholder, string help, Func<Model, double> get, Func<Model, double, Model> set) =>
        JobKey.ForModel(name, placeholder, help, text => Values.Real(name, text, 0, 1), get, set);

    private static JobKey OrAuto(JobKey density) => density with
    {
        Studies = OnRings,
        Apply = (job, text) => text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase)
            ? job with { AutoDensity = true }
            : density.Apply(job, text),
        Text = job => job.AutoDensity ? "auto" : density.Text(job),
    };
}
