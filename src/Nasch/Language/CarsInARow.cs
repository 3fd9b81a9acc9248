using Nasch.Circuits;
using Nasch.Simd;

namespace Nasch.Language;

/// <summary>
/// Everything that some cars in a row could sense under a rule, as the inputs of a circuit. Car 0 follows car 1, and
/// so on. Car −1 is the follower.
/// </summary>
internal sealed class CarsInARow(IReadOnlyList<BoundRule> kinds)
{
    // Each car has a stream for each sense, and then these.
    public const int MoveInput = Sense.Count, OrderInput = MoveInput + 1, FirstToss = OrderInput + 1;

    private const int Neighbours = Sense.Count / Sense.Features;

    private readonly int cars = kinds[0].Text.Stages.Count + 3, lanes = (int)kinds[0].Constants[Names.Lanes];
    private readonly Dictionary<(int Car, Sense Sense), Number> inputs = [];

    public Circuit Circuit { get; } = new(VectorWidth.Bits512);

    public int TopSpeed { get; } = kinds.Max(kind => kind.Vmax);

    /// <summary>The numbers that have been read, with the cars that they belong to.</summary>
    public IEnumerable<(int Car, Sense Sense)> Inputs => inputs.Keys;

    /// <summary>What a car senses of a neighbour on its lane is what that one has itself.</summary>
    public static (int Car, Sense Sense) Owner(int car, Sense sense) => sense switch
    {
        { What: Feature.Lane } => (0, sense),
        { Who: Neighbour.Leader } => (car + 1, sense with { Who = Neighbour.Self }),
        { Who: Neighbour.Follower } => (car - 1, sense with { Who = Neighbour.Self }),
        _ => (car, sense),
    };

    /// <summary>
    /// The input that is 1 where a cell on one side is taken. No rule reads a kind there, so it takes that place.
    /// </summary>
    public static Sense BlockOf(Sense sense) =>
        new(sense.Side > 0 ? Neighbour.LeftLeader : Neighbour.RightLeader, Feature.Kind);

    public int Stream(int car, int input) => (cars * input) + car + 1;

    /// <summary>Feature by feature, so that a solver can take the narrow ones first.</summary>
    public int Stream(int car, Sense sense) => Stream(car, ((int)sense.What * Neighbours) + (int)sense.Who);

    /// <summary>The highest value of an input. The lowest is 0.</summary>
    public int Highest(Sense sense) => sense.What switch
    {
        Feature.Lane => lanes - 1,
        Feature.Kind => sense.Side == 0 ? kinds.Count - 1 : 1,
        Feature.Gap => Sense.WidestGap,
        Feature.Memory => (1 << kinds[0].MemoryDigits) - 1,
        _ => TopSpeed,
    };

    /// <summary>What a car senses, from the values of the inputs. It is the twin of <see cref="Sees"/>.</summary>
    public int Sensed(int car, Sense sense, Func<int, Sense, int> input)
    {
        int lane = input(0, Sense.Lane) + 1;
        (int owner, Sense own) = Owner(car, sense);
        bool isBlocked = sense.Side != 0
            && (lane == (sense.Side > 0 ? lanes : 1) || input(car, BlockOf(sense)) != 0);
        return sense.What == Feature.Lane ? lane : !isBlocked ? input(owner, own) : sense.What == Feature.Gap ? -1 : 0;
    }

    /// <param name="car">Who senses.</param>
    /// <param name="sense">What.</param>
    /// <param name="widened">A gap that is taken as the widest.</param>
    public Number Sees(int car, Sense sense, (int Car, Sense Sense)? widened = null)
    {
        Number lane = Input(0, Sense.Lane) + 1;
        (int owner, Sense own) = Owner(car, sense);
        Number value =
            sense.What == Feature.Lane ? lane : widened == (owner, own) ? Sense.WidestGap : Input(owner, own);
        if (sense.Side == 0)
            return value;
        Bit isBlocked = Number.Equal(lane, sense.Side > 0 ? lanes : 1).IsTrue | Input(car, BlockOf(sense)).IsTrue;
        return Number.Select(isBlocked, sense.What == Feature.Gap ? -1 : 0, value);
    }

    /// <summary>A further input, which has the digits of a speed.</summary>
    public Number AnyMove(int car) => Circuit.Read(Stream(car, MoveInput), 0, (1 << Number.DigitsFor(TopSpeed)) - 1);

    /// <summary>Digits can hold more than a number's range, and such values are no situation.</summary>
    public Bit ArePossible(Func<int, bool> ofCar)
    {
        Bit all = true;
        foreach ((int car, Sense sense) in inputs.Keys.Where(input => ofCar(input.Car)).ToArray())
        {
            Bit Within(int plane, Number highest) => ~(
                Circuit.Read(Stream(car, sense), plane, (1L << Number.DigitsFor(highest.High)) - 1) > highest).IsTrue;
            all &= sense == Sense.Memory
                ? kinds[0].States.Aggregate(
                    (Bit)true, (fit, state) => fit & Within(state.Shift, state.High - state.Low))
                : Within(0, Highest(sense));
            if (sense == Sense.Speed)
                all &= Within(0, Gates.ByKind(Input(car, Sense.Kind), [.. kinds.Select(kind => (Number)kind.Vmax)]));
        }

        return all;
    }

    /// <summary>Puts a question about the circuit as it now stands.</summary>
    /// <exception cref="TooLargeException">No order of the inputs keeps the diagrams small.</exception>
    public T Solve<T>(Func<Solver, T> question)
    {
        // Sums are smallest with all numbers digit by digit, and products of speeds with the speeds first.
        foreach (Feature first in (Feature[])[Feature.Speed, Feature.Gap])
        {
            try
            {
                return question(new Solver(Circuit, Stream(-1, new Sense(Neighbour.Self, first))));
            }
            catch (InsufficientMemoryException)
            {
                continue;
            }
        }

        RuleText text = kinds[0].Text;
        throw new TooLargeException(text.LastSet(text.Result), "it is too intricate for the proof");
    }

    private Number Input(int car, Sense sense)
    {
        // A vehicle's kind bounds its speed.
        if (sense == Sense.Speed)
            Input(car, Sense.Kind);
        inputs.TryAdd((car, sense), Circuit.Read(Stream(car, sense), 0, Highest(sense)));
        return inputs[(car, sense)];
    }
}
