using Nasch.Models;
using Nasch.Runs.Arrays;
using Nasch.Runs.Containers;
using Nasch.Runs.Files;
using Nasch.Runs.Input;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Jobs;

/// <summary>Reads a table with a row for each cell of a road, from text or from arrays.</summary>
internal sealed class CellFile
{
    private const string Format = "format", Remedy = "Save it with a header, and with decimal points.";
    private const double HighestRate = 1e4;

    private static readonly string[] Indices = ["cell", "site", "position", "pos", "x", "i", "index", ""];

    private readonly string path;
    private readonly List<string> notes = [];
    private Column[] columns = [];
    private Func<int, string> place = row => $"index {row}";

    private CellFile(string path) => this.path = path;

    /// <summary>For the models of a job, and for a length if one was given.</summary>
    /// <exception cref="BadInputException">With the file, the row and the cause.</exception>
    public static CellTable Read(string path, IReadOnlyList<Model> models, int? length)
    {
        var file = new CellFile(path);
        string[] keys = [.. models.SelectMany(model => model.LocalKeys).Distinct()];
        using var workspace = new Workspace();
        if (Container.Open(path, workspace) is { } arrays)
            file.Take(new ArrayTable(path, arrays), keys);
        else
            file.Take(InputFile.ReadText(path, TableFile.MostBytes), keys);
        return file.Checked(keys, models.All(model => model.IsContinuous is true), length);
    }

    /// <summary>Equal tables give equal text.</summary>
    public static string Text(CellTable table) => Csv.Text(
        [.. table.Columns.Keys, Format],
        Enumerable.Range(0, table.Length)
            .Select(cell => table.Columns.Values.Select(values => values[cell]).Append(Csv.Format)));

    // A unit may follow the name, as in "rate (1/s)".
    private static string Meaning(string name, string[] keys) =>
        keys.Contains(name.Trim()) ? name.Trim() : Spelling.Fold(name.Split('(', '[')[0]) switch
        {
            "rates" => CellTable.Rate,
            "v_max" => OwnKind.Vmax,
            "unnamed:_0" => "",
            var folded => keys.FirstOrDefault(key => Spelling.Fold(key) == folded) ?? folded,
        };

    private void Take(ArrayTable table, string[] keys) => columns =
    [
        .. from name in table.Names.Index()
           where table.IsReal(name.Index)
           select new Column(Meaning(name.Item.Split('/')[^1], keys), () => table.Read([name.Index], table.Height)),
    ];

    private void Take(string text, string[] keys)
    {
        var table = new TableFile(path, text, null, remedy: Remedy);
        string[] names = [.. table.Names.Select(name => Meaning(name, keys))];
        if (table.Layout.HeaderIsComment && !names.Any(keys.Contains))
            Array.Fill(names, "");
        TableRow[] rows = [.. table.Rows()];
        RequireNoEmptyRow(text, table.Layout, rows);

        // A list that was printed on one line.
        if (rows is [var only] && names.Length > 2 && names.All(name => name == ""))
            (rows, names) = ([.. only.Cells.Select(cell => new TableRow(only.Line, [cell]))], [""]);
        place = row => Words.Of($"line {rows[row].Line}, which is row {row + 1}");

        double[] Numbers(int column)
        {
            var numbers = new NumberColumn(table, null, Remedy);
            string name = names[column] == "" ? "its value" : names[column];
            foreach ((int row, TableRow cells) in rows.Index())
            {
                if (!numbers.TryAdd(cells.Line, cells[column]))
                    throw Fault(row, $"for {name}, {NumberText.Explain(cells[column])}.");
            }

            return numbers.ToArray();
        }

        columns =
        [
            .. from name in names.Index()
               where table.Layout.Numeric[name.Index] || keys.Contains(name.Item)
               select new Column(name.Item, () => Numbers(name.Index)),
        ];
    }

    /// <summary>
    /// An empty row would shift all later cells. Some programs put one after every row, which is harmless.
    /// </summary>
    private void RequireNoEmptyRow(string text, TableLayout layout, TableRow[] rows)
    {
        int first = layout is { Header: { } header, HeaderIsComment: false } ? header.Line : rows[0].Line;
        bool isSpaced = rows.Length > 2 && rows.Zip(rows.Skip(1)).All(pair => pair.Second.Line == pair.First.Line + 2);
        foreach (TextLine line in TextLine.Of(text).Where(line => line.Number > first && line.IsBlank))
        {
            if (line.Text.Trim() == "\"\"" || (line.Number < rows[^1].Line && !isSpaced))
                throw InputFile.Fault(path, line.Number, "the row is empty, and every cell needs its values.");
        }
    }

    private CellTable Checked(string[] keys, bool isContinuous, int? length)
    {
        if (isContinuous && columns is [{ Name: "" }] or [{ Name: "" }, { Name: "" }])
        {
            columns[^1] = columns[^1] with { Name = CellTable.Rate };
            notes.Add($"{path} names no column, and is read as the rates.");
        }

        Column[] wanted = Array.FindAll(columns, column => keys.Contains(column.Name));
        foreach (string name in columns.Select(column => column.Name).Except([.. keys, .. Indices, Format]))
        {
            string suggestion = Spelling.Suggest(name, keys.Except(wanted.Select(column => column.Name)));
            string unknown = $"the column {InputFile.Quote(name)} is none of {string.Join(", ", keys)}";
            notes.Add(wanted is [] || suggestion != ""
                ? throw InputFile.Fault(path, $"{unknown}.{suggestion}")
                : $"In {path}, {unknown}, and is left out.");
        }

        if (wanted is [])
            throw InputFile.Fault(path, $"needs a header that names its columns: {string.Join(", ", keys)}.");
        foreach ((string name, _) in wanted.CountBy(column => column.Name).Where(times => times.Value > 1))
            throw InputFile.Fault(path, $"two columns give {name}.");
        if (columns.Except(wanted).FirstOrDefault(column => column.Name == Format)?.Read().Max() > Csv.Format)
            throw InputFile.Fault(path, "is of a later format, which needs a newer Nasch.");

        Dictionary<string, double[]> values = wanted.ToDictionary(column => column.Name, InRange);
        int rows = values.Values.First().Length;
        if (length is { } cells && rows != cells)
        {
            throw Fault(Math.Min(rows - 1, cells), rows > cells
                ? Words.Of($"this is one row too many for the length {cells}. The table has {rows}.")
                : Words.Of($"the table ends here, but the length is {cells}. It needs a row for each cell."));
        }

        int[] order = Order(columns.Except(wanted), rows);
        return new(
            path, values.ToDictionary(one => one.Key, one => Array.ConvertAll(order, row => one.Value[row] + 0.0)))
        {
            Notes = notes,
        };
    }

    private double[] InRange(Column column)
    {
        (double least, double most) = column.Name switch
        {
            CellTable.Rate => (0, HighestRate),
            _ => Setting.OfDriving.FirstOrDefault(one => one.Key == column.Name)?.RangeIn(new())
                ?? (double.MinValue, double.MaxValue),
        };
        double[] values = column.Read();
        foreach ((int row, double value) in values.Index())
        {
            string? fault = !double.IsFinite(value) ? "is not a finite number"
                : value < 0 && least == 0 ? "is negative"
                : value < least || value > most ? Words.Of($"is not from {least} to {most}")
                : column.Name == OwnKind.Vmax && !double.IsInteger(value) ? "is not a whole number"
                : null;
            if (fault is not null)
                throw Fault(row, Words.Of($"{column.Name} {value} {fault}."));
        }

        return values;
    }

    /// <summary>
    /// The rows from the first cell on. Where a column numbers them, none may be missing or repeated.
    /// </summary>
    private int[] Order(IEnumerable<Column> others, int rows)
    {
        int[] order = [.. Enumerable.Range(0, rows)];
        if (Indices.SelectMany(name => others.Where(column => column.Name == name)).FirstOrDefault() is not { } index)
            return order;

        double[] numbers = index.Read();
        order = [.. order.OrderBy(row => numbers[row])];
        double[] steps = [.. order.Zip(order.Skip(1), (before, row) => numbers[row] - numbers[before])];
        double usual = steps.Order().ElementAtOrDefault((steps.Length - 1) / 2);
        foreach ((int before, double step) in steps.Index().Where(one => !(Math.Abs(one.Item - usual) < usual / 100)))
        {
            (double own, double last) = (numbers[order[before + 1]], numbers[order[before]]);
            throw Fault(order[before + 1], step == 0
                ? Words.Of($"cell {own} is given twice.")
                : Words.Of($"cell {own} comes after cell {last}. Is a row missing?"));
        }

        return order;
    }

    private BadInputException Fault(int row, string cause) => new($"{path}, {place(row)}: {cause}");

    /// <summary>One that holds numbers. They are read only if they are wanted.</summary>
    private sealed record Column(string Name, Func<double[]> Read);
}
