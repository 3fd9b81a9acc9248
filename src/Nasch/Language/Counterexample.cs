namespace Nasch.Language;

/// <summary>A situation in which a rule fails. The interpreter plays it through, and so checks the proof.</summary>
/// <param name="rule">The rule.</param>
/// <param name="car">What the car sees.</param>
/// <param name="leader">What its leader sees.</param>
/// <param name="falls">How each toss falls, for the car (0) and its leader (1).</param>
internal sealed class Counterexample(
    BoundRule rule, Situation<long> car, Situation<long> leader, Func<int, Toss, bool> falls)
{
    private readonly List<string> tossed = [];

    public RuleTextException Fault()
    {
        int own;
        try
        {
            own = Move(0, car);
        }
        catch (RuleTextException fault)
        {
            return new(fault.At, $"{fault.Cause} It happens at {Describe(car)}.");
        }

        string situation = Describe(car);
        int ahead = Move(1, leader);
        return own <= car.Gap + ahead
            ? throw new InvalidOperationException("The compiled rule and its interpreter disagree.")
            : new(rule.Text.LastSet(Names.Speed), Words.Of(
                $"the rule can drive a car into its leader. At {situation}, the car moves {own}. "
                + $"Its leader, at {Describe(leader)}, moves {ahead}. "
                + $"Keep v within the gap plus the least that the leader moves, as v = min(v, gap) does."));
    }

    private int Move(int who, Situation<long> situation)
    {
        tossed.Clear();
        return new Interpreter(rule, toss =>
        {
            int line = rule.Text.Chances[toss.Site].Line;
            tossed.Add(Words.Of($"the chance in line {line} {(falls(who, toss) ? "true" : "false")}"));
            return falls(who, toss);
        }).Decide(situation).Speed;
    }

    /// <summary>The speed, the gap, and whatever else the rule reads.</summary>
    private string Describe(Situation<long> seen)
    {
        HashSet<string> read =
        [
            Names.Speed, Names.Gap,
            .. rule.Text.Assignments.SelectMany(set => set.Value.Parts()).OfType<Expression.Name>()
                .Select(name => name.Text),
        ];
        (string Name, long Value)[] all =
        [
            (Names.Speed, seen.Speed),
            (Names.Gap, seen.Gap),
            .. rule.States.Select(state => (state.Name, state.Of(seen.Memory))),
            (Names.Lead + Names.Speed, seen.LeaderSpeed),
            (Names.Lead + Names.Gap, seen.LeaderGap),
            .. rule.States.Select(state => (Names.Lead + state.Name, state.Of(seen.LeaderMemory))),
        ];
        return string.Join(
            ", ", all.Where(one => read.Contains(one.Name)).Select(one => Words.Of($"{one.Name} = {one.Value}")))
            + (tossed.Count > 0 ? $", with {string.Join(" and ", tossed)}" : "");
    }
}
