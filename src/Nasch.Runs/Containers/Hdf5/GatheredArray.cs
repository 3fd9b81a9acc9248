using System.Runtime.InteropServices;
using Nasch.Runs.Arrays;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Nasch.Runs.Containers.Hdf5;

/// <summary>A virtual or an external dataset, whose numbers PureHDF gathers from other places.</summary>
/// <param name="Shape">Its axes.</param>
/// <param name="Element">How its numbers are stored.</param>
/// <param name="Path">Its file.</param>
/// <param name="Dataset">Its path in there.</param>
/// <param name="Open">Opens the file.</param>
internal sealed record GatheredArray(int[] Shape, Element Element, string Path, string Dataset, Func<NativeFile> Open)
    : NamedArray(Shape, Element)
{
    public override int[] Grain => FlatArray.InRows(Shape, Element, (_, _) => { }).Grain;

    public override void Read(Box box, Span<double> values, int[] steps)
    {
        byte[] stored = Hdf5File.Guarded(Path, () => Element.Size switch
        {
            1 => Gather<sbyte>(box),
            2 => Gather<short>(box),
            4 => Gather<int>(box),
            _ => Gather<long>(box),
        });
        FlatArray.InRows(box.Count, Element, FlatArray.ReaderOf(stored)).Read(Box.Whole(box.Count), values, steps);
    }

    // The library copies the bits into any type of the right size.
    private byte[] Gather<T>(Box box)
        where T : unmanaged
    {
        static ulong[] Wide(int[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);
        using NativeFile file = Open();
        byte[] stored = new byte[box.Size * Element.Size];
        var block = new HyperslabSelection(Shape.Length, Wide(box.Start), Wide(box.Count));
        ((NativeDataset)file.Get(Dataset))
            .Read(default, MemoryMarshal.Cast<byte, T>(stored.AsSpan()), block, memoryDims: [(ulong)box.Size]);
        return stored;
    }
}
