using Nasch.Language;

namespace Nasch.Models.Plain;

/// <summary>The rule of one kind of vehicle in one zone, for one vehicle at a time.</summary>
internal sealed class Driver
{
    private readonly Model model;
    private readonly Dice dice;
    private readonly int topSpeed;
    private readonly Interpreter? interpreter;
    private readonly IReadOnlyList<Outcome> outcomesAtExit;
    private readonly OutcomeSearch? search;

    // While it is set, a text rule's chances fall so, and no dice are thrown.
    private Outcome? supposed;

    public Driver(RoadSystem system, Zone zone, Kind kind, Dice dice)
    {
        (model, topSpeed, this.dice) = (kind.Apply(zone.Model), zone.Model.Vmax, dice);
        interpreter = (model.Rule as TextRule)?.Interpreter(model, Falls);
        outcomesAtExit = (system as OpenRoad)?.OutcomesAtExit(zone) ?? [];
        search = system is OpenRoad { SearchesOutcomes: true } ? new() : null;
    }

    public (int Move, int Memory) Decide(in Vehicle car, in Vehicle leader) =>
        interpreter?.Decide(Situation(car, leader)) ?? (NextSpeed(Sees(car, leader), model), 0);

    /// <summary>Over all outcomes of chance.</summary>
    public int LongestMove(in Vehicle car, in Vehicle leader)
    {
        Car sees = Sees(car, leader);
        if (interpreter is null)
        {
            return search is null
                ? NextSpeed(sees, model with { P = 0, P0 = 0 })
                : InRange(search.LongestMove(sees, model), sees);
        }

        int longest = 0;
        foreach (Outcome outcome in outcomesAtExit)
        {
            supposed = outcome;
            longest = Math.Max(longest, Decide(car, leader).Move);
        }

        supposed = null;
        return longest;
    }

    /// <summary>In a slow stretch, a driver knows no speed above its limit.</summary>
    private Car Sees(in Vehicle car, in Vehicle leader) => new()
    {
        Speed = Math.Min(car.Speed, model.Vmax),
        Gap = car.Gap,
        LeaderSpeed = Math.Min(leader.Speed, topSpeed),
        LeaderGap = leader.Gap,
    };

    private Situation<long> Situation(in Vehicle car, in Vehicle leader)
    {
        Car sees = Sees(car, leader);
        return new(sees.Speed, sees.Gap, car.Memory, sees.LeaderSpeed, sees.LeaderGap, leader.Memory);
    }

    private int NextSpeed(Car sees, Model parameters) => InRange(model.Rule.NextSpeed(sees, parameters, dice), sees);

    private int InRange(int move, Car sees) =>
        (uint)move <= model.Vmax ? move : throw RuleViolationException.OutOfRange(model, sees, move);

    private bool Falls(Toss toss) =>
        supposed?.Has(toss.Site) ?? dice.Chance(toss.Probability, dice.Deciding with { Toss = toss });
}
