using Nasch.Circuits;
using static Nasch.Language.Expression;

namespace Nasch.Language;

/// <summary>What a rule makes of a situation, as wires.</summary>
/// <param name="Speed">The move.</param>
/// <param name="Memory">The states, packed.</param>
/// <param name="IsFaulty">Where the <see cref="Interpreter"/> would find something out of range.</param>
internal sealed record Decision(Number Speed, Number Memory, Bit IsFaulty = default);

/// <summary>Turns a rule into gates. Every branch is computed, and the conditions choose between them.</summary>
internal sealed class Lowering
{
    public const int MostGates = 10_000;

    private readonly BoundRule rule;
    private readonly Func<Toss, Bit> toss;
    private readonly Circuit circuit;
    private readonly int gatesBefore;
    private readonly Values arithmetic = new();
    private readonly Dictionary<string, Value> values = [];
    private Bit faulty;

    private Lowering(BoundRule rule, Circuit circuit, Func<Toss, Bit> toss) =>
        (this.rule, this.circuit, this.toss, gatesBefore) = (rule, circuit, toss, circuit.Gates.Count);

    public static Decision Of(BoundRule rule, Circuit circuit, Situation<Number> car, Func<Toss, Bit> toss) =>
        new Lowering(rule, circuit, toss).Decide(car);

    private static Number Field(StateField state, Number memory) =>
        Number.Of(0, state.High - state.Low, digit => memory[state.Shift + digit]) + state.Low;

    private Decision Decide(Situation<Number> car)
    {
        (values[Names.Speed], values[Names.Lead + Names.Speed]) = (car.Speed, car.LeaderSpeed);
        (values[Names.Gap], values[Names.Lead + Names.Gap]) = (car.Gap, car.LeaderGap);
        foreach (StateField state in rule.States)
        {
            values[state.Name] = Field(state, car.Memory);
            values[Names.Lead + state.Name] = Field(state, car.LeaderMemory);
        }

        foreach (Statement.Assignment assignment in rule.Text.Assignments)
            values[assignment.Name] = Lower(assignment.Value, reached: true);
        Number speed = Result(Names.Speed, 0, rule.Vmax);
        Bit[] memory =
        [
            .. from state in rule.States
               let stored = Result(state.Name, state.Low, state.High)
               from digit in Enumerable.Range(0, state.Digits)
               select stored[digit],
        ];
        return new(speed, Number.Of(0, (1 << memory.Length) - 1, digit => memory[digit]), faulty);
    }

    /// <summary>A name's last value less its lowest, wherever that is in range.</summary>
    private Number Result(string name, int low, int high)
    {
        Number above = arithmetic.Choose(values[name], whole => whole, _ => low - 1) - low;
        faulty |= (above < 0).IsTrue | (above > high - low).IsTrue;
        return Number.Of(0, high - low, digit => above[digit]);
    }

    /// <summary>A fault counts only in the lanes where Python would have come to the expression.</summary>
    private Value Lower(Expression expression, Bit reached)
    {
        Value result = expression switch
        {
            Literal literal => At(literal).Constant(literal.Value),
            Name name => values.GetValueOrDefault(name.Text) ?? At(name).Constant(rule.Constants[name.Text]),
            Comparison chain => Holds(chain, reached),
            _ => Lower((Call)expression, Lower(((Call)expression).Operands[0], reached), reached),
        };
        return circuit.Gates.Count - gatesBefore <= MostGates ? result : throw new RuleTextException(
            expression.At, $"the rule needs over {MostGates} gates by here. Bound wide numbers, as in min(gap, 20).");
    }

    private Value Lower(Call call, Value first, Bit reached)
    {
        Value Branch(int operand, bool where) =>
            Lower(call.Operands[operand], reached & (At(call).Truth(first).IsTrue ^ !where));
        Value Select(Value yes, Value no) => At(call).Select(first, yes, no);
        Value Combine(Value left, Value right) => At(call).Apply(call.Function, left, right);
        return call.Function switch
        {
            "if" => Select(Branch(1, where: true), Branch(2, where: false)),
            "and" => Select(Branch(1, where: true), Value.Of(0)),
            "or" => Select(first, Branch(1, where: false)),
            "not" => 1 - At(call).Truth(first),
            "abs" => At(call).Apply("max", first, arithmetic.Apply("-", Value.Of(0), first)) is var size
                && size is Value.Whole { Number: var whole } ? whole.Within(0, whole.High) : size,
            Names.Chance => Happens(call, first, reached),
            _ => call.Operands.Skip(1).Aggregate(first, (left, next) => Combine(left, Lower(next, reached))),
        };
    }

    private Number Holds(Comparison chain, Bit reached)
    {
        Value left = Lower(chain.Operands[0], reached);
        Number holds = 1;
        for (int i = 0; i < chain.Operators.Length; i++)
        {
            Value right = Lower(chain.Operands[i + 1], reached & holds.IsTrue);
            holds = Number.Select(holds, arithmetic.Truth(At(chain).Apply(chain.Operators[i], left, right)), 0);
            left = right;
        }

        return holds;
    }

    /// <summary>Each probability that a chance can have gets a toss of its own, and the lane's picks one.</summary>
    private Number Happens(Call chance, Value probability, Bit reached)
    {
        Number Each(Func<double?, Bit> of) =>
            arithmetic.Truth(At(chance).Cases(probability, value => (Number)of(BoundRule.Probability(value))));
        faulty |= reached & Each(valid => valid is null).IsTrue;
        return Each(valid => valid is > 0 and < 1 ? toss(new(rule.Text.SiteOf(chance), valid.Value)) : valid == 1);
    }

    private Values At(Expression expression)
    {
        arithmetic.At = expression.At;
        return arithmetic;
    }
}
