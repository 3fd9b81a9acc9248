using Nasch.Circuits;
using Nasch.Simd;

namespace Nasch.Language;

/// <summary>
/// Every speed, gap and memory that three cars in a row could have under a rule, as the inputs of a circuit. Car 0
/// follows car 1, which follows car 2.
/// </summary>
internal sealed class CarsInARow(BoundRule rule)
{
    // No ring is longer.
    public const int WidestGap = (1 << 30) - 1;

    private const int Cars = 3;

    public enum Input
    {
        Speed,
        Gap,
        Memory,
        Move,
        FirstToss,
    }

    public Circuit Circuit { get; } = new(VectorWidth.Bits512);

    public static int Stream(int car, Input input) => (Cars * (int)input) + car;

    public static int CarOf(int stream) => stream % Cars;

    /// <summary>What a car knows of itself and of its leader.</summary>
    public static Situation<T> Pair<T>(int car, Func<int, Input, T> of) => new(
        of(car, Input.Speed), of(car, Input.Gap), of(car, Input.Memory),
        of(car + 1, Input.Speed), of(car + 1, Input.Gap), of(car + 1, Input.Memory));

    public Situation<Number> Wires(int car) => Pair(car, (whose, input) =>
        Circuit.Read(Stream(whose, input), 0, input switch
        {
            Input.Speed => rule.Vmax,
            Input.Gap => WidestGap,
            _ => (1 << rule.MemoryDigits) - 1,
        }));

    /// <summary>A further input, which has the digits of a speed.</summary>
    public Number AnyMove(int car) =>
        Circuit.Read(Stream(car, Input.Move), 0, (1 << Number.DigitsFor(rule.Vmax)) - 1);

    /// <summary>Digits can hold more than a number's range, and such values are no situation.</summary>
    public Bit IsPossible(int car)
    {
        Bit Within(Input input, int plane, int highest) =>
            ~(Circuit.Read(Stream(car, input), plane, (1L << Number.DigitsFor(highest)) - 1) > highest).IsTrue;
        return rule.States.Aggregate(
            Within(Input.Speed, 0, rule.Vmax),
            (all, state) => all & Within(Input.Memory, state.Shift, state.High - state.Low));
    }

    /// <summary>Puts a question about the circuit as it now stands.</summary>
    /// <exception cref="RuleTextException">No order of the inputs keeps the diagrams small.</exception>
    public T Solve<T>(Func<Solver, T> question)
    {
        // Sums are smallest with all numbers digit by digit, and products of speeds with the speeds first.
        foreach (int firstStreams in (int[])[0, Stream(0, Input.Gap)])
        {
            try
            {
                return question(new Solver(Circuit, firstStreams));
            }
            catch (InsufficientMemoryException)
            {
                continue;
            }
        }

        throw new RuleTextException(rule.Text.LastSet(Names.Speed), "the rule is too intricate to be shown safe. "
            + "Bound the numbers that it multiplies, as in min(gap, 20).");
    }
}
