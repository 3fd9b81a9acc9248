using Nasch.Circuits;
using static Nasch.Language.Value;

namespace Nasch.Language;

/// <summary>Arithmetic on values, within the limits that keep it exact and small.</summary>
/// <param name="knownLess">Whether one number is less than another, where that is known without their digits.</param>
internal sealed class Values(Func<Number, Number, Number?> knownLess)
{
    public const int MostCases = 20_000, MostRows = 1024;

    // Up to this many values, a chain of comparisons lets Number find the shortest formula.
    private const int ShortTable = 8;

    private int cases;

    /// <summary>The place that a fault is laid to.</summary>
    public Place At { get; set; } = new(1, 1);

    /// <summary>Whether any number was wide enough to be taken as a curve.</summary>
    public bool HasCurves { get; private set; }

    public Value Apply(string function, Value a) => a switch
    {
        Whole when function is "floor" or "ceil" or "round" or "int" => a,
        Whole { Number: var whole } when function == "abs" && Number.Max(whole, 0 - whole) is var size =>
            size.Within(0, size.High),
        _ => Along(a, Arithmetic.OfOne[function], leaf => function != "abs" || KeepsItsSign(leaf)),
    };

    public Value Apply(string function, Value a, Value b)
    {
        if (a is Whole x && b is Whole y && Digitwise(function, x.Number, y.Number) is { } exact)
            return exact;
        if (function is "<" or "<=" or ">" or ">=" or "==" or "!=" && Compare(function, a, b) is { } holds)
            return holds;
        if (function is "min" or "max" && (a.IsWide || b.IsWide) && (a is Curve or Whole) && a.Low < a.High
            && (b is Curve or Whole or Either) && b.Low < b.High && Bounded(function, a, b) is { } bounded)
        {
            return bounded;
        }

        if (a.IsWide && !b.IsWide)
        {
            return Cases(b, right => Along(a, left => Arithmetic.Apply(function, left, right), leaf =>
                function != "%" && (function != "**" || KeepsItsSign(leaf))));
        }

        return Cases(a, left => Along(b, right => Arithmetic.Apply(function, left, right), leaf => function switch
        {
            "/" or "//" => KeepsItsSign(leaf),
            "**" => left > 0,
            _ => function != "%",
        }));
    }

    public Value Select(Value condition, Value yes, Value no) => (Truth(condition), yes, no) switch
    {
        ({ Low: > 0 }, _, _) => yes,
        ({ High: 0 }, _, _) => no,
        _ when yes == no => yes,
        (var holds, Whole a, Whole b) => Number.Select(holds, a.Number, b.Number),
        (var holds, _, _) => new Either(holds.IsTrue, yes, no),
    };

    /// <summary>1 where it is not 0.</summary>
    public Number Truth(Value value) => Choose(value, leaf => leaf switch
    {
        Whole whole => 1 - Number.Equal(whole.Number, 0),
        Curve => Compare("!=", leaf, Of(0))!,
        _ => 1,
    });

    /// <summary>A number from each of a value's alternatives.</summary>
    public Number Choose(Value value, Func<Value, Number> of) => ((Whole)Each(value, leaf => of(leaf))).Number;

    /// <summary>A value from each of them.</summary>
    public Value Each(Value value, Func<Value, Value> of)
    {
        Count();
        return value is Either either
            ? Select((Number)either.Condition, Each(either.Yes, of), Each(either.No, of))
            : of(value);
    }

    /// <summary>A function of a value, worked out for each constant that the value can be.</summary>
    public Value Cases(Value value, Func<double, Value> function) => Each(value, leaf =>
        leaf is Real ? function(leaf.Low) : Table(leaf is Curve curve ? curve.Trimmed() : CurveOf(leaf), function));

    private static Curve CurveOf(Value leaf) => leaf as Curve ?? ((Whole)leaf).AsCurve;

    private static bool KeepsItsSign(Value value) => value.Low >= 0 || value.High <= 0;

    private static double Size(Number number) => Math.Max(-number.Low, number.High);

    private static string Mirrored(string comparison) =>
        comparison[0] == '<' ? $">{comparison[1..]}" : comparison[0] == '>' ? $"<{comparison[1..]}" : comparison;

    private Value Table(Curve curve, Func<double, Value> function)
    {
        if (curve.To - curve.From >= MostRows)
            throw new TooLargeException(At, $"this depends on a number with over {MostRows} values");
        Number x = curve.Argument;
        x = x.High > curve.To ? Number.Min(x, curve.To) : x;
        x = x.Low < curve.From ? Number.Max(x, curve.From) : x;
        if (curve.To - curve.From < ShortTable)
        {
            Value result = function(curve.At(curve.From));
            for (long other = curve.From + 1; other <= curve.To; other++, Count())
                result = Select(Number.Equal(x, other), function(curve.At(other)), result);
            return result;
        }

        Number above = x - curve.From;
        return Branch(curve.From, Number.DigitsFor(curve.To - curve.From));

        // The entries from one on, which differ in so many digits.
        Value Branch(long first, int digits)
        {
            Count();
            if (digits == 0 || curve.At(first) == curve.At(Math.Min(first + (1L << digits) - 1, curve.To)))
                return function(curve.At(first));
            long middle = first + (1L << (digits - 1));
            return middle > curve.To
                ? Branch(first, digits - 1)
                : Select((Number)above[digits - 1], Branch(middle, digits - 1), Branch(first, digits - 1));
        }
    }

    /// <summary>A function of a value. A wide one stays a curve, where the function only rises or only falls.</summary>
    private Value Along(Value value, Func<double, double> function, Func<Value, bool> isMonotonic) =>
        Each(value, leaf =>
    {
        if (!leaf.IsWide || !isMonotonic(leaf))
            return Cases(leaf, constant => Of(function(constant)));
        HasCurves = true;
        Curve curve = CurveOf(leaf).Then(function);
        bool beginsWell = double.IsFinite(curve.At(curve.From)), endsWell = double.IsFinite(curve.At(curve.To));
        if (beginsWell == endsWell)
            return !beginsWell || curve.Low == curve.High ? Of(curve.At(curve.From)) : curve;

        // Such a function fails only towards one end.
        long turn = curve.First(result => double.IsFinite(result) == endsWell);
        Value before = beginsWell ? curve.Between(curve.From, turn - 1) : Of(double.NaN);
        return Select(curve.Argument < turn, before, endsWell ? curve.Between(turn, curve.To) : Of(double.NaN));
    });

    /// <summary>As gap > 1.2 v is gap ≥ a whole number that a table gives for v. Null if neither side suits.</summary>
    private Number? Compare(string comparison, Value a, Value b)
    {
        static double Reach(Value side) => side switch
        {
            Either => side.IsWide ? double.MaxValue : 0,
            Real => 0,
            _ => CurveOf(side).To - CurveOf(side).From,
        };
        if (Reach(b) > Reach(a))
            return Compare(Mirrored(comparison), b, a);
        if (a is Either && a.IsWide)
            return Choose(a, leaf => Truth(Apply(comparison, leaf, b)));
        if (a is not Curve && (Reach(a) == 0 || (comparison is "==" or "!=" && !a.IsWide)))
            return null;
        if (comparison is "==" or "!=")
            return (Compare("<=", a, b)!.IsTrue & Compare(">=", a, b)!.IsTrue) ^ (comparison == "!=");

        Curve curve = CurveOf(a);
        bool holdsAtTheEnd = comparison[0] == '>' == curve.At(curve.To) >= curve.At(curve.From);
        long Turn(double right) => curve.First(left => Arithmetic.Apply(comparison, left, right) != 0 == holdsAtTheEnd);
        Number isBefore = curve.Argument < ((Whole)Cases(b, right => Of(Turn(right)))).Number;
        return holdsAtTheEnd ? 1 - isBefore : isBefore;
    }

    /// <summary>In a minimum, a curve matters only up to the other's highest value. Null if that is too far.</summary>
    private Value? Bounded(string function, Value a, Value b)
    {
        (Value wide, Value other) = a is Curve || !b.IsWide ? (a, b) : (b, a);
        if (wide is Either || (wide is Whole && other.IsWide))
            return null;
        double bound = function == "min" ? other.High : other.Low;
        Curve part = CurveOf(wide).Then(value => Arithmetic.Apply(function, value, bound)).Trimmed();
        if (part.To - part.From >= MostRows)
            return null;
        HasCurves = true;
        Value table = Cases(part, Of);
        return other is Curve || (table, other) is (Whole, Whole)
            ? Apply(function, other, table)
            : Cases(table, left => Cases(other, right => Of(Arithmetic.Apply(function, left, right))));
    }

    private Number? Digitwise(string function, Number a, Number b) => function switch
    {
        "+" or "-" when Size(a) + Size(b) > LargestWhole => null,
        "*" when Size(a) * Size(b) > LargestWhole => null,
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "min" => Number.Min(a, b),
        "max" => Number.Max(a, b),
        "<" => knownLess(a, b) ?? a < b,
        ">" => Digitwise("<", b, a),
        "<=" => 1 - Digitwise("<", b, a)!,
        ">=" => 1 - Digitwise("<", a, b)!,
        "==" => knownLess(a, b) is { } less ? ~less.IsTrue & ~knownLess(b, a)!.IsTrue : Number.Equal(a, b),
        "!=" => 1 - Digitwise("==", a, b)!,
        _ => null,
    };

    private void Count()
    {
        if (++cases > MostCases)
            throw new TooLargeException(At, $"its real numbers have over {MostCases} cases by here");
    }
}
