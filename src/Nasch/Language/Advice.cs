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
            ?? (word is "/" or "//" or "%" ? ForDivision(tokens, stuck) : ForSign(word, stuck));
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

    private static string ForDivision(Token<Kind>[] tokens, int at)
    {
        string Word(int place) => place >= 0 && place < tokens.Length ? tokens[place].ToStringValue() : "";
        double NumberAt(int place) =>
            Word(place) != "" && tokens[place].Kind == Kind.Number ? Grammar.ValueOf(Word(place)) : double.NaN;

        if (Word(at) == "%")
            return "There is no remainder. Write a percentage as a probability, such as 0.25.";
        double quotient = NumberAt(at - 1) / NumberAt(at + 1), factor = 1 / NumberAt(at + 1);
        string remedy = Word(at) switch
        {
            "/" when double.IsFinite(quotient) => Words.Of($"Write {Word(at - 1)}/{Word(at + 1)} as {quotient}."),
            "/" when double.IsFinite(factor) => Words.Of($"Multiply instead: * {factor} for / {Word(at + 1)}."),
            "/" => "In a comparison, multiply the other side: n * v < gap for v < gap / n.",
            _ => "Count with comparisons: (gap >= 2) + (gap >= 4) is gap // 2, up to 2.",
        };
        return $"There is no division. {remedy}";
    }

    private static string? ForSign(string word, int place) => word switch
    {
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
