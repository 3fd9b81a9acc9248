namespace Nasch.Simd;

/// <summary>
/// One small unsigned integer in every lane, held as a word for each binary digit. The number of digits is part of
/// the type, so the JIT unrolls every operation and keeps the digits in registers.
/// </summary>
internal unsafe interface IBits<TSelf, TWord>
    where TSelf : struct, IBits<TSelf, TWord>
    where TWord : struct, IWord<TWord>
{
    static abstract int Count { get; }

    /// <summary>Reads one part of consecutive planes, lowest digit first.</summary>
    static abstract TSelf Load(ulong* planes);

    static abstract void Store(ulong* planes, TSelf value);

    static abstract TSelf Repeat(int value);

    static abstract TWord NonZero(TSelf value);

    /// <summary>The lanes where <paramref name="value"/>, which never exceeds the limit, is less than it.</summary>
    static abstract TWord Below(TSelf value, TSelf limit);

    static abstract TSelf Select(TWord mask, TSelf whereSet, TSelf whereClear);

    static abstract TSelf Increment(TSelf value, TWord where, out TWord carry);

    static abstract TSelf Decrement(TSelf value, TWord where, out TWord borrow);

    static abstract TSelf Add(TSelf a, TSelf b, out TWord carry);

    /// <summary>a − b. The borrow marks the lanes where a &lt; b.</summary>
    static abstract TSelf Subtract(TSelf a, TSelf b, out TWord borrow);
}
