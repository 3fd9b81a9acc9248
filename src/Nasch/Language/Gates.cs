using Nasch.Circuits;

namespace Nasch.Language;

/// <summary>A rule as gates for all kinds of vehicle: each kind is lowered, and a vehicle's own picks one.</summary>
internal sealed class Gates(IReadOnlyList<BoundRule> kinds, Situation car, Func<Toss, Bit> toss)
{
    private readonly Lowering[] lowerings = [.. kinds.Select(kind => new Lowering(kind, car, toss))];
    private readonly RuleText text = kinds[0].Text;
    private readonly Dictionary<int, Lowering.Slot> shown = [];
    private int stagesDone;

    public bool HasCurves => lowerings.Any(lowering => lowering.Values.HasCurves);

    /// <summary>
    /// The gates of the leader, where it is in the same circuit. Otherwise the situation tells of it.
    /// </summary>
    public Func<Gates>? Leader { get; init; }

    private Values Values => lowerings[0].Values;

    public static Number ByKind(Number kind, IReadOnlyList<Number> values) => values.Index().Skip(1).Aggregate(
        values[0], (rest, own) => Number.Select(Number.Equal(kind, own.Index), own.Item, rest));

    public Decision Decide()
    {
        RunUpTo(text.Stages.Count);
        Decision[] all = Array.ConvertAll(lowerings, lowering => lowering.Decide());
        Number Of(Func<Decision, Number> part) => all is [var only]
            ? part(only)
            : ByKind(car.Sees(Sense.Kind), [.. all.Select(part)]);
        return new(Of(one => one.Speed), Of(one => one.Memory), Of(one => one.IsFaulty).IsTrue);
    }

    private void RunUpTo(int stages)
    {
        for (; stagesDone < stages; stagesDone++)
        {
            foreach (int slot in stagesDone == 0 ? [] : ShownIn(stagesDone - 1))
            {
                Leader?.Invoke().RunUpTo(stagesDone);
                Lowering.Slot theirs = Leader?.Invoke().shown[slot] ?? Passed(slot);
                Array.ForEach(lowerings, lowering => lowering[slot] = theirs);
            }

            Array.ForEach(lowerings, lowering => lowering.Run(text.Stages[stagesDone], reached: true));
            foreach (int slot in ShownIn(stagesDone))
            {
                shown[slot] = lowerings.Index().Skip(1).Aggregate(lowerings[0][slot], (rest, own) =>
                {
                    Number isOwn = Number.Equal(car.Sees(Sense.Kind), own.Index);
                    (Value value, Bit isSet) = own.Item[slot];
                    return new(Values.Select(isOwn, value, rest.Value), Bit.Select(isOwn.IsTrue, isSet, rest.IsSet));
                });
            }
        }
    }

    private IEnumerable<int> ShownIn(int stage) =>
        text.Stages[stage].OfType<Statement.Show>().Select(show => show.Slot);

    /// <summary>
    /// A kernel passes whole numbers on. So real ones go by their place in a list of those that occur.
    /// </summary>
    private Lowering.Slot Passed(int slot)
    {
        if (shown[slot].Value is Value.Whole whole)
            return new(car.FromLeader!(slot, whole.Number), true);
        List<double> constants = [];
        Value PlaceOf(double constant)
        {
            if (!constants.Contains(constant))
                constants.Add(constant);
            return Value.Of(constants.IndexOf(constant));
        }

        Number place = car.FromLeader!(slot, ((Value.Whole)Values.Cases(shown[slot].Value, PlaceOf)).Number);
        return new(Values.Cases(place, index => Value.Of(constants[(int)index])), true);
    }
}
