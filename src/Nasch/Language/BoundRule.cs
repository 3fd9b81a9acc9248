namespace Nasch.Language;

/// <summary>A <c>state</c>. A car's memory holds its value less the lowest, from the digit <c>Shift</c> on.</summary>
internal sealed record StateField(string Name, int Low, int High, int Shift)
{
    public int Digits => Circuits.Number.DigitsFor(High - Low);

    public int Of(int memory) => Low + ((memory >> Shift) & ((1 << Digits) - 1));
}

/// <summary>
/// One of a rule's random decisions: a <c>chance</c> in its text, with one probability that it can have.
/// </summary>
internal sealed record Toss(int Site, double Probability);

/// <summary>A rule's text with the constants of one kind of vehicle.</summary>
internal sealed class BoundRule
{
    public const int MostMemoryDigits = 8;

    private const int LargestState = 1_000_000;

    private readonly Dictionary<string, double> constants;

    /// <param name="text">The rule.</param>
    /// <param name="given">vmax, p and the like, and the parameters that do not keep their defaults.</param>
    public BoundRule(RuleText text, IEnumerable<KeyValuePair<string, double>> given)
    {
        (Text, constants) = (text, new(given));
        foreach (Statement.Parameter parameter in text.Parameters.Where(one => !constants.ContainsKey(one.Name)))
            constants[parameter.Name] = Evaluate(parameter.Default) + 0.0;
    }

    private BoundRule(RuleText text) => (Text, constants) = (text, []);

    public RuleText Text { get; }

    public int Vmax => (int)constants[Names.Vmax];

    public IReadOnlyDictionary<string, double> Constants => constants;

    public IReadOnlyList<StateField> States { get; private set; } = [];

    public int MemoryDigits => States.Sum(state => state.Digits);

    /// <summary>The least and the most that it may decide.</summary>
    public (int Low, int High) Range => Text.ChangesLanes ? (-1, 1) : (0, Vmax);

    /// <summary>
    /// One for each kind, by their numbers. Vehicles read each other's memories, so all get the widest range of a
    /// state. A lane rule is given the states of the speed rule.
    /// </summary>
    public static BoundRule[] ForKinds(
        RuleText text,
        IEnumerable<IEnumerable<KeyValuePair<string, double>>> given,
        IReadOnlyList<StateField>? speedStates = null)
    {
        BoundRule[] kinds = [.. given.Select(own => new BoundRule(text, own))];
        List<StateField> states = [.. speedStates ?? []];
        foreach (Statement.State state in text.States)
        {
            (int Low, int High)[] ranges = Array.ConvertAll(kinds, kind => kind.RangeOf(state));
            if (ranges.DistinctBy(range => range.Low).Count() > 1)
                throw new RuleTextException(state.At, "a state has to begin at the same value for all kinds.");
            states.Add(new(state.Name, ranges[0].Low, ranges.Max(range => range.High), states.Sum(one => one.Digits)));
            if (states.Sum(one => one.Digits) is > MostMemoryDigits and var digits)
            {
                throw new RuleTextException(
                    state.At, $"the states need {digits} bits, and a car has {MostMemoryDigits}. Narrow a range.");
            }
        }

        Array.ForEach(kinds, kind => kind.States = states);
        return kinds;
    }

    /// <summary>A parameter's default, or NaN if that depends on a constant.</summary>
    public static double DefaultOf(RuleText text, Statement.Parameter parameter) =>
        parameter.Default.Parts().OfType<Expression.Constant>().Any()
            ? double.NaN
            : new BoundRule(text).Evaluate(parameter.Default) + 0.0;

    /// <summary>An expression that reads only constants.</summary>
    public double Evaluate(Expression expression) => new Interpreter(this, _ => false).Evaluate(expression);

    /// <summary>The entries of a table row by row, and how many values each index can take.</summary>
    public (double[] Entries, int[] Shape) TableOf(Expression.Entry entry)
    {
        Expression[] level = [entry.Table];
        int[] shape = new int[entry.Indices.Length];
        for (int axis = 0; axis < shape.Length; axis++)
            (shape[axis], level) = (level[0].Inner.Length, [.. level.SelectMany(row => row.Inner)]);
        return (Array.ConvertAll(level, Evaluate), shape);
    }

    private (int Low, int High) RangeOf(Statement.State state)
    {
        double low = Evaluate(state.Low), high = Evaluate(state.High);
        return double.IsInteger(low) && double.IsInteger(high) && low <= high && Math.Max(-low, high) <= LargestState
            ? ((int)low, (int)high)
            : throw new RuleTextException(
                state.At, Words.Of($"a state needs small whole numbers in rising order, not {low}..{high}."));
    }
}
