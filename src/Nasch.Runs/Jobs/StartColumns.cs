using Nasch.Runs.Input;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Jobs;

/// <summary>Which columns of a start file hold what. One that the file lacks is null.</summary>
internal sealed record StartColumns(int Position, int? Speed, int? Lane, int? Step, int? Format, int? Kind = null)
{
    /// <summary>How many columns need no names.</summary>
    public const int MostInOrder = 3;

    private static readonly string[] Meanings = ["position", "speed", "lane", "step", "format", "kind"];
    private static readonly string[] Labels = ["", "car", "id", "index"];

    public static StartColumns Of(TableFile table)
    {
        TableLayout layout = table.Layout;
        bool meansColumns = !layout.HeaderIsComment || table.Names.Select(Meaning).Any(Meanings.Contains);
        if (layout.Header is { } header && meansColumns)
            return Named(table.Names, layout.Numeric, cause => InputFile.Fault(table.Path, header.Line, cause));

        int width = Array.LastIndexOf(layout.Numeric, true) + 1;
        return InOrder(width) ?? throw InputFile.Fault(
            table.Path, layout.FirstLine, $"{width} columns need a header that names position, speed and lane.");
    }

    public static StartColumns Of(string path, NpyTable table)
    {
        int width = table.Names.Length;
        if (table.Names[0].Length > 0)
            return Named(table.Names, [.. Enumerable.Range(0, width).Select(table.IsReal)], Fault);
        return InOrder(width) ?? throw Fault(
            $"has {width} columns, but a row is one car's position, speed and lane. Did you mean array.T?");

        BadInputException Fault(string cause) => InputFile.Fault(path, cause);
    }

    private static StartColumns Named(string[] header, bool[] numeric, Func<string, BadInputException> fault)
    {
        string[] names = [.. header.Select(Meaning)];
        if (Meanings.FirstOrDefault(meaning => names.Count(name => name == meaning) > 1) is { } twice)
            throw fault($"two columns give the {twice}.");

        // A column under an unknown name may be the one that seems to be absent.
        string[] absent = [.. Meanings[..4].Except(names)];
        foreach (int column in Enumerable.Range(0, names.Length).Where(column => numeric[column]))
        {
            string suggestion = Spelling.Suggest(names[column], absent);
            if (!Meanings.Concat(Labels).Contains(names[column]) && (suggestion.Length > 0 || absent.Contains("speed")))
            {
                throw fault(
                    $"the column {InputFile.Quote(header[column])} is not position, speed or lane.{suggestion}");
            }
        }

        int position = Find("position") ?? throw fault("no column is named position.");
        return new(position, Find("speed"), Find("lane"), Find("step"), Find("format"), Find("kind"));

        int? Find(string meaning) => Array.IndexOf(names, meaning) is >= 0 and var column ? column : null;
    }

    private static StartColumns? InOrder(int width) =>
        width <= MostInOrder ? new(0, width > 1 ? 1 : null, width > 2 ? 2 : null, null, null) : null;

    // A unit may follow the name, as in "speed (cells per step)".
    private static string Meaning(string name) => Spelling.Fold(name.Split('(', '[')[0]) switch
    {
        "x" or "cell" or "site" => "position",
        "v" or "velocity" => "speed",
        var other => other,
    };
}
