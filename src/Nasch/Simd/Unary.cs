using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nasch.Simd;

/// <summary>
/// A counter whose limit is one more than that of <typeparamref name="TRest"/>. Digit k says that the value exceeds k,
/// so counting only renames registers, and a minimum is an AND.
/// </summary>
internal readonly unsafe struct Unary<TRest, TWord>(TWord first, TRest rest) : ICounter<Unary<TRest, TWord>, TWord>
    where TRest : struct, ICounter<TRest, TWord>
    where TWord : struct, IWord<TWord>
{
    private readonly TWord first = first;
    private readonly TRest rest = rest;

    public static int Digits
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.SizeOf<Unary<TRest, TWord>>() / Unsafe.SizeOf<TWord>();
    }

    public static int Encode(int value) => (1 << value) - 1;

    public static int Weight(int digit) => 1;

    public static Unary<TRest, TWord> Repeat(int value) =>
        new(TWord.Repeat(value > 0 ? ulong.MaxValue : 0), TRest.Repeat(value - 1));

    [MethodImpl(AggressiveInlining)]
    public static Unary<TRest, TWord> Load(ulong* planes) => new(TWord.Load(planes), TRest.Load(planes + Plane.Words));

    [MethodImpl(AggressiveInlining)]
    public static void Store(ulong* planes, Unary<TRest, TWord> value)
    {
        TWord.Store(planes, value.first);
        TRest.Store(planes + Plane.Words, value.rest);
    }

    [MethodImpl(AggressiveInlining)]
    public static TWord NonZero(Unary<TRest, TWord> value) => value.first;

    [MethodImpl(AggressiveInlining)]
    public static TWord Less(Unary<TRest, TWord> a, Unary<TRest, TWord> b) =>
        TWord.Select(a.first, TRest.Less(a.rest, b.rest), b.first);

    [MethodImpl(AggressiveInlining)]
    public static Unary<TRest, TWord> Min(Unary<TRest, TWord> a, Unary<TRest, TWord> b) =>
        new(a.first & b.first, TRest.Min(a.rest, b.rest));

    [MethodImpl(AggressiveInlining)]
    public static Unary<TRest, TWord> Select(
        TWord mask, Unary<TRest, TWord> whereSet, Unary<TRest, TWord> whereClear) =>
        new(TWord.Select(mask, whereSet.first, whereClear.first), TRest.Select(mask, whereSet.rest, whereClear.rest));

    [MethodImpl(AggressiveInlining)]
    public static Unary<TRest, TWord> Keep(Unary<TRest, TWord> value, TWord mask) =>
        new(value.first & mask, TRest.Keep(value.rest, mask));

    [MethodImpl(AggressiveInlining)]
    public static Unary<TRest, TWord> Up(Unary<TRest, TWord> value, TWord mask, Unary<TRest, TWord> limit) =>
        new(mask, TRest.Up(value.rest, value.first, limit.rest));

    [MethodImpl(AggressiveInlining)]
    public static Unary<TRest, TWord> Down(Unary<TRest, TWord> value) =>
        new(TRest.NonZero(value.rest), TRest.Down(value.rest));
}
