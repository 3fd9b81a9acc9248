using Nasch.Circuits;

namespace Nasch.Models;

/// <summary>Velocity-dependent randomisation: a car that stood in the last step dawdles with probability p0.</summary>
internal sealed class SlowToStartRule : Rule
{
    public override string Name => "slow-to-start";

    public override int NextSpeed(Car car, Model model, Dice dice) =>
        NaschRule.NextSpeed(car.Speed, car.Gap, model.Vmax, dice.Chance(car.Speed == 0 ? model.P0 : model.P));

    internal override SlicedRule Sliced(Model model) => SlicedRule.Of(model, cars =>
        Drivers.Dawdle(cars.SafeSpeed, Bit.Select(cars.Speed.IsTrue, cars.Coins[0], cars.Coins[1])));
}
