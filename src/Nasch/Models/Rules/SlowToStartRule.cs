using Nasch.Circuits;

namespace Nasch.Models;

/// <summary>Velocity-dependent randomisation: a car that stood in the last step dawdles with probability p0.</summary>
internal sealed class SlowToStartRule : Rule, ISlicedRule
{
    public override string Name => "slow-to-start";

    public override int NextSpeed(Car car, Model model, Dice dice) =>
        NaschRule.NextSpeed(car.Speed, car.Gap, model.Vmax, dice.Chance(car.Speed == 0 ? model.P0 : model.P));

    public Number NextSpeed(Drivers cars) =>
        Drivers.Dawdle(cars.SafeSpeed, Bit.Select(cars.Speed.IsTrue, cars.Chances[0], cars.Chances[1]));
}
