using System.Text;

namespace Nasch.Language;

/// <summary>
/// Gathers clauses into blocks by their indentation, as Python does. A rule with no block ignores it.
/// </summary>
internal sealed class Blocks
{
    private const int Deepest = 200;

    private readonly List<Clause> clauses;
    private readonly StringBuilder bare = new();
    private int next;

    public Blocks(List<Clause> clauses)
    {
        bool hasBlocks = clauses.Exists(clause => clause.Opens is not null);
        this.clauses = hasBlocks ? clauses : clauses.ConvertAll(clause => clause with { Indent = "" });
        Statements = clauses is [] ? [] : Body(this.clauses[0].Indent!, depth: 0);
        if (Next is { } stray)
            throw new RuleTextException(stray.At, "this line is indented as no block before it is.");
    }

    public Statement[] Statements { get; }

    /// <summary>A clause in each line, with one blank between its tokens and one before it for each block.</summary>
    public string Bare => bare.ToString();

    private Clause? Next => clauses.ElementAtOrDefault(next);

    /// <summary>The clauses at one indent. Without one, those on the rest of the line.</summary>
    private Statement[] Body(string? indent, int depth)
    {
        List<Statement> body = [];
        while (Next is { } clause && (clause.Indent ?? indent) == indent)
        {
            if (clause.Opens is not null && clause.Indent is null)
                throw new RuleTextException(clause.At, "a block has to begin on a line of its own.");
            if (clause.Opens is "elif" or "else")
                throw new RuleTextException(clause.At, $"this '{clause.Opens}' lines up with no 'if'.");
            if (clause.Opens is not null)
                body.Add(Block(indent, depth));
            else if ($"{Take(depth)}" != "pass")
                body.Add(Grammar.Simple(clause));
            if (depth > 0 && body is [.., Statement.Parameter or Statement.State])
                throw new RuleTextException(clause.At, "a parameter or a state cannot be declared within a block.");
        }

        return [.. body];
    }

    private Statement.Block Block(string? indent, int depth)
    {
        if (depth > Deepest)
            throw new RuleTextException(Next!.At, $"blocks and their elifs may go {Deepest} deep. Use a table.");
        Clause head = Take(depth);
        (Expression condition, Statement[] then) = (Grammar.Condition(head), Under(head, depth));
        Statement[] otherwise = (Next?.Indent == indent ? Next?.Opens : null) switch
        {
            "elif" => [Block(indent, depth + 1)],
            "else" when Next!.Tokens.Count > 2 =>
                throw new RuleTextException(Next.At, "'else' takes no condition. Write 'elif'."),
            "else" => Under(Take(depth), depth),
            _ => [],
        };
        return new(head.At, condition, then, otherwise);
    }

    private Statement[] Under(Clause head, int depth) => Next is { Indent: var indent }
        && (indent is null || (indent != head.Indent && indent.StartsWith(head.Indent!, StringComparison.Ordinal)))
            ? Body(indent, depth + 1)
            : throw new RuleTextException(head.At, "the lines of this block have to be indented.");

    private Clause Take(int depth)
    {
        bare.Append(' ', depth).Append(Next).Append('\n');
        return clauses[next++];
    }
}
