using Nasch.Runs.Input;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Samples;

/// <summary>Takes samples from CSV or plain columns.</summary>
internal static class TextSamples
{
    private const string Remedy = "Give --decimal point or --decimal comma.";

    public static SampleFile Read(SampleRequest request, string text)
    {
        var table = new TableFile(request.Path, text, request.Decimal, request.SkipLines);
        string[] names = table.Names;
        bool oneRow = request.Column is null && !table.LooseRows().Skip(1).Any();
        int? column =
            oneRow || request.PoolsColumns(names) ? null : request.Choose(names, index => CouldBeSamples(table, index));

        var numbers = new NumberColumn(table, request.Decimal, Remedy);
        var missing = new MissingValues(request);
        foreach (TableRow row in column is null ? table.LooseRows() : table.Rows())
        {
            foreach (string cell in column is { } index ? [row[index]] : WithoutEmptyEnd(row.Cells))
            {
                if (numbers.TryAdd(row.Line, cell))
                    SampleFile.CheckCount(request.Path, numbers.Count);
                else if (cell.Length == 0 || NumberText.IsLost(cell))
                    missing.Add($"line {row.Line}", NumberText.Explain(cell));
                else
                    throw InputFile.Fault(request.Path, row.Line, $"{NumberText.Explain(cell)}.");
            }
        }

        string origin = column is { } chosen ? $"column {SampleRequest.Describe(names, chosen)}" : "all columns";
        return new(numbers.ToArray(), origin, [.. table.Notes(), .. missing.Notes]);
    }

    private static bool CouldBeSamples(TableFile table, int column) => table.Layout.Numeric[column]
        && !SampleRequest.CountsRows(table.LooseRows().Select(row => NumberText.Parse(row[column], DecimalMark.Point)));

    private static string[] WithoutEmptyEnd(string[] cells) =>
        cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
}
