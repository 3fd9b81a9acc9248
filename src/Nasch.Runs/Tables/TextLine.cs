using System.Buffers;

namespace Nasch.Runs.Tables;

/// <summary>A line of a file, counted from 1.</summary>
internal sealed record TextLine(int Number, string Text)
{
    private static readonly SearchValues<char> Filler = SearchValues.Create(" \t\f\u00A0,;|\"");

    /// <summary>Whether it holds nothing but separators, as a spreadsheet's empty row does.</summary>
    public bool IsBlank => !Text.AsSpan().ContainsAnyExcept(Filler);

    public static IEnumerable<TextLine> Of(string text)
    {
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
            yield return new(number, line);
    }
}

/// <summary>A row of a table, with the line on which it starts.</summary>
internal sealed record TableRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
