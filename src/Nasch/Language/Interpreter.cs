using static Nasch.Language.Expression;

namespace Nasch.Language;

/// <summary>What a rule decides for one vehicle: its move or its change of lane, and its states.</summary>
internal readonly record struct Choice(int Move, int Memory);

/// <summary>
/// A rule for one vehicle, line by line, as Python would run it. It is the plain twin of the gates and of the compiled
/// code.
/// </summary>
/// <param name="rule">The rule.</param>
/// <param name="toss">Decides a chance whose probability is neither 0 nor 1.</param>
internal sealed class Interpreter(BoundRule rule, Func<Toss, bool> toss)
{
    private readonly Dictionary<Entry, (double[] Entries, int[] Shape)> tables =
        new(ReferenceEqualityComparer.Instance);
    private int[] senses = [];

    // A slot that nothing has set holds NaN.
    private double[] own = [], leader = [];

    /// <summary>Runs one stage. Only the last gives a choice.</summary>
    /// <param name="stage">Its number.</param>
    /// <param name="sensed">What the driver knows, by <see cref="Sense.Index"/>.</param>
    /// <param name="slots">The vehicle's own numbers, as the stage before left them.</param>
    /// <param name="leaderSlots">Those of its leader.</param>
    /// <exception cref="RuleTextException">Python would raise an error, or a result is out of range.</exception>
    public Choice Run(int stage, int[] sensed, double[] slots, double[] leaderSlots)
    {
        (senses, own, leader) = (sensed, slots, leaderSlots);
        if (stage == 0)
        {
            Array.Fill(own, double.NaN);
            (own[Names.SpeedSlot], own[Names.ChangeSlot]) = (senses[Sense.Speed.Index], 0);
            for (int state = 0; state < rule.States.Count; state++)
                own[Names.FirstStateSlot + state] = rule.States[state].Of(senses[Sense.Memory.Index]);
        }

        Run(rule.Text.Stages[stage]);
        if (stage + 1 < rule.Text.Stages.Count)
            return default;
        int move = Result(rule.Text.Result, rule.Text.ResultSlot, rule.Range.Low, rule.Range.High), memory = 0;
        foreach ((int index, (string name, int low, int high, int shift)) in rule.States.Index())
            memory |= (Result(name, Names.FirstStateSlot + index, low, high) - low) << shift;
        return new(move, memory);
    }

    /// <summary>All stages, behind a leader that has finished them.</summary>
    public Choice RunAll(int[] sensed, double[] leaderSlots)
    {
        double[] slots = new double[rule.Text.Slots];
        return rule.Text.Stages.Select((_, stage) => Run(stage, sensed, slots, leaderSlots)).ToArray()[^1];
    }

    public double Evaluate(Expression expression)
    {
        double value = expression switch
        {
            Literal literal => literal.Value,
            Constant constant => rule.Constants[constant.Key],
            Sensed sensed => senses[sensed.Sense.Index],
            LeaderState state => rule.States[state.State].Of(senses[Sense.LeaderMemory.Index]),
            Variable variable => own[variable.Slot],
            Shown shown => leader[shown.Slot],
            Comparison chain => Holds(chain) ? 1 : 0,
            Entry entry => LookUp(entry),
            Call { Function: "if", Operands: [var condition, var yes, var no] } =>
                Evaluate(Evaluate(condition) != 0 ? yes : no),
            Call { Function: "and", Operands: [var a, var b] } => Evaluate(a) != 0 ? Evaluate(b) : 0,
            Call { Function: "or", Operands: [var a, var b] } =>
                Evaluate(a) is not 0 and var first ? first : Evaluate(b),
            Call { Function: "not", Operands: [var a] } => Evaluate(a) == 0 ? 1 : 0,
            Call { Function: Names.Chance, Operands: [var a] } => Happens(expression, Evaluate(a)) ? 1 : 0,
            Call { Operands: [var a] } call => Arithmetic.OfOne[call.Function](Evaluate(a)),
            _ => Fold((Call)expression),
        };
        return double.IsFinite(value) ? value : throw Faults.Of(expression);
    }

    private void Run(Statement[] statements)
    {
        foreach (Statement statement in statements)
        {
            if (statement is Statement.Assignment assignment)
                own[assignment.Slot] = Evaluate(assignment.Value);
            else if (statement is Statement.Block block)
                Run(Evaluate(block.Condition) != 0 ? block.Then : block.Otherwise);
            else if (statement is Statement.Show show)
                own[show.Slot] = own[show.Variable];
        }
    }

    private double Fold(Call call)
    {
        double result = Evaluate(call.Operands[0]);
        foreach (Expression next in call.Operands.AsSpan(1))
            result = Arithmetic.Apply(call.Function, result, Evaluate(next));
        return result;
    }

    private bool Holds(Comparison chain)
    {
        double left = Evaluate(chain.Operands[0]);
        for (int i = 0; i < chain.Operators.Length; i++)
        {
            if (chain.Operands[i + 1] is Listed list)
                return Array.ConvertAll(list.Items, Evaluate).Contains(left) == (chain.Operators[i] == "in");
            double right = Evaluate(chain.Operands[i + 1]);
            if (Arithmetic.Apply(chain.Operators[i], left, right) == 0)
                return false;
            left = right;
        }

        return true;
    }

    private double LookUp(Entry entry)
    {
        if (!tables.TryGetValue(entry, out var table))
            table = tables[entry] = rule.TableOf(entry);
        int place = 0;
        foreach ((Expression index, int count) in entry.Indices.Zip(table.Shape))
        {
            double value = Evaluate(index);
            place = (place * count) + (Arithmetic.PlaceIn(value, count) is >= 0 and var within
                ? within
                : throw Faults.Of(entry, value));
        }

        return table.Entries[place];
    }

    private bool Happens(Expression chance, double value) => Arithmetic.Probability(value) switch
    {
        null => throw Faults.Of(chance, value),
        0 => false,
        1 => true,
        { } probability => toss(new(rule.Text.SiteOf(chance), probability)),
    };

    private int Result(string name, int slot, int low, int high) =>
        double.IsInteger(own[slot]) && own[slot] >= low && own[slot] <= high
            ? (int)own[slot]
            : throw Faults.OfResult(rule.Text, name, own[slot], low, high);
}
