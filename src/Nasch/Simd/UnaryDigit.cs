using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nasch.Simd;

/// <summary>A counter whose limit is 1.</summary>
internal readonly unsafe struct UnaryDigit<TWord>(TWord digit) : ICounter<UnaryDigit<TWord>, TWord>
    where TWord : struct, IWord<TWord>
{
    private readonly TWord digit = digit;

    public static int Digits => 1;

    public static int Encode(int value) => value;

    public static int Weight(int digit) => 1;

    public static UnaryDigit<TWord> Repeat(int value) => new(TWord.Repeat(value > 0 ? ulong.MaxValue : 0));

    [MethodImpl(AggressiveInlining)]
    public static UnaryDigit<TWord> Load(ulong* planes) => new(TWord.Load(planes));

    [MethodImpl(AggressiveInlining)]
    public static void Store(ulong* planes, UnaryDigit<TWord> value) => TWord.Store(planes, value.digit);

    [MethodImpl(AggressiveInlining)]
    public static TWord NonZero(UnaryDigit<TWord> value) => value.digit;

    [MethodImpl(AggressiveInlining)]
    public static TWord Less(UnaryDigit<TWord> a, UnaryDigit<TWord> b) => TWord.AndNot(b.digit, a.digit);

    [MethodImpl(AggressiveInlining)]
    public static UnaryDigit<TWord> Min(UnaryDigit<TWord> a, UnaryDigit<TWord> b) => new(a.digit & b.digit);

    [MethodImpl(AggressiveInlining)]
    public static UnaryDigit<TWord> Select(TWord mask, UnaryDigit<TWord> whereSet, UnaryDigit<TWord> whereClear) =>
        new(TWord.Select(mask, whereSet.digit, whereClear.digit));

    [MethodImpl(AggressiveInlining)]
    public static UnaryDigit<TWord> Keep(UnaryDigit<TWord> value, TWord mask) => new(value.digit & mask);

    [MethodImpl(AggressiveInlining)]
    public static UnaryDigit<TWord> Up(UnaryDigit<TWord> value, TWord mask, UnaryDigit<TWord> limit) => new(mask);

    [MethodImpl(AggressiveInlining)]
    public static UnaryDigit<TWord> Down(UnaryDigit<TWord> value) => default;
}
