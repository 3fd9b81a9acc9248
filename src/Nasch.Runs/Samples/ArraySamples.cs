using Nasch.Runs.Arrays;
using Nasch.Runs.Input;
using Nasch.Samples;

namespace Nasch.Runs.Samples;

/// <summary>
/// Takes samples from the arrays of a binary file: one with columns, or several vectors side by side.
/// </summary>
internal sealed class ArraySamples : ISampleSource
{
    private readonly string path;
    private readonly MissingValues missing;
    private readonly ArrayTable table;
    private readonly string? chosen;

    public ArraySamples(SampleRequest request, IReadOnlyList<NamedArray> arrays)
    {
        (path, missing) = (request.Path, new(request));
        if (request.SkipLines > 0)
            throw InputFile.Fault(path, "is a binary file, which has no lines to skip.");
        NamedArray[] columns = Choose(request, arrays);
        table = new(path, columns);
        chosen = columns is [{ Name.Length: > 0 } only] ? only.Title : null;
    }

    public string[] Names => table.Names;

    public IEnumerable<string> Notes => chosen is null ? missing.Notes : missing.Notes.Prepend($"Read {chosen}.");

    public bool HoldsNumbers(int column) => table.IsReal(column);

    public bool HoldsText(int column) => !table.IsReal(column);

    public double[] Head(int column) => table.Read([column], Math.Min(table.Height, ISampleSource.HeadRows));

    public SampleTable Read(int[] columns, bool pooled)
    {
        SampleFile.CheckCount(path, (long)table.Height * columns.Length);
        if (Array.FindIndex(columns, HoldsText) is >= 0 and var bad)
            throw InputFile.Fault(path, $"column {ColumnChoice.Describe(Names, columns[bad])} holds no real numbers.");

        double[] cells = table.Read(columns, table.Height);
        for (int cell = 0; cell < cells.Length; cell++)
        {
            if (!double.IsFinite(cells[cell]))
            {
                missing.Add($"index {cell / columns.Length}", Words.Of($"{cells[cell]} is not a finite number"));
                cells[cell] = double.NaN;
            }
        }

        return new(cells, columns.Length);
    }

    private static NamedArray[] Choose(SampleRequest request, IReadOnlyList<NamedArray> arrays)
    {
        NamedArray? Vector(string? name) =>
            name is not null && ArrayChoice.Find(arrays, name) is { LongAxes.Length: 1 } found ? found : null;
        NamedArray? weights = Vector(request.Weights), column = Vector(request.Column);
        NamedArray? main = request.Dataset is { } name
            ? ArrayChoice.Named(request.Path, arrays, name)
            : column ?? ArrayChoice.Table(request.Path, arrays);
        if (main is not null)
        {
            bool takesWeights =
                weights is not null && weights != main && weights.Squeezed().Shape[0] == main.Squeezed().Shape[0];
            return takesWeights ? [main.Squeezed(), weights!.Squeezed()] : [main];
        }

        NamedArray[] vectors = [.. arrays.Where(array => array.LongAxes.Length == 1)];
        if (vectors is [])
            return [.. arrays];
        NamedArray[] beside = ArrayChoice.Beside(arrays, vectors[0]);
        return beside.Length == vectors.Length
            ? beside
            : throw InputFile.Fault(
                request.Path, $"holds the arrays {ArrayChoice.Listed(vectors)}. Choose one with --dataset.");
    }
}
