using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>How a step updates the road.</summary>
internal enum Update
{
    /// <summary>All drivers choose their speeds at once, and then all move.</summary>
    Parallel,

    /// <summary>Neighbouring cells swap their contents.</summary>
    Swaps,

    /// <summary>The even bonds are updated, and then the odd ones.</summary>
    HalfSteps,

    /// <summary>Each driver has a Poisson clock, and at a tick chooses a speed and moves.</summary>
    Continuous,
}

/// <summary>How drivers choose their speed. Derive from it to test a model of your own.</summary>
/// <remarks>
/// All cars choose at once from the same old state, then all move. Threads share one instance, so a rule must not
/// change its own fields, and must draw every random number from the dice.
/// </remarks>
public abstract class Rule
{
    /// <summary>Nagel and Schreckenberg's rule: accelerate, brake, dawdle with probability p.</summary>
    public static Rule Nasch { get; } = new NaschRule();

    /// <summary>As <see cref="Nasch"/>, but a standing car dawdles with probability p0.</summary>
    public static Rule SlowToStart { get; } = new SlowToStartRule();

    /// <summary>As <see cref="Nasch"/>, but a car that can hold its top speed never dawdles.</summary>
    public static Rule CruiseControl { get; } = new CruiseControlRule();

    /// <summary>Fukui and Ishibashi's rule: full speed at once, and dawdling only from the top speed.</summary>
    public static Rule FukuiIshibashi { get; } = new FukuiIshibashiRule();

    /// <summary>
    /// The symmetric exclusion process, a control that is not KPZ: neighbouring cells swap with probability p.
    /// </summary>
    public static Rule Ssep { get; } = new SsepRule();

    /// <summary>
    /// Cars and trucks on one lane, where the faster may swap places with the slower. Its stationary state is exact.
    /// </summary>
    public static Rule Overtaking { get; } = new OvertakingRule();

    /// <summary>A lane of trucks and a lane of cars that feel each other. Its stationary state is exact.</summary>
    public static Rule CoupledLanes { get; } = new CoupledLanesRule();

    /// <summary>The name in flags, job files and results: lower-case letters, digits and dashes.</summary>
    public abstract string Name { get; }

    internal static IReadOnlyList<Rule> BuiltIn { get; } =
        [Nasch, SlowToStart, CruiseControl, FukuiIshibashi, Ssep, Overtaking, CoupledLanes];

    internal bool IsBuiltIn => BuiltIn.Contains(this);

    /// <summary>False for a class of a user's own, which runs one car at a time.</summary>
    internal bool HasKernel => IsBuiltIn || this is TextRule;

    internal virtual Update Update => Update.Parallel;

    /// <summary>How many vehicles one cell of a lane can hold, side by side.</summary>
    internal virtual int TracksInLane => 1;

    /// <summary>What random streams and stored plans know it by.</summary>
    internal virtual string Key => Name;

    /// <summary>
    /// Reads a rule in the language of <c>--rule</c>. It runs on the fast kernel, once a study has shown it to be safe.
    /// </summary>
    /// <param name="text">The assignments.</param>
    /// <exception cref="FormatException">With the line, the column and the cause.</exception>
    public static Rule FromText(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new TextRule(new(text));
    }

    /// <summary>
    /// The cells that a car moves in this step, from 0 to the model's vmax. It must not reach its leader's new cell.
    /// </summary>
    /// <param name="car">What its driver sees.</param>
    /// <param name="model">The parameters, such as vmax and p.</param>
    /// <param name="dice">The source of chance.</param>
    public abstract int NextSpeed(Car car, Model model, Dice dice);

    /// <inheritdoc/>
    public sealed override string ToString() => Name;

    /// <summary>Its gates, if it has any.</summary>
    internal virtual SlicedRule? Sliced(Model model) => null;

    /// <summary>Why it leaves nothing to chance at these parameters, or null if it may.</summary>
    internal virtual string? WhyCertain(Model model) => model.P switch
    {
        _ when !IsBuiltIn || (model.UsesP0 && model.P0 is not (0 or 1)) => null,
        0 => "With p = 0 the flow is piecewise linear in the density and cars never dawdle",
        1 => "With p = 1 cars dawdle in every step",
        _ => null,
    };

    /// <summary>
    /// A hash of the rule's answers to fixed questions, so that an edited rule does not resume an old run.
    /// </summary>
    internal ulong Fingerprint(Model model)
    {
        StreamKey key = StreamKey.Of(0, "fingerprint");
        var questions = new RandomStream(key);
        var dice = new Dice(new Twister(key));
        byte[] answers = new byte[1 << 16];
        int speeds = model.Vmax + 1;
        foreach (ref byte answer in answers.AsSpan())
        {
            var car = new Car
            {
                Speed = questions.NextBelow(speeds),
                Gap = questions.NextBelow(speeds << questions.NextBelow(5)),
                LeaderSpeed = questions.NextBelow(speeds),
                LeaderGap = questions.NextBelow(speeds << questions.NextBelow(5)),
            };
            answer = (byte)NextSpeed(car, model, dice);
        }

        return System.IO.Hashing.XxHash3.HashToUInt64(answers);
    }
}
