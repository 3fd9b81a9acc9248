using System.IO.Compression;
using Nasch.Runs.Input;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Surfaces;

/// <summary>Rows from a NumPy array, on its own or in a .npz archive.</summary>
internal static class NpyHeights
{
    private const string Extension = ".npy";

    public static HeightFile Of(string path, Func<Stream> open, long bytes)
    {
        NpyHeader header = HeaderOf(path, open, bytes);
        if (header.Fields is not [{ IsReal: true } or { Kind: 'b' }])
        {
            throw InputFile.Fault(
                path, "holds no plain integers or floats of up to 64 bits. Save array.astype(float).");
        }

        (int layers, int rows, int width) = HeightFile.ShapeOf(path, [.. header.Shape.Select(axis => (long)axis)]);
        IEnumerable<double[]> Layer(int layer)
        {
            // An archive cannot seek, and an array that is stored by columns needs that.
            using Stream source = open(), data = header.FortranOrder && !source.CanSeek ? Unpacked(source) : source;
            var reader = new Reader(data, header);
            void Read(int first, Memory<double> block)
            {
                if (header.FortranOrder)
                    reader.ReadAcross(layer + ((long)first * layers), layers, (long)layers * rows, width, block.Span);
                else
                    reader.Read((((long)layer * rows) + first) * width, block.Span);
            }

            foreach (double[] row in HeightFile.InBlocks(path, rows, width, Read))
                yield return row;
        }

        return new(width, [.. Enumerable.Range(0, layers).Select(Layer)]);
    }

    public static HeightFile OfArchive(string path, string? dataset)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        Dictionary<string, ZipArchiveEntry> arrays = archive.Entries
            .Where(entry => entry.FullName.EndsWith(Extension, StringComparison.Ordinal))
            .ToDictionary(entry => entry.FullName[..^Extension.Length]);
        if (arrays.Count == 0)
        {
            throw InputFile.Fault(
                path, "is a workbook or an archive with no NumPy array. Unpack it, or save it as CSV.");
        }

        Dictionary<string, int> axes =
            arrays.ToDictionary(array => array.Key, array => NpyHeader.AxesOf(Head(array.Value.Open)));
        string chosen = HeightFile.Choose(path, dataset, axes);

        // Its streams outlive this method, and the archive goes when they do.
        ZipArchiveEntry lasting = ZipFile.OpenRead(path).GetEntry(chosen + Extension)!;
        HeightFile file = Of(path, lasting.Open, lasting.Length);
        if (HeightFile.TimesBeside(chosen, axes) is not { } name)
            return file;

        NpyHeader header = HeaderOf(path, arrays[name].Open, arrays[name].Length);
        double[] times = new double[header.Shape[0]];
        using (Stream stream = arrays[name].Open())
            new Reader(stream, header).Read(0, times);
        return file with { Times = () => times, Notes = () => [$"The times are the array {InputFile.Quote(name)}."] };
    }

    private static NpyHeader HeaderOf(string path, Func<Stream> open, long bytes) =>
        NpyHeader.Read(path, Head(open), bytes);

    private static byte[] Head(Func<Stream> open)
    {
        using Stream stream = open();
        return InputFile.ReadHead(stream);
    }

    private static FileStream Unpacked(Stream source)
    {
        FileStream copy = File.Create(Path.GetTempFileName(), 1 << 12, FileOptions.DeleteOnClose);
        source.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    /// <summary>Reads elements by their place. It only goes forwards where the stream cannot seek.</summary>
    private sealed class Reader(Stream stream, NpyHeader header)
    {
        private readonly NpyField field = header.Fields[0];
        private readonly byte[] bytes = new byte[1 << 20];
        private long position;

        public void Read(long first, Span<double> values)
        {
            long start = header.DataStart + (first * field.Size);
            if (stream.CanSeek)
                position = stream.Position = start;
            for (int skip; (skip = (int)Math.Min(start - position, bytes.Length)) > 0; position += skip)
                stream.ReadExactly(bytes, 0, skip);
            for (int count; (count = Math.Min(values.Length, bytes.Length / field.Size)) > 0; values = values[count..])
            {
                stream.ReadExactly(bytes, 0, count * field.Size);
                position += count * field.Size;
                field.Read(bytes, values[..count]);
            }
        }

        public void ReadAcross(long first, int rowStride, long placeStride, int width, Span<double> block)
        {
            int rows = block.Length / width;
            double[] column = new double[((rows - 1) * rowStride) + 1];
            for (int place = 0; place < width; place++)
            {
                Read(first + (place * placeStride), column);
                for (int row = 0; row < rows; row++)
                    block[(row * width) + place] = column[row * rowStride];
            }
        }
    }
}
