using Nasch.Circuits;
using static Nasch.Language.Expression;

namespace Nasch.Language;

/// <summary>What a rule makes of a situation, as wires.</summary>
/// <param name="Speed">The move, or the change of lane.</param>
/// <param name="Memory">The states, packed.</param>
/// <param name="IsFaulty">Where the <see cref="Interpreter"/> would find a fault.</param>
internal sealed record Decision(Number Speed, Number Memory, Bit IsFaulty = default);

/// <summary>What the drivers in all lanes of a circuit know.</summary>
/// <param name="Circuit">Where the wires lie.</param>
/// <param name="Sees">A gap beyond the rule's sight may stand here as any other that is beyond it.</param>
internal sealed record Situation(Circuit Circuit, Func<Sense, Number> Sees)
{
    /// <summary>Given a slot and what the vehicle shows in it, what its leader does.</summary>
    public Func<int, Number, Number>? FromLeader { get; init; }

    /// <summary>Whether one headway is less than another, for a kernel that knows so beyond its sight too.</summary>
    public Func<Sense, Sense, Bit>? IsLess { get; init; }
}

/// <summary>
/// Turns a rule into gates for one kind of vehicle. Every branch is computed, and the conditions choose between them.
/// </summary>
internal sealed class Lowering
{
    public const int MostGates = 10_000;

    private readonly BoundRule rule;
    private readonly Situation car;
    private readonly Func<Toss, Bit> toss;
    private readonly int gatesBefore;
    private readonly Dictionary<Sense, Number> sensed = [];
    private Slot?[] slots;
    private Bit faulty;

    public Lowering(BoundRule rule, Situation car, Func<Toss, Bit> toss)
    {
        (this.rule, this.car, this.toss, gatesBefore) = (rule, car, toss, car.Circuit.Gates.Count);
        (Values, slots) = (new(KnownLess), new Slot?[rule.Text.Slots]);
        slots[Names.SpeedSlot] = new(car.Sees(Sense.Speed).Within(0, rule.Vmax), true);
        slots[Names.ChangeSlot] = new(Value.Of(0), true);
        foreach ((int index, StateField state) in rule.States.Index())
            slots[Names.FirstStateSlot + index] = new(Field(state, car.Sees(Sense.Memory)), true);
    }

    public Values Values { get; }

    /// <summary>A variable, or for a slot that is shown, first the vehicle's own and then its leader's.</summary>
    public Slot this[int slot]
    {
        get => slots[slot] ?? new(Value.Of(0), false);
        set => slots[slot] = value;
    }

    /// <summary>A fault counts only in the lanes where Python would have come to the statement.</summary>
    public void Run(Statement[] statements, Bit reached)
    {
        foreach (Statement statement in statements)
        {
            if (statement is Statement.Assignment assignment)
                slots[assignment.Slot] = new(Lower(assignment.Value, reached), true);
            else if (statement is Statement.Show show)
                slots[show.Slot] = slots[show.Variable];
            else if (statement is Statement.Block block)
                Run(block, Values.Truth(Lower(block.Condition, reached)), reached);
        }
    }

    /// <summary>Once all stages have run.</summary>
    public Decision Decide()
    {
        Number move = Result(rule.Text.ResultSlot, rule.Range.Low, rule.Range.High) + rule.Range.Low;
        Bit[] memory =
        [
            .. from state in rule.States.Index()
               let stored = Result(Names.FirstStateSlot + state.Index, state.Item.Low, state.Item.High)
               from digit in Enumerable.Range(0, state.Item.Digits)
               select stored[digit],
        ];
        return new(move, Number.Of(0, (1 << memory.Length) - 1, digit => memory[digit]), faulty);
    }

    private static Number Field(StateField state, Number memory) =>
        Number.Of(0, state.High - state.Low, digit => memory[state.Shift + digit]) + state.Low;

    private void Run(Statement.Block block, Number holds, Bit reached)
    {
        Slot?[] before = [.. slots];
        Run(block.Then, reached & holds.IsTrue);
        (Slot?[] then, slots) = (slots, before);
        Run(block.Otherwise, reached & ~holds.IsTrue);
        foreach ((int slot, (Slot? yes, Slot? no)) in then.Zip([.. slots]).Index().Where(both => both.Item != default))
        {
            Value value = At(block.Condition).Select(holds, (yes ?? no)!.Value, (no ?? yes)!.Value);
            slots[slot] = new(value, Bit.Select(holds.IsTrue, yes?.IsSet ?? false, no?.IsSet ?? false));
        }
    }

    /// <summary>A slot's last value less its lowest, wherever that is in range.</summary>
    private Number Result(int slot, int low, int high)
    {
        Number Whole(Value leaf) => leaf switch
        {
            Value.Whole whole => whole.Number,
            Value.Curve curve => Values.Choose(
                Values.Cases(curve.Then(value => Math.Clamp(value, low - 1, high + 1)), Value.Of), Whole),
            _ => low - 1,
        };
        Number above = Values.Choose(this[slot].Value, Whole) - low;
        faulty |= (above < 0).IsTrue | (above > high - low).IsTrue;
        return Number.Of(0, high - low, digit => above[digit]);
    }

    private Value Lower(Expression expression, Bit reached)
    {
        Value result = expression switch
        {
            Literal literal => Value.Of(literal.Value),
            Constant constant => Value.Of(rule.Constants[constant.Key]),
            Sensed { Sense: var sense } => sensed[sense] = sensed.GetValueOrDefault(sense) ?? car.Sees(sense),
            LeaderState state => Field(rule.States[state.State], car.Sees(Sense.LeaderMemory)),
            Variable variable => Read(variable.Slot, reached),
            Shown shown => Read(shown.Slot, reached),
            Comparison chain => Holds(chain, reached),
            Entry entry => LookUp(entry, reached),
            _ => Lower((Call)expression, Lower(((Call)expression).Operands[0], reached), reached),
        };
        if (car.Circuit.Gates.Count - gatesBefore > MostGates)
            throw new TooLargeException(expression.At, $"it needs over {MostGates} gates by here");
        if (double.IsFinite(result.Low) && double.IsFinite(result.High))
            return result;
        faulty |= reached & Values.Choose(result, leaf => double.IsFinite(leaf.Low) ? 0 : 1).IsTrue;
        return Values.Each(result, leaf => double.IsFinite(leaf.Low) ? leaf : Value.Of(0));
    }

    private Value Lower(Call call, Value first, Bit reached)
    {
        Value Branch(int operand, bool where) =>
            Lower(call.Operands[operand], reached & (At(call).Truth(first).IsTrue ^ !where));
        Value Select(Value yes, Value no) => At(call).Select(first, yes, no);
        return call.Function switch
        {
            "if" => Select(Branch(1, where: true), Branch(2, where: false)),
            "and" => Select(Branch(1, where: true), Value.Of(0)),
            "or" => Select(first, Branch(1, where: false)),
            "not" => 1 - At(call).Truth(first),
            Names.Chance => Happens(call, first, reached),
            _ when call.Operands is [_] => At(call).Apply(call.Function, first),
            _ => Fold(call, [first, .. call.Operands.Skip(1).Select(next => Lower(next, reached))]),
        };
    }

    /// <summary>The curves of a minimum come last, when the rest has bounded them.</summary>
    private Value Fold(Call call, Value[] operands) => operands
        .OrderBy(operand => call.Function is "min" or "max" && operand is not Value.Whole && operand.IsWide)
        .Aggregate((left, right) => At(call).Apply(call.Function, left, right));

    private Value Read(int slot, Bit reached)
    {
        faulty |= reached & ~this[slot].IsSet;
        return this[slot].Value;
    }

    private Number Holds(Comparison chain, Bit reached)
    {
        Value left = Lower(chain.Operands[0], reached);
        Number holds = 1;
        Number Test(string sign, Value right) => Values.Truth(At(chain).Apply(sign, left, right));
        for (int i = 0; i < chain.Operators.Length; i++)
        {
            Value Next(Expression operand) => Lower(operand, reached & holds.IsTrue);
            if (chain.Operands[i + 1] is Listed list)
            {
                Number found = list.Items.Aggregate((Number)0, (any, item) => Number.Max(any, Test("==", Next(item))));
                return Number.Select(holds, chain.Operators[i] == "in" ? found : 1 - found, 0);
            }

            Value right = Next(chain.Operands[i + 1]);
            (holds, left) = (Number.Select(holds, Test(chain.Operators[i], right), 0), right);
        }

        return holds;
    }

    private Value LookUp(Entry entry, Bit reached)
    {
        (double[] entries, int[] shape) = rule.TableOf(entry);
        Value[] indices = Array.ConvertAll(entry.Indices, index => Lower(index, reached));
        return From(axis: 0, place: 0);

        // All indices beyond an end are the same fault.
        Value From(int axis, int place) => axis == shape.Length ? Value.Of(entries[place]) : At(entry).Cases(
            Values.Apply("max", Values.Apply("min", indices[axis], Value.Of(shape[axis])), Value.Of(~shape[axis])),
            index => Arithmetic.PlaceIn(index, shape[axis]) is >= 0 and var within
                ? From(axis + 1, (place * shape[axis]) + within)
                : Value.Of(double.NaN));
    }

    /// <summary>Each probability that a chance can have gets a toss of its own, and the lane's picks one.</summary>
    private Number Happens(Call chance, Value probability, Bit reached)
    {
        Number Each(Func<double?, Bit> of) =>
            Values.Truth(At(chance).Cases(probability, value => (Number)of(Arithmetic.Probability(value))));
        faulty |= reached & Each(valid => valid is null).IsTrue;
        return Each(valid => valid is > 0 and < 1 ? toss(new(rule.Text.SiteOf(chance), valid.Value)) : valid == 1);
    }

    private Number? KnownLess(Number a, Number b)
    {
        Sense? Headway(Number number) => sensed.Where(one => one.Key.IsHeadway && ReferenceEquals(one.Value, number))
            .Select(one => (Sense?)one.Key).FirstOrDefault();
        return car.IsLess is not null && Headway(a) is { } first && Headway(b) is { } second && first != second
            ? car.IsLess(first, second)
            : null;
    }

    private Values At(Expression expression)
    {
        Values.At = expression.At;
        return Values;
    }

    /// <summary>A value, and the lanes in which a statement has set it.</summary>
    internal sealed record Slot(Value Value, Bit IsSet);
}
