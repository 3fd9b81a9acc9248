namespace Nasch.Simd;

/// <summary>
/// A machine vector seen as independent bits. Kernels are written once over this interface, and walk the 512
/// logical lanes of a <see cref="Plane"/> in as many parts as the word needs.
/// </summary>
internal unsafe interface IWord<TSelf>
    where TSelf : struct, IWord<TSelf>
{
    /// <summary>The number of 64-bit elements.</summary>
    static abstract int Count { get; }

    static abstract TSelf Load(ulong* source);

    static abstract TSelf Repeat(ulong element);

    static abstract void Store(ulong* destination, TSelf word);

    static abstract bool IsZero(TSelf word);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf operator ~(TSelf a);

    /// <summary>Adds element by element, modulo 2^64.</summary>
    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator <<(TSelf a, int count);

    static abstract TSelf operator >>>(TSelf a, int count);

    static abstract TSelf RotateLeft(TSelf a, int count);

    /// <summary>a &amp; ~b.</summary>
    static abstract TSelf AndNot(TSelf a, TSelf b);

    static abstract TSelf Xor(TSelf a, TSelf b, TSelf c);

    /// <summary>The carry out of a + b + c.</summary>
    static abstract TSelf Majority(TSelf a, TSelf b, TSelf c);

    /// <summary>The borrow out of a − b − c.</summary>
    static abstract TSelf Borrow(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Select(TSelf mask, TSelf whereSet, TSelf whereClear);

    /// <summary>
    /// The elements of <paramref name="low"/> but its first, then the first of <paramref name="high"/>.
    /// </summary>
    static abstract TSelf DropFirst(TSelf low, TSelf high);

    /// <summary>The last element of <paramref name="low"/>, then all but the last of <paramref name="high"/>.</summary>
    static abstract TSelf DropLast(TSelf low, TSelf high);
}
