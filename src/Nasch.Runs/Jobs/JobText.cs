using System.Text;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>A job written out in full, as a command or as a job file.</summary>
internal static class JobText
{
    public const int Format = 1;

    public static string Command(Job job) => Shell.Command(
        ["nasch", Words.Name(job.Study), .. JobKeys.Settings(job).SelectMany(setting => new[] { setting.Key.Flag, setting.Text })]);

    public static string Toml(Job job)
    {
        var text = new StringBuilder($"format = {Format}\nstudy = \"{Words.Name(job.Study)}\"\n");
        foreach (var table in JobKeys.Settings(job).GroupBy(setting => setting.Key.OfModel).OrderBy(table => table.Key))
        {
            text.Append(table.Key ? "\n[model]\n" : "");
            foreach ((JobKey key, string value) in table)
                text.Append(key.Name).Append(" = ").Append(TomlValue(value)).Append('\n');
        }

        return text.ToString();
    }

    private static string TomlValue(string text) =>
        text.Contains(',', StringComparison.Ordinal) ? $"[{string.Join(", ", text.Split(',').Select(TomlValue))}]"
        : char.IsAsciiDigit(text[0]) ? text
        : $"\"{text}\"";
}
