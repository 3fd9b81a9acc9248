namespace Nasch.Language;

/// <summary>What a driver knows before a step: whole numbers, or the wires that carry them.</summary>
internal sealed record Situation<T>(T Speed, T Gap, T Memory, T LeaderSpeed, T LeaderGap, T LeaderMemory);

/// <summary>A <c>state</c>. A car's memory holds its value less the lowest, from the digit <c>Shift</c> on.</summary>
internal sealed record StateField(string Name, int Low, int High, int Shift)
{
    public int Digits => Circuits.Number.DigitsFor(High - Low);

    public long Of(long memory) => Low + ((memory >> Shift) & ((1 << Digits) - 1));
}

/// <summary>
/// One of a rule's random decisions: a <c>chance</c> in its text, with one probability that it can have.
/// </summary>
internal sealed record Toss(int Site, double Probability);

/// <summary>A rule's text with values for vmax, p and its parameters.</summary>
internal sealed class BoundRule
{
    public const int MostMemoryDigits = 8;

    private const int LargestState = 1_000_000;

    private readonly List<StateField> states = [];

    public BoundRule(RuleText text, IReadOnlyDictionary<string, double> parameters, int vmax, double p)
    {
        (Text, Vmax) = (text, vmax);
        Constants = new Dictionary<string, double>(parameters) { [Names.Vmax] = vmax, [Names.P] = p };
        foreach (Statement.State state in text.Statements.OfType<Statement.State>())
        {
            var interpreter = new Interpreter(this, _ => false);
            double low = interpreter.Evaluate(state.Low), high = interpreter.Evaluate(state.High);
            if (!double.IsInteger(low) || !double.IsInteger(high) || low > high || Math.Max(-low, high) > LargestState)
            {
                throw new RuleTextException(
                    state.At, Words.Of($"a state needs small whole numbers in rising order, not {low}..{high}."));
            }

            states.Add(new(state.Name, (int)low, (int)high, MemoryDigits));
            if (MemoryDigits > MostMemoryDigits)
            {
                throw new RuleTextException(
                    state.At,
                    $"the states need {MemoryDigits} bits, and a car has {MostMemoryDigits}. Narrow a range.");
            }
        }
    }

    public RuleText Text { get; }

    public int Vmax { get; }

    public IReadOnlyDictionary<string, double> Constants { get; }

    public IReadOnlyList<StateField> States => states;

    public int MemoryDigits => states.Sum(state => state.Digits);

    /// <summary>Null unless it is from 0 to 1, give or take the rounding in a sum such as 1 − q + q.</summary>
    public static double? Probability(double value) =>
        Math.Clamp(value, 0, 1) is var within && Math.Abs(within - value) < 1e-12 ? within + 0.0 : null;
}
