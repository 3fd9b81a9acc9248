using Nasch.Circuits;

namespace Nasch.Models;

/// <summary>A car at top speed, with room to keep it, does not dawdle.</summary>
internal sealed class CruiseControlRule : Rule
{
    public override string Name => "cruise-control";

    public override int NextSpeed(Car car, Model model, Dice dice)
    {
        bool cruises = car.Speed == model.Vmax && car.Gap >= model.Vmax;
        return NaschRule.NextSpeed(car.Speed, car.Gap, model.Vmax, dice.Chance(cruises ? 0 : model.P));
    }

    internal override SlicedRule Sliced(Model model) => SlicedRule.Of(model, cars =>
    {
        (Number speed, Number gap) = (cars.Speed, cars.Gap);
        Bit hindered = (speed < cars.Vmax).IsTrue | (gap < Number.Min(speed + 1, cars.Vmax)).IsTrue;
        return Drivers.Dawdle(cars.SafeSpeed, cars.Coins[0] & hindered);
    });
}
