using Superpower.Model;

namespace Nasch.Language;

/// <summary>Says why a statement cannot be read, and what to write instead.</summary>
internal static class Advice
{
    public static RuleTextException For(Token<Kind>[] tokens, int stuck, string[]? expected)
    {
        string wanted = expected is [_, ..] ? string.Join(" or ", expected.Distinct()) : "an operator or a new line";
        if (stuck >= tokens.Length)
        {
            Place last = Tokens.PlaceOf(tokens[^1]);
            return new(last with { Column = last.Column + tokens[^1].Span.Length }, $"{wanted} is missing here.");
        }

        string word = tokens[stuck].ToStringValue(), first = tokens[0].ToStringValue();
        string shown = word.Any(c => char.IsControl(c) || char.IsSurrogate(c)) ? $"U+{(int)word[0]:X4}" : $"'{word}'";
        string? remedy = (stuck <= 1 ? ForOpening(first, tokens.Length > 1 && tokens[1].Kind == Kind.Name) : null)
            ?? ForSign(word, stuck);
        return new(Tokens.PlaceOf(tokens[stuck]), $"{shown} cannot stand here. {remedy ?? $"Expected {wanted}."}");
    }

    private static string? ForOpening(string first, bool beforeName) => first switch
    {
        "if" or "else" or "elif" => "A choice is written v = a if condition else b.",
        "for" or "while" or "def" or "return" or "import" or "from" or "class" =>
            "A rule is only a list of assignments, and its last v is the car's move.",
        _ when beforeName && Spelling.Nearest(first, ["param", "parameter", "state"]) is { } meant =>
            $"Did you mean '{meant[..5]}'?",
        _ => null,
    };

    private static string? ForSign(string word, int place) => word switch
    {
        "/" or "//" or "%" => "There is no division. Multiply the other side instead: 2 * v < gap for v < gap / 2.",
        "**" or "^" => "There are no powers. Write v * v.",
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
