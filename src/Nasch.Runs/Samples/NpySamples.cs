using Nasch.Runs.Input;

namespace Nasch.Runs.Samples;

/// <summary>
/// Takes samples from a NumPy array. Its columns are the second axis, or the fields if it is structured.
/// </summary>
internal sealed class NpySamples
{
    private readonly byte[] bytes;
    private readonly NpyHeader header;
    private readonly NpyField[] fields;
    private readonly int rows, columns;

    private NpySamples(string path, byte[] bytes)
    {
        this.bytes = bytes;
        header = NpyHeader.Read(path, bytes);

        // Aligned structures pad with fields of kind V.
        fields = [.. header.Fields.Where(field => field is not { Kind: 'V', Name: "" })];
        if (!fields.Any(field => field.IsReal))
            throw InputFile.Fault(path, "holds no integers or floats of up to 64 bits. Save array.astype(float).");
        if (header.Shape.Length > (fields.Length > 1 ? 1 : 2))
        {
            throw InputFile.Fault(
                path, $"has the shape ({string.Join(", ", header.Shape)}), which is no table. Save array.ravel().");
        }

        if (header.Shape.Contains(0))
            throw InputFile.Fault(path, "is empty.");
        rows = header.Shape is [var first, ..] ? first : 1;
        columns = header.Shape is [_, var second] ? second : fields.Length;
        SampleFile.CheckCount(path, Math.Max(rows, columns));
    }

    public static SampleFile Read(SampleRequest request, byte[] bytes) => request.SkipLines == 0
        ? new NpySamples(request.Path, bytes).Take(request)
        : throw InputFile.Fault(request.Path, "is a NumPy array, which has no lines to skip.");

    private SampleFile Take(SampleRequest request)
    {
        string[] names = [.. Enumerable.Range(0, columns).Select(column => Field(column).Name)];
        int[] chosen =
            request.PoolsColumns(names) ? [.. Enumerable.Range(0, columns)] : [request.Choose(names, CouldBeSamples)];
        SampleFile.CheckCount(request.Path, (long)rows * chosen.Length);
        if (Array.FindIndex(chosen, column => !Field(column).IsReal) is >= 0 and var bad)
        {
            throw InputFile.Fault(
                request.Path, $"column {SampleRequest.Describe(names, chosen[bad])} holds no real numbers.");
        }

        List<double> values = new(rows * chosen.Length);
        var missing = new MissingValues(request);
        for (int row = 0; row < rows; row++)
        {
            foreach (int column in chosen)
            {
                double value = At(row, column);
                if (double.IsFinite(value))
                    values.Add(value);
                else
                    missing.Add($"index {row}", Words.Of($"{value} is not a finite number"));
            }
        }

        string origin = chosen is [var only] ? $"column {SampleRequest.Describe(names, only)}" : "all columns";
        return new([.. values], origin, [.. missing.Notes]);
    }

    private bool CouldBeSamples(int column) =>
        Field(column).IsReal && !SampleRequest.CountsRows(Enumerable.Range(0, rows).Select(row => At(row, column)));

    private NpyField Field(int column) => fields[fields.Length > 1 ? column : 0];

    private double At(int row, int column)
    {
        int element = fields.Length > 1 ? row : header.FortranOrder ? (column * rows) + row : (row * columns) + column;
        return Field(column).Read(bytes.AsSpan(header.DataStart + (int)(element * header.ElementSize)));
    }
}
