namespace Nasch.Circuits;

/// <summary>
/// A whole number in each lane, as the binary digits that its range needs, in two's complement. Arithmetic adds gates
/// and never overflows. A comparison gives 0 or 1.
/// </summary>
internal sealed class Number
{
    private readonly Bit[] digits;

    // Where it is a function of one number of at most three digits: that number, and the value for each of its values.
    // A chain of such functions then costs no more than one.
    private readonly Number? argument;
    private readonly long[] values = [];

    private Number(long low, long high, Func<int, Bit> digit, Number? argument = null, long[]? values = null)
    {
        (Low, High) = (low, high);
        digits = new Bit[low < 0 ? 1 + DigitsFor(Math.Max(high, ~low)) : DigitsFor(high)];
        for (int place = 0; place < digits.Length; place++)
            digits[place] = low == high ? ((low >> place) & 1) != 0 : digit(place);
        if (argument is not null)
            (this.argument, this.values) = (argument, values!);
        else if (low >= 0 && digits.Length <= Formula.Inputs)
            (this.argument, this.values) = (this, [0, 1, 2, 3, 4, 5, 6, 7]);
    }

    public long Low { get; }

    public long High { get; }

    /// <summary>The lanes where it is not 0.</summary>
    public Bit IsTrue => Low > 0 || High < 0 ? true : digits.Aggregate((Bit)false, (any, digit) => any | digit);

    private bool IsConstant => Low == High;

    public Bit this[int place] => place < digits.Length ? digits[place] : Low < 0 ? digits[^1] : false;

    public static implicit operator Number(long value) => Of(value, value, _ => false);

    public static implicit operator Number(Bit bit) => bit.Node == 0 ? (bit.IsInverted ? 1 : 0) : Of(0, 1, _ => bit);

    public static Number operator +(Number a, Number b) =>
        Tabulated(x => x[0] + x[1], a, b) ?? Sum(a.Low + b.Low, a.High + b.High, a, b, subtracts: false);

    public static Number operator -(Number a, Number b) =>
        Tabulated(x => x[0] - x[1], a, b) ?? Sum(a.Low - b.High, a.High - b.Low, a, b, subtracts: true);

    public static Number operator *(Number a, Number b)
    {
        if (Tabulated(x => x[0] * x[1], a, b) is { } table)
            return table;
        if (!b.IsConstant && (a.IsConstant || a.digits.Length < b.digits.Length))
            return b * a;
        Number total = 0;
        for (int place = 0; place < b.digits.Length; place++)
        {
            Number shifted = Of(a.Low << place, a.High << place, digit => digit < place ? false : a[digit - place]);
            Number term = Select(b[place], shifted, 0);
            total = b.Low < 0 && place == b.digits.Length - 1 ? total - term : total + term;
        }

        long[] corners = [a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High];
        return total.Within(corners.Min(), corners.Max());
    }

    public static Number operator <(Number a, Number b) =>
        a.High < b.Low ? 1
        : a.Low >= b.High ? 0
        : Tabulated(x => x[0] < x[1] ? 1 : 0, a, b) ?? (a - b).digits[^1];

    public static Number operator >(Number a, Number b) => b < a;

    /// <summary>The digits that a number of 0 or more needs.</summary>
    public static int DigitsFor(long value) => 64 - (int)long.LeadingZeroCount(value);

    /// <summary>From its range and its digits, which are asked for once each, from the lowest up.</summary>
    public static Number Of(long low, long high, Func<int, Bit> digit) => new(low, high, digit);

    public static Number Equal(Number a, Number b) =>
        a.High < b.Low || b.High < a.Low ? 0
        : Tabulated(x => x[0] == x[1] ? 1 : 0, a, b) ?? Enumerable
            .Range(0, 1 + Math.Max(a.digits.Length, b.digits.Length))
            .Aggregate((Bit)true, (all, place) => all & ~(a[place] ^ b[place]));

    public static Number Select(Number condition, Number whereTrue, Number whereFalse)
    {
        if (Tabulated(x => x[0] != 0 ? x[1] : x[2], condition, whereTrue, whereFalse) is { } table)
            return table;
        Bit holds = condition.IsTrue;
        return holds == true ? whereTrue
            : holds == false ? whereFalse
            : Of(
                Math.Min(whereTrue.Low, whereFalse.Low),
                Math.Max(whereTrue.High, whereFalse.High),
                place => Bit.Select(holds, whereTrue[place], whereFalse[place]));
    }

    public static Number Min(Number a, Number b) =>
        a.High <= b.Low ? a : Select(b < a, b, a).Within(Math.Min(a.Low, b.Low), Math.Min(a.High, b.High));

    public static Number Max(Number a, Number b) =>
        a.High <= b.Low ? b : Select(b < a, a, b).Within(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High));

    /// <summary>The same number, where the caller knows a narrower range for it.</summary>
    public Number Within(long low, long high) =>
        low <= Low && High <= high ? this : Of(Math.Max(low, Low), Math.Min(high, High), place => this[place]);

    /// <summary>For a number of 0 or more, the lesser of it and the most that so many digits hold.</summary>
    public Number Saturated(int count)
    {
        Bit beyond = digits.Skip(count).Aggregate((Bit)false, (any, digit) => any | digit);
        return Of(0, Math.Min(High, (1L << count) - 1), place => this[place] | beyond);
    }

    private static Number Sum(long low, long high, Number a, Number b, bool subtracts)
    {
        Bit carry = subtracts;
        return Of(low, high, place =>
        {
            Bit other = b[place] ^ subtracts, sum = a[place] ^ (other ^ carry);
            carry = Bit.Majority(a[place], other, carry);
            return sum;
        });
    }

    /// <summary>A function of constants and of functions of one small number, or null for any other operands.</summary>
    private static Number? Tabulated(Func<long[], long> function, params Number[] operands)
    {
        if (Array.Find(operands, operand => !operand.IsConstant) is not { } varying)
            return function(Array.ConvertAll(operands, operand => operand.Low));
        if (varying.argument is not { } x || Array.Exists(operands, other => !other.IsConstant && other.argument != x))
            return null;
        long[] results = new long[1 << Formula.Inputs];
        for (long at = x.Low; at <= x.High; at++)
            results[at] = function(Array.ConvertAll(operands, one => one.IsConstant ? one.Low : one.values[at]));
        long[] possible = results[(int)x.Low..((int)x.High + 1)];
        return new(possible.Min(), possible.Max(), Digit, x, results);

        // The values that x never takes are free, and get what makes the shortest formula.
        Bit Digit(int place)
        {
            int wanted = 0, matter = (2 << (int)x.High) - (1 << (int)x.Low), best = -1;
            for (int at = 0; at < results.Length; at++)
                wanted |= (int)((results[at] >> place) & 1) << at;
            for (int table = 0; table < Formula.Tables; table++)
            {
                if (((table ^ wanted) & matter) == 0 && (best < 0 || Formula.SizeOf(table) < Formula.SizeOf(best)))
                    best = table;
            }

            return Formula.Apply(best, [x[0], x[1], x[2]]);
        }
    }
}
