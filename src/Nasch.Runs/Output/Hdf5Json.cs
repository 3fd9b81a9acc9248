using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using PureHDF;

namespace Nasch.Runs.Output;

/// <summary>
/// Mirrors JSON in HDF5, so that a new result needs no code here. An object is a group, a single value an attribute,
/// an estimate the pair (value, error), and a list of objects a group of columns. Nulls and empty lists are left out.
/// </summary>
internal static class Hdf5Json
{
    public static void Fill(H5Group group, IEnumerable<KeyValuePair<string, JsonNode?>> members)
    {
        foreach ((string name, JsonNode? node) in members)
        {
            if (node is JsonValue value)
                group.Attributes[name] = Single(value);
            else if (node is JsonArray { Count: > 0 } list)
                group[name] = Stack([.. list]);
            else if (node is JsonObject inner)
                group[name] = IsEstimate(inner) ? Pair(inner) : Group(inner);
        }
    }

    private static H5Group Group(IEnumerable<KeyValuePair<string, JsonNode?>> members)
    {
        var group = new H5Group();
        Fill(group, members);
        return group;
    }

    private static object Single(JsonValue value) => value.GetValueKind() switch
    {
        JsonValueKind.String => value.GetValue<string>(),
        JsonValueKind.Number => IsWhole(value) ? Whole(value) : (object)Real(value),
        JsonValueKind kind => kind == JsonValueKind.True ? 1L : 0L,
    };

    private static object Stack(JsonNode?[] items)
    {
        if (items.All(IsWhole))
            return Array.ConvertAll(items, item => Whole(item!));
        if (items.All(item => item is null || item.GetValueKind() == JsonValueKind.Number))
            return Array.ConvertAll(items, Real);
        if (items.All(item => item?.GetValueKind() == JsonValueKind.String))
            return Array.ConvertAll(items, item => item!.GetValue<string>());
        if (items.All(item => item is null || IsEstimate(item)))
            return Hdf5Table.Of(Array.ConvertAll(items, Pair));
        if (!items.All(item => item is JsonObject))
            return Group(items.Select((item, index) => KeyValuePair.Create(Words.Of($"{index}"), item)));

        var columns = new H5Group();
        foreach (string name in items.SelectMany(item => item!.AsObject().Select(member => member.Key)).Distinct())
            columns[name] = Stack(Array.ConvertAll(items, item => item![name]));
        return columns;
    }

    private static bool IsEstimate(JsonNode node) =>
        node is JsonObject { Count: 2 } pair && pair.ContainsKey("value") && pair.ContainsKey("error");

    private static double[] Pair(JsonNode? estimate) => [Real(estimate?["value"]), Real(estimate?["error"])];

    // By type and not by value, so that p = 1 is stored as p = 0.25 is.
    private static bool IsWhole(JsonNode? node) => node is JsonValue value && value.GetValue<object>() is int or long;

    private static long Whole(JsonNode node) => Convert.ToInt64(node.GetValue<object>(), CultureInfo.InvariantCulture);

    private static double Real(JsonNode? node) =>
        node is null ? double.NaN : Convert.ToDouble(node.GetValue<object>(), CultureInfo.InvariantCulture);
}
