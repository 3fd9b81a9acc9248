using static Nasch.Language.Expression;

namespace Nasch.Language;

/// <summary>
/// A rule for one car, line by line, as Python would run it. It is the plain twin of the compiled rule.
/// </summary>
/// <param name="rule">The rule.</param>
/// <param name="toss">Decides a chance whose probability is neither 0 nor 1.</param>
internal sealed class Interpreter(BoundRule rule, Func<Toss, bool> toss)
{
    private readonly Dictionary<string, double> values = new(rule.Constants);

    /// <summary>The functions of two numbers.</summary>
    public static double Apply(string function, double a, double b) => function switch
    {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "min" => Math.Min(a, b),
        "max" => Math.Max(a, b),
        "<" => a < b ? 1 : 0,
        "<=" => a <= b ? 1 : 0,
        ">" => a > b ? 1 : 0,
        ">=" => a >= b ? 1 : 0,
        "==" => a == b ? 1 : 0,
        _ => a != b ? 1 : 0,
    };

    /// <exception cref="RuleTextException">A speed, a state or a probability is out of range.</exception>
    public (int Speed, int Memory) Decide(Situation<long> car)
    {
        (values[Names.Speed], values[Names.Lead + Names.Speed]) = (car.Speed, car.LeaderSpeed);
        (values[Names.Gap], values[Names.Lead + Names.Gap]) = (car.Gap, car.LeaderGap);
        foreach (StateField state in rule.States)
            (values[state.Name], values[Names.Lead + state.Name]) = (state.Of(car.Memory), state.Of(car.LeaderMemory));
        foreach (Statement.Assignment assignment in rule.Text.Assignments)
            values[assignment.Name] = Evaluate(assignment.Value);
        return (
            Result(Names.Speed, 0, rule.Vmax),
            rule.States.Sum(state => (Result(state.Name, state.Low, state.High) - state.Low) << state.Shift));
    }

    public double Evaluate(Expression expression) => expression switch
    {
        Literal literal => literal.Value,
        Name name => values[name.Text],
        Comparison chain => Holds(chain) ? 1 : 0,
        Call { Function: "if", Operands: [var condition, var yes, var no] } =>
            Evaluate(Evaluate(condition) != 0 ? yes : no),
        Call { Function: "and", Operands: [var a, var b] } => Evaluate(a) != 0 ? Evaluate(b) : 0,
        Call { Function: "or", Operands: [var a, var b] } => Evaluate(a) is not 0 and var first ? first : Evaluate(b),
        Call { Function: "not", Operands: [var a] } => Evaluate(a) == 0 ? 1 : 0,
        Call { Function: "abs", Operands: [var a] } => Math.Abs(Evaluate(a)),
        Call { Function: Names.Chance, Operands: [var a] } => Happens(expression, Evaluate(a)) ? 1 : 0,
        _ => Fold((Call)expression),
    };

    private double Fold(Call call)
    {
        double result = Evaluate(call.Operands[0]);
        foreach (Expression next in call.Operands.AsSpan(1))
            result = Apply(call.Function, result, Evaluate(next));
        return result;
    }

    private bool Holds(Comparison chain)
    {
        double left = Evaluate(chain.Operands[0]);
        for (int i = 0; i < chain.Operators.Length; i++)
        {
            double right = Evaluate(chain.Operands[i + 1]);
            if (Apply(chain.Operators[i], left, right) == 0)
                return false;
            left = right;
        }

        return true;
    }

    private bool Happens(Expression chance, double value) => BoundRule.Probability(value) switch
    {
        null => throw new RuleTextException(
            chance.At, Words.Of(
                $"this probability can be {value:G6}. Keep it from 0 to 1, with min and max if need be.")),
        0 => false,
        1 => true,
        { } probability => toss(new(rule.Text.SiteOf(chance), probability)),
    };

    private int Result(string name, int low, int high)
    {
        double value = values[name];
        if (double.IsInteger(value) && value >= low && value <= high)
            return (int)value;
        string top = name == Names.Speed ? Names.Vmax : Words.Of($"{high}");
        string remedy = !double.IsInteger(value) ? "Fractions are for probabilities."
            : value < low ? Words.Of($"Did you mean to add {name} = max({name}, {low})?")
            : $"Did you mean to add {name} = min({name}, {top})?";
        throw new RuleTextException(
            rule.Text.LastSet(name),
            Words.Of($"{name} can end as {value:G10}, and must be a whole number from {low} to {high}. {remedy}"));
    }
}
