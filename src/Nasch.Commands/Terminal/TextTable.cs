using Spectre.Console;

namespace Nasch.Commands.Terminal;

/// <summary>A table of plain text: nothing in a cell is read as markup, and no number is folded.</summary>
internal static class TextTable
{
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
