using System.Globalization;
using System.Text;

namespace Nasch.Runs.Files;

/// <summary>Tables of numbers at full precision. They hold no text but their fixed headers.</summary>
internal static class Csv
{
    public const int Format = 1;

    public static string Text(IEnumerable<string> header, IEnumerable<IEnumerable<double>> rows)
    {
        var text = new StringBuilder().AppendJoin(',', header).Append('\n');
        foreach (IEnumerable<double> row in rows)
        {
            text.AppendJoin(',', row.Select(value => (value + 0.0).ToString(CultureInfo.InvariantCulture)))
                .Append('\n');
        }

        return text.ToString();
    }

    /// <summary>The version is a last column, since a comment line would trip the readers' defaults.</summary>
    public static void Write(string path, IEnumerable<string> header, IEnumerable<IEnumerable<double>> rows) =>
        AtomicFile.WriteText(
            path,
            Text(header.Append("format"), rows.Select(row => row.Append(Format))),
            durable: false);
}
