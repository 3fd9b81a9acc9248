using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text;
using Nasch.Runs.Arrays;
using PureHDF;
using PureHDF.VOL.Native;

namespace Nasch.Runs.Containers.Hdf5;

/// <summary>The ways in which HDF5 keeps track of a dataset's chunks.</summary>
internal enum ChunkIndexing
{
    BTree1,
    SingleChunk,
    Implicit,
    FixedArray,
    ExtensibleArray,
    BTree2,
}

/// <summary>
/// What a dataset's header says. PureHDF parses all of it but makes little of it public, so the rest is taken by
/// reflection, here and nowhere else. The tests of the containers use every member that is named.
/// </summary>
internal sealed class Hdf5Header
{
    private const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly NativeFile file;

    public Hdf5Header(NativeDataset dataset, string path)
    {
        object context = Get(dataset, "Context"), superblock = Get(context, "Superblock");
        file = (NativeFile)Get(context, "File");
        Path = string.IsNullOrEmpty(file.Path) || file.Path == System.IO.Path.GetFullPath(path) ? path : file.Path;
        Base = Whole(superblock, "BaseAddress");
        OffsetSize = (int)Whole(superblock, "OffsetsSize");
        LengthSize = (int)Whole(superblock, "LengthsSize");

        Shape = Box.ShapeOf(dataset.Space.Dimensions.Select(length => (long)length));
        MaxShape = [.. dataset.Space.MaxDimensions.Select(length => (long)length)];
        RecordSize = dataset.Type.Size;
        Fields = [.. FieldsOf(Get(dataset, "InternalDataType"), new("", Element.Other, 0, []))];

        Layout = dataset.Layout.Class;
        IsElsewhere =
            Layout == H5DataLayoutClass.VirtualStorage || Find(dataset, "InternalExternalFileList") is not null;
        object layout = Get(dataset, "InternalDataLayout"), storage = Find(layout, "Properties") ?? layout;
        Address = AddressOf((long)(ulong)Get(storage, "Address"));
        Data = (byte[]?)(Find(storage, "Data") ?? Find(storage, "CompactData")) ?? [];
        Chunk = Layout == H5DataLayoutClass.Chunked
            ? Box.ShapeOf(dataset.Layout.Chunks.Select(length => (long)length))
            : Shape;
        if (Find(dataset, "InternalFilterPipeline") is { } pipeline)
            Filters = [.. Items(pipeline, "FilterDescriptions").Select(FilterOf)];
        if (Find(storage, "IndexingInformation") is not { } index)
            return;

        Indexing = Enum.Parse<ChunkIndexing>(index.GetType().Name[..^"IndexingInformation".Length]);
        LeavesEdgesUnfiltered = (Whole(storage, "Flags") & 1) != 0;
        if (Indexing == ChunkIndexing.SingleChunk)
            Single = (Whole(index, "FilteredChunkSize"), Whole(index, "ChunkFilters"));
    }

    /// <summary>The file that holds the dataset, which a link may have led to.</summary>
    public string Path { get; }

    public int OffsetSize { get; }

    public int LengthSize { get; }

    public int[] Shape { get; }

    /// <summary>The lengths to which the axes can grow, or −1 for no limit.</summary>
    public long[] MaxShape { get; }

    public int RecordSize { get; }

    public Field[] Fields { get; }

    public H5DataLayoutClass Layout { get; }

    /// <summary>Whether the numbers are gathered from other datasets or files.</summary>
    public bool IsElsewhere { get; }

    /// <summary>The position of the numbers, or of the index of their chunks. Null if none were written.</summary>
    public long? Address { get; }

    /// <summary>The numbers of a compact dataset.</summary>
    public byte[] Data { get; }

    public int[] Chunk { get; }

    public ChunkIndexing Indexing { get; }

    /// <summary>In the order in which they were applied.</summary>
    public ChunkFilter[] Filters { get; } = [];

    public bool LeavesEdgesUnfiltered { get; }

    /// <summary>Of a filtered chunk that is the only one.</summary>
    public (long Size, long SkippedFilters) Single { get; }

    private long Base { get; }

    /// <summary>None if the attribute holds something else.</summary>
    public static double[] Numbers(IH5Attribute attribute) =>
        ElementOf(Get(Get(attribute, "Message"), "Datatype")) is { Obstacle: null } element
            ? element.Read(BytesOf(attribute))
            : [];

    public static string Text(IH5Attribute attribute) =>
        attribute.Type.Class == H5DataTypeClass.String ? Encoding.UTF8.GetString(BytesOf(attribute)).TrimEnd('\0') : "";

    /// <summary>The position in the file of a stored address. One with all its bits set leads nowhere.</summary>
    public long? AddressOf(long stored) =>
        stored == -1L >>> (64 - (8 * OffsetSize)) || stored == -1 ? null : Base + stored;

    /// <summary>The labels of the axes, or the names of the datasets that are attached to them, as in NetCDF.</summary>
    public string[] AxisNames(IReadOnlyDictionary<string, IH5Attribute> attributes)
    {
        string[] scales = attributes.TryGetValue("DIMENSION_LIST", out IH5Attribute? list)
            ? Array.ConvertAll(
                list.Read<NativeObjectReference1[]?[]>(), on => on is [var one, ..] ? file.Get(one).Name : "")
            : [];
        string?[] labels = attributes.TryGetValue("DIMENSION_LABELS", out list) ? list.Read<string?[]>() : [];
        string NameOf(int axis) =>
            scales.ElementAtOrDefault(axis) is { Length: > 0 } scale ? scale : labels.ElementAtOrDefault(axis) ?? "";
        return [.. Enumerable.Range(0, Shape.Length).Select(NameOf)];
    }

    private static IEnumerable<Field> FieldsOf(object type, Field outer)
    {
        object[] parts = Items(type, "Properties");
        Element element = ElementOf(type);
        IEnumerable<Field> Within(object member) => FieldsOf(Get(member, "MemberTypeMessage"), outer with
        {
            Name = $"{outer.Name}/{Get(member, "Name")}".TrimStart('/'),
            Offset = outer.Offset + Whole(member, "MemberByteOffset"),
        });
        IEnumerable<int> Axes() => ((uint[])Get(parts[0], "DimensionSizes")).Select(length => (int)length);
        return (H5DataTypeClass)Whole(type, "Class") switch
        {
            H5DataTypeClass.Compound when outer.Shape is [] && element.Kind != 'c' => parts.SelectMany(Within),
            H5DataTypeClass.Array =>
                FieldsOf(Get(parts[0], "BaseType"), outer with { Shape = [.. outer.Shape, .. Axes()] }),
            _ => [outer with { Element = element }],
        };
    }

    private static Element ElementOf(object type)
    {
        object[] parts = Items(type, "Properties");
        object bits = Get(type, "BitField");
        int size = (int)Whole(type, "Size");
        bool isBigEndian = Find(bits, "ByteOrder")?.ToString() == "BigEndian";
        bool FillsItsBytes() => Whole(parts[0], "BitPrecision") == 8 * size;
        bool IsIeee() => (size, Whole(parts[0], "MantissaSize")) is (2, 10) or (4, 23) or (8, 52);
        object[] Members() => Array.ConvertAll(parts, member => Get(member, "Name"));
        return (H5DataTypeClass)Whole(type, "Class") switch
        {
            H5DataTypeClass.FixedPoint when FillsItsBytes() =>
                new(Get(bits, "IsSigned") is true ? 'i' : 'u', size, isBigEndian),
            H5DataTypeClass.FloatingPoint when size > 8 || IsIeee() => new('f', size, isBigEndian),

            // h5py stores truth values as an enumeration, and PyTables and Julia as a field of bits.
            H5DataTypeClass.Enumerated => ElementOf(Get(parts[0], "BaseType")),
            H5DataTypeClass.BitField => new('u', size, isBigEndian),
            H5DataTypeClass.Compound when Members() is ["r", "i"] or ["real", "imag"] => new('c', size),
            H5DataTypeClass.String or H5DataTypeClass.VariableLength => Element.Text,
            _ => Element.Other,
        };
    }

    private static ChunkFilter FilterOf(object filter) =>
        new((int)Whole(filter, "Identifier"), (string)Get(filter, "Name"), (uint[])Get(filter, "ClientData"));

    private static byte[] BytesOf(IH5Attribute attribute) =>
        ((Memory<byte>)Get(Get(attribute, "Message"), "InputData")).ToArray();

    private static object[] Items(object owner, string name) =>
        [.. ((IEnumerable?)Find(owner, name) ?? "").Cast<object>()];

    private static long Whole(object owner, string name) =>
        Convert.ToInt64(Get(owner, name), CultureInfo.InvariantCulture);

    private static object Get(object owner, string name) =>
        Find(owner, name) ?? throw new MissingMemberException(owner.GetType().Name, name);

    private static object? Find(object owner, string name) =>
        owner.GetType().GetProperty(name, AnyMember)?.GetValue(owner);
}
