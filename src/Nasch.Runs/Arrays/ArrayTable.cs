using Nasch.Runs.Input;

namespace Nasch.Runs.Arrays;

/// <summary>Arrays side by side, as the columns of a table.</summary>
internal class ArrayTable
{
    // Of rows, and of columns.
    private const int Most = 20_000_000;

    // Each has two axes, and begins at that column.
    private readonly (NamedArray Array, int First)[] parts;
    private readonly Dictionary<int, double[]> known = [];

    /// <param name="path">The file's name, for messages.</param>
    /// <param name="arrays">One array, or several whose first axes are equally long.</param>
    /// <param name="widestRow">One array of the shape (1, n) is a row up to this n, and a column beyond it.</param>
    public ArrayTable(string path, IReadOnlyList<NamedArray> arrays, int widestRow = 1)
    {
        (arrays.FirstOrDefault(array => array.Element.Obstacle is null) ?? arrays[0]).RequireNumbers(path);
        bool areRows = arrays.Count > 1
            ? arrays.All(array => array.Shape is [1, ..])
            : arrays[0].Shape is [1, var length] && length <= widestRow;
        NamedArray[] tables = [.. arrays.Select(array => WithTwoAxes(path, array, areRows))];
        Height = tables.Where(table => table.Element.Obstacle is null).Min(table => table.Written[0]);
        if (Math.Max(Height, tables.Sum(table => (long)table.Shape[1])) > Most)
            throw InputFile.Fault(path, $"holds more than the limit of {Most} rows or columns.");

        parts = [.. tables.Select((table, index) => (table, tables.Take(index).Sum(before => before.Shape[1])))];
        string NameOf(NamedArray table, int column) =>
            table.Shape[1] == 1 ? table.Name : arrays.Count == 1 ? "" : $"{table.Name}[{column}]";
        Names = [.. tables.SelectMany(table => Enumerable.Range(0, table.Shape[1]), NameOf)];
    }

    public int Height { get; }

    /// <summary>The name of each column, or "".</summary>
    public string[] Names { get; }

    public bool IsReal(int column) => PartOf(column).Array.Element.Obstacle is null;

    public double At(int row, int column)
    {
        if (!known.TryGetValue(column, out double[]? values))
            known[column] = values = Read([column], Height);
        return values[row];
    }

    /// <summary>The first rows of some rising columns, row by row.</summary>
    public double[] Read(int[] columns, int rows)
    {
        double[] cells = new double[rows * columns.Length];
        foreach (var run in columns.Index().GroupBy(at => (at.Item - at.Index, PartOf(at.Item).First)))
        {
            (int place, int column) = run.First();
            (NamedArray array, int first) = PartOf(column);
            array.Read(new([0, column - first], [rows, run.Count()]), cells.AsSpan(place), [columns.Length, 1]);
        }

        return cells;
    }

    private static NamedArray WithTwoAxes(string path, NamedArray array, bool isRow) => array.LongAxes switch
    {
        [] => array.View(Box.Whole(array.Shape), -1, -1),
        [var only] => array.View(Box.Whole(array.Shape), isRow ? [-1, only] : [only, -1]),
        [var rows, var columns] => array.View(Box.Whole(array.Shape), rows, columns),
        _ => throw InputFile.Fault(
            path,
            $"{array.Title} has the shape {array.ShapeText}, which is no table. Save array.reshape(len(array), -1)."),
    };

    private (NamedArray Array, int First) PartOf(int column) => Array.FindLast(parts, part => part.First <= column);
}
