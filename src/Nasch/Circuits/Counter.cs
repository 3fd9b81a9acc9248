namespace Nasch.Circuits;

/// <summary>
/// A number from 0 to a limit in each lane, which stops at both ends. Up to a small limit it is unary: digit k says
/// that the value exceeds k, so counting only renames wires and a minimum is an AND. Beyond that it is binary.
/// </summary>
internal sealed class Counter(int limit, Func<int, Bit> digit)
{
    private const int LargestUnary = 10;

    public Bit[] Digits { get; } = [.. Enumerable.Range(0, DigitsFor(limit)).Select(digit)];

    public Bit IsPositive => IsUnary(limit) ? Digits[0] : Binary.IsTrue;

    /// <summary>max(value − 1, 0).</summary>
    public Counter Down =>
        IsUnary(limit) ? Like(place => Digits.ElementAtOrDefault(place + 1)) : Like(Binary - IsPositive);

    private Number Binary => Number.Of(0, (1 << Digits.Length) - 1, place => Digits[place]);

    public static Counter operator &(Counter a, Bit keep) => a.Like(place => a.Digits[place] & keep);

    /// <summary>The one of two counters that is not 0.</summary>
    public static Counter operator |(Counter a, Counter b) => a.Like(place => a.Digits[place] | b.Digits[place]);

    public static Counter operator ^(Counter a, Counter b) => a.Like(place => a.Digits[place] ^ b.Digits[place]);

    public static bool IsUnary(int limit) => limit <= LargestUnary;

    public static int DigitsFor(int limit) => IsUnary(limit) ? limit : Number.DigitsFor(limit);

    /// <summary>The digits of a value, with the first in the lowest bit.</summary>
    public static int Encode(int limit, int value) => IsUnary(limit) ? (1 << value) - 1 : value;

    /// <summary>What a digit adds to the value when it is set.</summary>
    public static int Weight(int limit, int digit) => IsUnary(limit) ? 1 : 1 << digit;

    public Bit IsLessThan(Counter other) => IsUnary(limit)
        ? Digits.Zip(other.Digits, (own, more) => more & ~own).Aggregate((a, b) => a | b)
        : (Binary < other.Binary).IsTrue;

    public Counter Min(Counter other) =>
        IsUnary(limit) ? Like(place => Digits[place] & other.Digits[place]) : Like(Number.Min(Binary, other.Binary));

    /// <summary>min(value + 1, limit) in the lanes given. In the others it must be 0, and stays so.</summary>
    public Counter Up(Bit where) => IsUnary(limit)
        ? Like(place => place == 0 ? where : Digits[place - 1])
        : Like(Binary + (where & (Binary < limit).IsTrue));

    public Counter AtMostWhere(int most, Bit where) => IsUnary(limit)
        ? Like(place => place < most ? Digits[place] : Digits[place] & ~where)
        : Like(Number.Select(where, Number.Min(Binary, most), Binary));

    public Counter DownWhere(Bit where) =>
        IsUnary(limit) ? Down | (this & ~where) : Like(Binary - (where & IsPositive));

    private Counter Like(Func<int, Bit> digits) => new(limit, digits);

    private Counter Like(Number value) => Like(place => value[place]);
}
