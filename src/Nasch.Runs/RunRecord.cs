using System.Text.Json;
using System.Text.Json.Nodes;
using Nasch.Runs.Output;

namespace Nasch.Runs;

/// <summary>run.json, which says whose folder this is.</summary>
/// <param name="Version">The version of Nasch that began the run.</param>
/// <param name="Seed">The job's seed.</param>
/// <param name="Identity">The part of the job that may not change.</param>
/// <param name="UnitsInResults">The finished units behind the results in the folder.</param>
internal sealed record RunRecord(string Version, ulong Seed, string Identity, int UnitsInResults)
{
    public const int Format = 1;

    /// <summary>Null if the file is missing or damaged.</summary>
    public static RunRecord? Read(string path)
    {
        try
        {
            if (Disk.ReadText(path) is not { } text || JsonNode.Parse(text) is not JsonObject json)
                return null;
            if ((int?)json["format"] is > Format and int format)
                throw Formats.TooNew(path, format, Format);
            return ((string?)json["version"], (ulong?)json["seed"], (string?)json["identity"])
                is ({ } version, { } seed, { } identity)
                ? new(version, seed, identity, (int?)json["units_in_results"] ?? 0)
                : null;
        }
        catch (Exception damage)
            when (damage is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    public void Write(string path) => AtomicFile.WriteText(path, Text());

    /// <summary>False if another process was first.</summary>
    public bool WriteOnce(string path) => AtomicFile.WriteTextOnce(path, Text());

    private string Text() => Summary.Text(new JsonObject
    {
        ["format"] = Format,
        ["version"] = Version,
        ["seed"] = Seed,
        ["identity"] = Identity,
        ["units_in_results"] = UnitsInResults,
    });
}
