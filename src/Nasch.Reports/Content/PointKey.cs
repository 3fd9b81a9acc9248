using Nasch.Jobs;
using Nasch.Models;
using Nasch.Reports.Figures;
using Nasch.Reports.Typography;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>A number of the model or of its site that a study can sweep.</summary>
/// <param name="Name">As tables and files have it.</param>
/// <param name="Symbol">In a legend.</param>
/// <param name="AxisLabel">On an axis.</param>
/// <param name="Of">Its value at a point, or NaN.</param>
/// <param name="Whole">Whether it is a whole number.</param>
internal sealed record PointKey(
    string Name, string Symbol, string AxisLabel, Func<PointResult, double> Of, bool Whole = false)
{
    public static PointKey Rule { get; } = new("model", "model", "model", _ => double.NaN);

    private static readonly Dictionary<Setting, PointKey> OfSetting = Setting.All.ToDictionary(
        setting => setting,
        setting => new PointKey(
            setting.Key, setting.Symbol, setting.Label, at => setting.Given(at.Model) ?? double.NaN, setting.Counts)
        {
            AppliesTo = model => setting.Affects(model) && setting.Given(model) is not null,
        });

    public static PointKey Vmax => OfSetting[Setting.Vmax];

    public static PointKey P => OfSetting[Setting.P];

    public static PointKey Density => OfSetting[Setting.Density];

    public static PointKey Alpha => OfSetting[Setting.Alpha];

    public static PointKey Beta => OfSetting[Setting.Beta];

    public static PointKey Length { get; } = OfSite(Site.LengthKey) with { Symbol = "L", AxisLabel = "length L" };

    public Axis Axis => new(AxisLabel) { WholeNumbers = Whole, Key = Name };

    /// <summary>Whether the key is worth naming for a model, even if it is not swept.</summary>
    public Func<Model, bool> AppliesTo { get; private init; } = _ => false;

    /// <summary>Whether it is a parameter of a text rule, which other rules lack or mean otherwise.</summary>
    public bool IsOfOneRule { get; private init; }

    /// <summary>Of a light's cycle, the names of its green and its red.</summary>
    public string[] Parts => Name.EndsWith("_cycle", StringComparison.Ordinal) && !IsOfOneRule
        ? [Name[..^5] + "green", Name[..^5] + "red"]
        : [];

    /// <summary>Those of all models, and these points' own. The best for an axis is last.</summary>
    public static PointKey[] For(IReadOnlyList<PointResult> points) =>
    [
        Rule,
        .. Setting.OfDriving.Concat(Setting.OfKinds.Reverse()).Select(setting => OfSetting[setting]),
        .. points.SelectMany(point => point.Model.OwnNumbers.Keys).Distinct().Select(name =>
            new PointKey(name, name, name, point => point.Model.OwnNumbers.GetValueOrDefault(name, double.NaN))
            {
                AppliesTo = model => model.OwnNumbers.ContainsKey(name),
                IsOfOneRule = true,
            }),
        .. points.Take(1).SelectMany(point => point.Site.Numbers.Keys).Except([Site.LengthKey])
            .Reverse().Select(OfSite),
        Length,
        Beta,
        Alpha,
        Density,
    ];

    /// <summary>The keys with their values, as in "p = 0.25, ρ = 0.173". No line breaks within a pair.</summary>
    public static string Describe(IEnumerable<PointKey> keys, PointResult point) =>
        string.Join(
            ", ",
            keys.Where(key => !key.IsOfOneRule || key.AppliesTo(point.Model))
                .Select(key => key == Rule ? key.Text(point) : $"{key.Symbol}\u00A0=\u00A0{key.Text(point)}"));

    public string Text(PointResult point) => this == Rule ? point.Model.Rule.Name : Numerals.Of(Of(point));

    private static PointKey OfSite(string name)
    {
        string words = name.Replace('_', ' ');
        (string unit, bool isWhole) = words.Split(' ')[^1] switch
        {
            "cycle" or "green" or "red" or "offset" => (" (steps)", true),
            "rate" or "p" => ("", false),
            _ => ("", true),
        };
        return new(name, words, words + unit, at => at.Site.Numbers.GetValueOrDefault(name, double.NaN), isWhole);
    }
}
