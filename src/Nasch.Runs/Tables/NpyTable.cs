using Nasch.Runs.Input;

namespace Nasch.Runs.Tables;

/// <summary>A NumPy array as a table. Its columns are the second axis, or the fields if it is structured.</summary>
internal sealed class NpyTable
{
    // Of rows, and of columns.
    private const int Most = 20_000_000;

    private readonly byte[] bytes;
    private readonly NpyHeader header;
    private readonly NpyField[] fields;

    /// <param name="path">The file's name, for messages.</param>
    /// <param name="bytes">Its content.</param>
    /// <param name="widestRow">An array of the shape (1, n) is a row up to this n, and a column beyond it.</param>
    public NpyTable(string path, byte[] bytes, int widestRow = 1)
    {
        this.bytes = bytes;
        header = NpyHeader.Read(path, bytes);

        // Aligned structures pad with fields of kind V.
        fields = [.. header.Fields.Where(field => field is not { Kind: 'V', Name: "" })];
        if (!fields.Any(field => field.IsReal))
            throw InputFile.Fault(path, "holds no integers or floats of up to 64 bits. Save array.astype(float).");
        int[] axes = fields.Length == 1 && header.Shape is [1, var length] && length <= widestRow
            ? header.Shape
            : [.. header.Shape.Where(axis => axis != 1)];
        if (axes.Length > (fields.Length > 1 ? 1 : 2))
        {
            throw InputFile.Fault(
                path,
                $"has the shape ({string.Join(", ", header.Shape)}), which is no table. "
                + "Save array.reshape(len(array), -1).");
        }

        if (axes.Contains(0))
            throw InputFile.Fault(path, "is empty.");
        Height = axes is [var first, ..] ? first : 1;
        int width = axes is [_, var second] ? second : fields.Length;
        if (Math.Max(Height, width) > Most)
            throw InputFile.Fault(path, $"holds more than the limit of {Most} rows or columns.");
        Names = [.. Enumerable.Range(0, width).Select(column => Field(column).Name)];
    }

    public int Height { get; }

    /// <summary>The name of each column, or "".</summary>
    public string[] Names { get; }

    public bool IsReal(int column) => Field(column).IsReal;

    public double At(int row, int column)
    {
        int element = fields.Length > 1 ? row
            : header.FortranOrder ? (column * Height) + row
            : (row * Names.Length) + column;
        return Field(column).Read(bytes.AsSpan(header.DataStart + (int)(element * header.ElementSize)));
    }

    private NpyField Field(int column) => fields[fields.Length > 1 ? column : 0];
}
