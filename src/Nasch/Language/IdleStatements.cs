using static Nasch.Language.Expression;

namespace Nasch.Language;

/// <summary>The statements whose values nothing reads. Python would run them, but they are rarely meant.</summary>
internal static class IdleStatements
{
    /// <summary>A sentence for each, with its line.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<Statement> statements) =>
        from at in statements.Index()
        let problem = Problem(at.Item, [.. statements.Skip(at.Index + 1)], statements)
        where problem is not null
        select Words.Of($"In line {at.Item.At.Line} of the rule, {problem}");

    private static string? Problem(Statement statement, Statement[] later, IReadOnlyList<Statement> all)
    {
        string name = statement.Name;
        if (statement is not Statement.Assignment)
        {
            return all.Any(other => Reads(other, name) || Reads(other, Names.Lead + name))
                ? null
                : $"'{name}' is declared and never read, so it has no effect.";
        }

        Statement? next = Array.Find(later, other => other.Name == name || Reads(other, name));
        if (next is not null)
        {
            return Reads(next, name)
                ? null
                : Words.Of($"'{name}' is set to no effect: line {next.At.Line} sets it again before it is read.");
        }

        bool outlastsTheStep = name == Names.Speed || all.OfType<Statement.State>().Any(state => state.Name == name);
        return outlastsTheStep
            ? null
            : $"'{name}' is set and never read, so it has no effect. The car's move is the last v.";
    }

    private static bool Reads(Statement statement, string name) => statement switch
    {
        Statement.Assignment assignment => Mentions(assignment.Value, name),
        Statement.State state => Mentions(state.Low, name) || Mentions(state.High, name),
        _ => false,
    };

    private static bool Mentions(Expression expression, string name) => expression switch
    {
        Name read => read.Text == name,
        Call call => call.Operands.Any(operand => Mentions(operand, name)),
        Comparison chain => chain.Operands.Any(operand => Mentions(operand, name)),
        _ => false,
    };
}
