using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nasch.Models;

namespace Nasch.Observables;

/// <summary>
/// Counts the cars in equal bins of cells, starting anywhere and going round the ring as often as needed.
/// </summary>
internal sealed class CellBins
{
    /// <summary>The widest bin. Two lanes of it, squared and summed in batches, still fit 32 bits.</summary>
    public const int MaxWidth = 2048;

    private ulong[] unrolled = [];

    /// <summary>
    /// The cars in all lanes before a cell, less those that have crossed the ring's end, where the cell may lie on
    /// any lap. It falls by one whenever a car enters that cell from behind or passes it.
    /// </summary>
    public static long CarsBefore(Snapshot snapshot, long cell, int cars)
    {
        int rest = Wrap(cell, snapshot.Length);
        return ((cell - rest) / snapshot.Length * cars) - snapshot.Crossings + CarsWithin(snapshot, 0, rest);
    }

    /// <summary>The cars in all lanes of a stretch that is at most one lap long.</summary>
    public static long CarsFrom(Snapshot snapshot, long cell, int cells)
    {
        int from = Wrap(cell, snapshot.Length),
            toEnd = Math.Min(cells, snapshot.Length - from);
        return CarsWithin(snapshot, from, from + toEnd) + CarsWithin(snapshot, 0, cells - toEnd);
    }

    /// <summary>Counts one lane in bins whose width is a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(Snapshot snapshot, int lane, long firstCell, int width, Span<short> counts)
    {
        ReadOnlySpan<ulong> bits = Unroll(
            snapshot.Occupied[lane],
            snapshot.Length,
            firstCell,
            (long)width * counts.Length);
        switch (width)
        {
            case 8:
                CountEach(MemoryMarshal.AsBytes(bits), counts);
                break;
            case 16:
                CountEach(MemoryMarshal.Cast<ulong, ushort>(bits), counts);
                break;
            case 32:
                CountEach(MemoryMarshal.Cast<ulong, uint>(bits), counts);
                break;
            case 64:
                CountEach(bits, counts);
                break;
            case > 64:
                for (int bin = 0, words = width >> 6; bin < counts.Length; bin++)
                    counts[bin] = (short)PopCount(bits.Slice(bin * words, words));
                break;
            default:
                ulong mask = (1UL << width) - 1;
                for (int bin = 0; bin < counts.Length; bin++)
                {
                    counts[bin] = (short)
                        BitOperations.PopCount((bits[(int)(((long)bin * width) >> 6)] >> (bin * width)) & mask);
                }

                break;
        }
    }

    private static int Wrap(long cell, int length) => (int)(((cell % length) + length) % length);

    private static long CarsWithin(Snapshot snapshot, int from, int to)
    {
        long count = 0;
        foreach (ulong[] cells in snapshot.Occupied)
        {
            count +=
                PopCount(cells.AsSpan((from >> 6)..(to >> 6)))
                + BitOperations.PopCount(cells[to >> 6] & ((1UL << to) - 1))
                - BitOperations.PopCount(cells[from >> 6] & ((1UL << from) - 1));
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountEach<T>(ReadOnlySpan<T> fields, Span<short> counts)
        where T : IBinaryInteger<T>
    {
        fields = fields[..counts.Length];
        for (int bin = 0; bin < fields.Length; bin++)
            counts[bin] = short.CreateTruncating(T.PopCount(fields[bin]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PopCount(ReadOnlySpan<ulong> words)
    {
        int count = 0;
        foreach (ulong word in words)
            count += BitOperations.PopCount(word);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<ulong> Unroll(ulong[] cells, int length, long firstCell, long count)
    {
        int words = (int)((count + 63) >> 6);
        if (unrolled.Length < words)
            unrolled = new ulong[words];
        Span<ulong> target = unrolled.AsSpan(0, words);
        int cell = Wrap(firstCell, length);
        while (!target.IsEmpty)
        {
            int whole = Math.Min((length - cell) >> 6, target.Length),
                shift = cell & 63;
            ReadOnlySpan<ulong> source = cells.AsSpan(cell >> 6, whole + 1);
            ReadOnlySpan<Vector<ulong>> own = MemoryMarshal.Cast<ulong, Vector<ulong>>(source[..whole]);
            ReadOnlySpan<Vector<ulong>> next = MemoryMarshal.Cast<ulong, Vector<ulong>>(source[1..]);
            Span<Vector<ulong>> shifted = MemoryMarshal.Cast<ulong, Vector<ulong>>(target);
            for (int i = 0; i < own.Length; i++)
                shifted[i] = (own[i] >>> shift) | (next[i] << 1 << (63 - shift));

            for (int word = own.Length * Vector<ulong>.Count; word < whole; word++)
                target[word] = (source[word] >> shift) | (source[word + 1] << 1 << (63 - shift));
            cell += whole << 6;
            target = target[whole..];
            if (target.IsEmpty)
                break;

            // The word that spans the ring's end.
            ulong seam = 0;
            for (int bit = 0; bit < 64; bit++, cell++)
            {
                if (cell == length)
                    cell = 0;
                seam |= ((cells[cell >> 6] >> cell) & 1) << bit;
            }

            target[0] = seam;
            target = target[1..];
        }

        return unrolled.AsSpan(0, words);
    }
}
