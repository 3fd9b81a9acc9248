using System.Numerics;
using System.Text;
using Nasch.Runs.Arrays;

namespace Nasch.Runs.Containers.Hdf5;

/// <summary>Where a chunk is in its file.</summary>
/// <param name="Address">Its position, or 0 if it was never written.</param>
/// <param name="Size">Its bytes there, if it is filtered.</param>
/// <param name="SkippedFilters">A bit for each filter that was not applied to it, from the first.</param>
internal readonly record struct StoredChunk(long Address, uint Size, uint SkippedFilters);

/// <summary>
/// Lists the chunks of a dataset, from any of the six indexes of the HDF5 file format. PureHDF 2.2.0 has its own way,
/// which cannot be used: it numbers chunks over the present shape in place of the largest, tests the wrong bit for a
/// skipped filter, and does not tell which chunks were never written.
/// </summary>
internal sealed class ChunkIndex(Hdf5Header header, ByteReader bytes)
{
    private const int Signature = 4, Checksum = 4, VersionAndType = 2, LargestBlock = 1 << 26;

    private int Rank => header.Shape.Length;

    /// <summary>Each written chunk within the shape, with its place counted in chunks.</summary>
    public IEnumerable<(int[] Place, StoredChunk Chunk)> Chunks()
    {
        long start = header.Address!.Value;
        IEnumerable<(long[] Place, StoredChunk Chunk)> all = header.Indexing switch
        {
            ChunkIndexing.BTree1 => BTree1(start, int.MaxValue),
            ChunkIndexing.SingleChunk =>
                [(new long[Rank], new(start, (uint)header.Single.Size, (uint)header.Single.SkippedFilters))],
            ChunkIndexing.Implicit => Placed(InOrder(start)),
            ChunkIndexing.FixedArray => Placed(FixedArray(start)),
            ChunkIndexing.ExtensibleArray => Placed(ExtensibleArray(start)),
            _ => BTree2(start),
        };
        bool IsInside(long at, int axis) => at >= 0 && at < Across(header.Shape[axis], axis);
        return all.Where(one => one.Chunk.Address != 0 && !one.Place.Select(IsInside).Contains(false))
            .Select(one => (Array.ConvertAll(one.Place, at => (int)at), one.Chunk));
    }

    private static bool IsSet(byte[] bits, long index) => (bits[index / 8] & (0x80 >> (int)(index % 8))) != 0;

    private static int BytesFor(long largest) => (BitOperations.Log2((ulong)largest) / 8) + 1;

    private long Across(long length, int axis) => (length + header.Chunk[axis] - 1) / header.Chunk[axis];

    /// <summary>Chunks are numbered over the largest shape. An axis with no limit comes first.</summary>
    private IEnumerable<(long[], StoredChunk)> Placed(IEnumerable<(long Number, StoredChunk Chunk)> numbered)
    {
        int[] fastestFirst = [.. Enumerable.Range(0, Rank).OrderBy(axis => header.MaxShape[axis] >= 0).Reverse()];
        foreach ((long number, StoredChunk chunk) in numbered)
        {
            long[] place = new long[Rank];
            long rest = number;
            foreach (int axis in fastestFirst[..^1])
                (rest, place[axis]) = Math.DivRem(rest, Across(header.MaxShape[axis], axis));
            place[fastestFirst[^1]] = rest;
            yield return (place, chunk);
        }
    }

    private IEnumerable<(long, StoredChunk)> InOrder(long start)
    {
        long count = header.MaxShape.Select(Across).Aggregate(1L, (product, along) => product * along);
        long size = Box.Whole(header.Chunk).Size * header.RecordSize;
        for (long number = 0; number < count; number++)
            yield return (number, new(start + (number * size), 0, 0));
    }

    private IEnumerable<(long[], StoredChunk)> BTree1(long address, long levelAbove)
    {
        int before = Signature + 4 + (2 * header.OffsetSize), entrySize = 8 + (8 * (Rank + 1)) + header.OffsetSize;
        Cursor top = Block(address, "TREE", 4);
        top.Skip(1);
        (long level, long entries) = (top.Number(1), top.Number(2));
        if (level >= levelAbove)
            throw new InvalidDataException("the tree of chunks has a loop");
        Cursor node = Block(address + before, "", entries * entrySize);
        for (int entry = 0; entry < entries; entry++)
        {
            (uint size, uint skipped) = ((uint)node.Number(4), (uint)node.Number(4));
            long[] place = Array.ConvertAll(header.Chunk, length => node.Number(8) / length);
            node.Skip(8);
            long child = Address(node);
            StoredChunk chunk = new(child, size, skipped);
            foreach ((long[], StoredChunk) one in level == 0 ? [(place, chunk)] : BTree1(child, level))
                yield return one;
        }
    }

    private IEnumerable<(long, StoredChunk)> FixedArray(long address)
    {
        Cursor top = Block(address, "FAHD", VersionAndType + 2 + header.LengthSize + header.OffsetSize);
        top.Skip(VersionAndType);
        (int entrySize, long perPage) = ((int)top.Number(1), 1L << (int)top.Number(1));
        long count = top.Number(header.LengthSize), block = Address(top);
        if (block == 0)
            return [];
        long first = block + Signature + VersionAndType + header.OffsetSize;
        if (count <= perPage)
            return Entries(first, 0, count, entrySize);

        long bitmapSize = (((count + perPage - 1) / perPage) + 7) / 8;
        byte[] written = Block(first, "", bitmapSize).Bytes(bitmapSize);
        return Pages(first + bitmapSize + Checksum, 0, count, entrySize, perPage, page => IsSet(written, page));
    }

    /// <summary>
    /// A few entries, and then groups of blocks. Group n has 2^⌊n/2⌋ blocks, each 2^⌈n/2⌉ times as long as the first.
    /// The index points to the blocks of the first groups, and to a list of blocks for each of the others.
    /// </summary>
    private IEnumerable<(long, StoredChunk)> ExtensibleArray(long address)
    {
        int offset = header.OffsetSize, prefix = Signature + VersionAndType + offset;
        Cursor top = Block(address, "EAHD", VersionAndType + 6 + (6 * header.LengthSize) + offset);
        top.Skip(VersionAndType);
        (int entrySize, int bits, long inIndex) = ((int)top.Number(1), (int)top.Number(1), top.Number(1));
        (long shortest, long fewestBlocks, long perPage) = (top.Number(1), top.Number(1), 1L << (int)top.Number(1));
        top.Skip(4 * header.LengthSize);
        long count = top.Number(header.LengthSize);
        top.Skip(header.LengthSize);
        long index = Address(top), number = inIndex;
        if (index == 0)
            yield break;
        foreach ((long, StoredChunk) entry in Entries(index + prefix, 0, inIndex, entrySize))
            yield return entry;

        long pointer = index + prefix + (inIndex * entrySize), blockPrefix = prefix + ((bits + 7) / 8);
        for (int group = 0; number < count && group < bits; group++)
        {
            long blocks = 1L << (group / 2), length = shortest << ((group + 1) / 2);
            long pages = length > perPage ? length / perPage : 0, bitmapSize = blocks * ((pages + 7) / 8);
            bool isInIndex = blocks < fewestBlocks;
            long list = isInIndex ? pointer : Address(Block(pointer, "", offset));
            pointer += isInIndex ? blocks * offset : offset;
            if (list == 0)
            {
                number += blocks * length;
                continue;
            }

            Cursor addresses = Block(isInIndex ? list : list + blockPrefix, "", bitmapSize + (blocks * offset));
            byte[] written = addresses.Bytes(bitmapSize);
            for (long block = 0; block < blocks; block++, number += length)
            {
                long at = Address(addresses), before = block * pages;
                bool IsWritten(long page) => IsSet(written, before + page);
                IEnumerable<(long, StoredChunk)> entries = at == 0 ? []
                    : pages == 0 ? Entries(at + blockPrefix, number, length, entrySize)
                    : Pages(at + blockPrefix + Checksum, number, length, entrySize, perPage, IsWritten);
                foreach ((long, StoredChunk) entry in entries)
                    yield return entry;
            }
        }
    }

    private IEnumerable<(long[], StoredChunk)> BTree2(long address)
    {
        const int Overhead = Signature + VersionAndType + Checksum;
        Cursor top = Block(address, "BTHD", VersionAndType + 12 + header.OffsetSize);
        top.Skip(VersionAndType);
        (long nodeSize, int recordSize, int depth) = (top.Number(4), (int)top.Number(2), (int)top.Number(2));
        top.Skip(2);

        // A pointer counts the records in its node and below it, in as few bytes as the most that could be there need.
        long most = (nodeSize - Overhead) / recordSize;
        int countSize = BytesFor(most);
        int[] totalSizes = new int[depth + 1];
        for (int level = 1; level <= depth; level++)
        {
            long pointer = header.OffsetSize + countSize + totalSizes[level - 1];
            long records = (nodeSize - Overhead - pointer) / (recordSize + pointer);
            most = ((records + 1) * most) + records;
            totalSizes[level] = BytesFor(most);
        }

        IEnumerable<(long[], StoredChunk)> Node(long at, long records, int level)
        {
            Cursor node = Block(at, level == 0 ? "BTLF" : "BTIN", nodeSize - Signature);
            node.Skip(VersionAndType);
            for (int record = 0; record < records; record++)
            {
                StoredChunk chunk = Entry(node, recordSize - (8 * Rank));
                yield return (Array.ConvertAll(header.Chunk, _ => node.Number(8)), chunk);
            }

            for (int child = 0; level > 0 && child <= records; child++)
            {
                (long below, long held) = (Address(node), node.Number(countSize));
                node.Skip(totalSizes[level - 1]);
                foreach ((long[], StoredChunk) one in Node(below, held, level - 1))
                    yield return one;
            }
        }

        long root = Address(top);
        return root == 0 ? [] : Node(root, top.Number(2), depth);
    }

    private IEnumerable<(long, StoredChunk)> Pages(
        long address, long number, long count, int entrySize, long perPage, Func<long, bool> isWritten)
    {
        for (long page = 0; page * perPage < count; page++)
        {
            long at = address + (page * ((perPage * entrySize) + Checksum)), before = page * perPage;
            long held = isWritten(page) ? Math.Min(perPage, count - before) : 0;
            foreach ((long, StoredChunk) entry in Entries(at, number + before, held, entrySize))
                yield return entry;
        }
    }

    private IEnumerable<(long, StoredChunk)> Entries(long address, long number, long count, int entrySize)
    {
        Cursor block = Block(address, "", count * entrySize);
        for (long entry = 0; entry < count; entry++)
            yield return (number + entry, Entry(block, entrySize));
    }

    private StoredChunk Entry(Cursor cursor, int size) => size == header.OffsetSize
        ? new(Address(cursor), 0, 0)
        : new(Address(cursor), (uint)cursor.Number(size - header.OffsetSize - 4), (uint)cursor.Number(4));

    private long Address(Cursor cursor) => header.AddressOf(cursor.Number(header.OffsetSize)) ?? 0;

    /// <summary>So many bytes that follow a signature.</summary>
    private Cursor Block(long address, string signature, long size)
    {
        byte[] block = size is >= 0 and <= LargestBlock
            ? new byte[signature.Length + size]
            : throw new InvalidDataException($"the index of chunks claims {size} bytes");
        bytes(address, block);
        return block.AsSpan().StartsWith(Encoding.ASCII.GetBytes(signature))
            ? new(new MemoryStream(block, signature.Length, (int)size))
            : throw new InvalidDataException($"the index of chunks lacks its mark {signature}");
    }
}
