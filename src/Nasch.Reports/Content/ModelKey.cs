using Nasch.Models;
using Nasch.Reports.Figures;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Content;

/// <summary>A parameter of the model that a study can sweep.</summary>
internal sealed record ModelKey(string Symbol, string AxisLabel, Func<Model, double> Of, bool Whole = false)
{
    public static ModelKey Rule { get; } = new("model", "model", _ => double.NaN);

    private static readonly Dictionary<Setting, ModelKey> OfSetting = Setting.All.ToDictionary(
        setting => setting,
        setting => new ModelKey(
            setting.Symbol, setting.Label, model => setting.Given(model) ?? double.NaN, setting.Counts)
        {
            AppliesTo = model => setting.Affects(model) && setting.Given(model) is not null,
        });

    public static ModelKey Vmax => OfSetting[Setting.Vmax];

    public static ModelKey P => OfSetting[Setting.P];

    public static ModelKey Density => OfSetting[Setting.Density];

    public static ModelKey Alpha => OfSetting[Setting.Alpha];

    public static ModelKey Beta => OfSetting[Setting.Beta];

    public Axis Axis => new(AxisLabel) { WholeNumbers = Whole };

    /// <summary>Whether the key is worth naming for a model.</summary>
    public Func<Model, bool> AppliesTo { get; private init; } = _ => true;

    /// <summary>Whether it is a parameter of a text rule, which other rules lack or mean otherwise.</summary>
    public bool IsOfOneRule { get; private init; }

    /// <summary>Those of all models, and the parameters of these models' rules.</summary>
    public static ModelKey[] For(IEnumerable<Model> models) =>
    [
        Rule,
        .. Setting.OfDriving.Concat(Setting.OfKinds.Reverse()).Select(setting => OfSetting[setting]),
        .. models.SelectMany(model => model.OwnNumbers.Keys).Distinct().Select(name =>
            new ModelKey(name, name, model => model.OwnNumbers.GetValueOrDefault(name, double.NaN))
            {
                AppliesTo = model => model.OwnNumbers.ContainsKey(name),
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
