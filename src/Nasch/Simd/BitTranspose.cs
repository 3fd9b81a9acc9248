using System.Runtime.CompilerServices;

namespace Nasch.Simd;

/// <summary>Turns bit planes back into a byte for each lane.</summary>
internal static unsafe class BitTranspose
{
    /// <summary>Where <see cref="ToBytes"/> puts the byte of one of its 64 lanes.</summary>
    public static int ByteOf(int lane) =>
        ((lane & 7) << 3) | (BitConverter.IsLittleEndian ? lane >> 3 : 7 - (lane >> 3));

    /// <summary>
    /// Gathers 64 lanes of up to eight planes, <paramref name="stride"/> words apart, into 64 bytes: plane k gives
    /// bit k. It is eight 8 × 8 transpositions side by side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToBytes(ulong* planes, nint stride, int count, ulong* bytes)
    {
        ulong a = planes[0];
        ulong b = count > 1 ? planes[stride] : 0;
        ulong c = count > 2 ? planes[2 * stride] : 0;
        ulong d = count > 3 ? planes[3 * stride] : 0;
        ulong e = count > 4 ? planes[4 * stride] : 0;
        ulong f = count > 5 ? planes[5 * stride] : 0;
        ulong g = count > 6 ? planes[6 * stride] : 0;
        ulong h = count > 7 ? planes[7 * stride] : 0;
        const ulong Singles = 0x5555555555555555,
            Pairs = 0x3333333333333333,
            Nibbles = 0x0F0F0F0F0F0F0F0F;
        Swap(ref a, ref b, 1, Singles);
        Swap(ref c, ref d, 1, Singles);
        Swap(ref e, ref f, 1, Singles);
        Swap(ref g, ref h, 1, Singles);
        Swap(ref a, ref c, 2, Pairs);
        Swap(ref b, ref d, 2, Pairs);
        Swap(ref e, ref g, 2, Pairs);
        Swap(ref f, ref h, 2, Pairs);
        Swap(ref a, ref e, 4, Nibbles);
        Swap(ref b, ref f, 4, Nibbles);
        Swap(ref c, ref g, 4, Nibbles);
        Swap(ref d, ref h, 4, Nibbles);
        (bytes[0], bytes[1], bytes[2], bytes[3]) = (a, b, c, d);
        (bytes[4], bytes[5], bytes[6], bytes[7]) = (e, f, g, h);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap(ref ulong first, ref ulong second, int shift, ulong mask)
    {
        ulong differing = ((first >> shift) ^ second) & mask;
        second ^= differing;
        first ^= differing << shift;
    }
}
