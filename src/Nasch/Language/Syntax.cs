namespace Nasch.Language;

/// <summary>A place in a rule's text, counted from 1.</summary>
internal sealed record Place(int Line, int Column);

internal abstract record Expression(Place At)
{
    public sealed record Literal(Place At, double Value) : Expression(At);

    public sealed record Name(Place At, string Text) : Expression(At);

    /// <summary>An operator or a function. <c>a if c else b</c> is "if" with the operands c, a and b.</summary>
    public sealed record Call(Place At, string Function, params Expression[] Operands) : Expression(At);

    /// <summary>As in Python, <c>a &lt; b &lt;= c</c> holds if each of its comparisons does.</summary>
    public sealed record Comparison(Place At, string[] Operators, Expression[] Operands) : Expression(At);

    /// <summary>This and all that it is made of, in the order of the text.</summary>
    public IEnumerable<Expression> Parts()
    {
        Expression[] operands = (this as Call)?.Operands ?? (this as Comparison)?.Operands ?? [];
        return operands.SelectMany(operand => operand.Parts()).Prepend(this).ToArray()
            .OrderBy(part => (part.At.Line, part.At.Column));
    }
}

internal abstract record Statement(Place At, string Name)
{
    public sealed record Parameter(Place At, string Name, double Default) : Statement(At, Name);

    public sealed record State(Place At, string Name, Expression Low, Expression High) : Statement(At, Name);

    public sealed record Assignment(Place At, string Name, Expression Value) : Statement(At, Name);
}
