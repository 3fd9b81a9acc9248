using Nasch.Models;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Content;

/// <summary>A parameter of the model that a study can sweep.</summary>
internal sealed record ModelKey(string Symbol, string AxisLabel, Func<Model, double> Of, bool Whole = false)
{
    public static ModelKey Density { get; } = new("ρ", "density ρ", model => model.Density);

    public static ModelKey PChange { get; } =
        new("p_{change}", "lane-change probability p_{change}", model => model.PChange);

    public static IReadOnlyList<ModelKey> All { get; } =
    [
        new("lanes", "lanes", model => model.Lanes, Whole: true),
        new("v_{max}", "top speed v_{max}", model => model.Vmax, Whole: true),
        new("p", "slowdown probability p", model => model.P),
        PChange,
        Density,
    ];

    /// <summary>The keys with their values, as in "p = 0.25, ρ = 0.173". No line breaks within a pair.</summary>
    public static string Describe(IEnumerable<ModelKey> keys, Model model) =>
        string.Join(", ", keys.Select(key => $"{key.Symbol}\u00A0=\u00A0{Numerals.Of(key.Of(model))}"));
}
