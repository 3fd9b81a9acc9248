using Nasch.Runs.Input;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Jobs;

/// <summary>Which columns of a start file hold what. One that the file lacks is null.</summary>
internal sealed record StartColumns(int Position, int? Speed, int? Lane, int? Step, int? Format)
{
    private static readonly string[] Meanings = ["position", "speed", "lane", "step", "format"];
    private static readonly string[] Labels = ["", "car", "id", "index"];

    public static StartColumns Of(TableFile table)
    {
        string[] names = [.. table.Names.Select(Meaning)];
        if (table.Layout.Header is not { } header || (table.Layout.HeaderIsComment && !names.Intersect(Meanings).Any()))
            return InOrder(table);

        if (Meanings.FirstOrDefault(meaning => names.Count(name => name == meaning) > 1) is { } twice)
            throw Fault($"two columns give the {twice}.");

        // A column under an unknown name may be the one that seems to be absent.
        string[] absent = [.. Meanings[..4].Except(names)];
        foreach (int column in Enumerable.Range(0, names.Length).Where(column => table.Layout.Numeric[column]))
        {
            string suggestion = Spelling.Suggest(names[column], absent);
            if (!Meanings.Concat(Labels).Contains(names[column]) && (suggestion.Length > 0 || absent.Contains("speed")))
            {
                throw Fault(
                    $"the column {InputFile.Quote(header[column])} is not position, speed or lane.{suggestion}");
            }
        }

        int position = Find("position") ?? throw Fault("no column is named position.");
        return new(position, Find("speed"), Find("lane"), Find("step"), Find("format"));

        int? Find(string meaning) => Array.IndexOf(names, meaning) is >= 0 and var column ? column : null;

        BadInputException Fault(string cause) => InputFile.Fault(table.Path, header.Line, cause);
    }

    private static StartColumns InOrder(TableFile table)
    {
        int width = Array.LastIndexOf(table.Layout.Numeric, true) + 1;
        return width <= 3
            ? new(0, width > 1 ? 1 : null, width > 2 ? 2 : null, null, null)
            : throw InputFile.Fault(
                table.Path,
                table.Layout.FirstLine,
                $"{width} columns need a header that names position, speed and lane.");
    }

    // A unit may follow the name, as in "speed (cells per step)".
    private static string Meaning(string name) => Spelling.Fold(name.Split('(', '[')[0]) switch
    {
        "x" or "cell" or "site" => "position",
        "v" or "velocity" => "speed",
        var other => other,
    };
}
