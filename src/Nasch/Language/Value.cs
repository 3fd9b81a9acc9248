using Nasch.Circuits;

namespace Nasch.Language;

/// <summary>
/// An expression's value in all lanes. Real numbers have no digits, so they are constants that wires choose from, or a
/// function of a whole number that is tabulated once it is known which part of it matters.
/// </summary>
internal abstract class Value
{
    public const double LargestWhole = 1e15;

    // A number with this many values is not split into cases before it has to be.
    private const int WideRange = 64;

    public abstract double Low { get; }

    public abstract double High { get; }

    public abstract bool IsWide { get; }

    public static implicit operator Value(Number number) => new Whole(number);

    public static Value Of(double constant) =>
        double.IsInteger(constant) && Math.Abs(constant) <= LargestWhole ? new Whole((long)constant) : new Real(
            constant);

    public sealed class Whole(Number number) : Value
    {
        public Number Number => number;

        public override double Low => number.Low;

        public override double High => number.High;

        public override bool IsWide => number.High - number.Low >= WideRange;

        public Curve AsCurve => new(number, number.Low, number.High, x => x);
    }

    /// <summary>One that is not finite stands for an error.</summary>
    public sealed class Real(double constant) : Value
    {
        public override double Low => constant;

        public override double High => constant;

        public override bool IsWide => false;
    }

    public sealed class Either(Bit condition, Value yes, Value no) : Value
    {
        public Bit Condition => condition;

        public Value Yes => yes;

        public Value No => no;

        public override double Low { get; } = Math.Min(yes.Low, no.Low);

        public override double High { get; } = Math.Max(yes.High, no.High);

        public override bool IsWide { get; } = yes.IsWide || no.IsWide;
    }

    /// <summary>A function that only rises or only falls, of a number that is known to lie between two ends.</summary>
    public sealed class Curve(Number argument, long from, long to, Func<long, double> function) : Value
    {
        public Number Argument => argument;

        public long From => from;

        public long To => to;

        public override double Low => Math.Min(function(from), function(to));

        public override double High => Math.Max(function(from), function(to));

        public override bool IsWide => true;

        public double At(long x) => function(x);

        public Curve Then(Func<double, double> next) => new(argument, from, to, x => next(function(x)));

        public Curve Between(long first, long last) => new(argument, first, last, function);

        /// <summary>Without the stretches at either end on which it is constant.</summary>
        public Curve Trimmed()
        {
            long last = First(value => value == function(to));
            return Between(Math.Min(First(value => value != function(from)) - 1, last), last);
        }

        /// <summary>The argument from which on something holds of its values, or one beyond its end.</summary>
        public long First(Func<double, bool> holds)
        {
            (long low, long high) = (from, to + 1);
            while (low < high)
            {
                long middle = low + ((high - low) / 2);
                (low, high) = holds(function(middle)) ? (low, middle) : (middle + 1, high);
            }

            return low;
        }
    }
}
