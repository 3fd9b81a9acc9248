using Nasch.Runs.Arrays;
using Nasch.Runs.Input;
using PureHDF;
using PureHDF.VOL.Native;

namespace Nasch.Runs.Containers.Hdf5;

/// <summary>
/// HDF5, and with it NetCDF-4 and MATLAB's format 7.3. PureHDF reads the groups, the attributes and each dataset's
/// header. The numbers are then read from where that header points: see <see cref="ChunkIndex"/> for why.
/// </summary>
internal sealed class Hdf5File(string path, long start, Workspace workspace)
{
    // Groups may link to each other in a circle.
    private const int DeepestGroup = 8, SmallestUserBlock = 512;

    // A fill value as small as 0 or −1 is also an ordinary height.
    private const double LeastMarker = 999;

    /// <summary>Where HDF5 begins in a file: at 0, or after a user's block of 512 bytes times a power of two.</summary>
    public static long? Find(ByteReader bytes, long length)
    {
        Span<byte> found = stackalloc byte[8];
        for (long at = 0; at + found.Length <= length; at = Math.Max(2 * at, SmallestUserBlock))
        {
            bytes(at, found);
            if (found is [0x89, 0x48, 0x44, 0x46, 0x0D, 0x0A, 0x1A, 0x0A])
                return at;
        }

        return null;
    }

    /// <summary>The library tells of a damaged file with exceptions of every kind.</summary>
    public static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (BadInputException or OutOfMemoryException))
        {
            throw InputFile.Fault(
                path,
                "is damaged or cut short, or uses a part of HDF5 that is not read "
                + $"({failure.GetBaseException().Message}). If h5py reads it, save the array as .npy.");
        }
    }

    public NamedArray[] Arrays() => Guarded<NamedArray[]>(path, () =>
    {
        using NativeFile file = Open();
        return [.. Within(file, "", 0)];
    });

    // The library's own search misses most sizes of the user's block. It needs a path to follow links to other files.
    private NativeFile Open() => start == 0
        ? H5File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
        : H5File.Open(new BufferedStream(InputFile.Open(path)) { Position = start });

    private IEnumerable<NamedArray> Within(IH5Group group, string prefix, int depth) =>
        Lists(group, prefix).Concat(group.Children().SelectMany(child => child switch
        {
            NativeDataset dataset => Of(dataset, prefix + child.Name).Concat(Lists(dataset, $"{prefix}{child.Name}")),

            // MATLAB keeps the insides of its cells and objects in groups such as #refs#.
            IH5Group inner when depth < DeepestGroup && child.Name is not ['#', .., '#'] =>
                Within(inner, $"{prefix}{child.Name}/", depth + 1),
            _ => [],
        }));

    /// <summary>Times are sometimes kept as an attribute. It gets a name such as <c>h@times</c>.</summary>
    private static IEnumerable<NamedArray> Lists(IH5Object owner, string name) =>
        from attribute in owner.Attributes()
        where Roles.Of(attribute.Name) == Role.Time
        let values = Hdf5Header.Numbers(attribute)
        where values.Length > 1
        select FlatArray.Of(values, values.Length) with { Name = $"{name}@{attribute.Name}" };

    private IEnumerable<NamedArray> Of(NativeDataset dataset, string name)
    {
        Dictionary<string, IH5Attribute> attributes = dataset.Attributes().ToDictionary(attribute => attribute.Name);
        double[] Numbers(string key) => attributes.TryGetValue(key, out var found) ? Hdf5Header.Numbers(found) : [];
        string Text(string key) => attributes.TryGetValue(key, out var found) ? Hdf5Header.Text(found) : "";

        // NetCDF stores an empty dataset for an axis that has no values.
        if (Text("NAME").StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal))
            yield break;
        var header = new Hdf5Header(dataset, path);
        string[] axisNames = header.AxisNames(attributes);
        foreach (Field field in header.Fields)
        {
            Element element = Text("MATLAB_class") == "char" ? Element.Text : field.Element;
            double[] fill = field.Name == "" && field.Shape is [] && element.Obstacle is null
                ? element.Read(dataset.FillValue.Value)
                : [];
            element = element with { Missing = Array.FindAll(fill, value => Math.Abs(value) >= LeastMarker) };
            NamedArray array = Stored(header, name, field with { Element = element.Described(Numbers) }) with
            {
                Name = field.NameWithin(name),
                AxisNames = field.Shape is [] ? axisNames : [],
            };

            // MATLAB's first axis is the last of HDF5.
            int[] reversed = [.. Enumerable.Range(0, array.Shape.Length).Reverse()];
            yield return attributes.ContainsKey("MATLAB_class") ? array.View(Box.Whole(array.Shape), reversed) : array;
        }
    }

    private NamedArray Stored(Hdf5Header header, string name, Field field)
    {
        Element record = Element.Other with { Size = header.RecordSize };
        return header.Layout switch
        {
            _ when header.IsElsewhere =>
                new GatheredArray(
                    header.Shape, field.Element.Size == record.Size ? field.Element : Element.Other, path, name, Open),
            H5DataLayoutClass.Compact =>
                field.Of(FlatArray.InRows(header.Shape, record, FlatArray.ReaderOf(header.Data))),
            H5DataLayoutClass.Contiguous when header.Address is { } address =>
                field.Of(FlatArray.InRows(header.Shape, record, workspace.ReaderOf(header.Path), address)),
            _ => new ChunkedArray(header, field, workspace.ReaderOf(header.Path)),
        };
    }
}
