using Superpower.Model;

namespace Nasch.Language;

/// <summary>Says why a statement cannot be read, and what to write instead.</summary>
internal static class Advice
{
    public static RuleTextException For(Token<TokenKind>[] tokens, int stuck, string[]? expected)
    {
        string wanted = expected is [_, ..] ? string.Join(" or ", expected.Distinct()) : "an operator or a new line";
        if (stuck >= tokens.Length)
        {
            Place last = Tokens.PlaceOf(tokens[^1]);
            return new(last with { Column = last.Column + tokens[^1].Span.Length }, $"{wanted} is missing here.");
        }

        string word = tokens[stuck].ToStringValue(), first = tokens[0].ToStringValue();
        string shown = word.Any(c => char.IsControl(c) || char.IsSurrogate(c)) ? $"U+{(int)word[0]:X4}" : $"'{word}'";
        bool beforeName = tokens.Length > 1 && tokens[1].Kind == TokenKind.Name;
        bool isHead = tokens[^1].Span.EqualsValue(":") && first is "if" or "elif";
        string? remedy = (stuck <= 1 && !isHead ? ForOpening(first, beforeName) : null) ?? ForSign(word, stuck);
        return new(Tokens.PlaceOf(tokens[stuck]), $"{shown} cannot stand here. {remedy ?? $"Expected {wanted}."}");
    }

    private static string? ForOpening(string first, bool beforeName) => first switch
    {
        "if" or "else" or "elif" => "The head of a block ends in a colon, as in: if v == 0:",
        "for" or "while" or "def" or "return" or "import" or "from" or "class" =>
            "A rule has only assignments and if blocks, and needs no import.",
        _ when beforeName && Spelling.Nearest(first, ["param", "parameter", "state"]) is { } meant =>
            $"Did you mean '{meant[..5]}'?",
        _ => null,
    };

    private static string? ForSign(string word, int place) => word switch
    {
        "^" => "Write '**' for a power.",
        "." => "Write a function without its module, as in sqrt(gap).",
        "&&" or "&" => "Write 'and'.",
        "||" or "|" => "Write 'or'.",
        "!" or "~" => "Write 'not'.",
        "?" or ":" => "A choice is written a if condition else b.",
        "=<" or "≤" => "Write '<='.",
        "=>" or "≥" => "Write '>='.",
        "<>" or "≠" => "Write '!='.",
        "−" or "–" or "×" => "Write plain + - and *.",
        "=" when place > 1 => "To compare, write '=='.",
        "param" or "state" when place > 0 => "It is a keyword, and begins a line.",
        _ => null,
    };
}
