using System.Numerics;
using Nasch.Runs.Input;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Nasch.Runs.Surfaces;

/// <summary>Rows from a dataset of an HDF5 file.</summary>
internal static class Hdf5Heights
{
    // Groups may link to each other in a circle.
    private const int DeepestGroup = 8;

    /// <summary>MATLAB puts 512 bytes of its own first.</summary>
    public static bool IsHdf5(byte[] head) =>
        new[] { 0, 512 }.Any(at => head.Skip(at).ToArray() is [0x89, 0x48, 0x44, 0x46, ..]);

    public static HeightFile Open(string path, string? wanted) => Guarded(path, () =>
    {
        using NativeFile file = H5File.OpenRead(path);
        Dictionary<string, int> axes = Datasets(file, "", 0).ToDictionary();
        string chosen = HeightFile.Choose(path, wanted, axes);
        (int layers, int rows, int width) =
            HeightFile.ShapeOf(path, Array.ConvertAll(file.Dataset(chosen).Space.Dimensions, axis => (long)axis));
        IEnumerable<double[]> Layer(int layer)
        {
            using NativeFile own = H5File.OpenRead(path);
            IH5Dataset dataset = own.Dataset(chosen);
            void Block(int first, Memory<double> block)
            {
                Range used = ^axes[chosen]..;
                ulong[] starts = [(ulong)layer, (ulong)first, 0];
                ulong[] sizes = [1, (ulong)(block.Length / width), (ulong)width];
                var slab = new HyperslabSelection(axes[chosen], starts[used], sizes[used]);
                Guarded(path, () => Read(path, dataset, slab, block));
            }

            foreach (double[] row in HeightFile.InBlocks(path, rows, width, Block))
                yield return row;
        }

        var heights = new HeightFile(width, [.. Enumerable.Range(0, layers).Select(Layer)]);
        if (HeightFile.TimesBeside(chosen, axes) is not { } name)
            return heights;

        double[] times = new double[file.Dataset(name).Space.Dimensions[0]];
        Read(path, file.Dataset(name), null, times);
        string note = $"The times are the dataset {InputFile.Quote(name)}.";
        return heights with { Times = () => times, Notes = () => [note] };
    });

    // The library tells of a damaged file, or of a filter that it lacks, with exceptions of every kind.
    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (BadInputException or OutOfMemoryException))
        {
            throw InputFile.Fault(path, $"cannot be read as HDF5: {failure.GetBaseException().Message}");
        }
    }

    private static IEnumerable<(string Name, int Axes)> Datasets(IH5Group group, string prefix, int depth) =>
        group.Children().SelectMany(child => child switch
        {
            IH5Dataset dataset => [(prefix + child.Name, dataset.Space.Dimensions.Length)],
            IH5Group inner when depth < DeepestGroup => Datasets(inner, $"{prefix}{child.Name}/", depth + 1),
            _ => [],
        });

    private static int Read(string path, IH5Dataset dataset, Selection? part, Memory<double> values)
    {
        int As<T>()
            where T : unmanaged, INumberBase<T>
        {
            T[] stored = dataset.Read<T[]>(part, memoryDims: [(ulong)values.Length]);
            Span<double> numbers = values.Span;
            for (int i = 0; i < stored.Length; i++)
                numbers[i] = double.CreateTruncating(stored[i]);
            return stored.Length;
        }

        // h5py stores booleans as an enumeration of one byte.
        IH5DataType type = dataset.Type;
        return (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => As<double>(),
            (H5DataTypeClass.FloatingPoint, 4) => As<float>(),
            (H5DataTypeClass.FloatingPoint, 2) => As<Half>(),
            (H5DataTypeClass.FixedPoint, 8) => As<long>(),
            (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? As<int>() : As<uint>(),
            (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? As<short>() : As<ushort>(),
            (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? As<sbyte>() : As<byte>(),
            (H5DataTypeClass.Enumerated, 1) => As<byte>(),
            _ => throw InputFile.Fault(path, $"{InputFile.Quote(dataset.Name)} holds no plain integers or floats."),
        };
    }
}
