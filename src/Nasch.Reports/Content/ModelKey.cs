using Nasch.Models;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Content;

/// <summary>A parameter of the model that a study can sweep.</summary>
internal sealed record ModelKey(string Symbol, string AxisLabel, Func<Model, double> Of, bool Whole = false)
{
    public static ModelKey Rule { get; } = new("model", "model", _ => double.NaN);

    public static ModelKey Vmax { get; } =
        new("v_{max}", "top speed v_{max}", model => model.Vmax, Whole: true)
        {
            AppliesTo = model => model.HasSpeeds,
        };

    public static ModelKey P { get; } = new("p", "slowdown probability p", model => model.P);

    public static ModelKey Density { get; } = new("ρ", "density ρ", model => model.Density)
    {
        AppliesTo = model => !model.IsOpen,
    };

    public static ModelKey Alpha { get; } = new("α", "entry probability α", model => model.Alpha ?? double.NaN)
    {
        AppliesTo = model => model.IsOpen,
    };

    public static ModelKey Beta { get; } = new("β", "exit probability β", model => model.Beta ?? double.NaN)
    {
        AppliesTo = model => model.IsOpen,
    };

    private static IReadOnlyList<ModelKey> Common { get; } =
    [
        Rule,
        new("lanes", "lanes", model => model.Lanes, Whole: true) { AppliesTo = model => model.Lanes == 2 },
        Vmax,
        P,
        new("p_{0}", "slow-start probability p_{0}", model => model.P0) { AppliesTo = model => model.UsesP0 },
        new("p_{change}", "lane-change probability p_{change}", model => model.PChange)
        {
            AppliesTo = model => model.Lanes == 2,
        },
        new("g", "coupling g", model => model.CouplingOfLanes) { AppliesTo = model => model.Rule is CoupledLanesRule },
        new("truck v_{max}", "top speed of trucks", model => model.TruckVmax ?? double.NaN, Whole: true)
        {
            AppliesTo = model => model.TruckVmax is not null,
        },
        new("truck p", "p of trucks", model => model.TruckP ?? double.NaN)
        {
            AppliesTo = model => model.TruckP is not null,
        },
        new("truck share", "share of trucks", model => model.TruckShare ?? 0) { AppliesTo = model => model.HasTrucks },
    ];

    /// <summary>Whether the key is worth naming for a model.</summary>
    public Func<Model, bool> AppliesTo { get; private init; } = _ => true;

    /// <summary>Whether it is a parameter of a text rule, which other rules lack or mean otherwise.</summary>
    public bool IsOfOneRule { get; private init; }

    /// <summary>Those of all models, and the parameters of these models' rules.</summary>
    public static ModelKey[] For(IEnumerable<Model> models) =>
    [
        .. Common,
        .. models.SelectMany(model => model.Parameters.Keys).Distinct().Select(name =>
            new ModelKey(name, name, model => model.Parameters.GetValueOrDefault(name, double.NaN))
            {
                AppliesTo = model => model.Parameters.ContainsKey(name),
                IsOfOneRule = true,
            }),
        Beta,
        Alpha,
        Density,
    ];

    /// <summary>The keys with their values, as in "p = 0.25, ρ = 0.173". No line breaks within a pair.</summary>
    public static string Describe(IEnumerable<ModelKey> keys, Model model) =>
        string.Join(
            ", ",
            keys.Where(key => !key.IsOfOneRule || key.AppliesTo(model))
                .Select(key => key == Rule ? key.Text(model) : $"{key.Symbol}\u00A0=\u00A0{key.Text(model)}"));

    public string Text(Model model) => this == Rule ? model.Rule.Name : Numerals.Of(Of(model));
}
