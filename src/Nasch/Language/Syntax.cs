namespace Nasch.Language;

/// <summary>A place in a rule's text, counted from 1.</summary>
internal sealed record Place(int Line, int Column);

internal abstract record Expression(Place At)
{
    /// <summary>In Python, 2 is a whole number and 2.0 a real one.</summary>
    public sealed record Literal(Place At, double Value, bool IsReal = false) : Expression(At);

    /// <summary>As it is written. <see cref="Names"/> turns it into one of the five that follow.</summary>
    public sealed record Name(Place At, string Text) : Expression(At);

    /// <summary>One of <see cref="BoundRule.Constants"/>.</summary>
    public sealed record Constant(Place At, string Key) : Expression(At);

    public sealed record Sensed(Place At, Sense Sense) : Expression(At);

    public sealed record LeaderState(Place At, int State) : Expression(At);

    public sealed record Variable(Place At, string Text, int Slot) : Expression(At);

    /// <summary>What the leader put in a slot at the end of the stage before.</summary>
    public sealed record Shown(Place At, string Text, int Slot) : Expression(At);

    /// <summary>An operator or a function. <c>a if c else b</c> is "if" with the operands c, a and b.</summary>
    public sealed record Call(Place At, string Function, params Expression[] Operands) : Expression(At);

    /// <summary>As in Python, <c>a &lt; b &lt;= c</c> holds if each of its comparisons does.</summary>
    public sealed record Comparison(Place At, string[] Operators, Expression[] Operands) : Expression(At);

    /// <summary>A list or a tuple.</summary>
    public sealed record Listed(Place At, Expression[] Items) : Expression(At);

    /// <summary>An entry of a list, or of a list of lists.</summary>
    public sealed record Entry(Place At, Expression Table, Expression[] Indices) : Expression(At);

    public Expression[] Inner => this switch
    {
        Call call => call.Operands,
        Comparison chain => chain.Operands,
        Listed list => list.Items,
        Entry entry => [entry.Table, .. entry.Indices],
        _ => [],
    };

    /// <summary>This and all that it is made of.</summary>
    public IEnumerable<Expression> Parts()
    {
        for (Stack<Expression> open = new([this]); open.TryPop(out Expression? part);)
        {
            yield return part;
            Array.ForEach(part.Inner, open.Push);
        }
    }
}

internal abstract record Statement(Place At)
{
    public sealed record Parameter(Place At, string Name, Expression Default) : Statement(At);

    public sealed record State(Place At, string Name, Expression Low, Expression High) : Statement(At);

    public sealed record Assignment(Place At, string Name, Expression Value, int Slot = 0) : Statement(At);

    /// <summary>An <c>elif</c> is a block within <c>Otherwise</c>.</summary>
    public sealed record Block(Place At, Expression Condition, Statement[] Then, Statement[] Otherwise) : Statement(At);

    /// <summary>Ends a stage: a vehicle copies a variable to a slot that its follower reads.</summary>
    public sealed record Show(Place At, int Variable, int Slot) : Statement(At);

    /// <summary>What it evaluates itself, without the statements within it.</summary>
    public Expression[] Expressions => this switch
    {
        Parameter parameter => [parameter.Default],
        State state => [state.Low, state.High],
        Assignment assignment => [assignment.Value],
        Block block => [block.Condition],
        _ => [],
    };

    /// <summary>This and the statements within it, in the order of the text.</summary>
    public IEnumerable<Statement> Parts() =>
        this is Block block ? [this, .. block.Then.Concat(block.Otherwise).SelectMany(one => one.Parts())] : [this];
}
