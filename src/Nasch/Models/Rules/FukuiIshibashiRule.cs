using Nasch.Circuits;

namespace Nasch.Models;

/// <summary>A car goes as fast as its gap allows, and dawdles only from the top speed.</summary>
internal sealed class FukuiIshibashiRule : Rule
{
    public override string Name => "fukui-ishibashi";

    public override int NextSpeed(Car car, Model model, Dice dice)
    {
        int speed = Math.Min(car.Gap, model.Vmax);
        return dice.Chance(speed == model.Vmax ? model.P : 0) ? speed - 1 : speed;
    }

    internal override SlicedRule Sliced(Model model) => SlicedRule.Of(model, cars =>
        Number.Select(cars.Gap < cars.Vmax, cars.Gap, cars.Vmax - (Number)cars.Coins[0]));
}
