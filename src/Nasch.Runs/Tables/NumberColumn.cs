using Nasch.Runs.Input;

namespace Nasch.Runs.Tables;

/// <summary>Collects a column's numbers. A cell such as 1,234 has two readings, and the other cells decide.</summary>
/// <param name="table">The table that the cells come from.</param>
/// <param name="mark">The decimal mark, if the user gave it.</param>
/// <param name="remedy">Tells the user how to settle a column that does not decide.</param>
internal sealed class NumberColumn(TableFile table, DecimalMark? mark, string remedy)
{
    private readonly List<double> values = [];
    private readonly List<(int Index, double WithComma)> doubtful = [];
    private (int Line, string Cell)? onlyPoint, onlyComma, firstDoubt;
    private bool doubtHasComma, hasBareNumber;

    public int Count => values.Count;

    /// <summary>Adds the cell's number, or returns false if it has none.</summary>
    public bool TryAdd(int line, string cell)
    {
        bool marked = cell.AsSpan().ContainsAny('.', ',');
        double point = mark == DecimalMark.Comma ? double.NaN : NumberText.Parse(cell, DecimalMark.Point);
        double comma = mark == DecimalMark.Point || (mark is null && !marked)
            ? double.NaN
            : NumberText.Parse(cell, DecimalMark.Comma);
        if (double.IsNaN(point) && double.IsNaN(comma))
            return false;

        if (!marked)
        {
            hasBareNumber = true;
        }
        else if (double.IsNaN(comma))
        {
            onlyPoint ??= (line, cell);
        }
        else if (double.IsNaN(point))
        {
            onlyComma ??= (line, cell);
        }
        else
        {
            firstDoubt ??= (line, cell);
            doubtHasComma |= cell.Contains(',', StringComparison.Ordinal);
            doubtful.Add((values.Count, comma));
        }

        values.Add(double.IsNaN(point) ? comma : point);
        return true;
    }

    /// <summary>Keeps the place of a cell that has no number, with NaN.</summary>
    public void AddGap() => values.Add(double.NaN);

    public double[] ToArray()
    {
        if (onlyPoint is { } point && onlyComma is { } comma)
        {
            throw InputFile.Fault(
                table.Path,
                comma.Line,
                $"{InputFile.Quote(comma.Cell)} has a decimal comma, but {InputFile.Quote(point.Cell)} on line "
                + $"{point.Line} has a decimal point.");
        }

        // Three decimals on every row are a script's format. Thousands would leave small numbers bare.
        bool plainlyPoints = !doubtHasComma && (table.Separator == ',' || (table.Separator != ';' && !hasBareNumber));
        if (onlyPoint is null && onlyComma is null && firstDoubt is { } doubt && !plainlyPoints)
        {
            throw InputFile.Fault(
                table.Path, doubt.Line, $"{InputFile.Quote(doubt.Cell)} may have decimals or thousands. {remedy}");
        }

        double[] numbers = [.. values];
        foreach ((int index, double withComma) in onlyComma is null ? [] : doubtful)
            numbers[index] = withComma;
        return numbers;
    }
}
