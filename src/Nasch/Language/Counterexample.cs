using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Nasch.Language;

/// <summary>A situation in which a rule fails. The interpreter plays it through, and so checks the proof.</summary>
/// <param name="kinds">The rule.</param>
/// <param name="input">The inputs of <see cref="CarsInARow"/>, for each car.</param>
/// <param name="falls">How each toss falls, for each car.</param>
internal sealed class Counterexample(
    IReadOnlyList<BoundRule> kinds, Func<int, Sense, int> input, Func<int, Toss, bool> falls)
{
    private const int Trials = 3000;

    private static readonly int[] GapDigits = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 15, 30];

    private readonly RuleText text = kinds[0].Text;
    private readonly CarsInARow cars = new(kinds);
    private readonly Dictionary<int, (int Stages, int[] Senses, double[] Slots, List<string> Tossed)> played = [];

    /// <summary>
    /// For a rule that is too large for a proof, looks for an error in situations that are spread widely.
    /// </summary>
    /// <exception cref="RuleTextException">With one in which it fails.</exception>
    public static void Search(IReadOnlyList<BoundRule> kinds)
    {
        var ranges = new CarsInARow(kinds);
        for (int trial = 0; trial < Trials; trial++)
        {
            ulong Draw(int car, int what) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes<int>([trial, car, what]));
            int Input(int car, Sense sense)
            {
                int UpTo(int highest, int shift = 0) =>
                    (int)((Draw(car, sense.Index) >> shift) % (ulong)(highest + 1L));
                return sense.What switch
                {
                    Feature.Gap => UpTo((1 << GapDigits[UpTo(GapDigits.Length - 1, 32)]) - 1),
                    Feature.Memory => kinds[0].States.Sum(one => UpTo(one.High - one.Low, 4 * one.Shift) << one.Shift),
                    Feature.Speed when sense.Side == 0 => UpTo(kinds[Input(car, Sense.Kind)].Vmax),
                    _ => UpTo(ranges.Highest(sense)),
                };
            }

            new Counterexample(kinds, Input, (car, toss) => Draw(car, Sense.Count + toss.Site) % 2 == 0).Move(0);
        }
    }

    /// <summary>The speed, the gap, and whatever else a rule reads.</summary>
    public static string Describe(BoundRule rule, int[] senses)
    {
        IReadOnlyList<Sense> read = [Sense.Gap, .. rule.Text.Senses];
        IEnumerable<(string, int)> States(string prefix, Sense memory) =>
            rule.States.Select(state => (prefix + state.Name, state.Of(senses[memory.Index])));
        (string Name, int Value)[] all =
        [
            (Names.Speed, senses[Sense.Speed.Index]),
            .. Sense.OnAllLanes.Where(one => read.Contains(one.Value)).Select(
                one => (one.Key, senses[one.Value.Index])),
            .. States("", Sense.Memory),
            .. read.Contains(Sense.LeaderMemory) ? States(Names.Lead, Sense.LeaderMemory) : [],
            .. senses[Sense.Kind.Index] > 0 ? [("kind", senses[Sense.Kind.Index])] : Array.Empty<(string, int)>(),
        ];
        return string.Join(", ", all.Select(one => Words.Of($"{one.Name} = {one.Value}")));
    }

    public RuleTextException Fault()
    {
        int own = Move(0), ahead = Move(1);
        return own <= input(0, Sense.Gap) + ahead
            ? throw new InvalidOperationException("The compiled rule and its interpreter disagree.")
            : new(text.LastSet(Names.Speed), Words.Of(
                $"the rule can drive a car into its leader. At {Describe(0)}, the car moves {own}. "
                + $"Its leader, at {Describe(1)}, moves {ahead}. "
                + $"Keep v within the gap plus the least that the leader moves, as v = min(v, gap) does. "
                + $"If no run comes to this, --no-proof checks every step instead."));
    }

    /// <summary>For a move beyond the gap, where the leader stands.</summary>
    public RuleTextException FaultAlone() => Move(0) is var own && own > input(0, Sense.Gap)
        ? new(text.LastSet(Names.Speed), Words.Of(
            $"in continuous time the leader stands while a car moves, and the rule can drive into it. "
            + $"At {Describe(0)}, the car moves {own}. Keep v within the gap, as v = min(v, gap) does. "
            + $"If no run comes to this, --no-proof checks every move instead."))
        : throw new InvalidOperationException("The compiled rule and its interpreter disagree.");

    private int Move(int car) => Play(car, text.Stages.Count).Move;

    private Choice Play(int car, int stages)
    {
        if (!played.TryGetValue(car, out var own))
        {
            own = (0, new int[Sense.Count], new double[text.Slots], []);
            foreach (Sense sense in (Sense[])[Sense.Speed, Sense.Gap, Sense.Memory, Sense.Kind, .. text.Senses])
                own.Senses[sense.Index] = cars.Sensed(car, sense, input);
        }

        var interpreter = new Interpreter(kinds[input(car, Sense.Kind)], toss =>
        {
            int line = text.Chances[toss.Site].Line;
            own.Tossed.Add(Words.Of($"the chance in line {line} {(falls(car, toss) ? "true" : "false")}"));
            return falls(car, toss);
        });
        Choice choice = default;
        for (played[car] = own; own.Stages < stages; own.Stages++, played[car] = own)
        {
            if (own.Stages > 0)
                Play(car + 1, own.Stages);
            try
            {
                choice = interpreter.Run(own.Stages, own.Senses, own.Slots, played.GetValueOrDefault(car + 1).Slots);
            }
            catch (RuleTextException fault)
            {
                throw new RuleTextException(fault.At, $"{fault.Cause} It happens at {Describe(car)}.");
            }
        }

        return choice;
    }

    private string Describe(int car) => Describe(kinds[0], played[car].Senses)
        + (played[car].Tossed is [_, ..] tossed ? $", with {string.Join(" and ", tossed)}" : "");
}
