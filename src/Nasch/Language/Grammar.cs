using System.Globalization;
using Superpower;
using Superpower.Model;
using static Nasch.Language.Expression;
using Parser = Superpower.TokenListParser<Nasch.Language.Kind, Nasch.Language.Expression>;
using Token = Superpower.Model.Token<Nasch.Language.Kind>;

namespace Nasch.Language;

/// <summary>
/// Python's grammar for expressions, from the tightest binding to the loosest, and the three statements.
/// </summary>
internal static class Grammar
{
    private static readonly TokenListParser<Kind, Token> Word =
        Superpower.Parsers.Token.EqualTo(Kind.Name).Named("a name");

    private static readonly Parser Any = Parse.Ref(() => Conditional!);

    private static readonly Parser Numeral = Superpower.Parsers.Token.EqualTo(Kind.Number).Or(Sign("True", "False"))
        .Select(Expression (token) => new Literal(At(token), ValueOf(token.ToStringValue())));

    private static readonly TokenListParser<Kind, Expression[]> Arguments =
        Sign("(").IgnoreThen(Parse.Ref(() => UpToBracket!));

    private static readonly TokenListParser<Kind, Expression[]> Closing = Sign(")").Select(Expression[] (_) => []);

    // A comma may follow the last value too.
    private static readonly TokenListParser<Kind, Expression[]> UpToBracket = Closing.Or(
        from first in Any
        from rest in Sign(",").IgnoreThen(UpToBracket!).Or(Closing)
        select (Expression[])[first, .. rest]);

    private static readonly Parser NameOrCall = Word.Then(name =>
        Arguments.Select(Expression (operands) => new Call(At(name), name.ToStringValue(), operands))
            .OptionalOrDefault(new Name(At(name), name.ToStringValue())));

    private static readonly Parser Signed = Prefixed(
        Sign("-", "+"), Numeral.Or(NameOrCall).Or(Any.Between(Sign("("), Sign(")"))), new Literal(new(1, 1), 0));

    private static readonly Parser Sum = Chain(Chain(Signed, "*"), "+", "-");

    private static readonly Parser Compared =
        from first in Sum
        from rest in Sign("<", "<=", ">", ">=", "==", "!=")
            .Then(sign => Sum.Select(operand => Tuple.Create(sign.ToStringValue(), operand))).Many()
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

    private static readonly TokenListParser<Kind, Statement> Parameter =
        from name in Sign("param").IgnoreThen(Word)
        from sign in Sign("=").IgnoreThen(Sign("-", "+").Optional())
        from value in Numeral.Named("a number")
        select (Statement)new Statement.Parameter(
            At(name), name.ToStringValue(), ((sign?.ToStringValue() == "-" ? -1 : 1) * ((Literal)value).Value) + 0.0);

    private static readonly TokenListParser<Kind, Statement> State =
        from name in Sign("state").IgnoreThen(Word)
        from low in Sign("=").IgnoreThen(Sum)
        from high in Sign("..").Named("a range such as 0..1").IgnoreThen(Sum)
        select (Statement)new Statement.State(At(name), name.ToStringValue(), low, high);

    private static readonly TokenListParser<Kind, Statement> Assignment =
        from name in Word
        from sign in Sign("=", "+=", "-=", "*=")
        from value in Any
        let text = name.ToStringValue()
        select (Statement)new Statement.Assignment(At(name), text, sign.ToStringValue() is [var first, '=']
            ? new Call(At(sign), $"{first}", new Name(At(name), text), value)
            : value);

    public static Statement Read(Token[] tokens)
    {
        TokenListParserResult<Kind, Statement> result =
            Parameter.Or(State).Or(Assignment).Named("a name").AtEnd()(new(tokens));
        return result.HasValue
            ? result.Value
            : throw Advice.For(tokens, result.Remainder.Position, result.Expectations);
    }

    public static double ValueOf(string word) => word switch
    {
        "True" => 1,
        "False" => 0,
        _ => double.Parse(NumberLiteral.Plain(word), CultureInfo.InvariantCulture),
    };

    private static Place At(Token token) => Tokens.PlaceOf(token);

    private static TokenListParser<Kind, Token> Sign(params string[] signs) => signs
        .Select(sign => Superpower.Parsers.Token.EqualToValue(Kind.Symbol, sign))
        .Aggregate((some, other) => some.Or(other))
        .Named($"'{signs[0]}'");

    private static Parser Chain(Parser operand, params string[] signs) =>
        Parse.Chain(Sign(signs), operand, (sign, left, right) => new Call(At(sign), sign.ToStringValue(), left, right));

    private static Parser Prefixed(TokenListParser<Kind, Token> sign, Parser operand, params Expression[] before) =>
        sign.Then(word => Parse.Ref(() => Prefixed(sign, operand, before))
                .Select(Expression (inner) => new Call(At(word), word.ToStringValue(), [.. before, inner])))
            .Or(operand)
            .Named("a value");
}
