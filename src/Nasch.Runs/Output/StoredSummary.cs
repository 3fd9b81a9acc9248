using System.Text.Json;
using System.Text.Json.Nodes;
using Nasch.Runs.Files;

namespace Nasch.Runs.Output;

/// <summary>The summary.json that a folder holds, which tells what its results cover.</summary>
internal sealed record StoredSummary(int Points, bool IsPartial, IReadOnlyList<string> Figures)
{
    public const string Name = "summary.json";

    /// <summary>Null if it is missing or damaged.</summary>
    public static StoredSummary? Read(string folder)
    {
        try
        {
            return Disk.ReadText(Path.Combine(folder, Name)) is { } text && JsonNode.Parse(text) is JsonObject json
                ? new(
                    json["points"]?.AsArray().Count ?? 0,
                    json.ContainsKey("partial"),
                    [.. (json["figures"]?.AsArray() ?? []).Select(figure => $"{figure}")])
                : null;
        }
        catch (Exception damage) when (damage is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Returns whether it differs from the one that was there.</summary>
    public static bool Write(string folder, string text)
    {
        string path = Path.Combine(folder, Name);
        bool isNew = Disk.ReadText(path) != text;
        AtomicFile.WriteText(path, text);
        return isNew;
    }
}
