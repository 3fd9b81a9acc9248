using Nasch.Language;

namespace Nasch.Models;

/// <summary>
/// The text rules that come with Nasch. Stored runs may name them, so what they compute never changes.
/// </summary>
internal static class Gallery
{
    /// <summary>A built-in model has the plain name nasch.</summary>
    public static IReadOnlyList<string> Names { get; } =
        ["nasch-text", "anticipation", "takayasu", "benjamin-johnson-hui", "brake-light", "three-phase"];

    /// <summary>The first is the paper's.</summary>
    public static IReadOnlyList<string> LaneNames { get; } = ["symmetric", "keep-right"];

    public static TextRule Symmetric => field ??= Find(LaneNames[0], ofLanes: true)!;

    private static Lazy<Dictionary<string, RuleText>> Texts { get; } =
        new(() => Names.Concat(LaneNames).ToDictionary(name => name, Read));

    public static TextRule? Find(string name, bool ofLanes = false) =>
        (ofLanes ? LaneNames : Names).FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
            is { } found ? new(Texts.Value[found]) { Origin = found } : null;

    public static string? NameOf(RuleText text) =>
        (text.ChangesLanes ? LaneNames : Names).FirstOrDefault(name => Texts.Value[name].Bare == text.Bare);

    private static RuleText Read(string name)
    {
        bool ofLanes = LaneNames.Contains(name);
        using var file = new StreamReader(
            typeof(Gallery).Assembly.GetManifestResourceStream(ofLanes ? $"{name}.lanes" : $"{name}.rule")!);
        return new(file.ReadToEnd(), ofLanes ? [] : null);
    }
}
