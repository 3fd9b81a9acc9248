using Nasch.Language;

namespace Nasch.Models.Plain;

/// <summary>A speed rule or a lane rule of one kind of vehicle in one zone, for one vehicle at a time.</summary>
internal sealed class Driver
{
    // Without a proof of which outcomes matter, the first so many chances of a move are tried both ways.
    private const int MostTriedTosses = 12;

    private readonly Rule rule;
    private readonly Model model;
    private readonly Dice dice;
    private readonly BoundRule? bound;
    private readonly Interpreter? interpreter;
    private readonly CompiledRule.Stage[]? compiled;
    private readonly IReadOnlyList<Outcome>? outcomesAtExit;
    private readonly OutcomeSearch? search;

    // While it is set, a text rule's chances fall so, and no dice are thrown.
    private Func<Toss, bool>? supposed;

    public Driver(RoadSystem system, Zone zone, Rule rule, Kind kind, Dice dice)
    {
        (this.rule, model, TopSpeed, this.dice) = (rule, kind.Alone, zone.Model.TopSpeed, dice);
        bound = (rule as TextRule)?.Prove(zone.Model).Kinds[kind.Number];
        interpreter = bound is null ? null : new(bound, Falls);
        compiled = bound is not null && CompiledRule.Serves(system, dice) ? CompiledRule.StagesOf(bound) : null;
        outcomesAtExit = (system as OpenRoad)?.OutcomesAtExit(zone);
        search = system is OpenRoad { SearchesOutcomes: true } ? new() : null;
    }

    public int Vmax => model.Vmax;

    /// <summary>Of any kind in its zone.</summary>
    public int TopSpeed { get; }

    /// <inheritdoc cref="Interpreter.Run(int, int[], double[], double[])"/>
    public Choice Decide(int stage, int[] sensed, double[] slots, double[] leaderSlots)
    {
        try
        {
            return compiled?[stage](sensed, slots, leaderSlots, dice)
                ?? interpreter?.Run(stage, sensed, slots, leaderSlots)
                ?? new(NextSpeed(CarOf(sensed), model), 0);
        }
        catch (RuleTextException fault)
        {
            throw RuleViolationException.Fault(rule, fault, bound!, sensed);
        }
    }

    /// <summary>Over all outcomes of its own chances.</summary>
    public int LongestMove(int[] senses, double[] leaderSlots)
    {
        Car sees = CarOf(senses);
        if (interpreter is null)
        {
            return search is null
                ? NextSpeed(sees, model with { P = 0, P0 = 0 })
                : InRange(search.LongestMove(sees, model), sees);
        }

        int MoveIf(Func<Toss, bool> falls)
        {
            try
            {
                supposed = falls;
                return interpreter.RunAll(senses, leaderSlots).Move;
            }
            catch (RuleTextException fault)
            {
                throw RuleViolationException.Fault(rule, fault, bound!, senses);
            }
            finally
            {
                supposed = null;
            }
        }

        if (outcomesAtExit is not null)
            return outcomesAtExit.Max(outcome => MoveIf(toss => outcome.Has(toss.Site)));

        // A bit for each toss, the first one's highest.
        int longest = 0;
        for (int outcome = 0, tossed = 0; outcome < 1 << MostTriedTosses;
            outcome += 1 << Math.Max(MostTriedTosses - tossed, 0))
        {
            tossed = 0;
            longest = Math.Max(
                longest,
                MoveIf(_ => ++tossed <= MostTriedTosses && ((outcome >> (MostTriedTosses - tossed)) & 1) != 0));
        }

        return longest;
    }

    private static Car CarOf(int[] senses) => new()
    {
        Speed = senses[Sense.Speed.Index],
        Gap = senses[Sense.Gap.Index],
        LeaderSpeed = senses[Sense.LeaderSpeed.Index],
        LeaderGap = senses[Sense.LeaderGap.Index],
    };

    private int NextSpeed(Car sees, Model parameters) => InRange(rule.NextSpeed(sees, parameters, dice), sees);

    private int InRange(int move, Car sees) =>
        (uint)move <= model.Vmax ? move : throw RuleViolationException.OutOfRange(model, sees, move);

    private bool Falls(Toss toss) =>
        supposed?.Invoke(toss) ?? dice.Chance(toss.Probability, dice.Deciding with { Toss = toss });
}
