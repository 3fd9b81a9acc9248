using System.Globalization;
using Superpower;
using Superpower.Model;
using static Nasch.Language.Expression;
using Parser = Superpower.TokenListParser<Nasch.Language.TokenKind, Nasch.Language.Expression>;
using Token = Superpower.Model.Token<Nasch.Language.TokenKind>;

namespace Nasch.Language;

/// <summary>
/// Python's grammar for expressions, from the tightest binding to the loosest, and the simple statements.
/// </summary>
internal static class Grammar
{
    private static readonly TokenListParser<TokenKind, Token> Word =
        Superpower.Parsers.Token.EqualTo(TokenKind.Name).Named("a name");

    private static readonly Parser Any = Parse.Ref(() => Conditional!);

    private static readonly Parser Numeral = Superpower.Parsers.Token.EqualTo(TokenKind.Number).Or(
        Sign("True", "False"))
        .Select(Expression (token) => LiteralOf(token));

    private static readonly Parser NameOrCall = Word.Then(name =>
        Sign("(").IgnoreThen(Items(")"))
            .Select(Expression (operands) => new Call(At(name), name.ToStringValue(), operands))
            .OptionalOrDefault(new Name(At(name), name.ToStringValue())));

    // A comma makes a tuple of what stands in round brackets.
    private static readonly Parser Bracketed = Sign("(").Then(bracket => Any.Then(first => Sign(")").Value(first)
        .Or(Sign(",").IgnoreThen(Items(")")).Select(Expression (rest) => new Listed(At(bracket), [first, .. rest])))));

    private static readonly Parser List =
        Sign("[").Then(bracket => Items("]").Select(Expression (items) => new Listed(At(bracket), items)));

    private static readonly Parser Indexed =
        from value in Numeral.Or(NameOrCall).Or(Bracketed).Or(List)
        from indices in Any.Between(Sign("["), Sign("]")).Many()
        select indices is [var first, ..] ? new Entry(first.At, value, indices) : value;

    // A power binds tighter than a sign before it, and looser than one in its exponent.
    private static readonly Parser Power = Indexed.Then(value =>
        (from sign in Sign("**")
         from exponent in Signed!
         select (Expression)new Call(At(sign), "**", value, exponent))
        .OptionalOrDefault(value));

    private static readonly Parser Signed = Prefixed(Sign("-", "+"), Power, new Literal(new(1, 1), 0));

    private static readonly Parser Sum = Chain(Chain(Signed, "*", "/", "//", "%"), "+", "-");

    private static readonly TokenListParser<TokenKind, Token> In =
        Superpower.Parsers.Token.EqualToValue(TokenKind.Name, "in");

    private static readonly Parser Compared =
        from first in Sum
        from rest in Sign("<", "<=", ">", ">=", "==", "!=").Or(In).Select(sign => sign.ToStringValue())
            .Or(Sign("not").IgnoreThen(In.Named("'in'")).Value("not in"))
            .Then(sign => Sum.Select(operand => Tuple.Create(sign, operand))).Many()
        select rest.Length == 0
            ? first
            : new Comparison(
                first.At, [.. rest.Select(next => next.Item1)], [first, .. rest.Select(next => next.Item2)]);

    private static readonly Parser Logical = Chain(Chain(Prefixed(Sign("not"), Compared), "and"), "or");

    private static readonly Parser Conditional = Logical.Then(value =>
        (from word in Sign("if")
         from condition in Logical
         from otherwise in Sign("else").IgnoreThen(Any)
         select (Expression)new Call(At(word), "if", condition, value, otherwise))
        .OptionalOrDefault(value));

    private static readonly TokenListParser<TokenKind, Statement> Parameter =
        from name in Sign("param").IgnoreThen(Word)
        from value in Sign("=").IgnoreThen(Any)
        select (Statement)new Statement.Parameter(At(name), name.ToStringValue(), value);

    private static readonly TokenListParser<TokenKind, Statement> State =
        from name in Sign("state").IgnoreThen(Word)
        from low in Sign("=").IgnoreThen(Sum)
        from high in Sign("..").Named("a range such as 0..1").IgnoreThen(Sum)
        select (Statement)new Statement.State(At(name), name.ToStringValue(), low, high);

    private static readonly TokenListParser<TokenKind, Statement> Assignment =
        from name in Word
        from sign in Sign("=", "+=", "-=", "*=", "/=", "//=", "%=", "**=")
        from value in Any
        let text = name.ToStringValue()
        select (Statement)new Statement.Assignment(At(name), text, sign.ToStringValue() is [_, .., '='] both
            ? new Call(At(sign), both[..^1], new Name(At(name), text), value)
            : value);

    public static Statement Simple(Clause clause) => Read(Parameter.Or(State).Or(Assignment).Named("a name"), clause);

    /// <summary>That of an <c>if</c> or an <c>elif</c>.</summary>
    public static Expression Condition(Clause head) =>
        Read(Sign("if").Or(Word).IgnoreThen(Any).Then(condition => Sign(":").Value(condition)), head);

    private static T Read<T>(TokenListParser<TokenKind, T> parser, Clause clause)
    {
        TokenListParserResult<TokenKind, T> result = parser.AtEnd()(new([.. clause.Tokens]));
        return result.HasValue
            ? result.Value
            : throw Advice.For([.. clause.Tokens], result.Remainder.Position, result.Expectations);
    }

    private static Literal LiteralOf(Token token) => token.ToStringValue() switch
    {
        "True" => new(At(token), 1),
        "False" => new(At(token), 0),
        var word => new(
            At(token),
            double.Parse(NumberLiteral.Plain(word), CultureInfo.InvariantCulture),
            IsReal: !NumberLiteral.Plain(word).All(char.IsAsciiDigit)),
    };

    /// <summary>Up to a closing bracket. A comma may follow the last value too.</summary>
    private static TokenListParser<TokenKind, Expression[]> Items(string closing) => input =>
    {
        List<Expression> items = [];
        TokenListParser<TokenKind, Token> end = Sign(closing);
        while (!end(input).HasValue)
        {
            TokenListParserResult<TokenKind, Expression> item = Any(input);
            if (!item.HasValue)
                return TokenListParserResult.CastEmpty<TokenKind, Expression, Expression[]>(item);
            items.Add(item.Value);
            TokenListParserResult<TokenKind, Token> next = Sign(",").Or(end)(item.Remainder);
            if (!next.HasValue)
                return TokenListParserResult.CastEmpty<TokenKind, Token, Expression[]>(next);
            input = next.Value.Span.EqualsValue(",") ? next.Remainder : item.Remainder;
        }

        return end.Value(items.ToArray())(input);
    };

    private static Place At(Token token) => Tokens.PlaceOf(token);

    private static TokenListParser<TokenKind, Token> Sign(params string[] signs) => signs
        .Select(sign => Superpower.Parsers.Token.EqualToValue(TokenKind.Symbol, sign))
        .Aggregate((some, other) => some.Or(other))
        .Named($"'{signs[0]}'");

    private static Parser Chain(Parser operand, params string[] signs) =>
        Parse.Chain(Sign(signs), operand, (sign, left, right) => new Call(At(sign), sign.ToStringValue(), left, right));

    private static Parser Prefixed(
        TokenListParser<TokenKind, Token> sign, Parser operand, params Expression[] before) =>
        sign.Then(word => Parse.Ref(() => Prefixed(sign, operand, before))
                .Select(Expression (inner) => new Call(At(word), word.ToStringValue(), [.. before, inner])))
            .Or(operand)
            .Named("a value");
}
