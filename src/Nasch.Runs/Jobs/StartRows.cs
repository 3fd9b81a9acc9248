using Nasch.Runs.Containers;
using Nasch.Runs.Input;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Jobs;

/// <summary>The numbers of a start file, be it text or a NumPy array. A column that the file lacks is null.</summary>
internal sealed class StartRows
{
    private const string Remedy = "Save the numbers with neither.";

    private readonly string path;
    private readonly double[]?[] columns;

    private StartRows(string path, double[]?[] columns, Func<int, string> place) =>
        (this.path, this.columns, Place) = (path, columns, place);

    public double[] Positions => columns[0]!;

    public double[]? Speeds => columns[1];

    public double[]? Lanes => columns[2];

    public double[]? Steps => columns[3];

    public double[]? Formats => columns[4];

    /// <summary>Names or numbers.</summary>
    public string[]? Kinds { get; private init; }

    /// <summary>Where a row stands in the file, such as "line 3".</summary>
    public Func<int, string> Place { get; }

    public static StartRows Read(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path, TableFile.MostBytes);

        // Every number is whole, so 3,1 is two columns.
        return NpyHeader.IsNpy(bytes)
            ? From(path, new NpyTable(path, bytes, StartColumns.MostInOrder))
            : From(new TableFile(path, InputFile.Decode(path, bytes), DecimalMark.Point));
    }

    public BadInputException Fault(int row, string cause) => new($"{path}, {Place(row)}: {cause}");

    private static int?[] Wanted(StartColumns at) => [at.Position, at.Speed, at.Lane, at.Step, at.Format];

    private static StartRows From(string path, NpyTable table)
    {
        var at = StartColumns.Of(path, table);
        return new(path, [.. Wanted(at).Select(Numbers)], row => $"index {row}")
        {
            Kinds = at.Kind is { } kind && table.IsReal(kind)
                ? [.. Numbers(kind)!.Select(one => Words.Of($"{one}"))]
                : null,
        };

        double[]? Numbers(int? wanted) => wanted is not { } column ? null
            : table.IsReal(column) ? [.. Enumerable.Range(0, table.Height).Select(row => table.At(row, column))]
            : throw InputFile.Fault(path, $"the field {InputFile.Quote(table.Names[column])} holds no real numbers.");
    }

    private static StartRows From(TableFile table)
    {
        var at = StartColumns.Of(table);
        int?[] wanted = Wanted(at);
        List<string> kinds = [];
        List<int> lines = [];
        NumberColumn?[] numbers =
            [.. wanted.Select(column => column is null ? null : new NumberColumn(table, null, Remedy))];
        foreach (TableRow row in table.Rows())
        {
            lines.Add(row.Line);
            if (at.Kind is { } kind)
                kinds.Add(row[kind].ToString().Trim());
            for (int i = 0; i < wanted.Length; i++)
            {
                if (wanted[i] is { } column && !numbers[i]!.TryAdd(row.Line, row[column]))
                {
                    throw InputFile.Fault(
                        table.Path, row.Line, $"in column {column + 1}, {NumberText.Explain(row[column])}.");
                }
            }
        }

        return new(table.Path, [.. numbers.Select(column => column?.ToArray())], row => $"line {lines[row]}")
        {
            Kinds = at.Kind is null ? null : [.. kinds],
        };
    }
}
