namespace Nasch.Simd;

/// <summary>
/// An integer from 0 to a limit in every lane, which stops at both ends instead of wrapping. Zero has no digit set.
/// </summary>
internal unsafe interface ICounter<TSelf, TWord>
    where TSelf : struct, ICounter<TSelf, TWord>
    where TWord : struct, IWord<TWord>
{
    static abstract int Digits { get; }

    /// <summary>The digits of a value, with the first in the lowest bit.</summary>
    static abstract int Encode(int value);

    /// <summary>What a digit adds to the value when it is set.</summary>
    static abstract int Weight(int digit);

    static abstract TSelf Repeat(int value);

    /// <summary>Reads one part of consecutive planes, a plane for each digit.</summary>
    static abstract TSelf Load(ulong* planes);

    static abstract void Store(ulong* planes, TSelf value);

    static abstract TWord NonZero(TSelf value);

    static abstract TWord Less(TSelf a, TSelf b);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract TSelf Select(TWord mask, TSelf whereSet, TSelf whereClear);

    /// <summary>The value in the lanes of the mask, and 0 in the others.</summary>
    static abstract TSelf Keep(TSelf value, TWord mask);

    /// <summary>min(value + 1, limit) in the lanes of the mask. The others must be 0, and stay so.</summary>
    static abstract TSelf Up(TSelf value, TWord mask, TSelf limit);

    /// <summary>max(value − 1, 0).</summary>
    static abstract TSelf Down(TSelf value);
}
