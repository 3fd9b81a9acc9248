using System.Runtime.CompilerServices;

namespace Nasch.Simd;

/// <summary>One bit for each of 512 lanes: the logical width that fixes a trajectory on every processor.</summary>
internal static unsafe class Plane
{
    public const int Lanes = 512;
    public const int Words = Lanes / 64;

    public static bool Get(ulong* plane, int lane) => ((plane[lane >> 6] >> lane) & 1) != 0;

    public static void Set(ulong* plane, int lane, bool value) =>
        plane[lane >> 6] = (plane[lane >> 6] & ~(1UL << lane)) | ((value ? 1UL : 0) << lane);

    /// <summary>
    /// One part of the plane, with each lane holding the next lane's bit, and the last lane the first's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TWord FromNextLane<TWord>(ulong* plane, int part)
        where TWord : struct, IWord<TWord>
    {
        TWord own = TWord.Load(plane + part);
        TWord following = TWord.DropFirst(own, TWord.Load(plane + ((part + TWord.Count) & (Words - 1))));
        return (own >>> 1) | (following << 63);
    }
}
