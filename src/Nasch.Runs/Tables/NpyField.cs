using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Nasch.Runs.Tables;

/// <summary>A field of an array's element. A plain array has one, with no name.</summary>
/// <param name="Name">Its name in a structured array, or "".</param>
/// <param name="Kind">NumPy's letter: f, i and u are real numbers.</param>
/// <param name="Size">Its bytes.</param>
/// <param name="BigEndian">Its byte order.</param>
/// <param name="Offset">The bytes before it in the element.</param>
internal sealed record NpyField(string Name, char Kind, int Size, bool BigEndian, long Offset)
{
    // A long double's layout depends on the processor that wrote it, which the file does not tell.
    public bool IsReal => (Kind, Size) is ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8);

    /// <summary>The elements of a plain array, with the common types at the speed of memory.</summary>
    public void Read(ReadOnlySpan<byte> elements, Span<double> values)
    {
        switch (BigEndian == BitConverter.IsLittleEndian ? default : (Kind, Size))
        {
            case ('f', 8):
                Convert<double>(elements, values);
                break;
            case ('f', 4):
                Convert<float>(elements, values);
                break;
            case ('i', 4):
                Convert<int>(elements, values);
                break;
            case ('u' or 'b', 1):
                Convert<byte>(elements, values);
                break;
            default:
                for (int i = 0; i < values.Length; i++)
                    values[i] = Read(elements[(i * Size)..]);
                break;
        }
    }

    public double Read(ReadOnlySpan<byte> element)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        element.Slice((int)Offset, Size).CopyTo(bytes);
        if (BigEndian)
            bytes[..Size].Reverse();
        ulong bits = BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        int unused = 8 * (sizeof(ulong) - Size);
        return (Kind, Size) switch
        {
            ('f', 2) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            ('f', _) => BitConverter.UInt64BitsToDouble(bits),
            ('i', _) => (double)((long)(bits << unused) >> unused),
            _ => (double)bits,
        };
    }

    private static void Convert<T>(ReadOnlySpan<byte> elements, Span<double> values)
        where T : struct, INumberBase<T>
    {
        ReadOnlySpan<T> stored = MemoryMarshal.Cast<byte, T>(elements);
        for (int i = 0; i < values.Length; i++)
            values[i] = double.CreateTruncating(stored[i]);
    }
}
