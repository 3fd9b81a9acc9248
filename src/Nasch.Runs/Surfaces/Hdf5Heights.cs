using System.Buffers;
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
    private const ulong CacheBytes = 16 << 20, MostChunks = 512;

    /// <summary>MATLAB puts 512 bytes of its own first.</summary>
    public static bool IsHdf5(byte[] head) => Begins(head) || Begins([.. head.Skip(512)]);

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
            var dataset = (NativeDataset)own.Dataset(chosen);
            (int strip, H5DatasetAccess access) = Caching(dataset, width);
            void Block(int first, Memory<double> block)
            {
                Range used = ^axes[chosen]..;
                int count = block.Length / width;
                for (int place = 0; place < width; place += strip)
                {
                    int places = Math.Min(strip, width - place);
                    ulong[] starts = [(ulong)layer, (ulong)first, (ulong)place];
                    ulong[] sizes = [1, (ulong)count, (ulong)places];
                    var slab = new HyperslabSelection(axes[chosen], starts[used], sizes[used]);
                    Guarded(path, () => Read(path, dataset, access, slab, (count, places, width), block[place..]));
                }
            }

            foreach (double[] row in HeightFile.InBlocks(path, rows, width, Block))
                yield return row;
        }

        var heights = new HeightFile(width, [.. Enumerable.Range(0, layers).Select(Layer)]);
        if (HeightFile.TimesBeside(chosen, axes) is not { } name)
            return heights;

        double[] times = new double[file.Dataset(name).Space.Dimensions[0]];
        Read(path, (NativeDataset)file.Dataset(name), default, null, (1, times.Length, 0), times);
        string note = $"The times are the dataset {InputFile.Quote(name)}.";
        return heights with { Times = () => times, Notes = () => [note] };
    });

    private static bool Begins(byte[] bytes) => bytes is [0x89, 0x48, 0x44, 0x46, ..];

    /// <summary>
    /// The library goes row by row, and reads a chunk again whenever it has left the cache. So rows are read in strips
    /// of so many places, whose chunks all fit.
    /// </summary>
    private static (int Strip, H5DatasetAccess Access) Caching(NativeDataset dataset, int width)
    {
        if (dataset.Layout.Class != H5DataLayoutClass.Chunked)
            return (width, default);
        ulong[] chunk = dataset.Layout.Chunks;
        ulong bytes = chunk.Aggregate((ulong)dataset.Type.Size, (product, side) => product * side);
        ulong kept = Math.Clamp(CacheBytes / bytes, 1, MostChunks);
        var cache = new SimpleReadingChunkCache((int)kept + 1, (kept * bytes) + 1);
        return ((int)Math.Min(kept * chunk[^1], (ulong)width), new(ChunkCache: cache));
    }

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

    private static int Read(
        string path,
        NativeDataset dataset,
        H5DatasetAccess access,
        Selection? part,
        (int Rows, int Places, int Stride) shape,
        Memory<double> values)
    {
        int As<T>()
            where T : unmanaged, INumberBase<T>
        {
            int count = shape.Rows * shape.Places;
            using IMemoryOwner<T> rented = MemoryPool<T>.Shared.Rent(count);
            Span<T> stored = rented.Memory.Span[..count];
            dataset.Read(access, stored, part, memoryDims: [(ulong)count]);
            for (int row = 0; row < shape.Rows; row++)
            {
                Span<double> numbers = values.Span.Slice(row * shape.Stride, shape.Places);
                for (int place = 0; place < numbers.Length; place++)
                    numbers[place] = double.CreateTruncating(stored[(row * shape.Places) + place]);
            }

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
