using Spectre.Console;

namespace Nasch.Commands.Terminal;

/// <summary>A table of plain text: nothing in a cell is read as markup, and no number is folded.</summary>
internal static class TextTable
{
    private const int WidestPart = 140, Rulings = 3;

    /// <summary>A table that is too wide becomes several, which all begin with the first so many columns.</summary>
    public static void PrintInParts(TextWriter output, string[] header, string[][] rows, int keys)
    {
        int[] widths =
            [.. header.Select((title, column) => Rulings + rows.Append(header).Max(row => row[column].Length))];
        for (int from = keys, to; from < header.Length; from = to)
        {
            int room = WidestPart - widths[..keys].Sum();
            for (to = from + 1; to < header.Length && widths[from..(to + 1)].Sum() <= room;)
                to++;
            string[] Part(string[] row) => [.. row[..keys], .. row[from..to]];
            Print(output, Part(header), rows.Select(Part));
        }
    }

    /// <summary>Cells beyond the header are left out.</summary>
    public static void Print(TextWriter output, string[] header, IEnumerable<string[]> rows)
    {
        var table = new Table { Border = TableBorder.Rounded };
        foreach (string title in header)
            table.AddColumn(new TableColumn(new Text(title)));
        foreach (string[] row in rows)
            table.AddRow(row.Take(header.Length).Select(cell => new Text(cell)));

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(output),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = 400;
        console.Write(table);
    }
}
