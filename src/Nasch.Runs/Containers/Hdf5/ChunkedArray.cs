using Nasch.Runs.Arrays;
using Nasch.Runs.Input;

namespace Nasch.Runs.Containers.Hdf5;

/// <summary>A dataset that is stored in chunks. One that was never written is read as gaps.</summary>
internal sealed record ChunkedArray : NamedArray
{
    /// <summary>A compressed chunk is unpacked whole, and a table of all chunks is kept.</summary>
    public const int LargestPackedChunk = 32_000_000, MostChunks = 4_000_000;

    private readonly Hdf5Header header;
    private readonly Field member;
    private readonly ByteReader bytes;
    private readonly Lazy<(int[] Counts, StoredChunk[] Chunks)> table;

    // The last chunk that was unpacked. It is shared, so that many arrays do not hold one each.
    [ThreadStatic]
    private static (Hdf5Header Owner, long Address, Memory<byte> Bytes) unpacked;

    public ChunkedArray(Hdf5Header header, Field member, ByteReader bytes)
        : base([.. header.Shape, .. member.Shape], member.Element)
    {
        (this.header, this.member, this.bytes) = (header, member, bytes);
        table = new(() => Hdf5File.Guarded(header.Path, Tabulate));
    }

    public override int[] Grain => header.Filters is [] ? Within(bytes, 0).Grain : Tile;

    public override int[] Written =>
    [
        .. table.Value.Counts.Select((count, axis) => (int)Math.Min((long)count * header.Chunk[axis], Shape[axis])),
        .. member.Shape,
    ];

    private int[] Tile => [.. header.Chunk, .. member.Shape];

    private long ChunkBytes => Box.Whole(header.Chunk).Size * header.RecordSize;

    public override void Read(Box box, Span<double> values, int[] steps)
    {
        int[] tile = Tile;
        foreach (Box part in box.Tiles(tile))
        {
            int[] place = [.. part.Start.Take(header.Chunk.Length).Select((start, axis) => start / tile[axis])];
            Box inner = part with { Start = [.. part.Start.Select((start, axis) => start % tile[axis])] };
            ChunkAt(place).Read(inner, values[box.OffsetOf(part, steps)..], steps);
        }
    }

    private static long IndexOf(int[] place, int[] counts) =>
        Enumerable.Range(0, place.Length).Aggregate(0L, (index, axis) => (index * counts[axis]) + place[axis]);

    private FlatArray Within(ByteReader source, long position) =>
        member.Of(FlatArray.InRows(header.Chunk, Element.Other with { Size = header.RecordSize }, source, position));

    private FlatArray ChunkAt(int[] place)
    {
        (int[] counts, StoredChunk[] chunks) = table.Value;
        bool isInside = place.Zip(counts).All(axis => axis.First < axis.Second);
        StoredChunk chunk = isInside ? chunks[IndexOf(place, counts)] : default;
        if (chunk.Address == 0)
            return FlatArray.Of([double.NaN], Tile) with { ByteSteps = new long[Shape.Length] };

        bool isAtEdge = place.Where((at, axis) => (at + 1L) * header.Chunk[axis] > Shape[axis]).Any();
        if (header.Filters is [] || (isAtEdge && header.LeavesEdgesUnfiltered))
            return Within(bytes, chunk.Address);
        if (unpacked.Owner != header || unpacked.Address != chunk.Address)
        {
            unpacked = default;
            Garbage.Limit(ChunkBytes);
            unpacked = (header, chunk.Address, Hdf5File.Guarded(header.Path, () => Unpack(chunk)));
        }

        return Within(FlatArray.ReaderOf(unpacked.Bytes), 0);
    }

    private Memory<byte> Unpack(StoredChunk chunk)
    {
        Memory<byte> content = chunk.Size <= 2 * LargestPackedChunk
            ? new byte[chunk.Size]
            : throw new InvalidDataException($"a chunk claims {chunk.Size} bytes");
        bytes(chunk.Address, content.Span);
        for (int filter = header.Filters.Length - 1; filter >= 0; filter--)
        {
            if (((chunk.SkippedFilters >> filter) & 1) == 0)
                content = header.Filters[filter].Undo(content, (int)ChunkBytes);
        }

        return content.Length >= ChunkBytes ? content : throw new InvalidDataException("a chunk ends early");
    }

    /// <summary>The chunks up to the last that was written along each axis, and how many those are.</summary>
    private (int[] Counts, StoredChunk[] Chunks) Tabulate()
    {
        int[] counts = new int[header.Shape.Length];
        if (header.Address is null)
            return (counts, []);
        if (header.Filters.FirstOrDefault(filter => !filter.IsKnown) is { } unknown)
            throw Refusal($"is packed with the filter {unknown.Title}, which is not read", "-f GZIP=4");
        if (header.Filters is not [] && ChunkBytes > LargestPackedChunk)
        {
            string sizes = $"{Words.Bytes(ChunkBytes)}, and the limit is {Words.Bytes(LargestPackedChunk)}";
            throw Refusal($"has compressed chunks of {sizes}", "-l CONTI");
        }

        var index = new ChunkIndex(header, bytes);
        foreach ((int[] place, _) in index.Chunks())
        {
            for (int axis = 0; axis < counts.Length; axis++)
                counts[axis] = Math.Max(counts[axis], place[axis] + 1);
            if (counts.Aggregate(1.0, (product, count) => product * count) > MostChunks)
                throw Refusal($"spans more than the limit of {MostChunks} chunks", "-l CONTI");
        }

        var chunks = new StoredChunk[Box.Whole(counts).Size];
        foreach ((int[] place, StoredChunk chunk) in index.Chunks())
            chunks[IndexOf(place, counts)] = chunk;
        return (counts, chunks);
    }

    private BadInputException Refusal(string cause, string option) =>
        InputFile.Fault(header.Path, $"the dataset {cause}. 'h5repack {option}' writes a copy that can be read.");
}
