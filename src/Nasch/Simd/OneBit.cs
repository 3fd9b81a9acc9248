using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nasch.Simd;

/// <summary>Integers of one digit.</summary>
internal readonly unsafe struct OneBit<TWord>(TWord digit) : IBits<OneBit<TWord>, TWord>
    where TWord : struct, IWord<TWord>
{
    private readonly TWord digit = digit;

    public static int Count => 1;

    [MethodImpl(AggressiveInlining)]
    public static OneBit<TWord> Load(ulong* planes) => new(TWord.Load(planes));

    [MethodImpl(AggressiveInlining)]
    public static void Store(ulong* planes, OneBit<TWord> value) => TWord.Store(planes, value.digit);

    [MethodImpl(AggressiveInlining)]
    public static OneBit<TWord> Repeat(int value) => new(TWord.Repeat((ulong)-(long)(value & 1)));

    [MethodImpl(AggressiveInlining)]
    public static TWord NonZero(OneBit<TWord> value) => value.digit;

    [MethodImpl(AggressiveInlining)]
    public static TWord Below(OneBit<TWord> value, OneBit<TWord> limit) => value.digit ^ limit.digit;

    [MethodImpl(AggressiveInlining)]
    public static OneBit<TWord> Select(TWord mask, OneBit<TWord> whereSet, OneBit<TWord> whereClear) =>
        new(TWord.Select(mask, whereSet.digit, whereClear.digit));

    [MethodImpl(AggressiveInlining)]
    public static OneBit<TWord> Increment(OneBit<TWord> value, TWord where, out TWord carry) =>
        Add(value, new(where), out carry);

    [MethodImpl(AggressiveInlining)]
    public static OneBit<TWord> Decrement(OneBit<TWord> value, TWord where, out TWord borrow) =>
        Subtract(value, new(where), out borrow);

    [MethodImpl(AggressiveInlining)]
    public static OneBit<TWord> Add(OneBit<TWord> a, OneBit<TWord> b, out TWord carry)
    {
        carry = a.digit & b.digit;
        return new(a.digit ^ b.digit);
    }

    [MethodImpl(AggressiveInlining)]
    public static OneBit<TWord> Subtract(OneBit<TWord> a, OneBit<TWord> b, out TWord borrow)
    {
        borrow = TWord.AndNot(b.digit, a.digit);
        return new(a.digit ^ b.digit);
    }
}
