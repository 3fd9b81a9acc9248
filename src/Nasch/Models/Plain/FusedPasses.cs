using Nasch.Language;

namespace Nasch.Models.Plain;

/// <summary>
/// Sensing, deciding and moving in one loop, for a text rule on one closed lane that sees its leader alone.
/// From the rear on, each vehicle still finds its leader unmoved.
/// </summary>
internal sealed unsafe class FusedPasses(Model model, Dice dice)
{
    private readonly TextRule rule = (TextRule)model.Rule;
    private readonly CompiledRule.Walk[] walks = CompiledRule.WalksOf(((TextRule)model.Rule).Prove(model));

    public static bool Accepts(RoadSystem system, Dice dice) => CompiledRule.Serves(system, dice)
        && system.Parts is { Update: Update.Parallel, Model.Cells: null }
        && system.Parts is { Geometry: { IsRoad: false, Lanes: 1 }, Rule: TextRule { Text.SeesLeaderAlone: true } };

    public void Run(PlainRoad road)
    {
        PlainLane lane = road.Lanes[0];
        int count = lane.Count;
        if (count == 0)
            return;

        // The last two look at the first two as they were.
        lane.Vehicles.AddRange(lane[count], lane[count + 1]);
        bool isClear = Walk(lane);
        lane.Vehicles.RemoveRange(count, 2);
        if (isClear && lane[count - 1].Cell < lane[count].Rear)
            return;
        int place = Enumerable.Range(0, count).First(car => lane[car].Cell >= lane[car + 1].Rear);
        static (Vehicle, int) Before(Vehicle car) => (car with { Cell = car.Cell - car.Speed }, car.Speed);
        throw lane.Collision(rule, Before(lane[place]), Before(lane[place + 1]));
    }

    private bool Walk(PlainLane lane)
    {
        int mostEach = rule.Text.Chances.Count;
        fixed (Vehicle* first = lane.All)
        {
            Vehicle* at = first, last = first + lane.Count - 2;
            try
            {
                for (Vehicle* end = first; at == end && at < last;)
                {
                    long served = Math.Min(mostEach == 0 ? long.MaxValue : dice.Ready.Length / mostEach, last - at);
                    int behind = at == first ? int.MinValue : at[-1].Cell;
                    end = at + Math.Max(served, 1);
                    fixed (uint* words = dice.Ready)
                    {
                        long taken =
                            walks[served > 0 ? 0 : 1]((long)at, (long)end, (long)&at, behind, (long)words, dice);
                        dice.Skip((int)((uint*)taken - words));
                    }
                }

                return at == last;
            }
            catch (RuleTextException fault)
            {
                lane.Sense();
                int place = (int)(at - first);
                int[] senses = new Senses(model.Parts, []).Of([lane], 0, place, model.TopSpeed, model.TopSpeed);
                throw RuleViolationException.Fault(rule, fault, rule.Prove(model).Kinds[0], senses);
            }
        }
    }
}
