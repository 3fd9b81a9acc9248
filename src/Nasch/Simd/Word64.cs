using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nasch.Simd;

/// <summary>A general register, for processors with no vectors.</summary>
internal readonly unsafe struct Word64(ulong bits) : IWord<Word64>
{
    private readonly ulong bits = bits;

    public static int Count => 1;

    [MethodImpl(AggressiveInlining)]
    public static Word64 Load(ulong* source) => new(*source);

    [MethodImpl(AggressiveInlining)]
    public static Word64 Repeat(ulong element) => new(element);

    [MethodImpl(AggressiveInlining)]
    public static void Store(ulong* destination, Word64 word) => *destination = word.bits;

    [MethodImpl(AggressiveInlining)]
    public static bool IsZero(Word64 word) => word.bits == 0;

    [MethodImpl(AggressiveInlining)]
    public static Word64 operator &(Word64 a, Word64 b) => new(a.bits & b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word64 operator |(Word64 a, Word64 b) => new(a.bits | b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word64 operator ^(Word64 a, Word64 b) => new(a.bits ^ b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word64 operator ~(Word64 a) => new(~a.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word64 operator +(Word64 a, Word64 b) => new(a.bits + b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word64 operator <<(Word64 a, int count) => new(a.bits << count);

    [MethodImpl(AggressiveInlining)]
    public static Word64 operator >>>(Word64 a, int count) => new(a.bits >>> count);

    [MethodImpl(AggressiveInlining)]
    public static Word64 RotateLeft(Word64 a, int count) => new(ulong.RotateLeft(a.bits, count));

    [MethodImpl(AggressiveInlining)]
    public static Word64 AndNot(Word64 a, Word64 b) => new(a.bits & ~b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word64 Xor(Word64 a, Word64 b, Word64 c) => new(a.bits ^ b.bits ^ c.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word64 Majority(Word64 a, Word64 b, Word64 c) =>
        new((a.bits & b.bits) | ((a.bits ^ b.bits) & c.bits));

    [MethodImpl(AggressiveInlining)]
    public static Word64 Borrow(Word64 a, Word64 b, Word64 c) => new(((a.bits ^ b.bits) & (b.bits ^ c.bits)) ^ c.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word64 Select(Word64 mask, Word64 whereSet, Word64 whereClear) =>
        new(((whereSet.bits ^ whereClear.bits) & mask.bits) ^ whereClear.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word64 DropFirst(Word64 low, Word64 high) => high;

    [MethodImpl(AggressiveInlining)]
    public static Word64 DropLast(Word64 low, Word64 high) => low;
}
