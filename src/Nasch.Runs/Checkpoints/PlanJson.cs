using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Nasch.Models;
using Nasch.Randomness;

namespace Nasch.Runs.Checkpoints;

/// <summary>
/// Plans as JSON. The keys are the names of the records' members, so those names are part of the format.
/// </summary>
internal static class PlanJson
{
    private const int LineWidth = 120;

    // A rule or a table of cells is stored by its key, and is found again among those of the job that is being read.
    private static readonly ThreadLocal<IReadOnlyList<Model>> ModelsOfJob = new();

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutDerivedValues } },
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            new AsText<StreamKey>(key => key.Path, path => new(path)),
            new AsText<CellTable>(
                table => table.Digest,
                digest => ModelsOfJob.Value!.Select(model => model.Cells).First(table => table?.Digest == digest)!),
            new AsText<Rule>(
                rule => rule.Key,
                key => ModelsOfJob.Value!.SelectMany(model => model.Texts.Prepend(model.Rule))
                    .First(rule => rule.Key == key)),
        },
    };

    public static JsonNode Write<T>(T plan) => JsonSerializer.SerializeToNode(plan, Options)!;

    public static T Read<T>(JsonNode json, IReadOnlyList<Model> modelsOfJob)
    {
        ModelsOfJob.Value = modelsOfJob;
        return json.Deserialize<T>(Options)!;
    }

    public static string Compact(JsonNode? json) => json?.ToJsonString(Options) ?? "null";

    /// <summary>Indented, but with whatever fits on one line, so that a plan reads as a table.</summary>
    public static string Text(JsonNode json)
    {
        var text = new StringBuilder();
        Append(text, json, "", 0);
        return text.Append('\n').ToString();
    }

    private static void Append(StringBuilder text, JsonNode? json, string indent, int keyWidth)
    {
        string compact = Compact(json);
        if (json is not (JsonObject or JsonArray { Count: > 0 }) || json is JsonArray and [JsonValue, ..]
            || indent.Length + keyWidth + compact.Length < LineWidth)
        {
            text.Append(compact);
            return;
        }

        IEnumerable<(string Key, JsonNode? Value)> members = json is JsonObject named
            ? named.Select(member => ($"\"{member.Key}\": ", member.Value))
            : json.AsArray().Select(item => ("", item));
        text.Append(compact[0]);
        foreach ((int index, (string key, JsonNode? value)) in members.Index())
        {
            text.Append(index == 0 ? "\n" : ",\n").Append(indent).Append("  ").Append(key);
            Append(text, value, indent + "  ", key.Length);
        }

        text.Append('\n').Append(indent).Append(compact[^1]);
    }

    private static void LeaveOutDerivedValues(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo derived in type.Properties.Where(property => property.Set is null).ToArray())
            type.Properties.Remove(derived);
    }

    private sealed class AsText<T>(Func<T, string> write, Func<string, T> read) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            read(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(write(value));
    }
}
