using Nasch.Circuits;

namespace Nasch.Language;

/// <summary>
/// An expression's value in all lanes. Fractions have no digits, so they are constants that wires choose from.
/// </summary>
internal abstract class Value
{
    public static implicit operator Value(Number number) => new Whole(number);

    public static Value Of(double constant) =>
        double.IsInteger(constant) ? new Whole((long)constant) : new Fraction(constant);

    public sealed class Whole(Number number) : Value
    {
        public Number Number => number;
    }

    public sealed class Fraction(double constant) : Value
    {
        public double Constant => constant;
    }

    public sealed class Either(Bit condition, Value yes, Value no) : Value
    {
        public Bit Condition => condition;

        public Value Yes => yes;

        public Value No => no;
    }
}

/// <summary>Arithmetic on values, within the limits that keep it exact and small.</summary>
internal sealed class Values
{
    public const double Largest = 1e15;
    public const int MostCases = 2000, WidestRange = 64;

    private int cases;

    /// <summary>The place that a fault is laid to.</summary>
    public Place At { get; set; } = new(1, 1);

    public Value Constant(double value) => Math.Abs(value) <= Largest ? Value.Of(value) : throw TooLarge();

    public Value Apply(string function, Value a, Value b) => a is Value.Whole x && b is Value.Whole y
        ? Apply(function, x.Number, y.Number)
        : Cases(a, left => Cases(b, right => Constant(Interpreter.Apply(function, left, right))));

    public Value Select(Value condition, Value yes, Value no) => (Truth(condition), yes, no) switch
    {
        ({ Low: > 0 }, _, _) => yes,
        ({ High: 0 }, _, _) => no,
        (var holds, Value.Whole a, Value.Whole b) => Number.Select(holds, a.Number, b.Number),
        (var holds, _, _) => new Value.Either(holds.IsTrue, yes, no),
    };

    /// <summary>1 where it is not 0.</summary>
    public Number Truth(Value value) => Choose(value, whole => 1 - Number.Equal(whole, 0), _ => 1);

    /// <summary>A number from each of a value's alternatives.</summary>
    public Number Choose(Value value, Func<Number, Number> ofWhole, Func<double, Number> ofFraction)
    {
        if (value is not Value.Either either)
            return value is Value.Whole whole ? ofWhole(whole.Number) : ofFraction(((Value.Fraction)value).Constant);
        Count();
        return Number.Select(
            either.Condition, Choose(either.Yes, ofWhole, ofFraction), Choose(either.No, ofWhole, ofFraction));
    }

    /// <summary>A function of a value, worked out for each constant that the value can be.</summary>
    public Value Cases(Value value, Func<double, Value> function)
    {
        Count();
        if (value is Value.Either either)
            return Select((Number)either.Condition, Cases(either.Yes, function), Cases(either.No, function));
        if (value is not Value.Whole { Number: var whole })
            return function(((Value.Fraction)value).Constant);
        if (whole.High - whole.Low >= WidestRange)
        {
            throw new RuleTextException(At, $"a fraction or a chance can depend on a number with at most {WidestRange} "
                + "values. Bound it first, as in min(gap, 10), or multiply through to whole numbers.");
        }

        Value result = function(whole.Low);
        for (long other = whole.Low + 1; other <= whole.High; other++)
            result = Select(Number.Equal(whole, other), function(other), result);
        return result;
    }

    private static double Size(Number number) => Math.Max(-number.Low, number.High);

    private Number Apply(string function, Number a, Number b) => function switch
    {
        "+" or "-" when Size(a) + Size(b) > Largest => throw TooLarge(),
        "*" when Size(a) * Size(b) > Largest => throw TooLarge(),
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "min" => Number.Min(a, b),
        "max" => Number.Max(a, b),
        "<" => a < b,
        "<=" => 1 - (b < a),
        ">" => b < a,
        ">=" => 1 - (a < b),
        "==" => Number.Equal(a, b),
        _ => 1 - Number.Equal(a, b),
    };

    private void Count()
    {
        if (++cases > MostCases)
            throw new RuleTextException(At, $"the fractions have over {MostCases} cases by here. Use fewer.");
    }

    private RuleTextException TooLarge() =>
        new(At, "this can exceed 10^15, since a gap can be 10^9. Bound it first, as in min(gap, 100).");
}
