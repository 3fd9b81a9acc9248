using System.IO.Hashing;
using System.Text;
using Superpower.Model;

namespace Nasch.Language;

/// <summary>The text of a rule, read and with its names checked.</summary>
internal sealed class RuleText
{
    private readonly List<Place> chances;

    /// <exception cref="RuleTextException">It is not in the language.</exception>
    public RuleText(string text)
    {
        Source = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').TrimEnd() + "\n";
        List<Token<Kind>[]> tokens = Tokens.Statements(Source);
        Statements = [.. tokens.Select(Grammar.Read)];
        Names.Check(Statements);
        Bare = string.Concat(tokens.Select(line => string.Join(' ', line.Select(one => one.ToStringValue())) + "\n"));
        Digest = Words.Of($"{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Bare)):x16}");
        chances = [.. tokens.SelectMany(line => line)
            .Where(one => one.Span.EqualsValue(Names.Chance)).Select(Tokens.PlaceOf)];
    }

    /// <summary>As it was written. It ends with one line feed.</summary>
    public string Source { get; }

    /// <summary>Without comments and layout, which change no result.</summary>
    public string Bare { get; }

    /// <summary>A hash of <see cref="Bare"/>. It names the rule's random streams and its stored plans.</summary>
    public string Digest { get; }

    public IReadOnlyList<Statement> Statements { get; }

    public IEnumerable<Statement.Parameter> Parameters => Statements.OfType<Statement.Parameter>();

    public IEnumerable<Statement.Assignment> Assignments => Statements.OfType<Statement.Assignment>();

    /// <summary>What is allowed, and probably not meant.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. IdleStatements.Warnings(Statements)];

    /// <summary>Where each <c>chance</c> stands. Its number in this list is its site.</summary>
    public IReadOnlyList<Place> Chances => chances;

    public int SiteOf(Expression chance) => chances.IndexOf(chance.At);

    /// <summary>Where a name gets its last value.</summary>
    public Place LastSet(string name) => Statements.Last(statement => statement.Name == name).At;
}
