using System.Text.RegularExpressions;
using Superpower.Model;

namespace Nasch.Language;

internal enum Kind
{
    Number,
    Name,

    /// <summary>An operator, a bracket or a keyword.</summary>
    Symbol,
}

/// <summary>Cuts a rule's text into statements of tokens, and holds it to the limits of size and nesting.</summary>
internal static partial class Tokens
{
    public const int MostCharacters = 20_000, MostInStatement = 400, MostBrackets = 32;

    private static readonly string[] Keywords = ["param", "state", "if", "else", "and", "or", "not", "True", "False"];

    public static Place PlaceOf(Token<Kind> token) => new(token.Position.Line, token.Position.Column);

    /// <summary>A statement ends with its line or at a semicolon, unless a bracket is still open.</summary>
    public static List<Token<Kind>[]> Statements(string text)
    {
        if (text.Length > MostCharacters)
            throw new RuleTextException(new(1, 1), $"a rule may have at most {MostCharacters} characters.");
        List<List<Token<Kind>>> statements = [[]];
        Stack<Place> open = [];
        foreach (Token<Kind> token in Of(text))
        {
            (string word, Place at) = (token.ToStringValue(), PlaceOf(token));
            if (word is "\n" or ";" && open.Count == 0)
                statements.Add([]);
            else if (word != "\n")
                statements[^1].Add(token);
            if (word == "(")
                open.Push(at);
            if (word == ")" && !open.TryPop(out _))
                throw new RuleTextException(at, "this bracket was never opened.");
            if (word == "=" && open.TryPeek(out Place? bracket) && bracket.Line < at.Line)
                break;
            if (open.Count > MostBrackets)
                throw new RuleTextException(at, $"brackets may be nested {MostBrackets} deep. Name the inner parts.");
            if (statements[^1].Count > MostInStatement)
                throw new RuleTextException(at, $"a statement may have {MostInStatement} words and signs. Split it.");
        }

        return open.TryPeek(out Place? unclosed)
            ? throw new RuleTextException(unclosed, "this bracket is never closed.")
            : [.. statements.Where(tokens => tokens.Count > 0).Select(tokens => tokens.ToArray())];
    }

    private static IEnumerable<Token<Kind>> Of(string text)
    {
        int line = 1, lineStart = 0;
        foreach (Match match in Pattern().Matches(text))
        {
            Kind kind = match.Groups["number"].Success ? Kind.Number
                : match.Groups["name"].Success && !Keywords.Contains(match.Value) ? Kind.Name
                : Kind.Symbol;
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
        | \.\. | \*\* | // | && | \|\| | =< | => | <> | [-+*<>=!]= | [\uD800-\uDBFF]?[\s\S]
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
