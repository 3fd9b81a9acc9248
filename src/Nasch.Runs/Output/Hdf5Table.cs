using PureHDF;

namespace Nasch.Runs.Output;

/// <summary>Rows of numbers as one two-dimensional dataset.</summary>
internal static class Hdf5Table
{
    /// <summary>Rows shorter than the longest end in zeros.</summary>
    public static H5Dataset Of<T>(IReadOnlyList<T[]> rows)
        where T : unmanaged
    {
        int width = rows.Max(row => row.Length);
        var cells = new T[checked(rows.Count * width)];
        foreach ((int index, T[] row) in rows.Index())
            row.CopyTo(cells, index * width);
        return new H5Dataset(cells, fileDims: [(ulong)rows.Count, (ulong)width]);
    }
}
