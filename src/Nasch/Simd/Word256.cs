using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nasch.Simd;

/// <summary>An AVX2 register.</summary>
internal readonly unsafe struct Word256(Vector256<ulong> bits) : IWord<Word256>
{
    private readonly Vector256<ulong> bits = bits;

    public static int Count => 4;

    [MethodImpl(AggressiveInlining)]
    public static Word256 Load(ulong* source) => new(Vector256.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static Word256 Repeat(ulong element) => new(Vector256.Create(element));

    [MethodImpl(AggressiveInlining)]
    public static void Store(ulong* destination, Word256 word) => word.bits.Store(destination);

    [MethodImpl(AggressiveInlining)]
    public static bool IsZero(Word256 word) => word.bits == Vector256<ulong>.Zero;

    [MethodImpl(AggressiveInlining)]
    public static Word256 operator &(Word256 a, Word256 b) => new(a.bits & b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word256 operator |(Word256 a, Word256 b) => new(a.bits | b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word256 operator ^(Word256 a, Word256 b) => new(a.bits ^ b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word256 operator ~(Word256 a) => new(~a.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word256 operator +(Word256 a, Word256 b) => new(a.bits + b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word256 operator <<(Word256 a, int count) => new(a.bits << count);

    [MethodImpl(AggressiveInlining)]
    public static Word256 operator >>>(Word256 a, int count) => new(a.bits >>> count);

    [MethodImpl(AggressiveInlining)]
    public static Word256 RotateLeft(Word256 a, int count) => new((a.bits << count) | (a.bits >>> (64 - count)));

    [MethodImpl(AggressiveInlining)]
    public static Word256 AndNot(Word256 a, Word256 b) => new(Vector256.AndNot(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Word256 Xor(Word256 a, Word256 b, Word256 c) => new(a.bits ^ b.bits ^ c.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word256 Majority(Word256 a, Word256 b, Word256 c) =>
        new((a.bits & b.bits) | ((a.bits ^ b.bits) & c.bits));

    [MethodImpl(AggressiveInlining)]
    public static Word256 Borrow(Word256 a, Word256 b, Word256 c) =>
        new(((a.bits ^ b.bits) & (b.bits ^ c.bits)) ^ c.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word256 Select(Word256 mask, Word256 whereSet, Word256 whereClear) =>
        new(Vector256.ConditionalSelect(mask.bits, whereSet.bits, whereClear.bits));

    [MethodImpl(AggressiveInlining)]
    public static Word256 DropFirst(Word256 low, Word256 high) =>
        new(Avx2.AlignRight(Avx2.Permute2x128(low.bits, high.bits, 0x21), low.bits, 8));

    [MethodImpl(AggressiveInlining)]
    public static Word256 DropLast(Word256 low, Word256 high) =>
        new(Avx2.AlignRight(high.bits, Avx2.Permute2x128(low.bits, high.bits, 0x21), 8));
}
