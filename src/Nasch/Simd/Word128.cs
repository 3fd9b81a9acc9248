using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nasch.Simd;

/// <summary>An SSE or Arm NEON register.</summary>
internal readonly unsafe struct Word128(Vector128<ulong> bits) : IWord<Word128>
{
    private readonly Vector128<ulong> bits = bits;

    public static int Count => 2;

    [MethodImpl(AggressiveInlining)]
    public static Word128 Load(ulong* source) => new(Vector128.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static Word128 Repeat(ulong element) => new(Vector128.Create(element));

    [MethodImpl(AggressiveInlining)]
    public static void Store(ulong* destination, Word128 word) => word.bits.Store(destination);

    [MethodImpl(AggressiveInlining)]
    public static bool IsZero(Word128 word) => word.bits == Vector128<ulong>.Zero;

    [MethodImpl(AggressiveInlining)]
    public static Word128 operator &(Word128 a, Word128 b) => new(a.bits & b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word128 operator |(Word128 a, Word128 b) => new(a.bits | b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word128 operator ^(Word128 a, Word128 b) => new(a.bits ^ b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word128 operator ~(Word128 a) => new(~a.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word128 operator +(Word128 a, Word128 b) => new(a.bits + b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word128 operator <<(Word128 a, int count) => new(a.bits << count);

    [MethodImpl(AggressiveInlining)]
    public static Word128 operator >>>(Word128 a, int count) => new(a.bits >>> count);

    [MethodImpl(AggressiveInlining)]
    public static Word128 RotateLeft(Word128 a, int count) => new((a.bits << count) | (a.bits >>> (64 - count)));

    [MethodImpl(AggressiveInlining)]
    public static Word128 AndNot(Word128 a, Word128 b) => new(Vector128.AndNot(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Word128 Xor(Word128 a, Word128 b, Word128 c) => new(a.bits ^ b.bits ^ c.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word128 Majority(Word128 a, Word128 b, Word128 c) =>
        new((a.bits & b.bits) | ((a.bits ^ b.bits) & c.bits));

    [MethodImpl(AggressiveInlining)]
    public static Word128 Borrow(Word128 a, Word128 b, Word128 c) =>
        new(((a.bits ^ b.bits) & (b.bits ^ c.bits)) ^ c.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word128 Select(Word128 mask, Word128 whereSet, Word128 whereClear) =>
        new(Vector128.ConditionalSelect(mask.bits, whereSet.bits, whereClear.bits));

    [MethodImpl(AggressiveInlining)]
    public static Word128 DropFirst(Word128 low, Word128 high) =>
        new(Vector128.Create(low.bits.GetElement(1), high.bits.ToScalar()));

    [MethodImpl(AggressiveInlining)]
    public static Word128 DropLast(Word128 low, Word128 high) => DropFirst(low, high);
}
