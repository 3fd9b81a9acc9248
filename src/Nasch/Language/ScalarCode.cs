using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using static System.Linq.Expressions.Expression;
using Code = System.Linq.Expressions.Expression;

namespace Nasch.Language;

/// <summary>
/// Turns a rule into code for one vehicle, which does what the <see cref="Interpreter"/> does and throws the dice in
/// the same order. Whole numbers stay integers, and are chosen between without a branch, which chance would mispredict.
/// </summary>
/// <param name="rule">The rule.</param>
/// <param name="sense">Reads an int that the driver knows.</param>
/// <param name="word">Draws a long under 2^32.</param>
internal sealed class ScalarCode(BoundRule rule, Func<Sense, Code> sense, Code word)
{
    // The JIT stops optimising a method with very many variables, so a long rule uses those of past statements again.
    private const int MostFreshLocals = 200;

    private readonly List<ParameterExpression> locals = [];
    private List<ParameterExpression> spare = [];
    private Term?[] slots = new Term?[rule.Text.Slots];
    private List<Code> lines = [];
    private Code? leaderSlots;

    // Counts the lines that throw dice or check for a fault, and so may run only where Python would come to them.
    private int effects;

    /// <summary>The code of one stage.</summary>
    /// <param name="stage">Its number.</param>
    /// <param name="finish">Uses the move and the memory, as ints. Before the last stage they are 0.</param>
    /// <param name="own">With several stages, the vehicle's array of slots.</param>
    /// <param name="leader">Its leader's.</param>
    public Code Of(int stage, Func<Code, Code, Code> finish, Code? own = null, Code? leader = null)
    {
        leaderSlots = leader;
        for (int slot = 0; stage > 0 && slot < slots.Length; slot++)
            slots[slot] = Keep(ArrayIndex(own!, Constant(slot))) with { MayBeUnset = true };
        if (stage == 0)
        {
            (slots[Names.SpeedSlot], slots[Names.ChangeSlot]) = (Sensed(Sense.Speed), Of(0));
            foreach ((int index, StateField state) in rule.States.Index())
                slots[Names.FirstStateSlot + index] = Field(state, Sense.Memory);
        }

        foreach (Statement statement in rule.Text.Stages[stage])
        {
            Run([statement]);
            if (locals.Count > MostFreshLocals)
                spare = [.. locals.Except(slots.Select(term => term?.Code)).Cast<ParameterExpression>()];
        }

        Code move = Constant(0), memory = Constant(0);
        if (stage + 1 < rule.Text.Stages.Count)
        {
            lines.AddRange(slots.Select((term, slot) =>
                Assign(ArrayAccess(own!, Constant(slot)), (term ?? Of(double.NaN)).Real)));
        }
        else
        {
            move = Result(rule.Text.Result, rule.Text.ResultSlot, rule.Range.Low, rule.Range.High);
            foreach ((int index, (string name, int low, int high, int shift)) in rule.States.Index())
            {
                Code above = Subtract(Result(name, Names.FirstStateSlot + index, low, high), Constant(low));
                memory = Or(memory, LeftShift(above, Constant(shift)));
            }
        }

        return Block(locals, [.. lines, finish(move, memory)]);
    }

    private static Term Of(double constant) => double.IsInteger(constant) && Math.Abs(constant) < Term.Exact
        ? new(Constant((long)constant), Math.Abs(constant))
        : new(Constant(constant));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long OneIf(bool holds) => Unsafe.BitCast<bool, byte>(holds);

    private static bool IsCertain(Expression chance, double value) =>
        (Arithmetic.Probability(value) ?? throw Faults.Of(chance, value)) == 1;

    private static MethodCallExpression Invoke(Delegate function, params Code[] operands) =>
        Call(function.Method, operands);

    private static BinaryExpression IsTrue(Term term) => NotEqual(term.Code, Default(term.Code.Type));

    private Term Keep(Code code, double size = double.PositiveInfinity)
    {
        ParameterExpression local = spare.Find(free => free.Type == code.Type) ?? Variable(code.Type);
        if (!spare.Remove(local))
            locals.Add(local);
        lines.Add(Assign(local, code));
        return new(local, size);
    }

    private Term Flag(Code holds) => Keep(Invoke(OneIf, holds), 1) with { IsFlag = true };

    private Term Sensed(Sense what) => Keep(Convert(sense(what), typeof(long)), Sense.WidestGap);

    private Term Field(StateField state, Sense memory)
    {
        Code above = And(RightShift(Sensed(memory).Code, Constant(state.Shift)), Constant((1L << state.Digits) - 1));
        return Keep(Add(above, Constant((long)state.Low)), Sense.WidestGap);
    }

    private void Require(Code holds, Code fault)
    {
        effects++;
        lines.Add(IfThen(Not(holds), Throw(fault)));
    }

    private Term Finite(Expression expression, Term term)
    {
        Require(Invoke(double.IsFinite, term.Real), Invoke(Faults.Of, Constant(expression), Constant(0.0)));
        return term with { MayBeUnset = false };
    }

    private UnaryExpression Result(string name, int slot, int low, int high)
    {
        Term term = slots[slot]!;
        Code whole = Convert(term.Code, typeof(long));
        Code inRange = LessThanOrEqual(
            Convert(Subtract(whole, Constant((long)low)), typeof(ulong)), Constant((ulong)(high - low)));
        Require(
            term.IsWhole ? inRange : AndAlso(inRange, Equal(Convert(whole, typeof(double)), term.Code)),
            Invoke(Faults.OfResult, Constant(rule.Text), Constant(name), term.Real, Constant(low), Constant(high)));
        return Convert(whole, typeof(int));
    }

    private void Run(Statement[] statements)
    {
        foreach (Statement statement in statements)
        {
            if (statement is Statement.Assignment assignment)
                slots[assignment.Slot] = Lower(assignment.Value);
            else if (statement is Statement.Show show)
                slots[show.Slot] = slots[show.Variable];
            else if (statement is Statement.Block block)
                slots = Either(Lower(block.Condition), () => After(block.Then), () => After(block.Otherwise));
        }

        Term?[] After(Statement[] body)
        {
            Term?[] before = [.. slots];
            Run(body);
            (Term?[] after, slots) = (slots, before);
            return after;
        }
    }

    private Term Either(Term condition, Func<Term> yes, Func<Term> no) =>
        Either(condition, () => [yes()], () => [no()])[0]!;

    /// <summary>Two branches that each give some terms. Where both are harmless, both run and a mask chooses.</summary>
    private Term?[] Either(Term condition, Func<Term?[]> yes, Func<Term?[]> no)
    {
        (List<Code> outer, int before) = (lines, effects);
        List<Code> first = lines = [];
        Term?[] ofFirst = yes();
        List<Code> second = lines = [];
        Term?[] ofSecond = no(), merged = [.. ofFirst];
        int[] differing = [.. Enumerable.Range(0, merged.Length).Where(slot => ofFirst[slot] != ofSecond[slot])];
        bool masks = effects == before
            && differing.All(slot => ofFirst[slot] is { IsWhole: true } && ofSecond[slot] is { IsWhole: true });
        lines = outer;
        if (masks)
            lines.AddRange([.. first, .. second]);
        foreach (int slot in differing)
        {
            Term a = ofFirst[slot] ?? Of(double.NaN), b = ofSecond[slot] ?? Of(double.NaN);
            double size = Math.Max(a.Size, b.Size);
            if (masks)
            {
                Code mask = Negate(condition.IsFlag ? condition.Code : Invoke(OneIf, IsTrue(condition)));
                merged[slot] = Keep(ExclusiveOr(b.Code, And(ExclusiveOr(a.Code, b.Code), mask)), size);
                continue;
            }

            locals.Add(Variable(size < Term.Exact ? typeof(long) : typeof(double)));
            first.Add(Assign(locals[^1], Convert(a.Code, locals[^1].Type)));
            second.Add(Assign(locals[^1], Convert(b.Code, locals[^1].Type)));
            bool isSet = ofFirst[slot] is { MayBeUnset: false } && ofSecond[slot] is { MayBeUnset: false };
            merged[slot] = new(locals[^1], size, MayBeUnset: !isSet);
        }

        if (!masks)
            lines.Add(IfThenElse(IsTrue(condition), Block([.. first, Empty()]), Block([.. second, Empty()])));
        return merged;
    }

    private Term Lower(Expression expression) => expression switch
    {
        Expression.Literal literal => Of(literal.Value),
        Expression.Constant constant => Of(rule.Constants[constant.Key]),
        Expression.Sensed sensed => Sensed(sensed.Sense),
        Expression.LeaderState state => Field(rule.States[state.State], Sense.LeaderMemory),
        Expression.Variable variable => slots[variable.Slot] is { MayBeUnset: false } term
            ? term
            : Finite(variable, slots[variable.Slot] ?? Of(double.NaN)),
        Expression.Shown shown => Finite(shown, Keep(ArrayIndex(leaderSlots!, Constant(shown.Slot)))),
        Expression.Comparison chain => Holds(chain, 0, Lower(chain.Operands[0])),
        Expression.Entry entry => LookUp(entry),
        _ => Lower((Expression.Call)expression, Lower(expression.Inner[0])),
    };

    private Term Lower(Expression.Call call, Term first) => call.Function switch
    {
        "if" => Either(first, () => Lower(call.Operands[1]), () => Lower(call.Operands[2])),
        "and" => Either(first, () => Lower(call.Operands[1]), () => Of(0)),
        "or" => Either(first, () => first, () => Lower(call.Operands[1])),
        "not" => Flag(Not(IsTrue(first))),
        Names.Chance => Happens(call, first),
        "floor" or "ceil" or "round" or "int" when first.IsWhole => first,
        "abs" when first.IsWhole => Apply(call, "max", first, Apply(call, "-", Of(0), first)),
        _ when call.Operands is [_] => Finite(call, Keep(Invoke(Arithmetic.OfOne[call.Function], first.Real))),
        _ => call.Operands.Skip(1).Aggregate(first, (left, next) => Apply(call, call.Function, left, Lower(next))),
    };

    private Term Apply(Expression at, string function, Term a, Term b)
    {
        if (a.Value is { } x && b.Value is { } y && double.IsFinite(Arithmetic.Apply(function, x, y)))
            return Of(Arithmetic.Apply(function, x, y));
        if (function is "%" or "//" && a.IsWhole && b is { IsWhole: true, Value: > 0 })
        {
            // C# rounds a quotient towards 0, and Python down.
            Code rest = Keep(Modulo(a.Code, b.Code)).Code, under = RightShift(rest, Constant(63));
            return function == "%"
                ? Keep(Add(rest, And(under, b.Code)), b.Size)
                : Keep(Add(Divide(a.Code, b.Code), under), a.Size);
        }

        double size = function switch
        {
            "+" or "-" => a.Size + b.Size,
            "*" => a.Size * b.Size,
            "/" or "//" or "%" or "**" => double.PositiveInfinity,
            _ => Math.Max(a.Size, b.Size),
        };
        bool isWhole = size < Term.Exact;
        (Code left, Code right) = isWhole ? (a.Code, b.Code) : (a.Real, b.Real);
        Code Shortfall() => And(Subtract(left, right), RightShift(Subtract(left, right), Constant(63)));
        Code result = function switch
        {
            "+" => Add(left, right),
            "-" => Subtract(left, right),
            "*" => Multiply(left, right),
            "/" => Divide(left, right),
            "//" => Invoke(Arithmetic.Quotient, left, right),
            "%" => Invoke(Arithmetic.Remainder, left, right),
            "**" => Invoke(PortableMath.Pow, left, right),
            "min" => isWhole ? Add(right, Shortfall()) : Invoke(double.MinNative, left, right),
            "max" when isWhole && b.Value == 0 => And(left, OnesComplement(RightShift(left, Constant(63)))),
            "max" => isWhole ? Subtract(left, Shortfall()) : Invoke(double.MaxNative, left, right),
            "<" => LessThan(left, right),
            "<=" => LessThanOrEqual(left, right),
            ">" => GreaterThan(left, right),
            ">=" => GreaterThanOrEqual(left, right),
            "==" => Equal(left, right),
            _ => NotEqual(left, right),
        };
        return result.Type == typeof(bool) ? Flag(result)
            : isWhole ? Keep(result, size)
            : function is "min" or "max" ? Keep(result)
            : Finite(at, Keep(result));
    }

    /// <summary>The comparisons of a chain from one on.</summary>
    private Term Holds(Expression.Comparison chain, int first, Term left)
    {
        if (chain.Operands[first + 1] is Expression.Listed list)
        {
            Term found = list.Items.Aggregate(
                Of(0), (any, item) => Apply(chain, "max", any, Apply(chain, "==", left, Lower(item))));
            return chain.Operators[first] == "in" ? found : Flag(Not(IsTrue(found)));
        }

        Term right = Lower(chain.Operands[first + 1]), holds = Apply(chain, chain.Operators[first], left, right);
        return first + 1 == chain.Operators.Length
            ? holds
            : Either(holds, () => Holds(chain, first + 1, right), () => Of(0));
    }

    private Term LookUp(Expression.Entry entry)
    {
        (double[] entries, int[] shape) = rule.TableOf(entry);
        Code place = Constant(0);
        foreach ((Expression index, int count) in entry.Indices.Zip(shape))
        {
            Code value = Lower(index).Real, within = Keep(Invoke(Arithmetic.PlaceIn, value, Constant(count))).Code;
            Require(GreaterThanOrEqual(within, Constant(0)), Invoke(Faults.Of, Constant(entry), value));
            place = Add(Multiply(place, Constant(count)), within);
        }

        Code found = ArrayIndex(Constant(entries), place);
        return entries.Max(one => Of(one).Size) is < Term.Exact and var size
            ? Keep(Convert(found, typeof(long)), size)
            : Keep(found);
    }

    private Term Happens(Expression chance, Term probability)
    {
        const double Words = 1L << 32;
        Code q = probability.Real, falls = LessThan(Convert(word, typeof(double)), Multiply(q, Constant(Words)));
        effects++;
        return Flag(probability.Value is > 0 and < 1 and var known
            ? LessThan(word, Constant((long)Math.Ceiling(known * Words)))
            : Condition(
            AndAlso(GreaterThan(q, Constant(0.0)), LessThan(q, Constant(1.0))),
            falls,
            Invoke(IsCertain, Constant(chance), q)));
    }

    /// <summary>A variable or a constant. It is a long if its size is known to be small, and else a double.</summary>
    private sealed record Term(Code Code, double Size = double.PositiveInfinity, bool MayBeUnset = false)
    {
        public const double Exact = 1L << 53;

        /// <summary>Whether it is 0 or 1.</summary>
        public bool IsFlag { get; init; }

        public bool IsWhole => Code.Type == typeof(long);

        public double? Value =>
            Code is ConstantExpression { Value: var value } ? value as double? ?? (long)value! : null;

        public Code Real => IsWhole ? Convert(Code, typeof(double)) : Code;
    }
}
