using System.IO.Hashing;
using System.Text;

namespace Nasch.Language;

/// <summary>The text of a speed rule or of a lane rule, read and with its names resolved.</summary>
internal sealed class RuleText
{
    private readonly List<Place> chances;

    /// <param name="text">The rule.</param>
    /// <param name="speedStates">Given for a lane rule: the states of the speed rule, which it may read.</param>
    /// <exception cref="RuleTextException">It is not in the language.</exception>
    public RuleText(string text, IReadOnlyList<string>? speedStates = null)
    {
        Source = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').TrimEnd() + "\n";
        List<Clause> clauses = Tokens.Clauses(Source);
        var blocks = new Blocks(clauses);
        var names = new Names(blocks.Statements, speedStates);
        (ChangesLanes, Stages, Slots, Bare) = (speedStates is not null, names.Stages, names.Slots, blocks.Bare);
        KnowsSpeedStates = speedStates is [_, ..];
        Parameters = [.. names.Declarations.OfType<Statement.Parameter>()];
        States = [.. names.Declarations.OfType<Statement.State>()];
        Digest = Words.Of($"{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Bare)):x16}");
        chances = [.. clauses.SelectMany(clause => clause.Tokens)
            .Where(one => one.Span.EqualsValue(Names.Chance)).Select(Tokens.PlaceOf)];
        Warnings = [.. IdleStatements.Warnings(blocks.Statements, Result)];
        IEnumerable<Expression> read = Statements.SelectMany(one => one.Expressions).SelectMany(one => one.Parts());
        Senses =
        [
            .. read.Select(
                part => part is Expression.LeaderState ? Sense.LeaderMemory : (part as Expression.Sensed)?.Sense)
                .OfType<Sense>().Distinct(),
        ];
    }

    /// <summary>As it was written. It ends with one line feed.</summary>
    public string Source { get; }

    /// <summary>Without comments and layout, which change no result.</summary>
    public string Bare { get; }

    /// <summary>A hash of <see cref="Bare"/>. It names the rule's random streams and its stored plans.</summary>
    public string Digest { get; }

    public bool ChangesLanes { get; }

    /// <summary>Whether it is a lane rule that was told of states.</summary>
    public bool KnowsSpeedStates { get; }

    /// <summary>The name of what it decides.</summary>
    public string Result => ChangesLanes ? Names.Change : Names.Speed;

    public int ResultSlot => ChangesLanes ? Names.ChangeSlot : Names.SpeedSlot;

    /// <inheritdoc cref="Names.Stages"/>
    public IReadOnlyList<Statement[]> Stages { get; }

    /// <summary>How many numbers a vehicle holds while it decides.</summary>
    public int Slots { get; }

    public IReadOnlyList<Statement.Parameter> Parameters { get; }

    public IReadOnlyList<Statement.State> States { get; }

    /// <summary>What it reads beside the vehicle's own speed and states.</summary>
    public IReadOnlyList<Sense> Senses { get; }

    /// <summary>Whether it decides from the vehicle and its leader as they were before the step.</summary>
    public bool SeesLeaderAlone => Stages.Count == 1 && !Senses.Any(sense => sense.IsBehind);

    /// <summary>What is allowed, and probably not meant.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Where each <c>chance</c> stands. Its number in this list is its site.</summary>
    public IReadOnlyList<Place> Chances => chances;

    private IEnumerable<Statement> Statements => Stages.SelectMany(stage => stage).SelectMany(one => one.Parts());

    public int SiteOf(Expression chance) => chances.IndexOf(chance.At);

    /// <summary>Where a name gets its last value.</summary>
    public Place LastSet(string name) =>
        Statements.OfType<Statement.Assignment>().LastOrDefault(set => set.Name == name)?.At
        ?? States.First(state => state.Name == name).At;
}
