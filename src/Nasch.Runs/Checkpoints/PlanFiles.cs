using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Nasch.Engine;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Runs.Files;

namespace Nasch.Runs.Checkpoints;

/// <summary>
/// The stored rounds of a run, a file for each. A file is written once, by the first process to get there, and every
/// process runs what it reads back.
/// </summary>
/// <param name="folder">Where they are.</param>
/// <param name="models">The job's models, whose rules the plans name.</param>
/// <param name="mayWrite">False for a look at a run, which plans what is missing in memory alone.</param>
internal sealed class PlanFiles(string folder, IReadOnlyList<Model> models, bool mayWrite) : IPlanStore
{
    public const int Format = 3;

    private readonly List<string> damaged = [];

    public IReadOnlyList<string> Damaged => damaged;

    /// <summary>Whether some round is in memory alone, so that another process may yet store a different one.</summary>
    public bool HasUnstoredRounds { get; private set; }

    public Round? Next(int point, History history)
    {
        string path = PathOf(point, history);
        if (Disk.ReadText(path) is not { } text)
            return null;
        if (Parse(path, text) is { } round)
            return round;
        damaged.Add(path);
        if (mayWrite)
            DamagedFile.SetAside(path);
        return null;
    }

    public Round Agree(int point, History history, Func<Round> plan)
    {
        Round round = plan();
        round = round with { Stages = [.. round.Stages.Select(Marked)] };
        HasUnstoredRounds |= !mayWrite;
        if (!mayWrite)
            return round;

        JsonNode json = PlanJson.Write(round);
        string path = PathOf(point, history);
        AtomicFile.WriteTextOnce(
            path, PlanJson.Text(new JsonObject { ["format"] = Format, ["checksum"] = Hash(json), ["round"] = json }));
        return Next(point, history) ?? throw new IOException(
            $"{Shell.Quote(path)} was written, and cannot be read back.");
    }

    /// <summary>
    /// The fingerprint covers all that decides a unit's sums, and so neither costs nor the number of units.
    /// </summary>
    private static Stage Marked(Stage stage) => stage.Fingerprint is not null ? stage : stage with
    {
        Fingerprint = Hash(new JsonArray(
            stage.FirstUnit, PlanJson.Write(stage.Chains.Select(chain => chain with { Seconds = 0 }).ToArray()))),
    };

    private static string Hash(JsonNode json) =>
        Words.Of($"{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(PlanJson.Compact(json))):x16}");

    /// <summary>Null if the file is damaged, or was edited: its sums would then be misread.</summary>
    private Round? Parse(string path, string text)
    {
        try
        {
            JsonNode? file = JsonNode.Parse(text);
            if ((int?)file?["format"] is > Format and int format)
                throw Formats.TooNew(path, format, Format);
            return file?["round"] is { } round && (string?)file["checksum"] == Hash(round)
                ? PlanJson.Read<Round>(round, models)
                : null;
        }
        catch (Exception damage)
            when (damage is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    private string PathOf(int point, History history) =>
        Path.Combine(folder, Words.Of($"point{point}-round{history.Rounds.Count + 1}.json"));
}
