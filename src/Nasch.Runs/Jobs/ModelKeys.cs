using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The settings of the model, each of which can be swept.</summary>
internal static class ModelKeys
{
    private const double MostCoupling = 1e6;
    private static readonly StudyKind[] OnRings = [.. Enum.GetValues<StudyKind>().Except([StudyKind.Road])];

    public static IReadOnlyList<JobKey> All { get; } =
    [
        JobKey.ForModel(
            "model", "NAME",
            "nasch (the default), slow-to-start, cruise-control, fukui-ishibashi, ssep, "
            + "overtaking, coupled-lanes, or from the gallery: "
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
        OfTrucks(Optional(
            "truck_share", "F", "The share of the vehicles that are trucks, for modes, simulate and spacetime.", 1,
            model => model.TruckShare, (model, value) => model with { TruckShare = value })),
        OfTrucks(Optional(
            "truck_p", "P", "The trucks' own p. By default that of the cars.", 1,
            model => model.TruckP, (model, value) => model with { TruckP = value })),
        OfTrucks(JobKey.ForModel(
            "truck_vmax", "N", "The trucks' top speed, up to vmax. By default 0.6 vmax, rounded.",
            text => (int?)Values.Count("truck_vmax", text, 1, Model.MaxVmax),
            model => model.TruckVmax, (model, value) => model with { TruckVmax = value })),
        OfTrucks(Optional(
            "coupling", "G",
            "For coupled-lanes, the factor by which each neighbour changes the chance to stay. Default 0.5.",
            MostCoupling, model => model.Coupling, (model, value) => model with { Coupling = value })),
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

    private static JobKey Optional(
        string name, string placeholder, string help, double most,
        Func<Model, double?> get, Func<Model, double?, Model> set) =>
        JobKey.ForModel(name, placeholder, help, text => Values.Real(name, text, 0, most), get, set);

    // The studies of one density take them only to point to modes.
    private static JobKey OfTrucks(JobKey key) =>
        key with { Studies = OnRings, Text = job => key.Text(job) is [_, ..] text ? text : null };

    private static JobKey OrAuto(JobKey density) => density with
    {
        Studies = OnRings,
        Apply = (job, text) => text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase)
            ? job with { AutoDensity = true }
            : JobKey.Sweep(
                job,
                density.Name,
                text,
                value => Values.Real(density.Name, value, 0, job.Models[0].Rule == Rule.CoupledLanes ? 2 : 1),
                (model, value) => model with { Density = value }),
        Text = job => job.AutoDensity ? "auto" : density.Text(job),
    };
}
