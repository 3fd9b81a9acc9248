using Nasch.Runs.Arrays;
using Nasch.Runs.Input;

namespace Nasch.Runs.Containers;

/// <summary>NetCDF's formats before HDF5, which SciPy and many Fortran programs write.</summary>
internal sealed class ClassicNetCdfFile
{
    // By the number of a type, less one. Each has the value that fills what was never written.
    private static readonly (char Kind, int Size, double Fill)[] Types =
    [
        ('i', 1, -127), ('S', 1, 0), ('i', 2, -32767), ('i', 4, -2147483647), ('f', 4, 9.969209968386869e36),
        ('f', 8, 9.969209968386869e36), ('u', 1, double.NaN), ('u', 2, 65535), ('u', 4, 4294967295),
        ('i', 8, -9223372036854775806), ('u', 8, 18446744073709551614),
    ];

    private readonly Cursor cursor;
    private readonly int countSize, offsetSize;

    private ClassicNetCdfFile(Stream file)
    {
        cursor = new(file, isBigEndian: true);
        int version = cursor.Bytes(4)[3];
        countSize = version == 5 ? 8 : 4;
        offsetSize = version == 1 ? 4 : 8;
    }

    public static NamedArray[] Arrays(string path, ByteReader bytes)
    {
        using FileStream file = InputFile.Open(path);
        return new ClassicNetCdfFile(file).Variables(bytes);
    }

    private NamedArray[] Variables(ByteReader bytes)
    {
        long records = Count();
        List<(string Name, long Length)> axes = List(() => (Name(), Count()));
        List(Attribute);
        List<(FlatArray Array, bool IsInRecords)> variables = List(() =>
        {
            string name = Name();
            (string Name, long Length)[] own = [.. Repeat(() => At(axes, Count()))];
            ILookup<string, double[]> attributes = List(Attribute).ToLookup(one => one.Name, one => one.Values);
            Element element = Type().Described(key => [.. attributes[key].SelectMany(values => values)]);
            cursor.Skip(countSize);

            // The axis that can grow is stored with the length 0.
            int[] shape = Box.ShapeOf(own.Select(axis => axis.Length == 0 ? records : axis.Length));
            FlatArray array = FlatArray.InRows(shape, element, bytes, cursor.Number(offsetSize));
            return (array with { Name = name, AxisNames = [.. own.Select(axis => axis.Name)] }, own is [(_, 0), ..]);
        });

        // A record holds one slice of each variable that grows. Slices are padded to four bytes, unless there is one.
        long[] slices = [.. variables.Where(one => one.IsInRecords).Select(one => one.Array.ByteSteps[0])];
        long record = slices is [var only] ? only : slices.Sum(slice => (slice + 3) / 4 * 4);
        return
        [
            .. variables.Select(
                one =>
                    one.IsInRecords ? one.Array with { ByteSteps = [record, .. one.Array.ByteSteps[1..]] } : one.Array),
        ];
    }

    private static T At<T>(IReadOnlyList<T> list, long index) =>
        index >= 0 && index < list.Count
            ? list[(int)index]
            : throw new InvalidDataException("its header is not NetCDF's.");

    private long Count() => cursor.Number(countSize);

    private string Name()
    {
        string name = cursor.Text(Count());
        cursor.Align(4);
        return name;
    }

    private Element Type()
    {
        (char kind, int size, double fill) = At(Types, cursor.Number(4) - 1);
        return new(kind, size, IsBigEndian: true) { Missing = [fill] };
    }

    private (string Name, double[] Values) Attribute()
    {
        string name = Name();
        Element element = Type() with { Missing = [] };
        byte[] bytes = cursor.Bytes(Count() * element.Size);
        cursor.Align(4);
        return (name, element.Obstacle is null ? element.Read(bytes) : []);
    }

    private List<T> List<T>(Func<T> item)
    {
        cursor.Skip(4);
        return Repeat(item);
    }

    private List<T> Repeat<T>(Func<T> item)
    {
        List<T> items = [];
        for (long left = Count(); left > 0; left--)
            items.Add(item());
        return items;
    }
}
