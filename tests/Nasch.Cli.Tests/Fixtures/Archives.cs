using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Nasch.Runs.Checkpoints;

namespace Nasch.Cli.Tests.Fixtures;

/// <summary>Opens the runs that the script <c>write</c> stored.</summary>
internal static class Archives
{
    public static string PathOf(string name, [CallerFilePath] string source = "") =>
        Path.Combine(Path.GetDirectoryName(source), name);

    public static Scratch Unpack(string job)
    {
        var scratch = new Scratch();
        using var archive = new GZipStream(File.OpenRead(PathOf($"{job}.tar.gz")), CompressionMode.Decompress);
        TarFile.ExtractToDirectory(archive, scratch[""], overwriteFiles: true);
        return scratch;
    }

    /// <summary>
    /// The checksum of each unit's sums. The relaxed state is left out, since it is now stored in fewer bytes.
    /// </summary>
    public static Dictionary<UnitId, ulong> Sums(string folder)
    {
        Dictionary<UnitId, ulong> sums = [];
        foreach (string path in Directory.GetFiles(folder, "*.sums", SearchOption.AllDirectories))
        {
            Assert.True(RecordFile.Read(path, (header, reader) =>
            {
                IEnumerable<string> names = Observables.Sums.Read(reader).Arrays.Keys;
                if (!names.All(name => name.Contains("lane0/") || name.Contains("lane1/")))
                    sums[header.Id] = header.BodyChecksum;
            }));
        }

        return sums;
    }

    public static IEnumerable<string> Keys(JsonNode json, string path = "") => json switch
    {
        JsonObject named => named.Where(member => member.Key != "warnings")
            .SelectMany(member => Keys(member.Value, $"{path}/{member.Key}")),
        JsonArray list => list.SelectMany(item => Keys(item, path)),
        _ => [path],
    };
}
