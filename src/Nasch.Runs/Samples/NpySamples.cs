using Nasch.Runs.Input;
using Nasch.Runs.Tables;
using Nasch.Samples;

namespace Nasch.Runs.Samples;

/// <summary>Takes samples from a NumPy array.</summary>
internal sealed class NpySamples(SampleRequest request, byte[] bytes) : ISampleSource
{
    private readonly MissingValues missing = new(request);
    private readonly NpyTable table = request.SkipLines == 0
        ? new(request.Path, bytes)
        : throw InputFile.Fault(request.Path, "is a NumPy array, which has no lines to skip.");

    public string[] Names => table.Names;

    public IEnumerable<string> Notes => missing.Notes;

    public bool HoldsNumbers(int column) => table.IsReal(column);

    public bool HoldsText(int column) => !table.IsReal(column);

    public double[] Head(int column) =>
        [.. Enumerable.Range(0, Math.Min(table.Height, ISampleSource.HeadRows)).Select(row => table.At(row, column))];

    public SampleTable Read(int[] columns, bool pooled)
    {
        SampleFile.CheckCount(request.Path, (long)table.Height * columns.Length);
        if (Array.FindIndex(columns, HoldsText) is >= 0 and var bad)
        {
            throw InputFile.Fault(
                request.Path, $"column {ColumnChoice.Describe(Names, columns[bad])} holds no real numbers.");
        }

        double[] cells = new double[table.Height * columns.Length];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = table.At(cell / columns.Length, columns[cell % columns.Length]);
            if (!double.IsFinite(cells[cell]))
            {
                missing.Add($"index {cell / columns.Length}", Words.Of($"{cells[cell]} is not a finite number"));
                cells[cell] = double.NaN;
            }
        }

        return new(cells, columns.Length);
    }
}
