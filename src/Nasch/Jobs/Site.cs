using System.Runtime.CompilerServices;
using Nasch.Models;

namespace Nasch.Jobs;

/// <summary>Where a model runs: the cells of its ring or road, if they are given, and what stands along it.</summary>
internal sealed record Site(int? Length, RoadLayout Layout)
{
    public const string LengthKey = "length", EntrySpeedKey = "entry_speed";

    // A report asks for every number of every point. A field would be copied along by 'with'.
    private static readonly ConditionalWeakTable<Site, OrderedDictionary<string, double>> Listed = [];

    public static Site Bare { get; } = new(null, RoadLayout.Bare);

    /// <summary>All that can be swept. A second light is light2, and so on.</summary>
    public IReadOnlyDictionary<string, double> Numbers => Listed.GetValue(this, site => site.List());

    public static string KeyOf(string thing, int index, string field) =>
        index == 0 ? $"{thing}_{field}" : Words.Of($"{thing}{index + 1}_{field}");

    private OrderedDictionary<string, double> List() => new(
        from one in (IEnumerable<(string Key, double? Value)>)
        [
            (LengthKey, Length),
            (EntrySpeedKey, Layout.EntrySpeed),
            .. Fields("light", Layout.Lights, light =>
            [
                ("cycle", light.Cycle), ("green", light.Green), ("red", light.Red), ("offset", light.Offset),
                ("cell", light.Cell),
            ]),
            .. Fields("ramp", Layout.Ramps, ramp => [("rate", ramp.Rate), ("cell", ramp.Cell)]),
            .. Fields("slow", Layout.Stretches, slow =>
                [("p", slow.P), ("vmax", slow.Vmax), ("from", slow.From), ("to", slow.To)]),
        ]
        where one.Value is not null
        select KeyValuePair.Create(one.Key, one.Value.GetValueOrDefault()));

    private static IEnumerable<(string, double?)> Fields<T>(
        string name, IReadOnlyList<T> things, Func<T, (string Name, double? Value)[]> fields) =>
        things.SelectMany((thing, index) => fields(thing).Select(one => (KeyOf(name, index, one.Name), one.Value)));
}
