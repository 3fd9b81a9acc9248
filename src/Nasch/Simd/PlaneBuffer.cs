using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nasch.Simd;

/// <summary>Zeroed planes on cache-line boundaries. The pointer is good for as long as this object lives.</summary>
internal sealed unsafe class PlaneBuffer
{
    private readonly ulong[] pinned;
    private readonly int words;

    public PlaneBuffer(int planes)
    {
        words = checked(planes * Plane.Words);
        pinned = GC.AllocateArray<ulong>(words + Plane.Words, pinned: true);
        nuint first = (nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(pinned));
        Start = (ulong*)((first + 63) & ~(nuint)63);
    }

    public ulong* Start { get; }

    public Span<ulong> Words => new(Start, words);
}
