using System.Text.Json;
using System.Text.Json.Nodes;
using Nasch.Runs.Files;
using Nasch.Runs.Output;

namespace Nasch.Runs.Folders;

/// <summary>run.json, which says whose folder this is.</summary>
/// <param name="Version">The version of Nasch that began the run.</param>
/// <param name="Seed">The job's seed.</param>
/// <param name="Identity">The job that began the run. Only its effort, origins and precision may change.</param>
/// <param name="UnitsInResults">The finished units behind the results in the folder.</param>
internal sealed record RunRecord(string Version, ulong Seed, string Identity, int UnitsInResults)
{
    public const int CurrentFormat = 2;

    /// <summary>The format of the folder. Only a process that works on a run raises it.</summary>
    public int Format { get; init; } = CurrentFormat;

    /// <summary>The format in which the run was begun, which tells how its first rounds are planned.</summary>
    public int BeganInFormat { get; init; } = CurrentFormat;

    /// <summary>Null if the file is missing or damaged.</summary>
    public static RunRecord? Read(string path)
    {
        try
        {
            if (Disk.ReadText(path) is not { } text || JsonNode.Parse(text) is not JsonObject json)
                return null;
            int format = (int?)json["format"] ?? 0;
            if (format > CurrentFormat)
                throw Formats.TooNew(path, format, CurrentFormat);
            return (format, (string?)json["version"], (ulong?)json["seed"], (string?)json["identity"])
                is ( > 0, { } version, { } seed, { } identity)
                ? new(version, seed, identity, (int?)json["units_in_results"] ?? 0)
                {
                    Format = format,
                    BeganInFormat = (int?)json["began_in_format"] ?? format,
                }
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
        ["began_in_format"] = BeganInFormat,
        ["version"] = Version,
        ["seed"] = Seed,
        ["identity"] = Identity,
        ["units_in_results"] = UnitsInResults,
    });
}
