using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nasch.Simd;

/// <summary>Integers of one more digit than <typeparamref name="TLow"/>.</summary>
internal readonly unsafe struct Wider<TLow, TWord>(TLow low, TWord top) : IBits<Wider<TLow, TWord>, TWord>
    where TLow : struct, IBits<TLow, TWord>
    where TWord : struct, IWord<TWord>
{
    private readonly TLow low = low;
    private readonly TWord top = top;

    public static int Count
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.SizeOf<Wider<TLow, TWord>>() / Unsafe.SizeOf<TWord>();
    }

    [MethodImpl(AggressiveInlining)]
    public static Wider<TLow, TWord> Load(ulong* planes) =>
        new(TLow.Load(planes), TWord.Load(planes + (TLow.Count * Plane.Words)));

    [MethodImpl(AggressiveInlining)]
    public static void Store(ulong* planes, Wider<TLow, TWord> value)
    {
        TLow.Store(planes, value.low);
        TWord.Store(planes + (TLow.Count * Plane.Words), value.top);
    }

    public static Wider<TLow, TWord> Repeat(int value) =>
        new(TLow.Repeat(value), TWord.Repeat((ulong)-(long)((value >> TLow.Count) & 1)));

    [MethodImpl(AggressiveInlining)]
    public static TWord NonZero(Wider<TLow, TWord> value) => TLow.NonZero(value.low) | value.top;

    [MethodImpl(AggressiveInlining)]
    public static TWord Below(Wider<TLow, TWord> value, Wider<TLow, TWord> limit) =>
        TLow.Below(value.low, limit.low) | (value.top ^ limit.top);

    [MethodImpl(AggressiveInlining)]
    public static Wider<TLow, TWord> Select(TWord mask, Wider<TLow, TWord> whereSet, Wider<TLow, TWord> whereClear) =>
        new(TLow.Select(mask, whereSet.low, whereClear.low), TWord.Select(mask, whereSet.top, whereClear.top));

    [MethodImpl(AggressiveInlining)]
    public static Wider<TLow, TWord> Increment(Wider<TLow, TWord> value, TWord where, out TWord carry)
    {
        TLow sum = TLow.Increment(value.low, where, out TWord inner);
        carry = value.top & inner;
        return new(sum, value.top ^ inner);
    }

    [MethodImpl(AggressiveInlining)]
    public static Wider<TLow, TWord> Decrement(Wider<TLow, TWord> value, TWord where, out TWord borrow)
    {
        TLow difference = TLow.Decrement(value.low, where, out TWord inner);
        borrow = TWord.AndNot(inner, value.top);
        return new(difference, value.top ^ inner);
    }

    [MethodImpl(AggressiveInlining)]
    public static Wider<TLow, TWord> Add(Wider<TLow, TWord> a, Wider<TLow, TWord> b, out TWord carry)
    {
        TLow sum = TLow.Add(a.low, b.low, out TWord inner);
        carry = TWord.Majority(a.top, b.top, inner);
        return new(sum, TWord.Xor(a.top, b.top, inner));
    }

    [MethodImpl(AggressiveInlining)]
    public static Wider<TLow, TWord> Subtract(Wider<TLow, TWord> a, Wider<TLow, TWord> b, out TWord borrow)
    {
        TLow difference = TLow.Subtract(a.low, b.low, out TWord inner);
        borrow = TWord.Borrow(a.top, b.top, inner);
        return new(difference, TWord.Xor(a.top, b.top, inner));
    }
}
