using Nasch.Runs.Input;
using PureHDF.Filters;

namespace Nasch.Runs.Containers.Hdf5;

/// <summary>A step that was applied to each chunk before it was stored, such as compression.</summary>
/// <param name="Id">Its number in HDF5's register.</param>
/// <param name="Name">Its name, if the file gives one.</param>
/// <param name="Parameters">Its settings.</param>
internal sealed record ChunkFilter(int Id, string Name, uint[] Parameters)
{
    private const int Lzf = 32000;

    private static readonly IH5Filter[] OfLibrary =
        [new DeflateFilter(), new ShuffleFilter(), new Fletcher32Filter(), new ScaleOffsetFilter()];

    public bool IsKnown => Id == Lzf || OfLibrary.Any(filter => filter.FilterId == Id);

    public string Title => Name.Length > 0 ? InputFile.Quote(Name) : $"number {Id}";

    /// <param name="stored">What the filter made.</param>
    /// <param name="chunkBytes">The size of a chunk before all filters.</param>
    public Memory<byte> Undo(Memory<byte> stored, int chunkBytes) => Id == Lzf
        ? Expand(stored.Span, chunkBytes)
        : OfLibrary.First(filter => filter.FilterId == Id)
            .Filter(new(H5FilterFlags.Decompress, Parameters, chunkBytes, stored));

    /// <summary>
    /// LZF. The top three bits of a control byte are 0 before a run of plain bytes. Otherwise they give the length of a
    /// copy of earlier output, and its other bits begin the distance.
    /// </summary>
    private static Memory<byte> Expand(ReadOnlySpan<byte> packed, int chunkBytes)
    {
        // An earlier filter may have added a header or a checksum.
        const int Slack = 64, LongCopy = 7;
        byte[] plain = new byte[chunkBytes + Slack];
        int written = 0;
        for (int at = 0; at < packed.Length;)
        {
            int control = packed[at++], length = control >> 5;
            if (length == 0)
            {
                packed.Slice(at, control + 1).CopyTo(plain.AsSpan(written));
                at += control + 1;
                written += control + 1;
                continue;
            }

            length += 2 + (length == LongCopy ? packed[at++] : 0);
            int distance = ((control & 31) << 8) + packed[at++] + 1;
            for (int end = written + length; written < end; written++)
                plain[written] = plain[written - distance];
        }

        return plain.AsMemory(0, written);
    }
}
