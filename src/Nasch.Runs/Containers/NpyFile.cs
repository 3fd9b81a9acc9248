using Nasch.Runs.Arrays;
using Nasch.Runs.Input;

namespace Nasch.Runs.Containers;

/// <summary>A NumPy array. Each field of a structured one is an array of its own.</summary>
internal static class NpyFile
{
    public static NamedArray[] Arrays(string path, byte[] bytes) =>
        Arrays(path, "", bytes, bytes.Length, FlatArray.ReaderOf(bytes));

    /// <param name="path">The file, for messages.</param>
    /// <param name="name">The array's name within an archive, or "".</param>
    /// <param name="head">Its first bytes.</param>
    /// <param name="length">The number of all its bytes.</param>
    /// <param name="bytes">Reads them.</param>
    public static NamedArray[] Arrays(string path, string name, byte[] head, long length, ByteReader bytes)
    {
        var header = NpyHeader.Read(path, head);
        if (header.Fields is [])
            return [FlatArray.InRows(header.Shape, Element.Other, bytes) with { Name = name }];

        double expected = header.Shape.Aggregate((double)header.RecordSize, (product, axis) => product * axis);
        long present = length - header.DataStart;
        if (present != expected)
        {
            throw InputFile.Fault(path, Words.Of(
                $"should hold {expected:F0} bytes of data, not {present}: it is cut short, or has arrays appended."));
        }

        Element record = Element.Other with { Size = header.RecordSize };
        FlatArray records = header.FortranOrder
            ? FlatArray.InColumns(header.Shape, record, bytes, header.DataStart)
            : FlatArray.InRows(header.Shape, record, bytes, header.DataStart);
        return [.. header.Fields.Select(field => field.Of(records with { Name = name }))];
    }
}
