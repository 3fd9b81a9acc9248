using System.IO.Compression;
using System.Text;
using Nasch.Runs.Arrays;
using Nasch.Runs.Input;

namespace Nasch.Runs.Containers;

/// <summary>
/// MATLAB's format 5, which <c>save -v6</c>, <c>save -v7</c> and SciPy write. It is a list of tagged elements, and each
/// variable is one that holds more of them.
/// </summary>
internal sealed class MatFile(Cursor cursor, ByteReader bytes)
{
    private const int HeaderBytes = 128, TagBytes = 8, Matrix = 14, Compressed = 15, DeepestStruct = 8;
    private const int StructClass = 2, TextClass = 4, FirstNumberClass = 6, LastNumberClass = 15, ComplexFlag = 0x800;

    public static bool IsMat(byte[] head) =>
        head.Length >= HeaderBytes && head[124..HeaderBytes] is [0, 1, 0x49, 0x4D] or [1, 0, 0x4D, 0x49];

    public static List<NamedArray> Arrays(string path, Workspace workspace)
    {
        using FileStream file = InputFile.Open(path);
        bool isBigEndian = InputFile.ReadHead(file)[HeaderBytes - 1] == 'I';
        ByteReader whole = workspace.ReaderOf(path);
        List<NamedArray> arrays = [];
        for (long next = HeaderBytes; next + TagBytes <= file.Length;)
        {
            long start = (file.Position = next) + TagBytes;
            var tag = new Cursor(file, isBigEndian);
            (long type, long size) = (tag.Number(4), tag.Number(4));
            next = start + size;
            if (next > file.Length)
                throw new InvalidDataException("its last variable ends early.");
            if (type == Matrix)
            {
                arrays.AddRange(
                    new MatFile(new(file, isBigEndian), (at, buffer) => whole(start + at, buffer)).Read(null, 0));
            }

            if (type == Compressed)
                arrays.AddRange(Packed(path, start, isBigEndian, workspace));
        }

        return arrays;
    }

    private static List<NamedArray> Packed(string path, long start, bool isBigEndian, Workspace workspace)
    {
        ZLibStream Open()
        {
            FileStream file = InputFile.Open(path);
            file.Position = start;
            return new(file, CompressionMode.Decompress);
        }

        using ZLibStream stream = Open();
        var cursor = new Cursor(stream, isBigEndian);
        (long type, long size) = (cursor.Number(4), cursor.Number(4));
        ByteReader bytes = workspace.Unpacking(path, TagBytes + size, unpack =>
        {
            using ZLibStream again = Open();
            unpack(again);
        });
        return type == Matrix ? new MatFile(cursor, bytes).Read(null, 0) : [];
    }

    /// <summary>The variable whose tag has just been read. A struct gives an array for each field.</summary>
    private List<NamedArray> Read(string? field, int depth)
    {
        long flags = (long)Numbers()[0], kind = flags & 0xFF;
        if (kind > LastNumberClass)
            return [];
        int[] shape = Box.ShapeOf(Numbers().Select(length => (long)length));
        string own = Encoding.UTF8.GetString(Next().Data), name = field ?? own;
        if (kind == StructClass && shape.All(length => length == 1) && depth < DeepestStruct)
            return Fields(name, depth);

        // MATLAB keeps the insides of its objects in a variable with no name.
        if (name.Length == 0)
            return [];
        if (kind < FirstNumberClass || (flags & ComplexFlag) != 0)
        {
            Element other = kind == TextClass ? Element.Text : kind < FirstNumberClass ? Element.Other : new('c', 16);
            return [FlatArray.InColumns(shape, other, bytes, 0) with { Name = name }];
        }

        // Whole numbers may be stored in a smaller type than their class.
        (Element element, long size) = Tag();
        return size == Box.Whole(shape).Size * element.Size
            ? [FlatArray.InColumns(shape, element, bytes, cursor.Position) with { Name = name }]
            : throw new InvalidDataException($"{InputFile.Quote(name)} does not fill its shape.");
    }

    private List<NamedArray> Fields(string name, int depth)
    {
        int nameLength = Math.Max((int)Numbers()[0], 1);
        List<NamedArray> arrays = [];
        long next = 0;
        foreach (byte[] field in Next().Data.Chunk(nameLength))
        {
            cursor.Skip(next - cursor.Position);
            long size = Tag().Size;
            next = cursor.Position + size;
            if (size > 0)
                arrays.AddRange(Read($"{name}/{Encoding.UTF8.GetString(field).Split('\0')[0]}", depth + 1));
        }

        return arrays;
    }

    private double[] Numbers() => Next() is ({ Obstacle: null } element, var data) && data.Length >= element.Size
        ? element.Read(data)
        : throw new InvalidDataException("a variable has no shape.");

    private (Element Element, byte[] Data) Next()
    {
        (Element element, long size) = Tag();
        byte[] data = cursor.Bytes(size);
        cursor.Align(TagBytes);
        return (element, data);
    }

    // Up to four bytes of data share the eight of their tag.
    private (Element Element, long Size) Tag()
    {
        long first = cursor.Number(4), small = first >> 16;
        (char kind, int size) = (first & 0xFFFF) switch
        {
            1 => ('i', 1),
            2 => ('u', 1),
            3 => ('i', 2),
            4 => ('u', 2),
            5 => ('i', 4),
            6 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => ('O', 1),
        };
        return (new(kind, size, cursor.IsBigEndian), small > 0 ? small : cursor.Number(4));
    }
}
