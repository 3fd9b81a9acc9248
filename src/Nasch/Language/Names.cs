using static Nasch.Language.Expression;

namespace Nasch.Language;

/// <summary>
/// The words of the language. It finds what each name of a rule stands for, and cuts the rule into stages: a new one
/// begins wherever a statement reads what the leader has worked out.
/// </summary>
internal sealed class Names
{
    public const string Speed = "v", Change = "change", Vmax = "vmax", P = "p", Lead = "lead_", Chance = "chance";

    /// <summary>Constants that a rule may hide with names of its own. So their keys are no names.</summary>
    public const string OwnKind = "#kind", Length = "#length", Lanes = "#lanes", PChange = "#p_change";

    /// <summary>The slots of v and of a lane rule's change. Those of the states follow.</summary>
    public const int SpeedSlot = 0, ChangeSlot = 1, FirstStateSlot = 2;

    private static readonly string[] Reserved = ["gap", "lead_v", "lead_gap", Vmax, P, "min", "max", "abs", Chance];
    private static readonly string[] Functions = ["min", "max", Chance, .. Arithmetic.OfOne.Keys];

    private readonly OrderedDictionary<string, Expression> known = [];
    private readonly HashSet<string> own = [], read = [];
    private readonly List<string> states;
    private readonly List<List<Statement>> stages = [[]];
    private readonly Dictionary<string, int> shown = [];
    private readonly bool changesLanes;
    private HashSet<string> reals = [];

    // The variables that the earlier top-level statements have set.
    private string[] settled = [];

    /// <param name="statements">The rule.</param>
    /// <param name="speedStates">For a lane rule, the states of the speed rule, which it may read.</param>
    public Names(IReadOnlyList<Statement> statements, IReadOnlyList<string>? speedStates)
    {
        changesLanes = speedStates is not null;
        states = [.. speedStates ?? statements.OfType<Statement.State>().Select(state => state.Name)];
        Slots = FirstStateSlot + states.Count;
        var nowhere = new Place(1, 1);
        known[Speed] = new Variable(nowhere, Speed, SpeedSlot);
        foreach ((string name, Sense sense) in changesLanes ? Sense.OnAllLanes : Sense.OnOwnLane)
            known[name] = new Sensed(nowhere, sense);
        foreach (string key in (string[])[Vmax, P, OwnKind, Length, .. changesLanes ? [Lanes, PChange] : states[..0]])
            known[key.TrimStart('#')] = new Constant(nowhere, key);
        if (changesLanes)
            known[Change] = new Variable(nowhere, Change, ChangeSlot);
        foreach (string state in speedStates ?? [])
            AddState(nowhere, state);

        foreach (Statement statement in statements)
        {
            shown.Clear();
            Statement[] resolved = Resolve(statement, isTopLevel: true);
            if (shown.Count > 0)
                stages.Add([]);
            stages[^1].AddRange(resolved);
            settled = [.. own.Where(name => known[name] is Variable)];
        }

        CheckResults([.. statements.SelectMany(statement => statement.Parts())]);
    }

    /// <summary>All vehicles finish one before any begins the next.</summary>
    public Statement[][] Stages => [.. stages.Select(stage => stage.ToArray())];

    /// <summary>The parameters and the states.</summary>
    public List<Statement> Declarations { get; } = [];

    public int Slots { get; private set; }

    private string Result => changesLanes ? Change : Speed;

    private static string SuggestionOrList(string name, IReadOnlyList<string> others, string kind) =>
        Spelling.Suggest(name, others) is [_, ..] suggestion
            ? suggestion
            : $" The {kind} are {string.Join(", ", others)}.";

    private void CheckResults(Statement[] all)
    {
        string[] results = [Result, .. changesLanes ? [] : states];
        Statement.Assignment[] assignments = [.. all.OfType<Statement.Assignment>()];
        foreach (Statement.Assignment idle in assignments.ExceptBy(read.Concat(results), set => set.Name))
        {
            // Python would take a misspelt v for a new variable, and the rule would quietly be another.
            if (Spelling.Suggest(idle.Name, results) is [_, ..] suggestion)
                throw new RuleTextException(idle.At, $"'{idle.Name}' is set and never read.{suggestion}");
        }

        if (!assignments.Any(assignment => assignment.Name == Result))
        {
            throw new RuleTextException(all is [.., var last] ? last.At : new(1, 1), changesLanes
                ? "the lane rule never sets change, which is 1 for left, -1 for right and 0 to stay."
                : "the rule never sets v, the car's move. The shortest rule is v = min(gap, vmax).");
        }
    }

    private Statement[] Resolve(Statement statement, bool isTopLevel)
    {
        switch (statement)
        {
            case Statement.Assignment assignment:
                return Assign(assignment, isTopLevel);
            case Statement.Block block:
                Statement[] Within(Statement[] body) => [.. body.SelectMany(one => Resolve(one, isTopLevel: false))];
                (Expression condition, HashSet<string> before) = (Value(block.Condition), [.. reals]);
                (Statement[] then, HashSet<string> realsThen) = (Within(block.Then), reals);
                reals = before;
                Statement[] otherwise = Within(block.Otherwise);
                reals.IntersectWith(realsThen);
                return [new Statement.Block(block.At, condition, then, otherwise)];
            case Statement.State state when !changesLanes:
                const string Range = "the range of a state";
                Declarations.Add(state with { Low = Fixed(state.Low, Range), High = Fixed(state.High, Range) });
                AddState(state.At, state.Name);
                return [];
            case Statement.Parameter parameter:
                Declarations.Add(parameter with { Default = Fixed(parameter.Default, "a default") });
                Declare(parameter.Name, new Constant(parameter.At, parameter.Name));
                return [];
            default:
                throw new RuleTextException(statement.At, "a lane rule has no states. It may read the speed rule's.");
        }
    }

    private Statement[] Assign(Statement.Assignment assignment, bool isTopLevel)
    {
        (Place at, string name, _, _) = assignment;
        Expression value = Resolve(assignment.Value);
        if (value is Listed)
        {
            Declare(name, isTopLevel
                ? Fixed(assignment.Value, "a list that has a name", mayBeList: true) with { At = at }
                : throw new RuleTextException(at, "a list cannot be named within a block. Name it above."));
            return [];
        }

        if (changesLanes && states.Contains(name))
            throw new RuleTextException(at, $"'{name}' is a state, which a lane rule can only read.");
        if (known.GetValueOrDefault(name) is not Variable and var given)
        {
            Declare(name, new Variable(at, name, Slots++));

            // Where the block is skipped, the name still means what it did.
            if (given is not null && !isTopLevel)
                stages[0].Insert(0, new Statement.Assignment(at, name, given, Slots - 1));
        }

        _ = IsReal(value) ? reals.Add(name) : reals.Remove(name);
        return [assignment with { Value = value, Slot = ((Variable)known[name]).Slot }];
    }

    private void AddState(Place at, string name)
    {
        Declare(name, new Variable(at, name, FirstStateSlot + states.IndexOf(name)));
        Declare(Lead + name, new LeaderState(at, states.IndexOf(name)));
    }

    private void Declare(string name, Expression meaning)
    {
        string? owner = known.GetValueOrDefault(name) switch
        {
            _ when name is Vmax or P => $"is set by --{name}",
            Constant when own.Contains(name) => "is a parameter, which only --set changes",
            Variable or Listed => "is in use already",
            _ when Reserved.Contains(name) || own.Contains(name) => "can only be read",
            _ => null,
        };
        if (owner is not null)
            throw new RuleTextException(meaning.At, $"'{name}' {owner}. Choose another name, such as 'my_{name}'.");
        own.Add(name);
        known[name] = meaning;
    }

    /// <summary>An expression that is the same in every step.</summary>
    private Expression Fixed(Expression expression, string what, bool mayBeList = false)
    {
        foreach (Expression part in expression.Parts())
        {
            if (part is Call { Function: Chance })
                throw new RuleTextException(part.At, $"{what} cannot be left to chance.");
            if (part is Name name && Resolve(name) is not (Constant or Listed))
                throw new RuleTextException(part.At, $"{what} may use vmax and parameters, but not '{name.Text}'.");
        }

        return mayBeList ? Resolve(expression) : Value(expression);
    }

    private Expression Value(Expression expression) => Resolve(expression) is not Listed and var value
        ? value
        : throw new RuleTextException(expression.At, "a list is no number. Take an entry, as in [1, 2, 3][v].");

    private Expression Resolve(Expression expression) => expression switch
    {
        Literal { Value: double.PositiveInfinity } => throw new RuleTextException(expression.At, "this is too large."),
        Name name => Meaning(name) with { At = name.At },
        Call { Function: "log", Operands: [var value, var logBase] } call =>
            Resolve(new Call(call.At, "/", call with { Operands = [value] }, call with { Operands = [logBase] })),
        Call call => Misuse(call) is { } fault
            ? throw new RuleTextException(call.At, fault)
            : call with { Operands = Array.ConvertAll(call.Operands, Value) },
        Comparison chain =>
            chain with { Operands = [.. chain.Operands.Select((_, place) => Compared(chain, place))] },
        Listed list => list with { Items = Array.ConvertAll(list.Items, Resolve) },
        Entry entry => entry with { Table = TableOf(entry), Indices = Array.ConvertAll(entry.Indices, Index) },
        _ => expression,
    };

    private Expression Compared(Comparison chain, int place)
    {
        Expression operand = chain.Operands[place];
        if (place == 0 || chain.Operators[place - 1] is not ("in" or "not in"))
            return Value(operand);
        return place == chain.Operators.Length && Resolve(operand) is Listed list && !list.Items.OfType<Listed>().Any()
            ? list
            : throw new RuleTextException(operand.At, "'in' takes a list of numbers at its end, as in v in (1, 2).");
    }

    private Expression TableOf(Entry entry)
    {
        Expression table = Fixed(entry.Table, "a list that has an index", mayBeList: true);
        Expression[] level = [table];
        foreach (Expression index in entry.Indices)
        {
            if (level[0] is not Listed { Items.Length: > 0 and var count }
                || !level.All(row => row is Listed list && list.Items.Length == count))
            {
                throw new RuleTextException(index.At, "this index needs a list, whose rows are equally long.");
            }

            level = [.. level.SelectMany(row => row.Inner)];
        }

        return level.OfType<Listed>().Any() ? throw new RuleTextException(entry.At, "an index is missing.") : table;
    }

    private Expression Index(Expression index) => Value(index) is var value && !IsReal(value)
        ? value
        : throw new RuleTextException(index.At, "Python takes no real number as an index. Use // or int(...).");

    /// <summary>Whether Python would surely hold it as a float.</summary>
    private bool IsReal(Expression value) => value switch
    {
        Literal literal => literal.IsReal,
        Variable variable => reals.Contains(variable.Text),
        Call { Function: "/" or "sqrt" or "exp" or "log" or "tanh" } => true,
        Call { Function: "+" or "-" or "*" or "//" or "%" or "**" or "abs" } call => call.Operands.Any(IsReal),
        _ => false,
    };

    private Expression Meaning(Name name)
    {
        (Place at, string text) = name;
        read.Add(text);
        string ofLeader = text.StartsWith(Lead, StringComparison.Ordinal) ? text[Lead.Length..] : "";
        if (!own.Contains(text) && settled.Contains(ofLeader))
        {
            read.Add(ofLeader);
            if (shown.TryAdd(text, Slots))
                stages[^1].Add(new Statement.Show(at, ((Variable)known[ofLeader]).Slot, Slots++));
            return new Shown(at, text, shown[text]);
        }

        return known.GetValueOrDefault(text) ?? throw new RuleTextException(
            at,
            Functions.Contains(text) ? $"'{text}' is a function. Write {text}(...)."
            : own.Contains(ofLeader)
                ? $"'{text}' needs an earlier statement, outside this block, that sets '{ofLeader}'."
            : Sense.OnAllLanes.ContainsKey(text) ? $"'{text}' is known only to a lane rule, which --lane-rule takes."
            : $"'{text}' is not known here.{SuggestionOrList(text, [.. known.Keys], "names")}");
    }

    private string? Misuse(Call call) => (call.Function, call.Operands.Length) switch
    {
        ("if" or "and" or "or" or "not" or [< 'A', ..], _) => null,
        var (name, _) when !Functions.Contains(name) =>
            $"'{name}' is not a function.{SuggestionOrList(name, Functions, "functions")}",
        var (name, _) when own.Contains(name) => $"'{name}' is a name of this rule's own, and so no function.",
        ("min" or "max", var count) => count < 2 ? $"{call.Function} takes two values or more." : null,
        var (name, count) => count != 1 ? $"{name} takes one value." : null,
    };
}
