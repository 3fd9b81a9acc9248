using Nasch.Circuits;

namespace Nasch.Models;

/// <summary>A car at top speed, with room to keep it, does not dawdle.</summary>
internal sealed class CruiseControlRule : Rule, ISlicedRule
{
    public override string Name => "cruise-control";

    public override int NextSpeed(Car car, Model model, Dice dice)
    {
        bool cruises = car.Speed == model.Vmax && car.Gap >= model.Vmax;
        return NaschRule.NextSpeed(car.Speed, car.Gap, model.Vmax, dice.Chance(cruises ? 0 : model.P));
    }

    public Number NextSpeed(Drivers cars)
    {
        Bit hindered = (cars.Speed < cars.Vmax).IsTrue | (cars.Gap < Number.Min(cars.Speed + 1, cars.Vmax)).IsTrue;
        return Drivers.Dawdle(cars.SafeSpeed, cars.Chances[0] & hindered);
    }
}
