using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nasch.Simd;

/// <summary>A counter in binary digits, for limits at which <see cref="Unary{TRest, TWord}"/> needs too many.</summary>
internal readonly unsafe struct Binary<TBits, TWord>(TBits bits) : ICounter<Binary<TBits, TWord>, TWord>
    where TBits : struct, IBits<TBits, TWord>
    where TWord : struct, IWord<TWord>
{
    private readonly TBits bits = bits;

    public static int Digits
    {
        [MethodImpl(AggressiveInlining)]
        get => TBits.Count;
    }

    public static int Encode(int value) => value;

    public static int Weight(int digit) => 1 << digit;

    public static Binary<TBits, TWord> Repeat(int value) => new(TBits.Repeat(value));

    [MethodImpl(AggressiveInlining)]
    public static Binary<TBits, TWord> Load(ulong* planes) => new(TBits.Load(planes));

    [MethodImpl(AggressiveInlining)]
    public static void Store(ulong* planes, Binary<TBits, TWord> value) => TBits.Store(planes, value.bits);

    [MethodImpl(AggressiveInlining)]
    public static TWord NonZero(Binary<TBits, TWord> value) => TBits.NonZero(value.bits);

    [MethodImpl(AggressiveInlining)]
    public static TWord Less(Binary<TBits, TWord> a, Binary<TBits, TWord> b)
    {
        TBits.Subtract(a.bits, b.bits, out TWord less);
        return less;
    }

    [MethodImpl(AggressiveInlining)]
    public static Binary<TBits, TWord> Min(Binary<TBits, TWord> a, Binary<TBits, TWord> b) => Select(Less(a, b), a, b);

    [MethodImpl(AggressiveInlining)]
    public static Binary<TBits, TWord> Select(
        TWord mask, Binary<TBits, TWord> whereSet, Binary<TBits, TWord> whereClear) =>
        new(TBits.Select(mask, whereSet.bits, whereClear.bits));

    [MethodImpl(AggressiveInlining)]
    public static Binary<TBits, TWord> Keep(Binary<TBits, TWord> value, TWord mask) =>
        new(TBits.Select(mask, value.bits, default));

    [MethodImpl(AggressiveInlining)]
    public static Binary<TBits, TWord> Up(Binary<TBits, TWord> value, TWord mask, Binary<TBits, TWord> limit) =>
        new(TBits.Increment(value.bits, mask & TBits.Below(value.bits, limit.bits), out _));

    [MethodImpl(AggressiveInlining)]
    public static Binary<TBits, TWord> Down(Binary<TBits, TWord> value) =>
        new(TBits.Decrement(value.bits, TBits.NonZero(value.bits), out _));
}
