using System.Text.RegularExpressions;
using Superpower.Model;

namespace Nasch.Language;

internal enum TokenKind
{
    Number,
    Name,

    /// <summary>An operator, a bracket or a keyword.</summary>
    Symbol,
}

/// <summary>A simple statement, or the head of a block.</summary>
/// <param name="Indent">The blanks before it, or null if it follows another clause on its line.</param>
/// <param name="Tokens">At least one.</param>
internal sealed record Clause(string? Indent, List<Token<TokenKind>> Tokens)
{
    public Place At => Language.Tokens.PlaceOf(Tokens[0]);

    /// <summary>The word <c>if</c>, <c>elif</c> or <c>else</c> of a head.</summary>
    public string? Opens => Tokens[^1].Span.EqualsValue(":")
        && Tokens[0].ToStringValue() is "if" or "elif" or "else" ? Tokens[0].ToStringValue() : null;

    public override string ToString() => string.Join(' ', Tokens.Select(token => token.ToStringValue()));
}

/// <summary>Cuts a rule's text into clauses of tokens, and holds it to the limits of size and nesting.</summary>
internal static partial class Tokens
{
    public const int MostCharacters = 20_000, MostInStatement = 400, MostBrackets = 32;

    // A rule may use in, elif and pass as names, so the parser knows those by their places.
    private static readonly string[] Keywords = ["param", "state", "if", "else", "and", "or", "not", "True", "False"];

    public static Place PlaceOf(Token<TokenKind> token) => new(token.Position.Line, token.Position.Column);

    /// <summary>
    /// A clause ends with its line, at a semicolon, or at the colon that opens a block, unless a bracket is still open.
    /// </summary>
    public static List<Clause> Clauses(string text)
    {
        if (text.Length > MostCharacters)
            throw new RuleTextException(new(1, 1), $"a rule may have at most {MostCharacters} characters.");
        List<Clause> clauses = [];
        Stack<Token<TokenKind>> open = [];
        (bool beginsLine, bool beginsClause, int counted) = (true, true, 0);
        foreach (Token<TokenKind> token in Of(text))
        {
            (string word, Place at) = (token.ToStringValue(), PlaceOf(token));
            if (word == "\n" || (word == ";" && open.Count == 0))
            {
                (beginsLine, beginsClause) = open.Count == 0 ? (beginsLine || word == "\n", true) : (false, false);
                continue;
            }

            if (beginsClause)
            {
                int start = token.Position.Absolute;
                clauses.Add(new(beginsLine ? text[(start - at.Column + 1)..start] : null, []));
                counted = 0;
            }

            clauses[^1].Tokens.Add(token);
            (beginsLine, beginsClause) = (false, open.Count == 0 && clauses[^1].Opens is not null);
            if (word is "(" or "[")
                open.Push(token);
            if (word is ")" or "]" && !open.TryPop(out _))
                throw new RuleTextException(at, "this bracket was never opened.");
            if (word == "=" && open.TryPeek(out Token<TokenKind> bracket) && bracket.Position.Line < at.Line)
                break;
            if (open.Count > MostBrackets)
                throw new RuleTextException(at, $"brackets may be nested {MostBrackets} deep. Name the inner parts.");

            // A table may be long, since its entries do not nest.
            bool isEntry = open.Count > 0 && open.Peek().Span.EqualsValue("[")
                && (token.Kind == TokenKind.Number || word == ",");
            if (!isEntry && ++counted > MostInStatement)
                throw new RuleTextException(at, $"a statement may have {MostInStatement} words and signs. Split it.");
        }

        return open.TryPeek(out Token<TokenKind> unclosed)
            ? throw new RuleTextException(PlaceOf(unclosed), "this bracket is never closed.")
            : clauses;
    }

    private static IEnumerable<Token<TokenKind>> Of(string text)
    {
        int line = 1, lineStart = 0;
        foreach (Match match in Pattern().Matches(text))
        {
            TokenKind kind = match.Groups["number"].Success ? TokenKind.Number
                : match.Groups["name"].Success && !Keywords.Contains(match.Value) ? TokenKind.Name
                : TokenKind.Symbol;
            if (!match.Groups["blank"].Success)
                yield return new(kind, new(text, new(match.Index, line, match.Index - lineStart + 1), match.Length));
            if (match.Value.EndsWith('\n'))
                (line, lineStart) = (line + 1, match.Index + match.Length);
        }
    }

    // Signs that the language lacks are tokens too, so that the parser can say what to write instead.
    [GeneratedRegex("""
        (?<blank> [^\S\n]+ | \#[^\n]* | \\\n )
        | (?<number> 0[xX](_?[0-9a-fA-F])+ | 0[oO](_?[0-7])+ | 0[bB](_?[01])+ )
        | (?<number> (\.[0-9](_?[0-9])* | [0-9](_?[0-9])* (\.(?!\.)([0-9](_?[0-9])*)?)?) ([eE][-+]?[0-9](_?[0-9])*)? )
        | (?<name> [A-Za-z_][A-Za-z0-9_]* )
        | \.\. | \*\*=? | //=? | && | \|\| | =< | => | <> | [-+*/%<>=!]= | [\uD800-\uDBFF]?[\s\S]
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
