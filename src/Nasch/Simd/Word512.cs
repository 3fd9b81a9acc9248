using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nasch.Simd;

/// <summary>An AVX-512 register. Any function of three bits is one instruction, named by its truth table.</summary>
internal readonly unsafe struct Word512(Vector512<ulong> bits) : IWord<Word512>
{
    private readonly Vector512<ulong> bits = bits;

    public static int Count => 8;

    [MethodImpl(AggressiveInlining)]
    public static Word512 Load(ulong* source) => new(Vector512.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static Word512 Repeat(ulong element) => new(Vector512.Create(element));

    [MethodImpl(AggressiveInlining)]
    public static void Store(ulong* destination, Word512 word) => word.bits.Store(destination);

    [MethodImpl(AggressiveInlining)]
    public static bool IsZero(Word512 word) => word.bits == Vector512<ulong>.Zero;

    [MethodImpl(AggressiveInlining)]
    public static Word512 operator &(Word512 a, Word512 b) => new(a.bits & b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word512 operator |(Word512 a, Word512 b) => new(a.bits | b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word512 operator ^(Word512 a, Word512 b) => new(a.bits ^ b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word512 operator ~(Word512 a) => new(~a.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word512 operator +(Word512 a, Word512 b) => new(a.bits + b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Word512 operator <<(Word512 a, int count) => new(a.bits << count);

    [MethodImpl(AggressiveInlining)]
    public static Word512 operator >>>(Word512 a, int count) => new(a.bits >>> count);

    [MethodImpl(AggressiveInlining)]
    public static Word512 RotateLeft(Word512 a, int count) =>
        new(Avx512F.RotateLeftVariable(a.bits, Vector512.Create((ulong)count)));

    [MethodImpl(AggressiveInlining)]
    public static Word512 AndNot(Word512 a, Word512 b) => new(Vector512.AndNot(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Word512 Xor(Word512 a, Word512 b, Word512 c) =>
        new(Avx512F.TernaryLogic(a.bits, b.bits, c.bits, 0x96));

    [MethodImpl(AggressiveInlining)]
    public static Word512 Majority(Word512 a, Word512 b, Word512 c) =>
        new(Avx512F.TernaryLogic(a.bits, b.bits, c.bits, 0xE8));

    [MethodImpl(AggressiveInlining)]
    public static Word512 Borrow(Word512 a, Word512 b, Word512 c) =>
        new(Avx512F.TernaryLogic(a.bits, b.bits, c.bits, 0x8E));

    [MethodImpl(AggressiveInlining)]
    public static Word512 Select(Word512 mask, Word512 whereSet, Word512 whereClear) =>
        new(Vector512.ConditionalSelect(mask.bits, whereSet.bits, whereClear.bits));

    [MethodImpl(AggressiveInlining)]
    public static Word512 DropFirst(Word512 low, Word512 high) => new(Avx512F.AlignRight64(high.bits, low.bits, 1));

    [MethodImpl(AggressiveInlining)]
    public static Word512 DropLast(Word512 low, Word512 high) => new(Avx512F.AlignRight64(high.bits, low.bits, 7));
}
